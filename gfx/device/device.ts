/** What the renderers need from a graphics API. */
import type { Color } from '../../console/runtime/script-types.js';
import { Signal } from '../../console/base/signal.js';
import { IndexBuffer, VertexBuffer, type VertexFormat } from './buffers.js';
import { GFXFormat, infoOf, realFormatOf, type RealFormat } from './formats.js';
import { RenderTarget, WindowTarget } from './render-target.js';
import { ResourceTable } from './resource.js';
import type { SamplerState } from './sampler-state.js';
import { Shader, type ShaderSource } from './shader.js';
import { StateBlockTable, type StateBlock } from './state-block.js';
import {
  PROFILES,
  Texture,
  type Image,
  type Rect,
  type Size,
  type TextureProfile,
  type TextureSource,
} from './texture.js';

export type Uniform = number | ArrayLike<number> | TextureSource;
export type Uniforms = Readonly<Record<string, Uniform | undefined>>;
export type PictureFormat = 'png' | 'jpeg';

export interface Pass {
  /** Undefined for the window. */
  readonly target?: RenderTarget | undefined;
  /** Left out, all of the target. Clearing keeps to it too. */
  readonly viewport?: Rect | undefined;
  readonly clearColor?: Readonly<Color> | undefined;
  /** Sets depth to the farthest, and stencil to 0. */
  readonly clearsDepth?: boolean;
  /** Whether its camera gives mirror images, in which triangles turn the other way. */
  readonly isMirrored?: boolean;
}

export type Primitive = 'points' | 'lines' | 'line strip' | 'triangles' | 'triangle strip' | 'triangle fan';

export interface Draw {
  readonly shader: Shader;
  readonly state: StateBlock;
  /** The shader's inputs are found in these by name. */
  readonly vertices: readonly VertexBuffer[];
  readonly indices?: IndexBuffer | undefined;
  /** The first that has a name counts, and after them all, the shader's own default. */
  readonly uniforms: readonly Uniforms[];
  /** Left out: triangles. */
  readonly primitive?: Primitive;
  /** In indices if there are any, and otherwise in vertices. */
  readonly first?: number;
  readonly count: number;
  readonly instanceCount?: number;
}

export function findUniform({ uniforms }: Draw, name: string): Uniform | undefined {
  for (const set of uniforms) if (set[name] !== undefined) return set[name];
  return undefined;
}

/** Asking for a picture is what has it loaded. */
export function findTexture(draw: Draw, name: string): Texture | undefined {
  return (findUniform(draw, name) as TextureSource | undefined)?.texture;
}

export interface Capabilities {
  /** Of the adapter. */
  readonly description: string;
  /** Whether a graphics card does the drawing. */
  readonly isAccelerated: boolean;
  readonly maxTextureSize: number;
  readonly maxSamples: number;
  readonly hasFloatTargets: boolean;
}

/** Keeps the books, which are the same on every device. */
export abstract class GfxDevice {
  abstract readonly name: string;
  abstract readonly capabilities: Capabilities;
  readonly resources = new ResourceTable();
  readonly stateBlocks = new StateBlockTable(this.resources);
  readonly window = new WindowTarget(this.resources);
  /** Of the frame that is being drawn, or else of the last one. */
  readonly statistics = { drawCalls: 0, triangles: 0, passes: 0 };
  frameCount = 0;
  /** How the pictures of materials are read, unless a state block says. */
  materialSampler: SamplerState = PROFILES.material.sampler;
  /** With what the compiler said, in terms of the source files. */
  readonly shaderFailed = new Signal<[shader: Shader, problem: string]>();
  /** What had been drawn into textures is gone. */
  readonly targetsLost = new Signal();
  readonly contextChanged = new Signal<[isLost: boolean]>();

  beginFrame({ width, height }: Size): void {
    Object.assign(this.window, { width, height });
    Object.assign(this.statistics, { drawCalls: 0, triangles: 0, passes: 0 });
    this.frameCount++;
  }

  beginPass(pass: Pass): void {
    this.statistics.passes++;
    this.startPass?.(pass);
  }

  /** Returns false if the shader is broken. */
  draw(draw: Draw): boolean {
    const { shader, count, instanceCount = 1, primitive = 'triangles' } = draw;
    if (!shader.isBroken && count > 0 && instanceCount > 0) this.submit?.(draw);
    if (shader.isBroken) return false;
    const triangles = primitive === 'triangles' ? count / 3 : Number(primitive.startsWith('triangle')) * (count - 2);
    this.statistics.drawCalls++;
    this.statistics.triangles += triangles * instanceCount;
    return true;
  }

  createTexture(name: string, profile: TextureProfile, image: Image): Texture {
    return new Texture(this.resources, name, profile, image);
  }

  createTarget(colors: readonly Texture[], depth: Texture | undefined, face?: number, samples?: number): RenderTarget {
    return new RenderTarget(this.resources, colors, depth, face, samples);
  }

  createVertexBuffer(
    name: string,
    format: VertexFormat,
    data: Float32Array | Uint8Array = new Float32Array(),
  ): VertexBuffer {
    return new VertexBuffer(this.resources, name, format, data);
  }

  createIndexBuffer(name: string, data: Uint16Array | Uint32Array): IndexBuffer {
    return new IndexBuffer(this.resources, name, data);
  }

  createShader(source: ShaderSource): Shader {
    return new Shader(this.resources, source);
  }

  /** The nearest format that can be drawn into. */
  targetFormatOf(format: GFXFormat): RealFormat {
    const { holds } = infoOf(format);
    const isDrawable = holds !== 'blocks' && (holds !== 'floats' || this.capabilities.hasFloatTargets);
    return isDrawable ? realFormatOf(format) : GFXFormat.R8G8B8A8;
  }

  dispose(): void {
    for (const resource of this.resources.all) resource.dispose();
  }

  /** Frees the device's own copies of the textures. Each is made again when it is next used. */
  evictTextures?(): void;

  /** Waits until all that has been asked for is drawn. */
  finish?(): void;

  /** What the driver has made of a shader that has been drawn with, if it tells. */
  disassemble?(shader: Shader): string | undefined;

  /** Decodes a PNG or a JPEG, scaled to a size. */
  abstract decodePicture(bytes: Uint8Array, size: Size): Promise<Image>;
  /** @param texels Red, green, blue and alpha, top row first. */
  abstract encodePicture(size: Size, texels: Uint8Array, format: PictureFormat): Promise<Uint8Array>;
  /** Four numbers a pixel, top row first, of a colour texture or else of the window. Bytes are 0 to 255. */
  abstract readPixels(texture: Texture | undefined, area: Rect): Uint8Array | Float32Array;
  protected startPass?(pass: Pass): void;
  protected submit?(draw: Draw): void;
}
