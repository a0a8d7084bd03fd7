import type { ScriptConsole } from '../../console/script-console.js';
import type { Rect, Size, Texture } from '../../gfx/device/texture.js';
import { Textures, TextureSlot } from '../../gfx/textures/textures.js';
import { centered, rect } from '../base/geometry.js';
import type { Painter } from './painter.js';

const NOTHING = rect(0, 0, 0, 0);

/**
 * Finds the parts of one of Torque's bitmap arrays, in reading order. The top left texel has the colour that separates
 * them, and each row of parts starts at the picture's left edge.
 */
export function cutBitmapArray({ width, height }: Size, texels: Uint8Array): Rect[] {
  const colors = new Uint32Array(texels.buffer, texels.byteOffset, width * height);
  const isPart = (x: number, y: number): boolean => x < width && y < height && colors[y * width + x] !== colors[0];
  const parts: Rect[] = [];
  for (let y = 1; y < height; y++) {
    if (!isPart(0, y) || isPart(0, y - 1)) continue;
    for (let x = 0; x < width; x++) {
      if (!isPart(x, y)) continue;
      const part = rect(x, y, 1, 1);
      while (isPart(x + part.width, y)) part.width++;
      while (isPart(x, y + part.height)) part.height++;
      parts.push(part);
      x += part.width;
    }
  }
  return parts;
}

/** The part indices of a nine-slice frame, row by row from the top left. */
export type FrameParts = readonly (number | undefined)[];

/** An image that holds the numbered parts of a control. */
export class Skin {
  constructor(
    readonly texture: Texture,
    readonly parts: readonly Rect[],
  ) {}

  sizeOf(part: number | undefined): Size {
    return this.parts[part ?? -1] ?? NOTHING;
  }

  stretch(painter: Painter, part: number | undefined, area: Readonly<Rect>): void {
    const source = this.parts[part ?? -1];
    if (source) painter.sprite(area, this.texture, source);
  }

  /** Draws a part at its own size, centred in `area`. */
  place(painter: Painter, part: number, area: Readonly<Rect>): void {
    const { width, height } = this.sizeOf(part);
    this.stretch(painter, part, centered(area, width, height));
  }

  /** Two caps with a stretched part between them. */
  bar(painter: Painter, [first, middle, last]: FrameParts, area: Readonly<Rect>, isUpright: boolean = false): void {
    const [from, side] = isUpright ? (['y', 'height'] as const) : (['x', 'width'] as const);
    const head = this.sizeOf(first)[side];
    const tail = this.sizeOf(last)[side];
    this.stretch(painter, first, { ...area, [side]: head });
    this.stretch(painter, middle, { ...area, [from]: area[from] + head, [side]: area[side] - head - tail });
    this.stretch(painter, last, { ...area, [from]: area[from] + area[side] - tail, [side]: tail });
  }

  /** Draws three parts from `first` as a horizontal bar, at their own height. */
  strip(painter: Painter, first: number, area: Readonly<Rect>): void {
    this.bar(painter, [first, first + 1, first + 2], { ...area, height: this.sizeOf(first).height });
  }

  /** Draws a nine-slice frame: corners at their own size, and the rest stretched between them. */
  frame(painter: Painter, parts: FrameParts, area: Readonly<Rect>): void {
    const top = this.sizeOf(parts[0]).height;
    const bottom = this.sizeOf(parts[6]).height;
    this.bar(painter, parts, { ...area, height: top });
    this.bar(painter, parts.slice(3), { ...area, y: area.y + top, height: area.height - top - bottom });
    this.bar(painter, parts.slice(6), { ...area, y: area.y + area.height - bottom, height: bottom });
  }

  /** Draws nine consecutive parts as a frame. */
  panel(painter: Painter, first: number, area: Readonly<Rect>): void {
    this.frame(
      painter,
      Array.from({ length: 9 }, (_, index) => first + index),
      area,
    );
  }
}

/** A reference to a skin by path. The skin is sliced again when its image changes. */
export class SkinSlot {
  private readonly slot: TextureSlot;
  private cut: { readonly skin: Skin; readonly revision: number } | undefined = undefined;

  constructor(private readonly console: ScriptConsole) {
    this.slot = new TextureSlot(console, 'gui');
  }

  /** Undefined until the image has loaded. An empty path releases it. */
  of(path: string): Skin | undefined {
    const { texture } = this.slot.set(path);
    if (!texture) return undefined;
    if (this.cut?.skin.texture !== texture || this.cut.revision !== texture.revision) {
      const { device } = this.console.service(Textures);
      const texels = device.readPixels(texture, rect(0, 0, texture.width, texture.height));
      const parts = texels instanceof Uint8Array ? cutBitmapArray(texture, texels) : [];
      this.cut = { skin: new Skin(texture, parts), revision: texture.revision };
    }
    return this.cut.skin;
  }
}
