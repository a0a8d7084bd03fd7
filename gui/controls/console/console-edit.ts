import { complete, findHint, type Completion } from '../../../console/runtime/completion.js';
import { isUnfinishedInput } from '../../../console/runtime/script-runner.js';
import { isEnter, Modifier, type KeyEvent } from '../../input/events.js';
import { usableControls } from '../../input/focus.js';
import { GuiScrollCtrl } from '../containers/scroll.js';
import { GuiTextEditCtrl } from '../text-edit.js';
import { GuiConsole } from './console.js';

const MAX_SHOWN_LINES = 10;
const MAX_LISTED_CANDIDATES = 60;
/** Matches up to where a line starts to give the admin's secret or a password. */
const BEFORE_SECRET = /\b(remoteLogin|setJoinPassword)\b\W*?[(,]|::(AdminSecret|\w*Password)\s*=(?!=)/i;

/**
 * A text box for TorqueScript. Tab completes a name, and further presses cycle through the candidates. It grows to
 * several lines after a paste, after Shift+Enter, or while a block is open.
 * @script
 */
export class GuiConsoleEditCtrl extends GuiTextEditCtrl {
  /** Whether Page Up and Page Down scroll a sibling `GuiScrollCtrl`. @script */
  useSiblingScroller: boolean = true;

  /** The state of Tab completion: the current candidate's index, and the text that it produced. */
  private cycle: (Completion & { index: number; text: string }) | undefined = undefined;
  private shownLines = 1;

  protected override get leavesOnEnter(): boolean {
    return false;
  }

  private get typed(): string {
    return this.text.slice(0, this.buffer.caret);
  }

  private get scroller(): GuiScrollCtrl | undefined {
    return this.parent?.children().find((sibling) => sibling instanceof GuiScrollCtrl);
  }

  /** The signature of the name or call at the caret, with its summary on a second line. @script */
  getHint(): string {
    const hint = findHint(this.console, this.typed);
    return hint ? `${hint.signature}\n${hint.summary}` : '';
  }

  /** The completions of the name at the caret, separated by spaces. @script */
  getCandidates(): string {
    const { candidates } = this.cycle?.text === this.text ? this.cycle : complete(this.console, this.typed);
    return candidates.slice(0, MAX_LISTED_CANDIDATES).join(' ');
  }

  /** The text as a log may show it: cut short where it gives a secret, as in `remoteLogin(...)`. @script */
  getPublicText(): string {
    const match = BEFORE_SECRET.exec(this.text);
    return match ? `${this.text.slice(0, match.index + match[0].length)}...` : this.text;
  }

  override onKey(event: KeyEvent): boolean {
    const { key, modifiers } = event;
    const isShifted = (modifiers & Modifier.Shift) !== 0;
    const waits = (): boolean => !/\n\s*$/.test(this.text) && this.text.includes('{') && isUnfinishedInput(this.text);
    if (key === 'tab' && !this.tabComplete) this.edit(() => this.completeName(isShifted ? -1 : 1));
    else if (isEnter(event) && (isShifted || waits())) this.onText('\n');
    else if (key.startsWith('page') && this.useSiblingScroller) this.scroller?.onKey(event);
    else return super.onKey(event);
    return true;
  }

  /** If nothing is selected here, copies the selection in the log. */
  override onCopy(isCut: boolean): string {
    const log = this.scroller && usableControls(this.scroller).find((control) => control instanceof GuiConsole);
    return super.onCopy(isCut) || (log?.getSelectedText() ?? '');
  }

  protected override isSecret(line: string): boolean {
    return BEFORE_SECRET.test(line);
  }

  protected override clean(text: string): string {
    return text === '\n' ? text : text.replace(/\n+$/, '');
  }

  protected override enter(): boolean {
    this.scroller?.scrollToBottom();
    super.enter();
    return true;
  }

  /** The box grows upwards. */
  protected override arrange(): void {
    const { x, y, width, height } = this.bounds;
    const lines = Math.min(this.text.split('\n').length, MAX_SHOWN_LINES);
    const gain = (lines - this.shownLines) * this.look.font.size;
    this.bounds = { x, y: y - gain, width, height: height + gain };
    this.shownLines = lines;
  }

  private completeName(step: number): void {
    const { buffer } = this;
    const cycle =
      this.cycle?.text === this.text ? this.cycle : { ...complete(this.console, this.typed), index: -1, text: '' };
    const { stem, common, candidates } = cycle;
    // The first Tab only inserts the candidates' common prefix, if that adds anything.
    const index =
      cycle.text === '' && common.length > stem.length
        ? -1
        : (Math.max(cycle.index, -Number(step > 0)) + step + candidates.length) % candidates.length;
    const name = candidates[index] ?? common;
    buffer.select(buffer.caret - stem.length, buffer.caret);
    buffer.replace(name, this.maxLength);
    this.cycle = candidates.length > 1 ? { ...cycle, stem: name, index, text: this.text } : undefined;
  }
}
