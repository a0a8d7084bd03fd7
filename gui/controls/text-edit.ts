import type { FilePath } from '../../console/files/paths.js';
import { indexAt, offsetOf } from '../../console/library/code-points.js';
import type { Int, Vec2 } from '../../console/runtime/script-types.js';
import type { Rect } from '../../gfx/device/texture.js';
import type { SFXTrack } from '../../sfx/sources/tracks.js';
import { drawBorder } from '../canvas/decorations.js';
import type { Painter } from '../drawing/painter.js';
import type { CursorShape } from '../base/game-window.js';
import { isEnter, Modifier, SHORTCUT, type KeyEvent, type Pointer } from '../input/events.js';
import { moveFocus } from '../input/focus.js';
import { playOnce } from '../../sfx/playback/playback.js';
import { LineHistory } from '../text/line-history.js';
import { TextBuffer } from '../text/text-buffer.js';
import { EditView } from './edit-view.js';
import { GuiTextCtrl } from './text.js';

const BLINK_MS = 530;

/** A single-line text box. Each change runs `command`, and Enter runs `altCommand`. @script */
export class GuiTextEditCtrl extends GuiTextCtrl {
  /** How many entered lines the up and down keys can recall. @script */
  historySize: Int = 0;
  /** A file that keeps the history between runs. @script */
  historyFile: FilePath = '';
  /** Script that runs when Escape is pressed. @script */
  escapeCommand: string = '';
  /** Script that runs when the box loses keyboard focus. @script validate */
  validateCommand: string = '';
  /** Whether Tab calls `onTabComplete` instead of moving to the next control. @script */
  tabComplete: boolean = false;
  /** Whether the box also blocks the keys that it does not use from reaching the action maps. @script */
  sinkAllKeyEvents: boolean = false;
  /**
   * Shows `passwordMask` in place of each character. The text cannot be copied, and stays out of the history.
   * @script
   */
  password: boolean = false;
  /** What a `password` box shows for each character. @script */
  passwordMask: string = '*';
  /** Played when typed text is rejected. @script */
  deniedSound: SFXTrack | undefined = undefined;

  protected readonly buffer = new TextBuffer();
  protected readonly view = new EditView(this.buffer, this);
  private readonly history = new LineHistory(this.console, (line) => this.isSecret?.(line) ?? false);
  private isValid = true;
  private touchedAt = 0;

  /** Called when Enter is pressed. @script */
  declare readonly onReturnCallback: () => void;
  /** Called when Tab is pressed, if `tabComplete` is set. `isBackwards` is true if Shift is held. @script */
  declare readonly onTabCompleteCallback: (isBackwards: boolean) => void;
  /** Called when the box loses keyboard focus, and by `forceValidateText`. @script */
  declare readonly onValidateCallback: () => void;

  get mask(): string | undefined {
    return this.password ? (Array.from(this.passwordMask)[0] ?? '*') : undefined;
  }

  /** In Torque, Enter removes focus, and so runs `validate`. */
  protected get leavesOnEnter(): boolean {
    return this.look.isClassic;
  }

  override getText(): string {
    return this.buffer.text;
  }

  override setText(text: string): void {
    this.buffer.reset(text);
    if (this.isAwake()) this.writeVariable();
    this.layOut();
  }

  /** How many characters are before the caret. @script */
  getCursorPos(): Int {
    return indexAt(this.text, this.buffer.caret);
  }

  /** Moves the caret. @script */
  setCursorPos(position: Int): void {
    this.buffer.select(offsetOf(this.text, position));
  }

  /** Selects all of the text. @script */
  selectAllText(): void {
    this.buffer.select(0, Infinity);
  }

  /** Whether all of the text is selected. @script */
  isAllTextSelected(): boolean {
    return this.buffer.selection === this.text;
  }

  /** The text that is selected. @script */
  getSelectedText(): string {
    return this.buffer.selection;
  }

  /** Clears the selection, without deleting any text. @script */
  clearSelectedText(): void {
    this.buffer.select(this.buffer.caret);
  }

  /** Runs `validate` and `onValidate`. @script */
  forceValidateText(): void {
    this.runCommand(this.validateCommand);
    this.onValidateCallback();
  }

  /** Marks the text as invalid, with the profile's `fillColorERR`. @script */
  invalidText(playSound: boolean = true): void {
    this.isValid = false;
    if (playSound) playOnce(this.deniedSound);
  }

  /** Undoes `invalidText`. @script */
  validText(): void {
    this.isValid = true;
  }

  /** False after `invalidText`. @script */
  isValidText(): boolean {
    return this.isValid;
  }

  override textInput(): { readonly caret: Rect; readonly isSecret: boolean } {
    const { caret } = this.view;
    const [left, top] = this.getGlobalPosition();
    return { caret: { ...caret, x: left + caret.x, y: top + caret.y }, isSecret: this.password };
  }

  override sinksAllKeys(): boolean {
    return this.sinkAllKeyEvents;
  }

  override cursorShape(): CursorShape | undefined {
    return this.active ? 'text' : undefined;
  }

  override onTabbedTo(): void {
    this.selectAllText();
  }

  override onFocusChanged(hasFocus: boolean): void {
    this.view.composition = '';
    this.touchedAt = this.console.scheduler.now;
    if (!hasFocus) this.forceValidateText();
    super.onFocusChanged(hasFocus);
  }

  override onMouseDown({ at, clicks, modifiers, button }: Pointer): boolean {
    const { buffer } = this;
    const offset = this.offsetAt(at);
    this.makeFirstResponder();
    this.touchedAt = this.console.scheduler.now;
    if (button !== 0) return false;
    if (clicks === 1) buffer.select(modifiers & Modifier.Shift ? buffer.anchor : offset, offset);
    else if (clicks === 2 && !this.password) buffer.selectWordAt(offset);
    else this.selectAllText();
    return true;
  }

  override onMouseDrag({ at, clicks }: Pointer): void {
    if (clicks === 1) this.buffer.select(this.buffer.anchor, this.offsetAt(at));
  }

  override onText(text: string): boolean {
    const { buffer } = this;
    const typed = this.clean(text.replace(/\r\n?/g, '\n').replace(/[^\t\n -~\xa0-\uffff]/g, ''));
    const result = buffer.text.slice(0, buffer.start) + typed + buffer.text.slice(buffer.end);
    const isRefused = this.look.numbersOnly && !/^-?\d*\.?\d*$/.test(result);
    this.edit(() => (isRefused || !buffer.replace(typed, this.maxLength)) && playOnce(this.deniedSound));
    return true;
  }

  override onCompose(text: string): boolean {
    if (text) this.edit(() => this.buffer.replace(''));
    this.view.composition = text;
    return true;
  }

  override onCopy(isCut: boolean): string {
    const { selection } = this.buffer;
    if (this.password) return '';
    if (isCut) this.edit(() => this.buffer.replace(''));
    return selection;
  }

  override onKey(event: KeyEvent): boolean {
    const { buffer } = this;
    const { key, symbol, modifiers } = event;
    const isShifted = (modifiers & Modifier.Shift) !== 0;
    const target = this.caretTargetOf(event);
    const shortcut = modifiers & SHORTCUT ? (/^[a-z]$/.test(symbol) ? symbol : key) : '';
    this.touchedAt = this.console.scheduler.now;
    this.history.keepIn(this.historyFile);

    if (key === 'backspace' || key === 'delete') this.erase(target ?? buffer.caret);
    else if (target !== undefined) buffer.select(isShifted ? buffer.anchor : target, target);
    else if (shortcut === 'a') this.selectAllText();
    else if (shortcut === 'z' || shortcut === 'y')
      this.edit(() => buffer[shortcut === 'y' || isShifted ? 'redo' : 'undo']());
    else if ((key === 'up' || key === 'down') && this.historySize > 0)
      this.edit(() => buffer.reset(this.history.recall(key === 'up' ? 1 : -1, buffer.text)));
    else if (isEnter(event)) return this.enter();
    else if (key === 'escape' && this.escapeCommand) this.runCommand(this.escapeCommand);
    else if (key === 'tab' && this.tabComplete) this.onTabCompleteCallback(isShifted);
    else return false;
    return true;
  }

  protected offsetAt(point: Readonly<Vec2>): number {
    return this.view.offsetAt(point);
  }

  /** Filters typed or pasted text. */
  protected clean(text: string): string {
    return text.replace(/\n+$/, '').replace(/[\n\t]/g, ' ');
  }

  /** Applies an edit, and runs `command` if the text changed. */
  protected edit(change: () => unknown): void {
    const before = this.text;
    change();
    this.touchedAt = this.console.scheduler.now;
    if (this.text === before) return;
    this.writeVariable();
    this.layOut();
    this.runCommand(this.command);
  }

  /** Whether a line must stay out of the history. */
  protected isSecret?(line: string): boolean;

  /** Returns whether Enter was handled. If not, it may be a button's accelerator. */
  protected enter(): boolean {
    const isUsed = this.altCommand !== '' || this.namespace.lookup('onreturn') !== undefined;
    if (!this.password) this.history.add(this.text, this.historySize);
    this.runCommand(this.altCommand);
    this.onReturnCallback();
    if (this.look.returnTab && moveFocus(this.gui, 1)) return true;
    if (this.leavesOnEnter) this.makeFirstResponder(false);
    return isUsed;
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look } = this;
    const isFocused = this.isFirstResponder();
    if (look.opaque) painter.fill(area, isFocused ? look.fillColorHL : look.fillColor, look.cornerRadius);
    drawBorder(painter, area, look, isFocused && !look.isClassic ? look.borderColorHL : look.borderColor);
    if (!this.isValid) painter.fill(area, look.fillColorERR, look.cornerRadius);
    const isCaretLit = (this.console.scheduler.now - this.touchedAt) % (2 * BLINK_MS) < BLINK_MS;
    this.view.paint(painter, isFocused, isCaretLit, this.active);
  }

  private erase(upTo: number): void {
    const { buffer } = this;
    if (!buffer.selection) buffer.select(buffer.caret, upTo);
    this.edit(() => buffer.replace(''));
  }

  /** The offset that a navigation key moves the caret to, or that a deletion key erases up to. */
  private caretTargetOf({ key, modifiers }: KeyEvent): number | undefined {
    const { buffer, view } = this;
    const { text, caret } = buffer;
    const direction = ({ left: -1, backspace: -1, right: 1, delete: 1 } as const)[key];
    const byWord = (modifiers & (Modifier.Ctrl | Modifier.Alt)) !== 0;
    const start = text.slice(0, caret).lastIndexOf('\n') + 1;
    const end = `${text}\n`.indexOf('\n', caret);
    if (key === 'home' || key === 'end')
      return byWord ? (key === 'home' ? 0 : text.length) : key === 'home' ? start : end;
    if ((key === 'up' && start > 0) || (key === 'down' && end < text.length))
      return view.offsetAt([view.caret.x, view.caret.y + view.caret.height * (key === 'up' ? -0.5 : 1.5)]);
    if (!direction) return undefined;
    // Stepping by words would give away where a password has spaces.
    if (modifiers & Modifier.Cmd || (byWord && this.password)) return direction < 0 ? start : end;
    if (buffer.selection && modifiers === 0) return direction < 0 ? buffer.start : buffer.end;
    return buffer.step(direction, byWord);
  }
}
