import { COLOR_CODES } from '../console/runtime/escapes.js';
import type { ByteColor } from '../console/runtime/script-types.js';
import type { GfxDevice } from '../gfx/device/device.js';
import type { Rect, Texture } from '../gfx/device/texture.js';
import { intersect, QuadBatcher } from '../gfx/quad-batcher.js';
import type { Font, GameWindow } from './game-window.js';
import { GlyphAtlas } from './glyph-atlas.js';

const TAB_SPACES = 3;

/** What controls draw with. It takes GUI units, and snaps them to the screen's pixels. */
export class Painter {
  private readonly quads: QuadBatcher;
  private readonly atlas: GlyphAtlas;
  /** In pixels. */
  private clip: Rect = { x: 0, y: 0, width: 0, height: 0 };

  constructor(
    private readonly device: GfxDevice,
    private readonly window: GameWindow,
  ) {
    this.quads = new QuadBatcher(device);
    this.atlas = new GlyphAtlas(device, window, () => this.flush());
  }

  beginFrame(): void {
    const { width, height } = this.window;
    this.clip = this.toPixels({ x: 0, y: 0, width, height });
    this.device.beginFrame(this.clip);
    this.device.beginPass({ clearColor: [0, 0, 0, 1] });
  }

  /** Must come before anything else draws on the device. */
  flush(): void {
    this.quads.flush();
  }

  toPixels({ x, y, width, height }: Rect): Rect {
    const snap = (units: number): number => Math.round(units * this.window.pixelRatio);
    return { x: snap(x), y: snap(y), width: snap(x + width) - snap(x), height: snap(y + height) - snap(y) };
  }

  /** Runs `draw` with nothing showing outside `area`, unless nothing of that shows. */
  within(area: Rect, draw: () => void): void {
    const outer = this.clip;
    this.clip = intersect(outer, this.toPixels(area));
    if (this.clip.width > 0 && this.clip.height > 0) draw();
    this.clip = outer;
  }

  fill(area: Rect, color: Readonly<ByteColor>): void {
    this.quads.add(this.toPixels(area), this.clip, this.atlas.texture, this.atlas.solid, color);
  }

  outline({ x, y, width, height }: Rect, thickness: number, color: Readonly<ByteColor>): void {
    for (const top of [y, y + height - thickness]) this.fill({ x, y: top, width, height: thickness }, color);
    for (const left of [x, x + width - thickness]) {
      this.fill({ x: left, y: y + thickness, width: thickness, height: height - 2 * thickness }, color);
    }
  }

  /** `source` is in texels, and repeats the picture if it is larger. */
  picture(area: Rect, texture: Texture, source: Rect, tint: Readonly<ByteColor>): void {
    this.quads.add(this.toPixels(area), this.clip, texture, source, tint);
  }

  /** One line, from its top left. The codes `\c0` to `\c9` switch to the colours of `palette`. */
  text(
    x: number,
    y: number,
    text: string,
    font: Font,
    color: Readonly<ByteColor>,
    palette: readonly ByteColor[] = [],
  ): void {
    const { pixelRatio } = this.window;
    let [pen, ink] = [x, color];
    for (const character of text) {
      if (pen * pixelRatio > this.clip.x + this.clip.width) break;
      if (character < ' ') ink = palette[COLOR_CODES.indexOf(character)] ?? color;
      const glyph = character > ' ' ? this.atlas.glyphOf(font, character) : undefined;
      if (glyph) {
        const area = {
          ...glyph.source,
          x: Math.round(pen * pixelRatio) + glyph.left,
          y: Math.round(y * pixelRatio) + glyph.top,
        };
        this.quads.add(area, this.clip, this.atlas.texture, glyph.source, ink);
      }
      pen += this.advanceOf(font, character);
    }
  }

  measure(text: string, font: Font): number {
    let width = 0;
    for (const character of text) width += this.advanceOf(font, character);
    return width;
  }

  /** Breaks text into lines no wider than `width`, at a space where there is one. */
  wrap(text: string, font: Font, width: number): string[] {
    return text.split('\n').flatMap((paragraph) => {
      const lines: string[] = [];
      let [line, used] = ['', 0];
      for (const character of paragraph) {
        const advance = this.advanceOf(font, character);
        if (used + advance > width && line && character !== ' ') {
          const end = line.trimEnd().includes(' ') ? line.lastIndexOf(' ') + 1 : line.length;
          lines.push(line.slice(0, end));
          line = line.slice(end);
          used = this.measure(line, font);
        }
        line += character;
        used += advance;
      }
      return [...lines, line];
    });
  }

  private advanceOf(font: Font, character: string): number {
    if (character === '\t') return TAB_SPACES * this.window.advanceOf(font, ' ');
    return character < ' ' ? 0 : this.window.advanceOf(font, character);
  }
}
