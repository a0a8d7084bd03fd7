import { LogLevel, type LogEntry } from '../../console/runtime/log.js';
import type { Int } from '../../console/runtime/script-types.js';
import type { Rect } from '../../gfx/device/texture.js';
import { GuiControl } from '../control.js';
import type { KeyEvent } from '../game-window.js';
import type { Painter } from '../painter.js';
import { GuiTextEditCtrl } from './text-edit.js';

const ENTRIES_PER_NOTCH = 3;
const ENTRIES_PER_PAGE = 10;
/** More of one entry than this could never be on the screen. */
const MAX_SHOWN_LENGTH = 20_000;

/** Shows the log, newest at the bottom. The wheel scrolls it. @script */
export class GuiConsole extends GuiControl {
  /** The entry at the bottom while it is scrolled back. */
  private anchor: LogEntry | undefined;

  /** Scrolls back by a number of entries, or on if that is negative. @script */
  scrollBy(entries: Int): void {
    const { history } = this.console.log;
    const index = Math.max(this.bottomIndex() - entries, 0);
    this.anchor = index < history.length - 1 ? history[index] : undefined;
  }

  override onWheel(notches: number): boolean {
    this.scrollBy(Math.sign(notches) * ENTRIES_PER_NOTCH);
    return true;
  }

  protected override render(painter: Painter, area: Rect): void {
    super.render(painter, area);
    const { font, textOffset, fontColor, fontColorHL, fontColorNA, fontColors } = this.look;
    const colors = {
      [LogLevel.Debug]: fontColor,
      [LogLevel.Info]: fontColor,
      [LogLevel.Warning]: fontColorHL,
      [LogLevel.Error]: fontColorNA,
    };
    let y = area.y + area.height - textOffset[1];
    for (let index = this.bottomIndex(); y > area.y; index--) {
      const entry = this.console.log.history[index];
      if (!entry) break;
      for (const line of painter
        .wrap(entry.text.slice(-MAX_SHOWN_LENGTH), font, area.width - 2 * textOffset[0])
        .reverse()) {
        y -= font.size;
        if (y + font.size > area.y)
          painter.text(area.x + textOffset[0], y, line, font, colors[entry.level], fontColors);
      }
    }
  }

  private bottomIndex(): number {
    const { history } = this.console.log;
    return this.anchor ? Math.max(history.lastIndexOf(this.anchor), 0) : history.length - 1;
  }
}

/** A text box whose Page Up and Page Down keys scroll the `GuiConsole` beside it. @script */
export class GuiConsoleEditCtrl extends GuiTextEditCtrl {
  override onKey(event: KeyEvent): boolean {
    const log = this.parent?.children().find((sibling) => sibling instanceof GuiConsole);
    if (event.key === 'return') log?.scrollBy(-Infinity);
    if (event.key !== 'pageup' && event.key !== 'pagedown') return super.onKey(event);
    log?.scrollBy(event.key === 'pageup' ? ENTRIES_PER_PAGE : -ENTRIES_PER_PAGE);
    return true;
  }
}
