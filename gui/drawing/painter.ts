import { COLOR_CODES, COLOR_POP, COLOR_PUSH, COLOR_RESET } from '../../console/base/escapes.js';
import type { ByteColor, Color, Vec2 } from '../../console/runtime/script-types.js';
import type { GfxDevice } from '../../gfx/device/device.js';
import { PROFILES, type Rect, type Texture } from '../../gfx/device/texture.js';
import { intersect, QuadKind } from '../../gfx/quads/quad-list.js';
import type { GameWindow } from '../base/game-window.js';
import { rect } from '../base/geometry.js';
import type { Font } from '../text/font.js';
import { isEmoji, shownPiecesOf } from '../text/pieces.js';
import { GlyphAtlas, PHASES } from './glyph-atlas.js';
import { Screen } from './screen.js';

export type Ink = Readonly<ByteColor>;
export const WHITE: Ink = [255, 255, 255, 255];
const NO_SOURCE = rect(0, 0, 0, 0);
const GLYPH_STYLE = [QuadKind.Sprite, 0, 0] as const;

export function toInk(color: Readonly<Color>): Ink {
  return [255 * color[0], 255 * color[1], 255 * color[2], 255 * color[3]];
}

export function faded(color: Ink, opacity: number): Ink {
  return [color[0], color[1], color[2], color[3] * opacity];
}

/** The drawing API for controls. Coordinates are GUI units from the control's top left, and are snapped to pixels. */
export class Painter {
  readonly screen: Screen;
  private readonly atlas: GlyphAtlas;
  private origin: Readonly<Vec2> = [0, 0];
  /** In pixels. */
  private clip = NO_SOURCE;
  private ratio = 1;

  constructor(
    device: GfxDevice,
    private readonly window: GameWindow,
  ) {
    this.screen = new Screen(device);
    this.atlas = new GlyphAtlas(device, () => this.screen.flush());
  }

  /** The part of the control that is not clipped away. */
  get visible(): Rect {
    const { clip, ratio, origin } = this;
    return rect(clip.x / ratio - origin[0], clip.y / ratio - origin[1], clip.width / ratio, clip.height / ratio);
  }

  frame(draw: () => void): void {
    const { window, screen } = this;
    const ratio = window.nativeRatio * window.renderScale;
    if (ratio !== this.ratio) screen.invalidate();
    this.atlas.setPixelRatio((this.ratio = ratio));
    screen.begin(Math.round(window.width * ratio), Math.round(window.height * ratio));
    this.origin = [0, 0];
    this.clip = screen.area;
    draw();
    screen.end();
  }

  toPixels({ x, y, width, height }: Readonly<Rect>): Rect {
    const { ratio, origin } = this;
    const left = Math.round((origin[0] + x) * ratio);
    const top = Math.round((origin[1] + y) * ratio);
    const right = Math.round((origin[0] + x + width) * ratio);
    const bottom = Math.round((origin[1] + y + height) * ratio);
    return rect(left, top, right - left, bottom - top);
  }

  /** Runs `draw` clipped to `area`, or skips it if all of `area` is clipped away. */
  clipped(area: Readonly<Rect>, draw: () => void): void {
    const outer = this.clip;
    this.clip = intersect(outer, this.toPixels(area));
    if (this.clip.width > 0 && this.clip.height > 0) draw();
    this.clip = outer;
  }

  /** Like `clipped`, but also moves the origin to the corner of `area`. */
  within(area: Readonly<Rect>, draw: () => void): void {
    const outer = this.origin;
    this.clipped(area, () => {
      this.origin = [outer[0] + area.x, outer[1] + area.y];
      draw();
    });
    this.origin = outer;
  }

  fill(area: Readonly<Rect>, color: Ink, radius: number = 0): void {
    this.screen.quads.add(this.toPixels(area), this.clip, NO_SOURCE, color, [QuadKind.Box, radius * this.ratio, 0]);
  }

  outline(area: Readonly<Rect>, thickness: number, color: Ink, radius: number = 0): void {
    const { ratio } = this;
    const pixels = this.toPixels(area);
    const stroke = Math.max(Math.round(thickness * ratio), 1);
    // Draw only the four edges, so that a large frame does not cost its whole area.
    const rim = Math.ceil(Math.min(Math.max(stroke, radius * ratio), pixels.width / 2, pixels.height / 2));
    const { x, y, width, height } = pixels;
    const lower = Math.max(height - rim, rim);
    const right = Math.max(width - rim, rim);
    const sides = [
      rect(x, y, width, rim),
      rect(x, y + lower, width, rim),
      rect(x, y + rim, rim, lower - rim),
      rect(x + right, y + rim, rim, lower - rim),
    ];
    for (const side of thickness > 0 ? sides : [])
      this.screen.quads.add(pixels, intersect(side, this.clip), NO_SOURCE, color, [
        QuadKind.Box,
        radius * ratio,
        stroke,
      ]);
  }

  /** Draws a polyline with round caps. */
  stroke(points: readonly Readonly<Vec2>[], width: number, color: Ink): void {
    const { ratio, origin } = this;
    const reach = Math.ceil((width * ratio) / 2) + 1;
    points.forEach((to, index) => {
      const from = points[index - 1];
      if (!from) return;
      const x = (origin[0] + from[0]) * ratio;
      const y = (origin[1] + from[1]) * ratio;
      const ends = rect(x, y, (to[0] - from[0]) * ratio, (to[1] - from[1]) * ratio);
      const left = Math.floor(Math.min(x, x + ends.width));
      const top = Math.floor(Math.min(y, y + ends.height));
      const size = (length: number): number => Math.ceil(Math.abs(length)) + 2 * reach;
      const area = rect(left - reach, top - reach, size(ends.width), size(ends.height));
      this.screen.quads.add(area, this.clip, ends, color, [QuadKind.Line, width * ratio, 0]);
    });
  }

  /** Stretches all of a texture over `area`. */
  picture(area: Readonly<Rect>, texture: Texture, tint: Ink = WHITE): void {
    this.addTextured(QuadKind.Picture, area, texture, rect(0, 0, texture.width, texture.height), tint);
  }

  /** Tiles a texture at one texel per unit, starting from the texel `offset`. */
  tiles(area: Readonly<Rect>, texture: Texture, offset: Readonly<Vec2>, tint: Ink = WHITE): void {
    this.addTextured(QuadKind.Tiles, area, texture, rect(...offset, area.width, area.height), tint);
  }

  /** Stretches the `source` rectangle of a texture over `area`. */
  sprite(area: Readonly<Rect>, texture: Texture, source: Readonly<Rect>, tint: Ink = WHITE): void {
    this.addTextured(QuadKind.Sprite, area, texture, source, tint);
  }

  /**
   * Draws one line of text from its top left. The codes `\c0` to `\c9` select colours from `palette`, and `spacing`
   * scales the letter spacing.
   */
  text(
    x: number,
    y: number,
    text: string,
    font: Font,
    color: Ink,
    palette: readonly Ink[] = [],
    spacing: number = 1,
  ): void {
    const { ratio, origin, clip, atlas } = this;
    const top = Math.round((origin[1] + y) * ratio);
    const inks = [] as Ink[];
    let pen = (origin[0] + x) * ratio;
    let ink = color;
    if (top > clip.y + clip.height || top + 2 * font.size * ratio < clip.y) return;
    for (const piece of shownPiecesOf(text)) {
      if (pen > clip.x + clip.width) break;
      if (piece === COLOR_PUSH) inks.push(ink);
      else if (piece === COLOR_POP) ink = inks.pop() ?? color;
      else if (piece === COLOR_RESET) ink = color;
      else if (piece < ' ') ink = palette[COLOR_CODES.indexOf(piece)] ?? ink;
      const place = Math.round(pen * PHASES);
      const next = pen + font.advanceOf(piece) * ratio * spacing;
      const left = Math.floor(place / PHASES);
      const glyph = piece > ' ' && next + font.size > clip.x ? atlas.glyphOf(font, piece, place - left * PHASES) : null;
      pen = next;
      if (!glyph) continue;
      const area = rect(left + glyph.left, top + glyph.top, glyph.source.width, glyph.source.height);
      const tint = isEmoji(piece) ? faded(WHITE, ink[3] / 255) : ink;
      this.screen.quads.add(area, clip, glyph.source, tint, GLYPH_STYLE, atlas.texture);
    }
  }

  private addTextured(kind: QuadKind, area: Readonly<Rect>, texture: Texture, source: Readonly<Rect>, tint: Ink): void {
    const { quads, device } = this.screen;
    // A render target's contents may change in any frame.
    const version = texture.profile === PROFILES.target ? device.frameCount % 2 : texture.revision;
    quads.add(this.toPixels(area), this.clip, source, tint, [kind, version, 0], texture);
  }
}
