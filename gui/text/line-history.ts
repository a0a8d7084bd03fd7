import { encodeLines } from '../../console/files/text-encoding.js';
import { mClamp } from '../../console/library/math.js';
import { collapseEscapes, expandEscapes } from '../../console/base/escapes.js';
import type { ScriptConsole } from '../../console/script-console.js';

/** A text box's history of entered lines, oldest first, which the up and down keys recall. */
export class LineHistory {
  private entries: string[] = [];
  /** How many entries back the current one is. 0 is the line being typed. */
  private depth = 0;
  private draft = '';
  private path = '';

  /** @param isSecret Such a line is never kept. */
  constructor(
    private readonly console: ScriptConsole,
    private readonly isSecret: (line: string) => boolean,
  ) {}

  /** Persists the history in a file, one entry per line. */
  keepIn(path: string): void {
    const { files } = this.console;
    if (path === this.path) return;
    this.path = path;
    if (!path || !files.isFile(path)) return;
    const stored = (files.readText(path).match(/.+/g) ?? []).map(collapseEscapes);
    this.entries = stored.filter((line) => !this.isSecret(line));
    // Older versions stored every line.
    if (this.entries.length < stored.length) this.save();
  }

  add(text: string, capacity: number): void {
    this.depth = 0;
    if (capacity <= 0 || !text.trim() || text === this.entries.at(-1) || this.isSecret(text)) return;
    this.entries = [...this.entries, text].slice(-capacity);
    this.save();
  }

  /**
   * Moves back by `steps`, or forward if that is negative. Moving past the newest entry restores the line being typed.
   */
  recall(steps: number, shown: string): string {
    if (this.depth === 0) this.draft = shown;
    this.depth = mClamp(this.depth + steps, 0, this.entries.length);
    return this.entries[this.entries.length - this.depth] ?? this.draft;
  }

  private save(): void {
    const { console, path } = this;
    try {
      if (path) console.files.write(path, encodeLines(this.entries.map((line) => expandEscapes(line))));
    } catch (error) {
      this.path = '';
      console.reportCaught('historyFile', error);
    }
  }
}
