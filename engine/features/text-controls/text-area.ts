import { mClamp } from '../../../console/library/math.js';
import type { Int, Vec2 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { scrollerOf } from '../../../gui/controls/containers/scroll.js';
import { GuiTextEditCtrl } from '../../../gui/controls/text-edit.js';
import { drawBorder } from '../../../gui/canvas/decorations.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import { rect } from '../../../gui/base/geometry.js';
import { isEnter, Modifier, type KeyEvent } from '../../../gui/input/events.js';

interface Row {
  /** The row's offset in the text. */
  readonly start: number;
  readonly text: string;
}

const BLINK_MS = 530;

/**
 * A multi-line text box with word wrapping. It grows with its text, and is usually inside a `GuiScrollCtrl`. Markup is
 * not interpreted.
 * @script
 */
export class GuiMLTextEditCtrl extends GuiTextEditCtrl {
  override maxLength = 2 ** 20;

  private rows: Row[] = [{ start: 0, text: '' }];
  private wrappedFor: readonly unknown[] = [];

  /** How many characters can be typed, or -1 for about a million. @script transient */
  get maxChars(): Int {
    return this.maxLength;
  }

  set maxChars(count: Int) {
    this.maxLength = count < 0 ? 2 ** 20 : count;
  }

  private get caretArea(): Rect {
    const { font } = this.look;
    const { caret } = this.buffer;
    const row = this.rowOf(caret);
    const { start = 0, text = '' } = this.rows[row] ?? {};
    return rect(font.measure(text.slice(0, caret - start)), row * font.size, 1, font.size);
  }

  /** Adds text at the end. @script */
  addText(text: string, _reformat?: boolean): void {
    this.setText(this.text + text);
  }

  /** Moves the caret. Returns false if the position is past the end of the text. @script */
  setCursorPosition(position: Int): boolean {
    this.setCursorPos(position);
    return this.getCursorPos() === position;
  }

  /** Lays out the text now. @script */
  forceReflow(): void {
    this.layOut();
  }

  /** Scrolls the enclosing `GuiScrollCtrl` to the top. @script */
  scrollToTop(): void {
    scrollerOf(this)?.scrollToTop();
  }

  /** Scrolls the enclosing `GuiScrollCtrl` to the bottom. @script */
  scrollToBottom(): void {
    scrollerOf(this)?.scrollToBottom();
  }

  override onKey(event: KeyEvent): boolean {
    const { buffer, caretArea: caret } = this;
    const rowStep = { up: -1, down: 1 }[event.key];
    const x = { home: 0, end: Infinity }[event.key];
    let isUsed = true;
    if (isEnter(event)) this.onText('\n');
    else if (rowStep || (x !== undefined && !(event.modifiers & Modifier.Ctrl))) {
      const offset = this.offsetAt([x ?? caret.x, caret.y + (rowStep ?? 0) * caret.height]);
      buffer.select(event.modifiers & Modifier.Shift ? buffer.anchor : offset, offset);
    } else isUsed = super.onKey(event);
    if (isUsed) scrollerOf(this)?.reveal(this, this.caretArea);
    return isUsed;
  }

  override onText(text: string): boolean {
    super.onText(text);
    scrollerOf(this)?.reveal(this, this.caretArea);
    return true;
  }

  protected override clean(text: string): string {
    return text;
  }

  protected override offsetAt([x, y]: Readonly<Vec2>): number {
    const { font } = this.look;
    const index = mClamp(Math.floor(y / font.size), 0, this.rows.length - 1);
    const { start = 0, text = '' } = this.rows[index] ?? {};
    // The end of a wrapped row is the start of the next.
    return Math.min(start + font.offsetAt(text, x), (this.rows[index + 1]?.start ?? Infinity) - 1);
  }

  protected override arrange(): void {
    const { font } = this.look;
    const { width } = this.bounds;
    const inputs = [this.text, font, width];
    if (inputs.some((input, index) => input !== this.wrappedFor[index])) {
      let end = -1;
      this.rows = this.text.split('\n').flatMap((paragraph) => {
        end++;
        return font.wrap(paragraph, width).map((text) => ({ start: (end += text.length) - text.length, text }));
      });
      this.wrappedFor = inputs;
    }
    this.extent = [
      width,
      Math.max(this.rows.length * font.size, scrollerOf(this)?.viewport.height ?? this.bounds.height),
    ];
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look, buffer } = this;
    const { font } = look;
    const isFocused = this.isFirstResponder();
    const first = Math.max(Math.floor(painter.visible.y / font.size), 0);
    if (look.opaque) painter.fill(area, look.fillColor);
    drawBorder(painter, area, look);
    this.rows
      .slice(first, first + Math.ceil(painter.visible.height / font.size) + 1)
      .forEach(({ start, text }, index) => {
        const y = (first + index) * font.size;
        const [from = 0, to = 0] = [buffer.start, buffer.end].map((offset) =>
          font.measure(text.slice(0, Math.max(offset - start, 0))),
        );
        if (isFocused) painter.fill(rect(from, y, to - from, font.size), look.fillColorSEL);
        painter.text(0, y, text, font, look.fontColor);
      });
    if (isFocused && this.console.scheduler.now % (2 * BLINK_MS) < BLINK_MS)
      painter.fill(this.caretArea, look.cursorColor);
  }

  private rowOf(offset: number): number {
    return Math.max(
      this.rows.findLastIndex(({ start }) => start <= offset),
      0,
    );
  }
}
