import { GFXFormat, infoOf } from '../device/formats.js';
import type { RenderTarget } from '../device/render-target.js';
import type { Resource } from '../device/resource.js';
import type { SamplerState } from '../device/sampler-state.js';
import type { Image, Texels, Texture } from '../device/texture.js';
import { decompress } from '../device/dxt.js';
import { internalFormatOf } from './gl-formats.js';
import { GlMultisamples } from './gl-multisamples.js';
import { GlSamplers } from './gl-samplers.js';

interface Uploaded {
  readonly native: WebGLTexture;
  readonly revision: number;
  readonly canBeSmooth: boolean;
}

/** The textures and the framebuffers of one WebGL context. */
export class GlTextures {
  private readonly textures = new Map<Resource, Uploaded>();
  private readonly framebuffers = new Map<Resource, WebGLFramebuffer>();
  private readonly samplers: GlSamplers;
  private readonly multisamples: GlMultisamples;
  private unresolved: RenderTarget | undefined = undefined;
  private readonly hasBlocks: boolean;
  private readonly hasSmoothFloats: boolean;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    isSoftware: boolean,
  ) {
    this.samplers = new GlSamplers(gl, isSoftware);
    this.multisamples = new GlMultisamples(gl);
    this.hasBlocks = gl.getExtension('WEBGL_compressed_texture_s3tc') !== null;
    this.hasSmoothFloats = gl.getExtension('OES_texture_float_linear') !== null;
  }

  bind(unit: number, texture: Texture, sampler: SamplerState | 'comparing'): void {
    const { gl } = this;
    gl.activeTexture(gl.TEXTURE0 + unit);
    const { native, canBeSmooth } = this.obtain(texture);
    gl.bindTexture(this.kindOf(texture), native);
    if (texture.changedRows.to > 0) this.uploadChanges(texture);
    gl.bindSampler(
      unit,
      sampler === 'comparing' ? this.samplers.comparing() : this.samplers.obtain(sampler, canBeSmooth),
    );
  }

  /** Unbinding a multisampled target resolves it into its textures. */
  bindTarget(target: RenderTarget | undefined): void {
    const { gl, unresolved } = this;
    if (unresolved && unresolved !== target && !unresolved.isDisposed) {
      this.bindTextures(unresolved);
      this.multisamples.resolve(unresolved);
    }
    this.unresolved = target && target.samples > 1 ? target : undefined;
    if (this.unresolved) gl.bindFramebuffer(gl.FRAMEBUFFER, this.multisamples.framebufferOf(this.unresolved));
    else this.bindTextures(target);
  }

  private bindTextures(target: RenderTarget | undefined): void {
    const { gl } = this;
    const known = target && this.framebuffers.get(target);
    const framebuffer = known ?? (target ? gl.createFramebuffer() : null);
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    if (known || !target || !framebuffer) return;
    this.framebuffers.set(target, framebuffer);
    target.colors.forEach((texture, index) => this.attach(gl.COLOR_ATTACHMENT0 + index, texture, target.face));
    const { depth } = target;
    const hasStencil = depth && infoOf(depth.image.format).holds === 'depth and stencil';
    if (depth) this.attach(hasStencil ? gl.DEPTH_STENCIL_ATTACHMENT : gl.DEPTH_ATTACHMENT, depth, 0);
  }

  attach(attachment: number, texture: Texture, face: number): void {
    const { gl } = this;
    gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, this.faceOf(texture, face), this.obtain(texture).native, 0);
  }

  free(resource: Resource): void {
    this.multisamples.free(resource);
    this.gl.deleteTexture(this.textures.get(resource)?.native ?? null);
    this.gl.deleteFramebuffer(this.framebuffers.get(resource) ?? null);
    this.textures.delete(resource);
    this.framebuffers.delete(resource);
  }

  freeAll(): void {
    for (const resource of [...this.textures.keys(), ...this.framebuffers.keys()]) this.free(resource);
  }

  private obtain(texture: Texture): Uploaded {
    const known = this.textures.get(texture);
    if (known?.revision === texture.revision) return known;
    this.free(texture);
    const { format } = texture.image;
    const isWide = format === GFXFormat.R32F || format === GFXFormat.R32G32B32A32F;
    const canBeSmooth = !infoOf(format).holds.startsWith('depth') && (!isWide || this.hasSmoothFloats);
    const uploaded = { native: this.gl.createTexture(), revision: texture.revision, canBeSmooth };
    this.gl.bindTexture(this.kindOf(texture), uploaded.native);
    this.upload(texture, this.isUsable(texture.image) ? texture.image : decompress(texture.image));
    this.textures.set(texture, uploaded);
    return uploaded;
  }

  private isUsable({ format, width, height }: Image): boolean {
    return infoOf(format).holds !== 'blocks' || (this.hasBlocks && width % 4 === 0 && height % 4 === 0);
  }

  private upload(texture: Texture, { format, width, height, faces }: Image): void {
    const { gl } = this;
    const internalFormat = internalFormatOf(gl, format);
    const isBlocks = infoOf(format).holds === 'blocks';
    const given = Math.max(faces[0]?.length ?? 0, 1);
    const generates = texture.profile.hasMipmaps && given === 1 && !isBlocks;
    gl.texStorage2D(
      this.kindOf(texture),
      generates ? 32 - Math.clz32(Math.max(width, height)) : given,
      internalFormat,
      width,
      height,
    );
    faces.forEach((levels, face) => {
      levels.forEach((texels, level) => {
        const area = [
          this.faceOf(texture, face),
          level,
          0,
          0,
          Math.max(width >> level, 1),
          Math.max(height >> level, 1),
        ] as const;
        if (isBlocks) gl.compressedTexSubImage2D(...area, internalFormat, texels as Uint8Array);
        else gl.texSubImage2D(...area, gl.RGBA, this.typeOf(texels), texels as Uint8Array);
      });
    });
    if (generates) gl.generateMipmap(this.kindOf(texture));
    Object.assign(texture.changedRows, { from: Infinity, to: 0 });
  }

  private uploadChanges({ changedRows, width, image }: Texture): void {
    const { gl } = this;
    const { from, to } = changedRows;
    const texels = image.faces[0]?.[0] as Uint8Array;
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      0,
      from,
      width,
      to - from,
      gl.RGBA,
      this.typeOf(texels),
      texels,
      4 * width * from,
    );
    Object.assign(changedRows, { from: Infinity, to: 0 });
  }

  private typeOf(texels: Texels): number {
    return texels instanceof Float32Array ? this.gl.FLOAT : this.gl.UNSIGNED_BYTE;
  }

  private kindOf({ isCube }: Texture): number {
    return isCube ? this.gl.TEXTURE_CUBE_MAP : this.gl.TEXTURE_2D;
  }

  private faceOf({ isCube }: Texture, face: number): number {
    return isCube ? this.gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : this.gl.TEXTURE_2D;
  }
}
