import { lastColorCode } from '../../../console/base/escapes.js';
import type { LogEntry } from '../../../console/runtime/log.js';
import type { Font } from '../../text/font.js';

/** Longer entries are truncated. */
const MAX_SHOWN_LENGTH = 20_000;

export interface LogLine {
  readonly entry: LogEntry;
  /** Starts with the colour code that was in effect at the end of the previous line. */
  readonly text: string;
  readonly endsParagraph: boolean;
}

/** The log as word-wrapped lines. Each entry's lines are cached until the width or font changes. */
export class LogLines {
  lines: LogLine[] = [];
  private wrapped = new WeakMap<LogEntry, LogLine[]>();
  private made: readonly unknown[] = [];
  private format: readonly [Font?, number?] = [];

  /** @param shownLevels A string that contains the names of the levels to show. */
  update(history: readonly LogEntry[], shownLevels: string, font: Font, width: number): void {
    const from = [history[0], history.at(-1), shownLevels, font, width];
    if (from.every((part, index) => part === this.made[index])) return;
    if (font !== this.format[0] || width !== this.format[1]) this.wrapped = new WeakMap();
    this.made = from;
    this.format = [font, width];
    this.lines = history.flatMap((entry) => (shownLevels.includes(entry.level) ? this.wrap(entry, font, width) : []));
  }

  private wrap(entry: LogEntry, font: Font, width: number): LogLine[] {
    let lines = this.wrapped.get(entry);
    if (lines) return lines;
    const text = entry.text.length > MAX_SHOWN_LENGTH ? `${entry.text.slice(0, MAX_SHOWN_LENGTH)}...` : entry.text;
    let color = '';
    lines = text.split('\n').flatMap((paragraph) =>
      font.wrap(paragraph, width).map((part, index, { length }): LogLine => {
        const line = { entry, text: color + part, endsParagraph: index === length - 1 };
        color = lastColorCode(part) ?? color;
        return line;
      }),
    );
    this.wrapped.set(entry, lines);
    return lines;
  }
}
