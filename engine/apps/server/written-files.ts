import { pathKey } from '../../../console/files/paths.js';
import { encodeText } from '../../../console/files/text-encoding.js';
import { messageOf } from '../../../console/base/errors.js';
import type { ScriptConsole } from '../../../console/script-console.js';

/** In the game's folder: this header, then one path a line, as a JSON string. */
const RECORD = '.flywheel-written';
const HEADER = '# Files that the server has written, which no page gets. Format 1.\n';

/** The files that a server has written, in this run or an earlier one. They may hold passwords or players' data. */
export class WrittenFiles {
  private readonly keys = new Set<string>();

  constructor(private readonly console: ScriptConsole) {
    const { files } = console;
    const lines = files.isFile(RECORD) ? files.readText(RECORD).split(/\r?\n/) : [];
    for (const line of lines) this.keys.add(line.trim());
    files.written.connect((path) => this.add(path));
  }

  has(path: string): boolean {
    return this.keys.has(lineOf(path));
  }

  add(path: string): void {
    if (path === RECORD || this.has(path)) return;
    this.keys.add(lineOf(path));
    const { files, log } = this.console;
    try {
      files.append(RECORD, encodeText(`${files.isFile(RECORD) ? '' : HEADER}${lineOf(path)}\n`));
    } catch (error) {
      log.error('web', `${path} stays private only until the server stops: ${messageOf(error)}`);
    }
  }
}

function lineOf(path: string): string {
  return JSON.stringify(pathKey(path));
}
