import { ScriptAbort, ScriptError } from '../base/errors.js';
import type { Int } from '../runtime/script-types.js';
import { ByteBuffer } from '../files/byte-buffer.js';
import {
  createDecoder,
  decodeBytes,
  detectEncoding,
  encodeLines,
  encodeText,
  type Encoding,
} from '../files/text-encoding.js';
import { findLineEnd } from '../files/text-lines.js';
import { FileHandle } from './file-handle.js';
import type { CloseCause, WriteTarget } from './pending-write.js';

const MAX_STREAM_BYTES = 2 ** 28;

/** What an open stream may do. */
export interface StreamAccess {
  readonly canRead: boolean;
  /** Takes the contents when the stream is closed. A stream without one cannot be written. */
  readonly target?: WriteTarget | undefined;
}

/**
 * Reads and writes bytes at any position. A `ZipObject` gives one for a file in its archive.
 * @script
 */
export class StreamObject extends FileHandle {
  private access: StreamAccess | undefined = undefined;
  private encoding: Encoding = 'utf-8';
  private contents = new ByteBuffer();
  private position = 0;

  private get size(): number {
    return this.contents.size;
  }

  /** Closes what was open, and starts at the first of these bytes. */
  attach(bytes: Uint8Array, access: StreamAccess): void {
    this.close();
    this.contents = new ByteBuffer(bytes);
    this.encoding = detectEncoding(bytes);
    this.access = access;
  }

  /**
   * Closes the stream. Returns false if it was not open, or if what was written could not be stored. Deleting the
   * object, or quitting, closes it too.
   * @script
   */
  close(): boolean {
    return this.closeHandle('closed');
  }

  /** "Ok", "EOS" at the end of the file, or "Closed". @script */
  getStatus(): string {
    if (!this.access) return 'Closed';
    return this.isEOF() ? 'EOS' : 'Ok';
  }

  /** Whether there is nothing left to read. @script isEOF isEOS */
  isEOF(): boolean {
    return this.position >= this.size;
  }

  /** How many bytes come before the next one to be read or written. @script */
  getPosition(): Int {
    return this.position;
  }

  /** Moves to a byte. Returns false, and stays, if that is outside the file. @script */
  setPosition(position: Int): boolean {
    if (position < 0 || position > this.size) return false;
    this.position = position;
    return true;
  }

  /** The size in bytes. @script */
  getStreamSize(): Int {
    return this.size;
  }

  /** The text up to the next line end. @script */
  readLine(): string {
    const { end, next } = findLineEnd(this.contents.bytes, this.position, this.encoding);
    const line = this.take(end - this.position);
    this.position = next;
    // A file with binary parts has no one encoding, so a line that is not UTF-16 is judged by itself.
    const encoding = this.encoding.startsWith('utf-16') ? this.encoding : undefined;
    return this.decodeForScript(line, (bytes) => decodeBytes(bytes, encoding));
  }

  /** Writes text and a line end, as UTF-8. @script */
  writeLine(text: string): void {
    this.put(encodeLines([text]));
  }

  /** Reads what `writeString` wrote. @script */
  readString(): string {
    return this.takeText(this.take(1)[0] ?? 0);
  }

  /** Like `readString`. Torque's flag is for its table of shared strings, which may change letter case. @script */
  readSTString(_caseSensitive: boolean = false): string {
    return this.readString();
  }

  /** Writes a length byte and the text. Text of more than `maxLength` bytes, or 255, is refused. @script */
  writeString(text: string, maxLength: Int = 255): void {
    const bytes = encodeWithin(text, Math.min(maxLength, 255));
    this.put(Uint8Array.of(bytes.length));
    this.put(bytes);
  }

  /** Reads what `writeLongString` wrote. Text of more than `maxLength` bytes is refused. @script */
  readLongString(maxLength: Int): string {
    const length = this.take(4).reduceRight((sum, byte) => sum * 256 + byte, 0);
    if (length > maxLength) throw new ScriptError(`the string has ${length} bytes, which is more than ${maxLength}`);
    return this.takeText(length);
  }

  /** Writes a length of four bytes and the text. Text of more than `maxLength` bytes is refused. @script */
  writeLongString(maxLength: Int, text: string): void {
    const bytes = encodeWithin(text, maxLength);
    this.put(Uint8Array.from([0, 8, 16, 24], (shift) => bytes.length >>> shift));
    this.put(bytes);
  }

  /** Writes all that is left to read in another stream. Returns true. @script */
  copyFrom(other: StreamObject): boolean {
    this.put(other.take(other.size - other.position).slice());
    return true;
  }

  protected closeHandle(cause: CloseCause): boolean {
    const { access, contents } = this;
    this.access = undefined;
    this.contents = new ByteBuffer();
    this.position = 0;
    return access?.target?.commit(() => contents.bytes, cause) ?? access !== undefined;
  }

  private takeText(length: number): string {
    const bytes = this.take(length);
    // In a stored string, a leading byte-order mark is data.
    const encoding = detectEncoding(bytes) === 'windows-1252' ? 'windows-1252' : 'utf-8';
    return this.decodeForScript(bytes, createDecoder(encoding));
  }

  private take(length: number): Uint8Array {
    if (!this.access?.canRead) {
      throw new ScriptError('the stream is not open for reading');
    }
    const start = this.position;
    this.position = Math.min(start + length, this.size);
    return this.contents.bytes.subarray(start, this.position);
  }

  private put(data: Uint8Array): void {
    if (!this.access?.target) throw new ScriptError('the stream is not open for writing');
    this.access.target.noteChange();
    const end = this.position + data.length;
    if (end > MAX_STREAM_BYTES) throw new ScriptAbort(`a stream cannot grow past ${MAX_STREAM_BYTES} bytes`);
    this.contents.write(data, this.position);
    this.position = end;
  }
}

function encodeWithin(text: string, maxLength: number): Uint8Array {
  const bytes = encodeText(text);
  if (bytes.length > maxLength)
    throw new ScriptError(`the text has ${bytes.length} bytes, and at most ${maxLength} fit`);
  return bytes;
}
