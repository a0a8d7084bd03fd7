import { mClamp } from '../../console/library/math.js';
import type { Int } from '../../console/runtime/script-types.js';
import type { Field } from '../../console/sim/classes.js';
import type { Rect } from '../../gfx/device/texture.js';
import { Modifier, type KeyEvent } from '../game-window.js';
import type { Painter } from '../painter.js';
import { GuiTextCtrl } from './text.js';

const BLINK_MS = 530;

/** A line of text to type in. Each change runs its `command`, and Enter its `altCommand`. @script */
export class GuiTextEditCtrl extends GuiTextCtrl {
  /** How many characters can be typed. @script */
  maxLength: Int = 1024;

  /** How many entered lines the up and down keys can bring back. @script */
  historySize: Int = 0;

  /** Script that Escape runs. @script */
  escapeCommand: string = '';

  /** Shows `passwordMask` in place of each character. @script */
  password: boolean = false;

  /** What a `password` box shows for each character. @script */
  passwordMask: string = '*';

  /** Counts characters. */
  private caret = 0;
  private scroll = 0;
  private lastKeyAt = 0;
  private history: string[] = [];
  private historyIndex = 0;

  /** Enter has been pressed. @script */
  declare readonly onReturnCallback: () => void;

  /** How many characters are before the caret. @script */
  getCursorPos(): Int {
    return this.caret;
  }

  /** Moves the caret. @script */
  setCursorPos(position: Int): void {
    this.caret = mClamp(position, 0, Array.from(this.text).length);
  }

  override onMouseButton(): boolean {
    this.makeFirstResponder();
    return true;
  }

  override onPaste(text: string): boolean {
    this.replace(this.caret, this.caret, text.replace(/\r\n?|[\n\t]/g, ' '));
    return true;
  }

  override onKey({ key, text, modifiers }: KeyEvent): boolean {
    const { caret } = this;
    const byWord = (modifiers & (Modifier.Ctrl | Modifier.Alt)) !== 0;
    const stride = (side: readonly string[]): number => (byWord ? (/^\s*\S*/.exec(side.join(''))?.[0].length ?? 0) : 1);
    const characters = Array.from(this.text);
    const [back, on] = [caret - stride(characters.slice(0, caret).reverse()), caret + stride(characters.slice(caret))];
    this.lastKeyAt = this.console.scheduler.now;

    if (text) this.replace(caret, caret, text);
    else if (key === 'backspace') this.replace(Math.max(back, 0), caret, '');
    else if (key === 'delete') this.replace(caret, on, '');
    else if (key === 'left' || key === 'right') this.setCursorPos(key === 'left' ? back : on);
    else if (key === 'home' || key === 'end') this.setCursorPos(key === 'home' ? 0 : Infinity);
    else if (key === 'up' || key === 'down') this.recall(key === 'up' ? -1 : 1);
    else if (key === 'return' || key === 'numpadenter') this.enter();
    else if (key === 'escape') this.runCommand(this.escapeCommand);
    else return false;
    return true;
  }

  protected override onFieldChanged({ name }: Field): void {
    if (name === 'text') this.setCursorPos(Infinity);
  }

  protected override renderContents(painter: Painter, area: Rect): void {
    const { font, fontColor, textOffset } = this.look;
    const shown = Array.from(this.text, (character) => (this.password ? this.passwordMask : character));
    const caretX = painter.measure(shown.slice(0, this.caret).join(''), font);
    this.scroll = mClamp(this.scroll, Math.max(caretX + 2 + 2 * textOffset[0] - area.width, 0), caretX);
    const [x, y] = [area.x + textOffset[0] - this.scroll, area.y + textOffset[1] + (area.height - font.size) / 2];
    painter.text(x, y, shown.join(''), font, fontColor);
    const isLit = (this.console.scheduler.now - this.lastKeyAt) % (2 * BLINK_MS) < BLINK_MS;
    if (isLit && this.isFirstResponder()) painter.fill({ x: x + caretX, y, width: 2, height: font.size }, fontColor);
  }

  private replace(from: number, to: number, typed: string): void {
    const characters = Array.from(this.text);
    const room = Math.max(this.maxLength - characters.length + to - from, 0);
    const added = Array.from(typed)
      .filter((character) => character >= ' ')
      .slice(0, room);
    this.text = [...characters.slice(0, from), ...added, ...characters.slice(to)].join('');
    this.caret = from + added.length;
    this.runCommand(this.command);
  }

  private enter(): void {
    if (this.historySize > 0 && this.text && this.text !== this.history.at(-1)) {
      this.history = [...this.history, this.text].slice(-this.historySize);
    }
    this.historyIndex = this.history.length;
    this.onReturnCallback();
    this.runCommand(this.altCommand);
  }

  private recall(step: number): void {
    if (this.history.length === 0) return;
    this.historyIndex = mClamp(this.historyIndex + step, 0, this.history.length);
    this.setText(this.history[this.historyIndex] ?? '');
  }
}
