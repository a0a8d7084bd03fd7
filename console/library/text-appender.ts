import { pathKey } from '../files/paths.js';
import { decodeBytes, detectEncoding, encodeLines, encodeText } from '../files/text-encoding.js';
import { Subsystem } from '../runtime/subsystem.js';

const LINE_FEED = 10;

/** Adds lines to text files. It remembers the files that it wrote last, so that it need not read them again. */
export class TextAppender extends Subsystem {
  /** By `pathKey`: the size and time of a file that was UTF-8 and ended in a line end. */
  private readonly stamps = new Map<string, string>();

  /** Converts a file in another encoding to UTF-8. Returns whether its last line lacks a line end. */
  prepare(path: string): boolean {
    const { files } = this.console;
    if (!files.isFile(path) || this.stamps.get(pathKey(path)) === this.stampOf(path)) return false;
    let bytes = files.read(path);
    if (detectEncoding(bytes) !== 'utf-8') files.write(path, (bytes = encodeText(decodeBytes(bytes))));
    return bytes.length > 0 && bytes.at(-1) !== LINE_FEED;
  }

  /** Adds to a file that has been prepared. */
  append(path: string, lines: readonly string[]): void {
    this.console.files.append(path, encodeLines(lines));
    if (lines.length > 0) this.stamps.set(pathKey(path), this.stampOf(path));
  }

  /** Adds script on a line of its own, since a comment at the end of the file would swallow its first statement. */
  appendScript(path: string, lines: readonly string[]): void {
    this.append(path, this.prepare(path) ? ['', ...lines] : lines);
  }

  private stampOf(path: string): string {
    const { size = 0, modified = 0 } = this.console.files.stat(path) ?? {};
    return `${size} ${modified}`;
  }
}
