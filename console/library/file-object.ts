import { ScriptError } from '../base/errors.js';
import { ObjectWriter } from '../sim/object-writer.js';
import { SimObject } from '../sim/sim-object.js';
import type { FilePath } from '../files/paths.js';
import { decodeBytes, detectEncoding, encodeLines, encodeText, splitLines } from '../files/text-encoding.js';

/**
 * Reads and writes text files a line at a time.
 * @script
 */
export class FileObject extends SimObject {
  private mode: 'closed' | 'read' | 'write' | 'append' = 'closed';
  private path = '';
  /** What is being read, or what will be written at `close`. */
  private lines: string[] = [];
  private nextLine = 0;

  override onRemove(): void {
    try {
      this.close();
    } catch (error) {
      this.console.reportCaught(this.describe(), error);
    }
  }

  /**
   * Opens a file for reading. Returns false if there is none.
   * @script
   */
  openForRead(filename: FilePath): boolean {
    this.close();
    if (!this.console.files.isFile(filename)) return false;
    this.lines = splitLines(this.console.files.readText(filename));
    this.mode = 'read';
    return true;
  }

  /**
   * Opens a file for writing, and makes it and its folders if need be. The old contents are replaced, in one step, when
   * the file is closed.
   * @script
   */
  openForWrite(filename: FilePath): boolean {
    return this.openForChange(filename, 'write');
  }

  /**
   * Opens a file to add to its end, and makes it if need be. Each line is written at once. A file in another encoding
   * is first converted to UTF-8.
   * @script
   */
  openForAppend(filename: FilePath): boolean {
    this.close();
    const { files } = this.console;
    const bytes = files.isFile(filename) ? files.read(filename) : new Uint8Array();
    if (detectEncoding(bytes) !== 'utf-8') files.write(filename, encodeText(decodeBytes(bytes)));
    return this.openForChange(filename, 'append');
  }

  /**
   * Whether there is no line left to read.
   * @script
   */
  isEOF(): boolean {
    return this.mode !== 'read' || this.nextLine >= this.lines.length;
  }

  /**
   * The next line, without moving past it.
   * @script
   */
  peekLine(): string {
    return this.mode === 'read' ? (this.lines[this.nextLine] ?? '') : '';
  }

  /**
   * The next line, without its line end, or "" at the end of the file.
   * @script
   */
  readLine(): string {
    const line = this.peekLine();
    this.nextLine++;
    return line;
  }

  /**
   * Writes text and a line end.
   * @script
   */
  writeLine(text: string): void {
    if (this.mode === 'write') this.lines.push(text);
    else if (this.mode === 'append') this.console.files.append(this.path, encodeLines([text]));
    else throw new ScriptError('the file is not open for writing');
  }

  /**
   * Writes the script that makes an object, with `prepend` before it.
   * @script
   */
  writeObject(object: SimObject, prepend: string = ''): void {
    this.writeLine(prepend + ObjectWriter.write(object).join('\r\n'));
  }

  /**
   * Closes the file. Deleting the object, or quitting, closes it too.
   * @script
   */
  close(): void {
    const { mode, lines } = this;
    this.mode = 'closed';
    this.lines = [];
    this.nextLine = 0;
    if (mode === 'write') this.console.files.write(this.path, encodeLines(lines));
  }

  private openForChange(path: string, mode: 'write' | 'append'): boolean {
    this.close();
    // Adding nothing makes the file, and shows now whether it can be written.
    this.console.files.append(path, new Uint8Array());
    this.path = path;
    this.mode = mode;
    return true;
  }
}
