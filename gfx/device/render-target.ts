import { Resource, type ResourceTable } from './resource.js';
import type { Size, Texture } from './texture.js';

export const MAX_COLOR_SURFACES = 4;

/** A set of equally sized textures to render to. Shader outputs go to the colour textures by location. */
export class RenderTarget extends Resource implements Size {
  readonly width: number;
  readonly height: number;

  /**
   * @param face The face to render, if the colour texture is a cubemap.
   * @param samples Samples per pixel. A multisampled target is resolved into its textures when another is bound.
   */
  constructor(
    table: ResourceTable,
    readonly colors: readonly Texture[],
    readonly depth: Texture | undefined,
    readonly face: number = 0,
    readonly samples: number = 1,
  ) {
    super(table, 'texture target');
    this.width = (colors[0] ?? depth)?.width ?? 1;
    this.height = (colors[0] ?? depth)?.height ?? 1;
  }

  has(texture: Texture): boolean {
    return texture === this.depth || this.colors.includes(texture);
  }

  describe(): string {
    const formats = [...this.colors, this.depth].flatMap((texture) => texture?.image.format ?? []);
    return `${this.width} x ${this.height}, ${formats.join(' ')}`;
  }
}

export class WindowTarget extends Resource implements Size {
  width = 1;
  height = 1;

  constructor(table: ResourceTable) {
    super(table, 'window target');
  }

  describe(): string {
    return `${this.width} x ${this.height}`;
  }
}
