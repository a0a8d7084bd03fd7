import { pathKey } from '../../../console/files/paths.js';
import { encodeText } from '../../../console/files/text-encoding.js';
import { messageOf } from '../../../console/base/errors.js';
import type { ScriptConsole } from '../../../console/script-console.js';

/** In the game's folder: this header, then one path a line, as a JSON string. */
export const WRITTEN_FILES_RECORD = '.flywheel-written';
const HEADER = '# Files that the server has written, which a site does not get. Format 1.\n';

/** The files that a game has written, in this run or an earlier one. They may hold passwords or players' data. */
export class WrittenFiles {
  private readonly keys = new Set<string>();

  /** @param includesSources Whether to record saved levels and other edits to the game itself too. */
  constructor(
    private readonly console: ScriptConsole,
    includesSources: boolean,
  ) {
    const { files } = console;
    const lines = files.isFile(WRITTEN_FILES_RECORD) ? files.readText(WRITTEN_FILES_RECORD).split(/\r?\n/) : [];
    for (const line of lines) this.keys.add(line.trim());
    files.written.connect((path, isSource) => (includesSources || !isSource) && this.add(path));
  }

  has(path: string): boolean {
    return this.keys.has(lineOf(path));
  }

  add(path: string): void {
    if (path === WRITTEN_FILES_RECORD || this.has(path)) return;
    this.keys.add(lineOf(path));
    const { files, log } = this.console;
    // A file that is only in memory will not be there in the next run.
    if (files.writableMountOf(path) !== files.writableMountOf(WRITTEN_FILES_RECORD)) return;
    try {
      files.append(
        WRITTEN_FILES_RECORD,
        encodeText(`${files.isFile(WRITTEN_FILES_RECORD) ? '' : HEADER}${lineOf(path)}\n`),
      );
    } catch (error) {
      log.error('web', `${path} stays private only until the server stops: ${messageOf(error)}`);
    }
  }
}

function lineOf(path: string): string {
  return JSON.stringify(pathKey(path));
}
