import type REGL from 'regl';
import createRegl from 'regl/dist/regl.unchecked.js';
import {
  findTexture,
  GfxDevice,
  type Capabilities,
  type Draw,
  type Pass,
  type PictureFormat,
} from '../device/device.js';
import { GFXFormat, infoOf, isDepthFormat } from '../device/formats.js';
import type { RenderTarget } from '../device/render-target.js';
import type { Shader, UniformInfo } from '../device/shader.js';
import { PROFILES, Texture, type Image, type Rect, type Size } from '../device/texture.js';
import { ResourceTable } from '../device/resource.js';
import { GlTextures } from './gl-textures.js';
import { ReglCommands, type Surface } from './regl-commands.js';
import { adaptForRegl, REGL_EXTENSIONS } from './webgl2-adapter.js';

const JPEG_QUALITY = 0.92;

/** The objects that must be recreated after a context loss. */
interface Context {
  readonly regl: REGL.Regl;
  readonly textures: GlTextures;
  readonly commands: ReglCommands;
  readonly withinViewport: REGL.DrawCommand;
}

export class ReglDevice extends GfxDevice {
  readonly name = 'WebGL2';
  readonly capabilities: Capabilities;

  private context: Context | undefined = undefined;
  private target: RenderTarget | undefined = undefined;
  /** The number of the target's colour attachments that are enabled. */
  private outputCount = -1;
  private readonly surface: Surface = {
    viewport: { x: 0, y: 0, width: 1, height: 1 },
    isFlipped: false,
    isMirrored: false,
  };
  /** Default textures for unbound samplers. They are internal, and not in the resource table. */
  private readonly blanks = new Map<string, Texture>();

  private constructor(
    canvas: HTMLCanvasElement,
    private readonly gl: WebGL2RenderingContext,
  ) {
    super();
    const description = describeAdapter(gl);
    this.capabilities = {
      description,
      isAccelerated: !isSoftware(description),
      maxTextureSize: Number(gl.getParameter(gl.MAX_TEXTURE_SIZE)),
      maxSamples: Number(gl.getParameter(gl.MAX_SAMPLES)),
      hasFloatTargets: gl.getExtension('EXT_color_buffer_float') !== null,
    };
    this.context = this.createContext();
    this.resources.disposed.connect((resource) => {
      this.context?.textures.free(resource);
      this.context?.commands.free(resource);
    });
    canvas.addEventListener('webglcontextlost', (event) => {
      // This tells the browser to restore the context.
      event.preventDefault();
      this.context?.regl.destroy();
      this.context = undefined;
      this.contextChanged.emit(true);
    });
    canvas.addEventListener('webglcontextrestored', () => {
      this.context = this.createContext();
      this.targetsLost.emit();
      this.contextChanged.emit(false);
    });
  }

  /** Undefined if the browser has no WebGL 2. */
  static create(canvas: HTMLCanvasElement): ReglDevice | undefined {
    const probe = document.createElement('canvas').getContext('webgl2');
    const antialias = probe !== null && !isSoftware(describeAdapter(probe));
    const gl =
      probe && canvas.getContext('webgl2', { alpha: false, stencil: true, antialias, preserveDrawingBuffer: true });
    probe?.getExtension('WEBGL_lose_context')?.loseContext();
    return gl ? new ReglDevice(canvas, gl) : undefined;
  }

  async decodePicture(bytes: Uint8Array, { width, height }: Size): Promise<Image> {
    const bitmap = await createImageBitmap(new Blob([bytes.slice()]), {
      premultiplyAlpha: 'none',
      colorSpaceConversion: 'none',
      resizeWidth: width,
      resizeHeight: height,
      resizeQuality: 'medium',
    });
    return { width, height, format: GFXFormat.R8G8B8A8, faces: [[bitmap]] };
  }

  async encodePicture({ width, height }: Size, texels: Uint8Array, format: PictureFormat): Promise<Uint8Array> {
    const canvas = new OffscreenCanvas(width, height);
    canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(texels), width, height), 0, 0);
    return new Uint8Array(
      await (await canvas.convertToBlob({ type: `image/${format}`, quality: JPEG_QUALITY })).arrayBuffer(),
    );
  }

  readPixels(texture: Texture | undefined, { x, y, width, height }: Rect): Uint8Array | Float32Array {
    const { gl, context } = this;
    const isFloat = texture && infoOf(texture.image.format).holds === 'floats';
    const pixels = new (isFloat ? Float32Array : Uint8Array)(4 * width * height);
    const framebuffer = texture ? gl.createFramebuffer() : null;
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    if (texture) context?.textures.attach(gl.COLOR_ATTACHMENT0, texture, 0);
    gl.readPixels(
      x,
      texture ? y : this.window.height - y - height,
      width,
      height,
      gl.RGBA,
      isFloat ? gl.FLOAT : gl.UNSIGNED_BYTE,
      pixels,
    );
    gl.deleteFramebuffer(framebuffer);
    context?.textures.bindTarget(this.target?.isDisposed ? undefined : this.target);
    // WebGL returns the window's bottom row first.
    const rows = texture ? undefined : pixels.slice();
    for (let row = 0; rows && row < height; row++)
      pixels.set(rows.subarray(4 * width * row, 4 * width * (row + 1)), 4 * width * (height - 1 - row));
    return pixels;
  }

  override evictTextures(): void {
    this.context?.textures.freeAll();
    this.targetsLost.emit();
  }

  /** gl.finish() does not block in browsers, but a readback does. */
  override finish(): void {
    const { gl } = this;
    this.beginPass({});
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  }

  override disassemble(shader: Shader): string | undefined {
    return this.context?.commands.translationOf(shader);
  }

  override dispose(): void {
    super.dispose();
    this.context?.regl.destroy();
    this.context = undefined;
  }

  protected override startPass({ target, viewport, clearColor, clearsDepth, isMirrored = false }: Pass): void {
    const { context, surface } = this;
    const { width, height } = target ?? this.window;
    const area = viewport ?? { x: 0, y: 0, width, height };
    this.target = target;
    this.outputCount = -1;
    surface.isFlipped = target !== undefined;
    surface.isMirrored = isMirrored;
    surface.viewport = target ? area : { ...area, y: height - area.y - area.height };
    if (!context || this.gl.isContextLost()) return;
    context.textures.bindTarget(target);
    if (!clearColor && !clearsDepth) return;
    this.selectOutputs(Infinity);
    context.withinViewport(() => {
      context.regl.clear({
        ...(clearColor && { color: [...clearColor] }),
        ...(clearsDepth && { depth: 1, stencil: 0 }),
      });
    });
  }

  protected override submit(draw: Draw): void {
    const { context, target } = this;
    if (!context || this.gl.isContextLost()) return;
    const { compilation, samplers, run } = context.commands.obtain(draw);
    if (!run) {
      draw.shader.isBroken = true;
      return this.shaderFailed.emit(draw.shader, compilation.problem ?? '');
    }
    samplers.forEach(({ info, slot }, unit) => {
      const given = findTexture(draw, info.name);
      // WebGL skips the draw if it samples a texture that is also being rendered to.
      const fits = given?.isCube === (info.type === 'samplerCube') && !target?.has(given) && !given.isDisposed;
      const compares = info.type === 'sampler2DShadow';
      const texture = fits && (!compares || isDepthFormat(given.image.format)) ? given : this.blankFor(info);
      const usual = texture.profile === PROFILES.material ? this.materialSampler : texture.profile.sampler;
      context.textures.bind(unit, texture, compares ? 'comparing' : (draw.state.desc.samplers[slot] ?? usual));
    });
    this.selectOutputs(compilation.outputCount);
    context.commands.upload(draw);
    run(draw);
  }

  private createContext(): Context {
    const { gl, surface } = this;
    for (const name of ['EXT_color_buffer_float', 'EXT_float_blend']) gl.getExtension(name);
    const regl = createRegl({ gl: adaptForRegl(gl), extensions: REGL_EXTENSIONS });
    return {
      regl,
      textures: new GlTextures(gl, !this.capabilities.isAccelerated),
      commands: new ReglCommands(gl, regl, surface),
      withinViewport: regl({ scissor: { enable: true, box: () => surface.viewport } }),
    };
  }

  /** Disables the colour attachments that the shader does not write. WebGL would skip the draw otherwise. */
  private selectOutputs(count: number): void {
    const { gl, target } = this;
    if (count === this.outputCount) return;
    this.outputCount = count;
    gl.drawBuffers(
      target
        ? target.colors.map((_, index) => (index < count ? gl.COLOR_ATTACHMENT0 + index : gl.NONE))
        : [count > 0 ? gl.BACK : gl.NONE],
    );
  }

  private blankFor({ type, fallback }: UniformInfo): Texture {
    const key = `${type} ${fallback.join()}`;
    const known = this.blanks.get(key);
    if (known) return known;
    const faces = Array.from({ length: type === 'samplerCube' ? 6 : 1 }, () => [
      Uint8Array.from(fallback, (part) => Math.round(255 * part)),
    ]);
    const blank = new Texture(new ResourceTable(), key, PROFILES.data, {
      width: 1,
      height: 1,
      ...(type === 'sampler2DShadow' ? { format: GFXFormat.D16, faces: [[]] } : { format: GFXFormat.R8G8B8A8, faces }),
    });
    this.blanks.set(key, blank);
    return blank;
  }
}

function describeAdapter(gl: WebGL2RenderingContext): string {
  return String(gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER));
}

function isSoftware(adapter: string): boolean {
  return /swiftshader|llvmpipe|software|basic render/i.test(adapter);
}
