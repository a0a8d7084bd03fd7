import { ScriptAbort, ScriptError, unlessRefused } from '../base/errors.js';
import { ByteBuffer } from '../files/byte-buffer.js';
import type { FilePath } from '../files/paths.js';
import {
  createDecoder,
  detectEncoding,
  encodeText,
  LINE_END,
  markLength,
  type Encoding,
} from '../files/text-encoding.js';
import { findLineEnd } from '../files/text-lines.js';
import { ObjectWriter } from '../sim/object-writer.js';
import type { SimObject } from '../sim/sim-object.js';
import { FileHandle } from './file-handle.js';
import { PendingWrite, type CloseCause } from './pending-write.js';
import { TextAppender } from './text-appender.js';

const MAX_WRITTEN_BYTES = 2 ** 29;
/** Encoding each line by itself would double the time that writing takes. */
const BATCH_LENGTH = 2 ** 16;

/** Lines are decoded as they are read, so that a large file costs no more than its bytes. */
interface Reading {
  readonly mode: 'read';
  readonly bytes: Uint8Array;
  readonly encoding: Encoding;
  readonly decode: (bytes: Uint8Array) => string;
  position: number;
}

interface Writing {
  readonly mode: 'write';
  readonly target: PendingWrite;
  readonly contents: ByteBuffer;
  /** Lines that are not in `contents` yet. */
  batch: string;
}

interface Appending {
  readonly mode: 'append';
  readonly path: string;
  readonly isNew: boolean;
  hasFailed: boolean;
}

/**
 * Reads and writes text files a line at a time.
 * @script
 */
export class FileObject extends FileHandle {
  private file: Reading | Writing | Appending | undefined = undefined;

  /**
   * Opens a file for reading. Returns false if there is none.
   * @script
   */
  openForRead(filename: FilePath): boolean {
    this.close();
    if (!this.console.files.isFile(filename)) return false;
    const bytes = this.console.files.read(filename);
    const encoding = detectEncoding(bytes);
    const position = markLength(bytes, encoding);
    this.file = { mode: 'read', bytes, encoding, decode: createDecoder(encoding), position };
    return true;
  }

  /**
   * Opens a file for writing, and makes it and its folders if need be. The old contents are replaced, in one step, when
   * the file is closed.
   * @script
   */
  openForWrite(filename: FilePath): boolean {
    this.close();
    const target = new PendingWrite(this.console, filename, () => this.close()).createIfMissing();
    target.noteChange();
    this.file = { mode: 'write', target, contents: new ByteBuffer(), batch: '' };
    return true;
  }

  /**
   * Opens a file to add to its end, and makes it if need be. Each line is written at once. A file in another encoding
   * is first converted to UTF-8.
   * @script
   */
  openForAppend(filename: FilePath): boolean {
    this.close();
    const appender = this.console.service(TextAppender);
    const isNew = !this.console.files.isFile(filename);
    appender.prepare(filename);
    // Adding nothing makes the file, and shows now whether it can be written.
    appender.append(filename, []);
    this.file = { mode: 'append', path: filename, isNew, hasFailed: false };
    return true;
  }

  /**
   * Whether there is no line left to read.
   * @script
   */
  isEOF(): boolean {
    return this.file?.mode !== 'read' || this.file.position >= this.file.bytes.length;
  }

  /**
   * The next line, without moving past it.
   * @script
   */
  peekLine(): string {
    return this.nextLine(false);
  }

  /**
   * The next line, without its line end, or "" at the end of the file.
   * @script
   */
  readLine(): string {
    return this.nextLine(true);
  }

  /**
   * Writes text and a line end.
   * @script
   */
  writeLine(text: string): void {
    const { file } = this;
    if (file?.mode === 'append') return this.appendLine(file, text);
    if (file?.mode !== 'write') throw new ScriptError('the file is not open for writing');
    file.target.noteChange();
    if (file.contents.size + file.batch.length + text.length > MAX_WRITTEN_BYTES)
      throw new ScriptAbort(`a file grew past ${MAX_WRITTEN_BYTES} bytes`);
    file.batch += text + LINE_END;
    if (file.batch.length > BATCH_LENGTH) flush(file);
  }

  /**
   * Writes the script that makes an object, with `prepend` before it.
   * @script
   */
  writeObject(object: SimObject, prepend: string = ''): void {
    this.writeLine(prepend + ObjectWriter.write(object).join('\r\n'));
  }

  /**
   * Closes the file. Returns false if none was open, or if something that was written could not be stored. Deleting the
   * object, or quitting, closes it too.
   * @script
   */
  close(): boolean {
    return this.closeHandle('closed');
  }

  protected closeHandle(cause: CloseCause): boolean {
    const { file } = this;
    this.file = undefined;
    if (file?.mode === 'write') return file.target.commit(() => flush(file), cause);
    if (file?.mode !== 'append' || !file.hasFailed) return file !== undefined;
    const { files } = this.console;
    if (file.isNew && files.stat(file.path)?.size === 0) unlessRefused(() => files.remove(file.path));
    return false;
  }

  private nextLine(advances: boolean): string {
    const { file } = this;
    if (file?.mode !== 'read') return '';
    const { bytes, position } = file;
    const { end, next } = findLineEnd(bytes, position, file.encoding);
    if (advances) file.position = next;
    return this.decodeForScript(bytes.subarray(position, end), file.decode);
  }

  private appendLine(file: Appending, text: string): void {
    try {
      this.console.service(TextAppender).append(file.path, [text]);
    } catch (error) {
      file.hasFailed = true;
      throw error;
    }
  }
}

/** Returns all that has been written. */
function flush(file: Writing): Uint8Array {
  file.contents.write(encodeText(file.batch));
  file.batch = '';
  return file.contents.bytes;
}
