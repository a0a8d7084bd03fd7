import type { Pass } from '../device/device.js';
import { GFXFormat } from '../device/formats.js';
import type { RenderTarget } from '../device/render-target.js';
import type { Rect, Texture } from '../device/texture.js';
import type { Textures } from '../textures/textures.js';

/** The names of the offscreen scene's colour and depth textures. */
export const SCENE_COLOR = '$scene';
export const SCENE_DEPTH = '$depth';

/** Where a frame is rendered: a viewport in the window or in a render target. */
export interface Destination {
  readonly viewport: Rect;
  readonly target?: RenderTarget | undefined;
  readonly isMirrored?: boolean;
  /** Whether to output HDR values, without tone mapping. */
  readonly isHdr?: boolean;
}

/**
 * The image that a frame's passes draw into: the destination itself, or an offscreen texture if any pass needs one.
 * Colours are gamma-encoded even in a float texture. Blending therefore looks the same at every quality level, and
 * shaders that know nothing of HDR still produce the right colours.
 */
export class Picture {
  /** Undefined when drawing directly into the destination. */
  color: Texture | undefined = undefined;
  readonly depth: Texture | undefined;
  isHdr: boolean;
  private isBorrowed = false;
  private samples = 1;

  constructor(
    private readonly textures: Textures,
    private readonly destination: Destination,
    offscreen: { readonly isHdr: boolean; readonly samples: number } | undefined,
  ) {
    const { width, height } = destination.viewport;
    this.isHdr = offscreen?.isHdr ?? destination.isHdr ?? false;
    if (!offscreen) return;
    this.samples = offscreen.samples;
    this.color = textures.targets.obtain(SCENE_COLOR, {
      width,
      height,
      format: this.isHdr ? GFXFormat.R16G16B16A16F : GFXFormat.R8G8B8,
    });
    this.depth = textures.targets.obtain(SCENE_DEPTH, { width, height, format: GFXFormat.D24S8 });
  }

  /** An attached texture cannot be sampled, so a pass that reads depth runs without a depth buffer. */
  pass(hasDepth: boolean): Pass {
    const { color, depth } = this;
    // From here on, passes draw into the resolved textures, and the multisample buffers are stale.
    if (!hasDepth) this.samples = 1;
    return color
      ? { target: this.textures.pool.targetOf([color], hasDepth ? depth : undefined, 0, this.samples) }
      : this.destination;
  }

  /** Runs a filter: `draw` renders the current image into a new texture, which then replaces it. */
  filter(draw: (source: Texture, next: Texture) => void, format?: GFXFormat): void {
    const { color } = this;
    if (!color) return;
    const next = this.textures.pool.acquire({
      width: color.width,
      height: color.height,
      format: format ?? color.image.format,
    });
    draw(color, next);
    this.release();
    this.color = next;
    this.isBorrowed = true;
    this.samples = 1;
  }

  release(): void {
    if (this.color && this.isBorrowed) this.textures.pool.release(this.color);
  }
}
