import type { GfxDevice } from '../../gfx/device/device.js';
import { GFXFormat } from '../../gfx/device/formats.js';
import { PROFILES, type Rect, type Texture } from '../../gfx/device/texture.js';
import type { Font } from '../text/font.js';

const SIZE = 2048;
/** The number of subpixel positions for which each glyph is rasterized, which keeps small text evenly spaced. */
export const PHASES = 3;

export interface Glyph {
  readonly source: Rect;
  readonly left: number;
  readonly top: number;
}

/** One texture that holds every glyph in use, at its size on screen. */
export class GlyphAtlas {
  readonly texture: Texture;
  /** Keyed by piece, then indexed by subpixel phase. An invisible glyph is null. */
  private glyphs = new WeakMap<Font, Map<string, (Glyph | null)[]>>();
  private pen = { x: 0, y: 0, rowHeight: 0 };
  private pixelRatio = 1;

  /** @param beforeReuse Must flush any pending quads, whose glyphs are about to be overwritten. */
  constructor(
    device: GfxDevice,
    private readonly beforeReuse: () => void,
  ) {
    this.texture = device.createTexture('(glyphs)', PROFILES.data, {
      width: SIZE,
      height: SIZE,
      format: GFXFormat.R8G8B8A8,
      faces: [[new Uint8Array(4 * SIZE * SIZE)]],
    });
  }

  setPixelRatio(pixelRatio: number): void {
    if (pixelRatio !== this.pixelRatio) this.empty();
    this.pixelRatio = pixelRatio;
  }

  glyphOf(font: Font, piece: string, phase: number): Glyph | null {
    const known = this.glyphs.get(font)?.get(piece)?.[phase];
    if (known !== undefined) return known;
    const glyph = this.create(font, piece, phase);
    const pieces = this.glyphs.get(font) ?? new Map<string, (Glyph | null)[]>();
    this.glyphs.set(font, pieces.set(piece, Object.assign(pieces.get(piece) ?? [], { [phase]: glyph })));
    return glyph;
  }

  private create(font: Font, piece: string, phase: number): Glyph | null {
    const image = font.typesetter.rasterize(font, piece, this.pixelRatio, phase / PHASES);
    if (!image || Math.max(image.width, image.height) > SIZE / 2) return null;
    const source = this.allocate(image.width, image.height);
    this.texture.update(source, image.texels);
    return { source, left: image.left, top: image.top };
  }

  private allocate(width: number, height: number): Rect {
    if (this.pen.x + width > SIZE) this.pen = { x: 0, y: this.pen.y + this.pen.rowHeight, rowHeight: 0 };
    if (this.pen.y + height > SIZE) {
      this.beforeReuse();
      this.empty();
    }
    const area = { x: this.pen.x, y: this.pen.y, width, height };
    this.pen.x += width;
    this.pen.rowHeight = Math.max(this.pen.rowHeight, height);
    return area;
  }

  private empty(): void {
    this.glyphs = new WeakMap();
    this.pen = { x: 0, y: 0, rowHeight: 0 };
  }
}
