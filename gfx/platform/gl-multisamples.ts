import { infoOf } from '../device/formats.js';
import type { RenderTarget } from '../device/render-target.js';
import type { Resource } from '../device/resource.js';
import { internalFormatOf } from './gl-formats.js';

/** WebGL has no multisampled textures, so such a target uses renderbuffers that are resolved into its textures. */
export class GlMultisamples {
  private readonly known = new Map<
    Resource,
    { readonly framebuffer: WebGLFramebuffer; readonly buffers: WebGLRenderbuffer[] }
  >();

  constructor(private readonly gl: WebGL2RenderingContext) {}

  framebufferOf(target: RenderTarget): WebGLFramebuffer {
    const known = this.known.get(target)?.framebuffer;
    if (known) return known;
    const { gl } = this;
    const textures = [...target.colors, ...(target.depth ? [target.depth] : [])];
    // All attachments need the same sample count, and float formats may support fewer samples.
    const counts = textures.map(
      ({ image }) =>
        (
          gl.getInternalformatParameter(
            gl.RENDERBUFFER,
            internalFormatOf(gl, image.format),
            gl.SAMPLES,
          ) as Int32Array | null
        )?.[0] ?? 0,
    );
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    const buffers = textures.map(({ image }, index) => {
      const buffer = gl.createRenderbuffer();
      const { holds } = infoOf(image.format);
      const attachment =
        holds === 'depth'
          ? gl.DEPTH_ATTACHMENT
          : holds === 'depth and stencil'
            ? gl.DEPTH_STENCIL_ATTACHMENT
            : gl.COLOR_ATTACHMENT0 + index;
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorageMultisample(
        gl.RENDERBUFFER,
        Math.min(target.samples, ...counts),
        internalFormatOf(gl, image.format),
        image.width,
        image.height,
      );
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
      return buffer;
    });
    this.known.set(target, { framebuffer, buffers });
    return framebuffer;
  }

  /** Resolves a target's samples into the bound framebuffer. */
  resolve(target: RenderTarget): void {
    const { gl } = this;
    const { width, height } = target;
    const framebuffer = this.known.get(target)?.framebuffer;
    if (!framebuffer) return;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
    gl.blitFramebuffer(
      0,
      0,
      width,
      height,
      0,
      0,
      width,
      height,
      gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT,
      gl.NEAREST,
    );
  }

  free(resource: Resource): void {
    const { framebuffer = null, buffers = [] } = this.known.get(resource) ?? {};
    this.gl.deleteFramebuffer(framebuffer);
    for (const buffer of buffers) this.gl.deleteRenderbuffer(buffer);
    this.known.delete(resource);
  }
}
