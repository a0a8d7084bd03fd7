import { ScriptError } from '../base/errors.js';
import type { Int } from '../runtime/script-types.js';
import { SimObject } from '../sim/sim-object.js';
import { decodeBytes, detectEncoding, encodeLines, encodeText, type Encoding } from '../files/text-encoding.js';

const MAX_STREAM_BYTES = 2 ** 28;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** What a stream is opened on. */
export interface StreamAccess {
  readonly canRead: boolean;
  /** Takes the contents when the stream is closed. A stream without it cannot be written. */
  readonly commit?: ((bytes: Uint8Array) => void) | undefined;
}

/**
 * Reads and writes bytes at any position. A `ZipObject` gives one for a file in its archive.
 * @script
 */
export class StreamObject extends SimObject {
  private access: StreamAccess | undefined = undefined;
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

  /** Closes what was open, and starts at the first of these bytes. */
  attach(bytes: Uint8Array, access: StreamAccess): void {
    this.close();
    this.bytes = new Uint8Array(bytes);
    this.encoding = detectEncoding(this.bytes);
    this.size = bytes.length;
    this.access = access;
  }

  /** Closes it. Deleting the object, or quitting, closes it too. @script */
  close(): void {
    const { access, bytes, size } = this;
    this.access = undefined;
    this.bytes = new Uint8Array();
    this.size = this.position = 0;
    access?.commit?.(bytes.slice(0, size));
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

  private takeText(length: number): string {
    const bytes = this.take(length);
    // In a stored string, a leading byte-order mark is data.
    return detectEncoding(bytes) === 'windows-1252'
      ? decodeBytes(bytes)
      : new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  }

  private take(length: number): Uint8Array {
    if (!this.access?.canRead) {
      throw new ScriptError('the stream is not open for reading');
    }
    const start = this.position;
    this.position = Math.min(start + length, this.size);
    return this.bytes.subarray(start, this.position);
  }

  private put(data: Uint8Array): void {
    if (!this.access?.commit) throw new ScriptError('the stream is not open for writing');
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
