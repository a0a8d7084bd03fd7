import { ScriptError } from '../runtime/errors.js';
import type { Int } from '../runtime/script-types.js';
import { SimObject } from '../sim/sim-object.js';
import type { FilePath } from './paths.js';
import { decodeBytes, detectEncoding, encodeLines, encodeText, type Encoding } from './text-encoding.js';

/** How a `FileStreamObject` is opened. `Write` starts the file anew, and the others keep what it holds. @script */
export enum FileStreamMode {
  Read = 'Read',
  Write = 'Write',
  ReadWrite = 'ReadWrite',
  WriteAppend = 'WriteAppend',
}

const MAX_STREAM_BYTES = 2 ** 28;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/**
 * Reads and writes a file at any byte position. What is written reaches the file, in one step, when it is closed.
 * @script
 */
export class FileStreamObject extends SimObject {
  private mode: FileStreamMode | undefined = undefined;
  private path = '';
  private encoding: Encoding = 'utf-8';
  private bytes = new Uint8Array();
  private size = 0;
  private position = 0;

  override onRemove(): void {
    try {
      this.close();
    } catch (error) {
      this.console.reportCaught(this.describe(), error);
    }
  }

  /** Opens a file. Returns false if it is to be read and there is none. @script */
  open(filename: FilePath, mode: FileStreamMode): boolean {
    this.close();
    const { files } = this.console;
    if (mode !== FileStreamMode.Read) files.append(filename, new Uint8Array());
    if (!files.isFile(filename)) return false;
    this.bytes = new Uint8Array(mode === FileStreamMode.Write ? [] : files.read(filename));
    this.encoding = detectEncoding(this.bytes);
    this.size = this.bytes.length;
    this.position = mode === FileStreamMode.WriteAppend ? this.size : 0;
    this.path = filename;
    this.mode = mode;
    return true;
  }

  /** Closes the file. Deleting the object, or quitting, closes it too. @script */
  close(): void {
    const { mode, bytes, size } = this;
    this.mode = undefined;
    this.bytes = new Uint8Array();
    this.size = this.position = 0;
    if (mode && mode !== FileStreamMode.Read) this.console.files.write(this.path, bytes.slice(0, size));
  }

  /** "Ok", "EOS" at the end of the file, or "Closed". @script */
  getStatus(): string {
    if (!this.mode) return 'Closed';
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
    const width = this.encoding.startsWith('utf-16') ? 2 : 1;
    const view = new DataView(this.bytes.buffer);
    const unitAt = (at: number): number | undefined => {
      if (at + width > this.size) return undefined;
      return width === 1 ? view.getUint8(at) : view.getUint16(at, this.encoding === 'utf-16le');
    };
    let end = this.position;
    while (![LINE_FEED, CARRIAGE_RETURN, undefined].includes(unitAt(end))) end += width;
    const line = decodeBytes(this.take(end - this.position), width === 2 ? this.encoding : undefined);
    const isPair = unitAt(end) === CARRIAGE_RETURN && unitAt(end + width) === LINE_FEED;
    this.position = Math.min(end + (isPair ? 2 : 1) * width, this.size);
    return line;
  }

  /** Writes text and a line end, as UTF-8. @script */
  writeLine(text: string): void {
    this.put(encodeLines([text]));
  }

  /** Reads what `writeString` wrote. @script */
  readString(): string {
    return this.takeText(this.take(1)[0] ?? 0);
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
  copyFrom(other: FileStreamObject): boolean {
    this.put(other.take(other.size - other.position).slice());
    return true;
  }

  private takeText(length: number): string {
    const bytes = this.take(length);
    // In a stored string, a leading byte-order mark is data.
    return detectEncoding(bytes) === 'windows-1252'
      ? decodeBytes(bytes)
      : new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  }

  private take(length: number): Uint8Array {
    if (this.mode !== FileStreamMode.Read && this.mode !== FileStreamMode.ReadWrite) {
      throw new ScriptError('the stream is not open for reading');
    }
    const start = this.position;
    this.position = Math.min(start + length, this.size);
    return this.bytes.subarray(start, this.position);
  }

  private put(data: Uint8Array): void {
    if (!this.mode || this.mode === FileStreamMode.Read) throw new ScriptError('the stream is not open for writing');
    const end = this.position + data.length;
    if (end > MAX_STREAM_BYTES) throw new ScriptError(`a stream cannot grow past ${MAX_STREAM_BYTES} bytes`);
    if (end > this.bytes.length) {
      const larger = new Uint8Array(2 * end);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes.set(data, this.position);
    this.position = end;
    this.size = Math.max(this.size, end);
  }
}

function encodeWithin(text: string, maxLength: number): Uint8Array {
  const bytes = encodeText(text);
  if (bytes.length > maxLength)
    throw new ScriptError(`the text has ${bytes.length} bytes, and at most ${maxLength} fit`);
  return bytes;
}
