import type { GfxDevice } from '../gfx/device/device.js';
import { GFXFormat } from '../gfx/device/formats.js';
import { PROFILES, type Rect, type Texture } from '../gfx/device/texture.js';
import type { Font, GameWindow } from './game-window.js';

const SIZE = 1024;
/** Keeps a glyph's neighbours out of its samples. */
const GAP = 1;
const SOLID_SIZE = 4;

export interface Glyph {
  readonly source: Rect;
  readonly left: number;
  readonly top: number;
}

/** One texture with every glyph in use, and a solid patch, so that text and panels go in one draw call. */
export class GlyphAtlas {
  readonly texture: Texture;
  readonly solid: Rect = { x: 1, y: 1, width: 1, height: 1 };
  private readonly glyphs = new Map<string, Glyph | undefined>();
  private pen = { x: 0, y: 0, rowHeight: 0 };

  /** @param beforeReuse Must draw whatever still refers to the glyphs that are about to be overwritten. */
  constructor(
    device: GfxDevice,
    private readonly window: GameWindow,
    private readonly beforeReuse: () => void,
  ) {
    this.texture = device.createTexture('(glyphs)', PROFILES.data, {
      width: SIZE,
      height: SIZE,
      format: GFXFormat.R8G8B8A8,
      faces: [[new Uint8Array(4 * SIZE * SIZE)]],
    });
    this.texture.update(this.allocate(SOLID_SIZE, SOLID_SIZE), new Uint8Array(4 * SOLID_SIZE ** 2).fill(255));
  }

  glyphOf(font: Font, character: string): Glyph | undefined {
    const key = `${character}${font.size * this.window.pixelRatio} ${font.family}`;
    if (this.glyphs.has(key)) return this.glyphs.get(key);
    const image = this.window.rasterize(font, character);
    const fits = image && Math.max(image.width, image.height) < SIZE / 2;
    const glyph = fits
      ? { source: this.allocate(image.width, image.height), left: image.left, top: image.top }
      : undefined;
    if (glyph && image) this.texture.update(glyph.source, image.texels);
    this.glyphs.set(key, glyph);
    return glyph;
  }

  private allocate(width: number, height: number): Rect {
    if (this.pen.x + width > SIZE) this.pen = { x: 0, y: this.pen.y + this.pen.rowHeight + GAP, rowHeight: 0 };
    if (this.pen.y + height > SIZE) {
      this.beforeReuse();
      this.glyphs.clear();
      this.pen = { x: SOLID_SIZE + GAP, y: 0, rowHeight: SOLID_SIZE };
    }
    const area = { x: this.pen.x, y: this.pen.y, width, height };
    this.pen.x += width + GAP;
    this.pen.rowHeight = Math.max(this.pen.rowHeight, height);
    return area;
  }
}
