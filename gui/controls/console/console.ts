import { mClamp } from '../../../console/library/math.js';
import { toPlainText } from '../../../console/runtime/log-format.js';
import { LogLevel } from '../../../console/runtime/log.js';
import type { Int, Vec2 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { faded, type Painter } from '../../drawing/painter.js';
import type { CursorShape } from '../../base/game-window.js';
import { rect } from '../../base/geometry.js';
import type { Pointer } from '../../input/events.js';
import { GuiScrollCtrl } from '../containers/scroll.js';
import { GuiArrayCtrl } from '../lists/row-list.js';
import { LogLines, type LogLine } from './log-lines.js';

/** A position in the log that stays valid as entries are added and removed. */
interface LogPosition {
  readonly line: LogLine;
  readonly offset: number;
}

/**
 * Shows the console log. Put it in a `GuiScrollCtrl`: while scrolled to the end, it follows new entries. Its text can
 * be selected.
 * @script
 */
export class GuiConsole extends GuiArrayCtrl {
  /** Whether errors are shown. @script */
  showErrors: boolean = true;
  /** Whether warnings are shown. @script */
  showWarnings: boolean = true;
  /** Whether ordinary messages are shown. @script */
  showNormal: boolean = true;

  private readonly log = new LogLines();
  private selection: [anchor: LogPosition, caret: LogPosition] | undefined = undefined;

  /** Called when an entry is clicked. `level` is 0 for a message, 1 for a warning and 2 for an error. @script */
  declare readonly onMessageSelectedCallback: (level: Int, message: string) => void;

  protected get rowTotal(): number {
    return this.log.lines.length;
  }

  protected override get rowHeight(): number {
    return this.look.font.size;
  }

  /** The start and end of the selection, each as a row and an offset. */
  private get range(): Vec2[] {
    const ends = this.selection?.map(({ line, offset }): Vec2 => [this.log.lines.indexOf(line), offset]) ?? [];
    return ends.some(([row]) => row < 0) ? [] : ends.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  }

  /** Chooses which entries are shown. @script */
  setDisplayFilters(errors: boolean, warnings: boolean, normal: boolean): void {
    this.showErrors = errors;
    this.showWarnings = warnings;
    this.showNormal = normal;
    this.layOut();
  }

  /** The selected text, without colour codes. @script */
  getSelectedText(): string {
    const [[first, start] = [0, 0], [last, end] = [-1, 0]] = this.range;
    const parts = this.log.lines.slice(first, last + 1).map(({ text, endsParagraph }, index) => {
      const isLast = first + index === last;
      return text.slice(index === 0 ? start : 0, isLast ? end : undefined) + (endsParagraph && !isLast ? '\n' : '');
    });
    return toPlainText(parts.join(''));
  }

  /** Clears the selection. @script */
  clearSelection(): void {
    this.selection = undefined;
  }

  override onMouseDown({ at, button, clicks }: Pointer): boolean {
    const spot = this.positionAt(at);
    if (!spot || button !== 0) return false;
    const { line } = spot;
    this.selection =
      clicks > 1
        ? [
            { line, offset: 0 },
            { line, offset: line.text.length },
          ]
        : [spot, spot];
    if (!this.gui.firstResponder?.textInput) this.makeFirstResponder();
    this.onMessageSelectedCallback([LogLevel.Warning, LogLevel.Error].indexOf(line.entry.level) + 1, line.entry.text);
    return true;
  }

  override onMouseDrag({ at, clicks }: Pointer): void {
    const spot = this.positionAt(at);
    if (!this.selection || !spot || clicks > 1) return;
    this.selection[1] = spot;
    this.revealRow(this.log.lines.indexOf(spot.line));
  }

  override onCopy(): string {
    return this.getSelectedText();
  }

  override cursorShape(): CursorShape {
    return 'text';
  }

  protected override arrange(): void {
    if (!this.isAwake()) return;
    const { parent, log } = this;
    const scroller = parent instanceof GuiScrollCtrl ? parent : undefined;
    const { Info, Debug, Warning, Error } = LogLevel;
    const levels = [this.showErrors && Error, this.showWarnings && Warning, this.showNormal && [Info, Debug]].join();
    const wasAtEnd = scroller?.isAtBottom;
    const before = log.lines;
    const width = (scroller?.viewport ?? this.bounds).width - 2 * this.indent;
    log.update(this.console.log.history, levels, this.look.font, Math.max(width, this.look.font.size));
    if (!scroller) return;
    super.arrange();
    if (wasAtEnd && log.lines !== before) scroller.scrollToBottom();
  }

  /** Outside a `GuiScrollCtrl`, the newest lines that fit are shown. */
  protected override render(painter: Painter, area: Rect): void {
    const height = Math.max(this.rowTotal * this.rowHeight, area.height);
    painter.within({ ...area, y: area.height - height, height }, () => super.render(painter, { ...area, height }));
  }

  protected renderRow(painter: Painter, row: number, area: Rect): void {
    const line = this.log.lines[row];
    const { font, fontColors, fontColor, fillColorSEL } = this.look;
    const [[first, start] = [0, 0], [last, end] = [-1, 0]] = this.range;
    if (!line) return;
    if (row >= first && row <= last) {
      const [left = 0, right = 0] = [row === first ? start : 0, row === last ? end : Infinity].map((offset) =>
        font.measure(line.text.slice(0, offset)),
      );
      painter.fill(rect(this.indent + left, area.y, right - left, area.height), faded(fillColorSEL, 0.45));
    }
    this.renderCell(
      painter,
      this.indent,
      area,
      line.text,
      fontColors[[LogLevel.Warning, LogLevel.Error].indexOf(line.entry.level) + 1] ?? fontColor,
    );
  }

  private positionAt([x, y]: Readonly<Vec2>): LogPosition | undefined {
    const hidden = Math.max(this.rowTotal * this.rowHeight - this.bounds.height, 0);
    const line = this.log.lines[mClamp(Math.floor((y + hidden) / this.rowHeight), 0, this.rowTotal - 1)];
    return line && { line, offset: this.look.font.offsetAt(line.text, x - this.indent) };
  }
}
