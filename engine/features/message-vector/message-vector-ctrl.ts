import { lastColorCode } from '../../../console/base/escapes.js';
import { repeated, type ByteColor, type Int, type Vec2 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { GuiScrollCtrl } from '../../../gui/controls/containers/scroll.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import type { CursorShape } from '../../../gui/base/game-window.js';
import { rect } from '../../../gui/base/geometry.js';
import type { Pointer } from '../../../gui/input/events.js';
import type { Font } from '../../../gui/text/font.js';
import type { Message, MessageVector } from './message-vector.js';

const MAX_MATCHES = 16;

/** A clickable word in a row. */
interface Link {
  readonly text: string;
  readonly left: number;
  readonly width: number;
}

/** One of the lines that a message is wrapped to. */
interface Row {
  readonly indent: number;
  /** Starts with the colour code that was in effect at the end of the previous row. */
  readonly text: string;
}

/**
 * Shows a `MessageVector` with word wrapping and without markup. Its height fits its lines. An enclosing
 * `GuiScrollCtrl` follows new lines while it is scrolled to the end.
 * @script
 */
export class GuiMessageVectorCtrl extends GuiControl {
  /** The space between lines. @script */
  lineSpacing: Int = 0;
  /** How far the later lines of a wrapped message are indented. @script */
  lineContinuedIndex: Int = 10;
  /** Text such as "http". A match, with the rest of its word, becomes a link. @script */
  allowedMatches: string[] = repeated(MAX_MATCHES, '');
  /** The colour of links. @script */
  matchColor: ByteColor = [0, 0, 255, 255];
  /** The highest of the colour codes `\c0` to `\c9` that has an effect. @script */
  maxColorIndex: Int = 9;

  private vector: MessageVector | undefined = undefined;
  private disconnect: (() => void) | undefined = undefined;
  private rows: Row[] = [];
  /** Each message's rows, cached until the font or width changes. */
  private wrapped = new WeakMap<Message, Row[]>();
  private format: readonly [Font?, number?, number?] = [];
  private isStale = false;

  /** Called when a link is clicked. @script */
  declare readonly urlClickCallbackCallback: (url: string) => void;

  private get rowHeight(): number {
    return Math.max(this.look.font.size + this.lineSpacing, 1);
  }

  /**
   * Shows a `MessageVector` until the control leaves the canvas. Returns false, and does nothing, if it is not on the
   * canvas.
   * @script
   */
  attach(vector: MessageVector): boolean {
    if (!this.isAwake()) return false;
    this.detach();
    this.vector = vector;
    this.disconnect = vector.changed.connect(() => this.refresh());
    this.refresh();
    return true;
  }

  /** Undoes `attach`. @script */
  detach(): void {
    this.disconnect?.();
    this.disconnect = this.vector = undefined;
    this.refresh();
  }

  override onMouseDown({ at, button }: Pointer): boolean {
    return button === 0 && this.linkAt(at) !== undefined;
  }

  override onMouseUp({ at, isInside }: Pointer): void {
    const link = isInside ? this.linkAt(at) : undefined;
    if (link) this.urlClickCallbackCallback(link.text);
  }

  override cursorShape(): CursorShape | undefined {
    return this.linkAt(this.mouse) && 'pointer';
  }

  protected override setAwake(awake: boolean): void {
    super.setAwake(awake);
    if (!awake) this.detach();
  }

  protected override arrange(): void {
    if (!this.isAwake()) return;
    const { width } = this.bounds;
    const format = [this.look.font, width, this.lineContinuedIndex] as const;
    if (format.some((part, index) => part !== this.format[index])) {
      this.format = format;
      this.wrapped = new WeakMap();
      this.isStale = true;
    }
    if (this.isStale) this.rows = this.vector?.messages.flatMap((message) => this.wrap(message)) ?? [];
    this.isStale = false;
    this.extent = [width, Math.max(this.rows.length, 1) * this.rowHeight];
  }

  protected override render(painter: Painter, area: Rect): void {
    super.render(painter, area);
    const { font, fontColor, fontColors } = this.look;
    const { rowHeight, matchColor } = this;
    const palette = fontColors.slice(0, this.maxColorIndex + 1);
    const first = Math.max(Math.floor(painter.visible.y / rowHeight), 0);
    this.rows.slice(first, first + Math.ceil(painter.visible.height / rowHeight) + 1).forEach((row, index) => {
      const y = (first + index) * rowHeight;
      const plain = (from: number, to: number): void =>
        painter.clipped(rect(from, y, to - from, rowHeight), () =>
          painter.text(row.indent, y, row.text, font, fontColor, palette),
        );
      let pen = 0;
      for (const { text, left, width } of this.linksOf(row)) {
        plain(pen, left);
        painter.text(left, y, text, font, matchColor);
        painter.fill(rect(left, y + font.size - 2, width, 1), matchColor);
        pen = left + width;
      }
      plain(pen, area.width);
    });
  }

  private refresh(): void {
    const scroller = this.parent instanceof GuiScrollCtrl ? this.parent : undefined;
    const wasAtEnd = scroller?.isAtBottom;
    this.isStale = true;
    this.layOut();
    if (wasAtEnd) scroller.scrollToBottom();
  }

  private wrap(message: Message): Row[] {
    let rows = this.wrapped.get(message);
    if (rows) return rows;
    const { font } = this.look;
    const { width } = this.bounds;
    const [head = '', ...paragraphs] = message.text.split('\n');
    const [first = ''] = font.wrap(head, width);
    const rest = first === head ? paragraphs : [head.slice(first.length), ...paragraphs];
    const lines = [first, ...rest.flatMap((text) => font.wrap(text, width - this.lineContinuedIndex))];
    let color = '';
    rows = lines.map((line, index): Row => {
      const row = { indent: index > 0 ? this.lineContinuedIndex : 0, text: color + line };
      color = lastColorCode(line) ?? color;
      return row;
    });
    this.wrapped.set(message, rows);
    return rows;
  }

  private linksOf({ indent, text }: Row): Link[] {
    const { font } = this.look;
    const starts = this.allowedMatches.filter(Boolean).map((start) => start.toLowerCase());
    return (starts.length > 0 ? [...text.matchAll(/[!-\uffff]+/g)] : []).flatMap(({ 0: word, index }) => {
      const offset = Math.min(...starts.map((start) => word.toLowerCase().indexOf(start)).filter((at) => at >= 0));
      if (offset === Infinity) return [];
      const link = word.slice(offset);
      return { text: link, left: indent + font.measure(text.slice(0, index + offset)), width: font.measure(link) };
    });
  }

  private linkAt([x, y]: Readonly<Vec2>): Link | undefined {
    const row = this.rows[Math.floor(y / this.rowHeight)];
    return row && this.linksOf(row).find(({ left, width }) => x >= left && x < left + width);
  }
}
