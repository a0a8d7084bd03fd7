import { lastColorCode } from '../../../console/base/escapes.js';
import type { LogEntry } from '../../../console/runtime/log.js';
import type { Font } from '../../text/font.js';

/** More of one entry than this is not shown. */
const MAX_SHOWN_LENGTH = 20_000;

export interface LogLine {
  readonly entry: LogEntry;
  /** It starts with the colour that the line before has left. */
  readonly text: string;
  readonly endsParagraph: boolean;
}

/** A log as wrapped lines. Each entry is wrapped once, for as long as the width and the font stay. */
export class LogLines {
  lines: LogLine[] = [];
  private wrapped = new WeakMap<LogEntry, LogLine[]>();
  private made: readonly unknown[] = [];
  private format: readonly [Font?, number?] = [];

  /** @param shownLevels The words for them, with anything between. */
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
