import { infoOf, type RealFormat } from './formats.js';
import { Resource, type ResourceTable } from './resource.js';
import { ANISOTROPIC_SAMPLER, CLAMPED_SAMPLER, type SamplerState } from './sampler-state.js';

/** In pixels, from the top left. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Settings that depend on what a texture is used for. */
export interface TextureProfile {
  readonly name: string;
  readonly hasMipmaps: boolean;
  /** Whether `$pref::Video::textureReductionLevel` shrinks it. */
  readonly isReducible: boolean;
  /** The default sampler state, which a state block can override. */
  readonly sampler: SamplerState;
}

export const PROFILES = {
  material: {
    name: 'GFXDefaultStaticDiffuseProfile',
    hasMipmaps: true,
    isReducible: true,
    sampler: ANISOTROPIC_SAMPLER,
  },
  gui: { name: 'GFXDefaultGUIProfile', hasMipmaps: true, isReducible: false, sampler: ANISOTROPIC_SAMPLER },
  data: { name: 'GFXDefaultPersistentProfile', hasMipmaps: false, isReducible: false, sampler: CLAMPED_SAMPLER },
  target: { name: 'GFXDefaultRenderTargetProfile', hasMipmaps: false, isReducible: false, sampler: CLAMPED_SAMPLER },
  depth: { name: 'GFXDefaultZTargetProfile', hasMipmaps: false, isReducible: false, sampler: CLAMPED_SAMPLER },
} as const satisfies Record<string, TextureProfile>;

/** RGBA texels with the top row first, compressed blocks, or an image object that the device has decoded. */
export type Texels = Uint8Array | Float32Array | Size;

export interface Image extends Size {
  /** Whether this is a DXT5nm normal map, with x in alpha and y in green. */
  readonly isSwizzled?: boolean;
  readonly format: RealFormat;
  /**
   * One face, or six for a cubemap (+x, -x, +y, -y, +z, -z). Each is a mipmap chain, which is empty for a blank image.
   */
  readonly faces: readonly (readonly Texels[])[];
}

/** Anything that can be bound to a sampler. Its texture may not have loaded yet, and may change between frames. */
export interface TextureSource {
  readonly texture: Texture | undefined;
}

export class Texture extends Resource implements TextureSource {
  /** Incremented when the image is replaced. */
  revision = 0;
  /** The rows that have changed since the last upload. */
  readonly changedRows = { from: Infinity, to: 0 };

  constructor(
    table: ResourceTable,
    readonly name: string,
    readonly profile: TextureProfile,
    public image: Image,
  ) {
    super(table, image.faces.length === 6 ? 'cubemaps' : 'texture');
  }

  get texture(): this {
    return this;
  }

  get width(): number {
    return this.image.width;
  }

  get height(): number {
    return this.image.height;
  }

  get isCube(): boolean {
    return this.image.faces.length === 6;
  }

  get megabytes(): number {
    const { width, height, format, faces } = this.image;
    return (
      (width * height * faces.length * infoOf(format).bitsPerTexel * (this.profile.hasMipmaps ? 4 / 3 : 1)) / 2 ** 23
    );
  }

  /** Replaces the image in place, so existing references to the texture stay valid. */
  replace(image: Image): void {
    this.image = image;
    this.revision++;
  }

  /** Overwrites a rectangle. The texture must have been created from a texel array. */
  update({ x, y, width, height }: Rect, texels: Uint8Array | Float32Array): void {
    const { changedRows } = this;
    const all = this.image.faces[0]?.[0] as Uint8Array | Float32Array;
    for (let row = 0; row < height; row++)
      all.set(texels.subarray(4 * row * width, 4 * (row + 1) * width), 4 * ((y + row) * this.width + x));
    changedRows.from = Math.min(changedRows.from, y);
    changedRows.to = Math.max(changedRows.to, y + height);
  }

  describe(): string {
    return `${this.name}: ${this.width} x ${this.height}, ${this.image.format}, ${this.profile.name}`;
  }
}
