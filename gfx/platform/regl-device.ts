import type REGL from 'regl';
import createRegl from 'regl/dist/regl.unchecked.js';
import {
  GfxDevice,
  type Attribute,
  type DepthTarget,
  type Draw,
  type GpuBuffer,
  type Image,
  type Pass,
  type Rect,
  type Shader,
  type Texture,
  type TextureDesc,
  type Uniform,
} from '../device.js';
import { toReglState } from './regl-state.js';
import { adaptForRegl } from './webgl2-adapter.js';

const HEADER = '#version 300 es\nprecision highp float;\n';
const FLOAT_BYTES = 4;
const MAX_ANISOTROPY = 4;

/** What this device hands out carries regl's own object. */
interface Handle<Native> {
  readonly native: Native;
}

function nativeOf<Native>(resource: object | undefined, fallback: Native): Native {
  return (resource as Handle<Native> | undefined)?.native ?? fallback;
}

export class ReglDevice extends GfxDevice {
  readonly name = 'WebGL2';
  readonly isHeadless = false;
  /** Whether the processor does the drawing, for lack of a graphics card. */
  readonly isSoftware: boolean;

  private readonly regl: REGL.Regl;
  /** For each shader, by the id of the state block. */
  private readonly commands = new Map<Shader, (REGL.DrawCommand<REGL.DefaultContext, Draw> | undefined)[]>();
  private readonly clearViewport: REGL.DrawCommand;
  private framebuffer: REGL.Framebuffer2D | null = null;
  private viewport: Rect = { x: 0, y: 0, width: 1, height: 1 };

  private constructor(private readonly gl: WebGL2RenderingContext) {
    super();
    this.isSoftware = isSoftwareRenderer(gl);
    this.regl = createRegl({
      gl: adaptForRegl(gl),
      extensions: ['angle_instanced_arrays', 'oes_element_index_uint', 'oes_texture_float', 'webgl_depth_texture'],
      optionalExtensions: this.isSoftware ? [] : ['ext_texture_filter_anisotropic'],
    });
    this.clearViewport = this.regl({ ...this.passState(), scissor: { enable: true, box: () => this.viewport } });
  }

  /** Undefined if the browser has no WebGL 2. */
  static create(canvas: HTMLCanvasElement): ReglDevice | undefined {
    const probe = document.createElement('canvas').getContext('webgl2');
    const antialias = probe !== null && !isSoftwareRenderer(probe);
    const gl = probe && canvas.getContext('webgl2', { alpha: false, antialias, preserveDrawingBuffer: true });
    probe?.getExtension('WEBGL_lose_context')?.loseContext();
    return gl ? new ReglDevice(gl) : undefined;
  }

  decodeImage(bytes: Uint8Array): Promise<Image> {
    return createImageBitmap(new Blob([bytes.slice()]), { premultiplyAlpha: 'none', colorSpaceConversion: 'none' });
  }

  createTexture({ width, height, usage, contents }: TextureDesc): Texture {
    const sampling: Record<TextureDesc['usage'], REGL.Texture2DOptions> = {
      picture: {
        wrap: 'repeat',
        min: 'mipmap',
        mag: 'linear',
        aniso: Math.min(MAX_ANISOTROPY, this.regl.limits.maxAnisotropic),
      },
      sheet: { min: 'linear', mag: 'linear' },
      floats: { type: 'float' },
    };
    const native = this.regl.texture({
      width,
      height,
      data: contents as REGL.TextureImageData | undefined,
      ...sampling[usage],
    });
    const update = (area: Rect, data: Uint8Array | Float32Array): void => {
      native.subimage({ width: area.width, height: area.height, data }, area.x, area.y);
    };
    return this.track('texture', { native, width, height, update }, () => native.destroy());
  }

  createDepthTarget(size: number): DepthTarget {
    const depth = this.regl.texture({ radius: size, format: 'depth', type: 'uint32' });
    const native = this.regl.framebuffer({ radius: size, colorFormat: 'rgba4', depth, stencil: false });
    const update = (): never => {
      throw new Error('a depth texture can only be drawn to');
    };
    const texture = this.track('texture', { native: depth, width: size, height: size, update });
    return this.track('target', { native, texture }, () => {
      texture.dispose();
      native.destroy();
    });
  }

  createBuffer(data: Float32Array | Uint32Array): GpuBuffer {
    const native = data instanceof Uint32Array ? this.regl.elements(data) : this.regl.buffer(data);
    const update = (next: Float32Array | Uint32Array): void =>
      void (native as REGL.Buffer)({ usage: 'stream', data: next });
    return this.track('buffer', { native, update }, () => native.destroy());
  }

  override beginFrame(): void {
    super.beginFrame();
    this.regl.poll();
  }

  beginPass({ target, viewport, clearColor, clearsDepth }: Pass): void {
    this.framebuffer = nativeOf<REGL.Framebuffer2D | null>(target, null);
    const fullHeight = target?.texture.height ?? this.gl.drawingBufferHeight;
    this.viewport = { ...viewport, y: fullHeight - viewport.y - viewport.height };
    if (!clearColor && !clearsDepth) return;
    this.clearViewport(() =>
      this.regl.clear({ ...(clearColor && { color: clearColor }), ...(clearsDepth && { depth: 1 }) }),
    );
  }

  override dispose(): void {
    super.dispose();
    this.regl.destroy();
  }

  protected override submit(draw: Draw): void {
    let byState = this.commands.get(draw.shader);
    if (!byState) {
      this.validate(draw.shader);
      this.commands.set(draw.shader, (byState = []));
    }
    (byState[draw.state.id] ??= this.compile(draw))(draw);
  }

  private passState(): object {
    return { framebuffer: () => this.framebuffer, viewport: () => this.viewport };
  }

  private compile({ shader, state, attributes, uniforms, indices }: Draw): REGL.DrawCommand<REGL.DefaultContext, Draw> {
    const eachOf = <Value>(
      values: object,
      read: (draw: Draw, name: string) => Value,
    ): Record<string, (context: unknown, draw: Draw) => Value> =>
      Object.fromEntries(
        Object.keys(values).map((name) => [name, (_: unknown, draw: Draw): Value => read(draw, name)]),
      );
    return this.regl<object, object, Draw>({
      ...toReglState(state),
      ...this.passState(),
      vert: HEADER + shader.vertex,
      frag: HEADER + shader.fragment,
      attributes: eachOf(attributes, (draw, name) => toReglAttribute(draw.attributes[name])),
      uniforms: eachOf(uniforms, (draw, name) => toReglUniform(draw.uniforms[name])),
      ...(indices && { elements: (_: unknown, draw: Draw) => nativeOf<REGL.Elements | null>(draw.indices, null) }),
      count: (_: unknown, draw: Draw) => draw.vertexCount,
      instances: (_: unknown, draw: Draw) => draw.instanceCount,
    });
  }

  /** The unchecked build of regl would draw nothing, and not say why. */
  private validate({ name, vertex, fragment }: Shader): void {
    const { gl } = this;
    for (const [stage, source] of [
      [gl.VERTEX_SHADER, vertex],
      [gl.FRAGMENT_SHADER, fragment],
    ] as const) {
      const shader = gl.createShader(stage);
      if (!shader) return;
      gl.shaderSource(shader, HEADER + source);
      gl.compileShader(shader);
      const problem = gl.getShaderParameter(shader, gl.COMPILE_STATUS) === false ? gl.getShaderInfoLog(shader) : null;
      gl.deleteShader(shader);
      if (problem) throw new Error(`the shader "${name}" does not compile: ${problem}`);
    }
  }
}

function isSoftwareRenderer(gl: WebGL2RenderingContext): boolean {
  const renderer = gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER;
  return /swiftshader|llvmpipe|software|basic render/i.test(String(gl.getParameter(renderer)));
}

function toReglAttribute(attribute: Attribute | undefined): object | undefined {
  return (
    attribute && {
      buffer: nativeOf<REGL.Buffer | undefined>(attribute.buffer, undefined),
      stride: attribute.stride * FLOAT_BYTES,
      offset: attribute.offset * FLOAT_BYTES,
      divisor: Number(attribute.isPerInstance),
    }
  );
}

function toReglUniform(uniform: Uniform | undefined): unknown {
  return typeof uniform === 'object' ? nativeOf<unknown>(uniform, uniform) : uniform;
}
