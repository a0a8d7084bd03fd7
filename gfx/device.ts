/** What the renderers need from a graphics API. */
import type { Color } from '../console/runtime/script-types.js';
import { StateBlockTable, type StateBlock } from './state-block.js';

/** In pixels, from the top left. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A decoded picture, in whatever form its device likes. */
export interface Image {
  readonly width: number;
  readonly height: number;
}

export interface Resource {
  dispose(): void;
}

export interface TextureDesc extends Image {
  /** `picture` repeats and has mipmaps. `sheet` is clamped and smooth. `floats` is read texel by texel. */
  readonly usage: 'picture' | 'sheet' | 'floats';
  /** Four numbers a texel, top row first. Left out, the texture is clear. */
  readonly contents?: Uint8Array | Float32Array | Image;
}

export interface Texture extends Resource, Image {
  update(area: Rect, texels: Uint8Array | Float32Array): void;
}

export interface DepthTarget extends Resource {
  readonly texture: Texture;
}

/** Floats are vertices, and integers are indices. */
export interface GpuBuffer extends Resource {
  /** Replaces all that it holds. */
  update(data: Float32Array | Uint32Array): void;
}

/** Where a shader's input comes from. `stride` and `offset` count floats. */
export interface Attribute {
  readonly buffer: GpuBuffer;
  readonly stride: number;
  readonly offset: number;
  readonly isPerInstance: boolean;
}

export type Uniform = number | readonly number[] | Texture;

/** GLSL ES 3.00, without the version line. */
export interface Shader {
  readonly name: string;
  readonly vertex: string;
  readonly fragment: string;
}

export interface Pass {
  /** Undefined for the screen. */
  readonly target?: DepthTarget;
  readonly viewport: Rect;
  readonly clearColor?: Color;
  readonly clearsDepth: boolean;
}

/** A list of triangles. The first draw with a shader fixes the names of its attributes and uniforms. */
export interface Draw {
  readonly shader: Shader;
  readonly state: StateBlock;
  readonly attributes: Readonly<Record<string, Attribute>>;
  readonly uniforms: Readonly<Record<string, Uniform>>;
  readonly indices?: GpuBuffer;
  readonly vertexCount: number;
  readonly instanceCount: number;
}

export type ResourceKind = 'texture' | 'buffer' | 'target';

/** Keeps the books that every device shares. */
export abstract class GfxDevice {
  abstract readonly name: string;
  /** Whether nobody can see what it draws, so that loading pictures ahead of time would be a waste. */
  abstract readonly isHeadless: boolean;
  readonly stateBlocks = new StateBlockTable();
  readonly resources = new Map<Resource, ResourceKind>();
  /** Of the frame that is being drawn, or else of the last one. */
  readonly statistics = { drawCalls: 0, triangles: 0 };

  beginFrame(): void {
    this.statistics.drawCalls = this.statistics.triangles = 0;
  }

  draw(draw: Draw): void {
    this.statistics.drawCalls++;
    this.statistics.triangles += (draw.vertexCount / 3) * draw.instanceCount;
    this.submit?.(draw);
  }

  dispose(): void {
    for (const resource of this.resources.keys()) resource.dispose();
  }

  /** Rejects if the bytes are no picture that it knows. */
  abstract decodeImage(bytes: Uint8Array): Promise<Image>;
  abstract createTexture(desc: TextureDesc): Texture;
  abstract createDepthTarget(size: number): DepthTarget;
  abstract createBuffer(data: Float32Array | Uint32Array): GpuBuffer;
  abstract beginPass(pass: Pass): void;
  protected submit?(draw: Draw): void;

  /** Enters a resource in the books, and gives it the `dispose` that takes it out again. */
  protected track<Parts extends object>(kind: ResourceKind, parts: Parts, free?: () => void): Parts & Resource {
    const resource: Parts & Resource = {
      ...parts,
      dispose: (): void => {
        if (this.resources.delete(resource)) free?.();
      },
    };
    this.resources.set(resource, kind);
    return resource;
  }
}
