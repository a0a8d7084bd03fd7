import type { Pass } from '../device/device.js';
import { GFXFormat } from '../device/formats.js';
import type { RenderTarget } from '../device/render-target.js';
import type { Rect, Texture } from '../device/texture.js';
import type { Textures } from '../textures/textures.js';

/** The names of an offscreen picture's colour and depth textures. */
export const SCENE_COLOR = '$scene';
export const SCENE_DEPTH = '$depth';

/** Where a picture goes: part of the window, or of a target. */
export interface Destination {
  readonly viewport: Rect;
  readonly target?: RenderTarget | undefined;
  readonly isMirrored?: boolean;
  /** Whether it is to have the light itself, without tone mapping. */
  readonly isHdr?: boolean;
}

/**
 * What the passes of a frame draw into: its destination, or while any pass needs that, a texture.
 *
 * Even in a texture of floats, light is stored with the screen's gamma. So blending looks the same at every quality,
 * and a shader that knows nothing of HDR gives the colours that it means.
 */
export class Picture {
  /** Undefined for a picture that is drawn straight into its destination. */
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

  /** A texture cannot be read while it is attached, so a pass that reads the depths goes without. */
  pass(hasDepth: boolean): Pass {
    const { color, depth } = this;
    // From here on the textures are the picture, and the samples behind them are out of date.
    if (!hasDepth) this.samples = 1;
    return color
      ? { target: this.textures.pool.targetOf([color], hasDepth ? depth : undefined, 0, this.samples) }
      : this.destination;
  }

  /** Has `draw` make the next picture from the last. */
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
