import { Resource, type ResourceTable } from './resource.js';

export interface VertexElement {
  /** The shader's input. */
  readonly name: string;
  readonly size: number;
  /** In bytes. */
  readonly offset: number;
  /** Four bytes, read as 0 to 1, in the room of one float. */
  readonly isColor: boolean;
}

/** Declares what one vertex, or one instance, holds. */
export class VertexFormat {
  readonly elements: readonly VertexElement[];
  /** In bytes. */
  readonly stride: number;

  /** @param elements By name, in order: a number of floats, or a packed colour. */
  constructor(
    elements: Readonly<Record<string, 1 | 2 | 3 | 4 | 'color'>>,
    readonly isPerInstance: boolean = false,
  ) {
    let stride = 0;
    this.elements = Object.entries(elements).map(([name, type]) => {
      const offset = stride;
      stride += type === 'color' ? 4 : 4 * type;
      return { name, offset, size: type === 'color' ? 4 : type, isColor: type === 'color' };
    });
    this.stride = stride;
  }
}

export class VertexBuffer extends Resource {
  revision = 0;

  constructor(
    table: ResourceTable,
    readonly name: string,
    readonly format: VertexFormat,
    public data: Float32Array | Uint8Array,
  ) {
    super(table, 'vertex buffers');
  }

  get count(): number {
    return this.data.byteLength / this.format.stride;
  }

  /** The data is not copied, and must stay as it is until it has been drawn. */
  update(data: Float32Array | Uint8Array): void {
    this.data = data;
    this.revision++;
  }

  describe(): string {
    return `${this.name}: ${this.count} of ${this.format.elements.map(({ name }) => name).join(' ')}`;
  }
}

export class IndexBuffer extends Resource {
  constructor(
    table: ResourceTable,
    readonly name: string,
    readonly data: Uint16Array | Uint32Array,
  ) {
    super(table, 'primitive buffers');
  }

  describe(): string {
    return `${this.name}: ${this.data.length} indices`;
  }
}
