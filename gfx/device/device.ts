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
  /** Defaults to the whole target. It also limits clearing. */
  readonly viewport?: Rect | undefined;
  readonly clearColor?: Readonly<Color> | undefined;
  /** Sets depth to the farthest, and stencil to 0. */
  readonly clearsDepth?: boolean;
  /** Whether the view is mirrored, which reverses the winding order. */
  readonly isMirrored?: boolean;
}

export type Primitive = 'points' | 'lines' | 'line strip' | 'triangles' | 'triangle strip' | 'triangle fan';

export interface Draw {
  readonly shader: Shader;
  readonly state: StateBlock;
  /** Shader inputs are matched to these buffers' elements by name. */
  readonly vertices: readonly VertexBuffer[];
  readonly indices?: IndexBuffer | undefined;
  /** Searched in order for each uniform. If no set has it, the shader's default applies. */
  readonly uniforms: readonly Uniforms[];
  /** Defaults to triangles. */
  readonly primitive?: Primitive;
  /** Counted in indices for an indexed draw, and in vertices otherwise. */
  readonly first?: number;
  readonly count: number;
  readonly instanceCount?: number;
}

export function findUniform({ uniforms }: Draw, name: string): Uniform | undefined {
  for (const set of uniforms) if (set[name] !== undefined) return set[name];
  return undefined;
}

/** Reading a texture source also starts loading it. */
export function findTexture(draw: Draw, name: string): Texture | undefined {
  return (findUniform(draw, name) as TextureSource | undefined)?.texture;
}

export interface Capabilities {
  /** The adapter's name. */
  readonly description: string;
  /** False for a software renderer. */
  readonly isAccelerated: boolean;
  readonly maxTextureSize: number;
  readonly maxSamples: number;
  readonly hasFloatTargets: boolean;
}

/** The base class of graphics devices. It tracks resources and statistics; subclasses do the drawing. */
export abstract class GfxDevice {
  abstract readonly name: string;
  abstract readonly capabilities: Capabilities;
  readonly resources = new ResourceTable();
  readonly stateBlocks = new StateBlockTable(this.resources);
  readonly window = new WindowTarget(this.resources);
  /** Counts for the current frame, or between frames for the last one. */
  readonly statistics = { drawCalls: 0, triangles: 0, passes: 0 };
  frameCount = 0;
  /** The sampler state for material textures, unless a state block overrides it. */
  materialSampler: SamplerState = PROFILES.material.sampler;
  /** Fires with the compiler's message, whose positions refer to the source files. */
  readonly shaderFailed = new Signal<[shader: Shader, problem: string]>();
  /** Fires when the contents of all render targets are lost. */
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

  /** The nearest format that the device can render to. */
  targetFormatOf(format: GFXFormat): RealFormat {
    const { holds } = infoOf(format);
    const isDrawable = holds !== 'blocks' && (holds !== 'floats' || this.capabilities.hasFloatTargets);
    return isDrawable ? realFormatOf(format) : GFXFormat.R8G8B8A8;
  }

  dispose(): void {
    for (const resource of this.resources.all) resource.dispose();
  }

  /** Frees the GPU copies of all textures. Each is uploaded again when it is next used. */
  evictTextures?(): void;

  /** Blocks until all submitted drawing has finished. */
  finish?(): void;

  /** The driver's translation of a shader that has been used, if the driver exposes it. */
  disassemble?(shader: Shader): string | undefined;

  /** Decodes a PNG or a JPEG, scaled to a size. */
  abstract decodePicture(bytes: Uint8Array, size: Size): Promise<Image>;
  /** @param texels Red, green, blue and alpha, top row first. */
  abstract encodePicture(size: Size, texels: Uint8Array, format: PictureFormat): Promise<Uint8Array>;
  /** Reads RGBA pixels, top row first, from a colour texture or the window. Byte values are 0 to 255. */
  abstract readPixels(texture: Texture | undefined, area: Rect): Uint8Array | Float32Array;
  protected startPass?(pass: Pass): void;
  protected submit?(draw: Draw): void;
}
