import { mClamp } from '../../../console/library/math.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../canvas/control.js';
import type { Ink, Painter } from '../../drawing/painter.js';
import { rect } from '../../base/geometry.js';
import type { KeyEvent } from '../../input/events.js';
import { GuiScrollCtrl, scrollerOf } from '../containers/scroll.js';

/** The minimum space to the left of a row's text. */
const MIN_INDENT = 4;

/**
 * The base class of lists with rows of equal height, usually inside a `GuiScrollCtrl`. Only visible rows are drawn.
 * @script
 */
export abstract class GuiArrayCtrl extends GuiControl {
  /** Whether the list's width matches its parent's, instead of growing to fit long rows. @script */
  fitParentWidth: boolean = true;

  /** The width of the widest row drawn so far. */
  protected widest = 0;

  protected abstract get rowTotal(): number;

  protected get rowHeight(): number {
    const { font, textOffset, isClassic } = this.look;
    return font.size + (isClassic ? 2 : Math.max(2 * textOffset[1], 2));
  }

  protected get indent(): number {
    return this.look.isClassic ? MIN_INDENT : Math.max(this.look.textOffset[0], MIN_INDENT);
  }

  /** Returns -1 if there is no row at `y`. */
  protected rowAt(y: number): number {
    const row = Math.floor(y / this.rowHeight);
    return row >= 0 && row < this.rowTotal ? row : -1;
  }

  protected revealRow(row: number): void {
    this.layOut();
    const scroller = scrollerOf(this);
    if (row >= 0) scroller?.reveal(this, rect(scroller.getScrollPositionX(), row * this.rowHeight, 0, this.rowHeight));
  }

  /** The row that a navigation key moves to from `row`, or undefined for any other key. */
  protected rowAfterKey({ key }: KeyEvent, row: number): number | undefined {
    const page = Math.max(Math.floor((this.parent?.viewport.height ?? 0) / this.rowHeight) - 1, 1);
    const step = { up: -1, down: 1, pageup: -page, pagedown: page, home: -Infinity, end: Infinity }[key];
    return step === undefined || this.rowTotal === 0 ? undefined : mClamp(row + step, 0, this.rowTotal - 1);
  }

  protected override arrange(): void {
    const { parent } = this;
    const room = parent instanceof GuiScrollCtrl ? parent.viewport.width : this.bounds.width;
    this.extent = [this.fitParentWidth ? room : Math.max(room, this.widest), this.rowTotal * this.rowHeight];
  }

  protected override render(painter: Painter, area: Rect): void {
    if (!this.look.isClassic) super.render(painter, area);
    const { rowHeight } = this;
    const { y, height } = painter.visible;
    const hovered = this.isHovered ? this.rowAt(this.mouse[1]) : -1;
    const end = Math.min((y + height) / rowHeight, this.rowTotal);
    for (let row = Math.max(Math.floor(y / rowHeight), 0); row < end; row++)
      this.renderRow(painter, row, rect(0, row * rowHeight, area.width, rowHeight), row === hovered);
  }

  protected abstract renderRow(painter: Painter, row: number, area: Rect, isHovered: boolean): void;

  /** Draws a row's background, and returns the colour for its text. */
  protected markRow(painter: Painter, area: Rect, isSelected: boolean, isHovered: boolean): Ink {
    const { look } = this;
    if (isSelected || (isHovered && look.mouseOverSelected))
      painter.fill(area, isSelected ? look.fillColorSEL : look.fillColorHL);
    if (!this.active) return look.fontColorNA;
    return isSelected ? look.fontColorSEL : isHovered ? look.fontColorHL : look.fontColor;
  }

  protected renderCell(painter: Painter, x: number, area: Rect, text: string, ink: Ink): void {
    const { font, fontColors } = this.look;
    painter.text(x, area.y + Math.floor((area.height - font.size) / 2), text, font, ink, fontColors);
    if (!this.fitParentWidth) this.widest = Math.max(this.widest, Math.ceil(x + font.measure(text)) + this.indent);
  }
}
