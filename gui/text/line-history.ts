import { encodeLines } from '../../console/files/text-encoding.js';
import { mClamp } from '../../console/library/math.js';
import { collapseEscapes, expandEscapes } from '../../console/base/escapes.js';
import type { ScriptConsole } from '../../console/script-console.js';

/** What has been entered in a text box, oldest first, for the up and down keys to bring back. */
export class LineHistory {
  private entries: string[] = [];
  /** How far back the one on show is; 0 for the draft. */
  private depth = 0;
  private draft = '';
  private path = '';

  constructor(private readonly console: ScriptConsole) {}

  /** From now on it is kept in a file, an entry to a line. */
  keepIn(path: string): void {
    const { files } = this.console;
    if (path === this.path) return;
    this.path = path;
    if (path && files.isFile(path)) this.entries = (files.readText(path).match(/.+/g) ?? []).map(collapseEscapes);
  }

  add(text: string, capacity: number): void {
    const { console, path } = this;
    this.depth = 0;
    if (capacity <= 0 || !text.trim() || text === this.entries.at(-1)) return;
    this.entries = [...this.entries, text].slice(-capacity);
    try {
      if (path) console.files.write(path, encodeLines(this.entries.map(expandEscapes)));
    } catch (error) {
      this.path = '';
      console.reportCaught('historyFile', error);
    }
  }

  /** Goes back by `steps`, or on if that is negative. What was being typed is there again at the end. */
  recall(steps: number, shown: string): string {
    if (this.depth === 0) this.draft = shown;
    this.depth = mClamp(this.depth + steps, 0, this.entries.length);
    return this.entries[this.entries.length - this.depth] ?? this.draft;
  }
}
