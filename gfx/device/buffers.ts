import { Resource, type ResourceTable } from './resource.js';

export interface VertexElement {
  /** The name of the shader input. */
  readonly name: string;
  readonly size: number;
  /** In bytes. */
  readonly offset: number;
  /** Whether the element is a packed colour: four normalized bytes, the size of one float. */
  readonly isColor: boolean;
}

/** The layout of one vertex or one instance. */
export class VertexFormat {
  readonly elements: readonly VertexElement[];
  /** In bytes. */
  readonly stride: number;

  /** @param elements Each element's name and type, in order: a number of floats, or a packed colour. */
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
