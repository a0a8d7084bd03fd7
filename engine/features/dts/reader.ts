/** A binary reader that checks every count against the remaining bytes before allocating. */
import { decodeText } from '../../../console/files/text-encoding.js';
import { QUATERNION_UNIT } from './format.js';

/** Parts of a file may share data, so a small file can describe a huge model. Real ones grow less than ten times. */
const MAX_GROWTH = 64;
const BASE_ALLOWANCE = 2 ** 22;
/** Any number of parts can share one name, so name lengths must be limited too. */
const MAX_NAME_BYTES = 1024;
/** The approximate memory of a small object or a typed array view. */
export const OBJECT_BYTES = 128;

/** Limits the memory and work that one file can demand. */
export class Budget {
  private left: number;

  constructor(fileSize: number) {
    this.left = BASE_ALLOWANCE + MAX_GROWTH * fileSize;
  }

  /** @throws Error */
  spend(bytes: number): void {
    this.left -= bytes;
    if (this.left < 0) throw new Error(`it describes more than ${MAX_GROWTH} times as much data as it holds`);
  }
}

/** The current section, for error messages. */
export interface Progress {
  /** As in "its meshes". */
  section: string;
}

/** Every method throws if the data ends first. Arrays are copies, so the file's bytes need not be kept. */
export class Reader {
  private readonly view: DataView;
  private at = 0;

  constructor(
    private readonly data: Uint8Array,
    readonly progress: Progress,
  ) {
    this.view = new DataView(data.buffer, data.byteOffset, data.byteLength);
  }

  get remaining(): number {
    return this.data.length - this.at;
  }

  byte(): number {
    return this.view.getUint8(this.advance(1, 1));
  }

  short(): number {
    return this.view.getInt16(this.advance(1, 2), true);
  }

  int(): number {
    return this.view.getInt32(this.advance(1, 4), true);
  }

  float(): number {
    return this.view.getFloat32(this.advance(1, 4), true);
  }

  /** Reads a count, and checks that the remaining data has at least `bytesEach` for each item. */
  count(bytesEach: number = 0): number {
    const count = this.int();
    this.require(count, bytesEach);
    return count;
  }

  skip(count: number, bytesEach: number): void {
    this.advance(count, bytesEach);
  }

  /** Returns a view, not a copy. */
  bytes(count: number): Uint8Array {
    return this.data.subarray(this.advance(count, 1), this.at);
  }

  shorts(count: number): Int16Array {
    return new Int16Array(this.copy(count, 2));
  }

  ints(count: number): Int32Array {
    return new Int32Array(this.copy(count, 4));
  }

  floats(count: number): Float32Array {
    return new Float32Array(this.copy(count, 4));
  }

  /** Floats that must all be finite. */
  finites(count: number): Float32Array {
    return this.requireFinite(this.floats(count));
  }

  /** Reads quaternions, and converts them to the engine's convention. */
  rotations(count: number): Float32Array {
    const stored = this.shorts(4 * count);
    const rotations = new Float32Array(stored.length);
    for (let at = 0; at < stored.length; at += 4) {
      const x = stored[at] ?? 0;
      const y = stored[at + 1] ?? 0;
      const z = stored[at + 2] ?? 0;
      const w = (stored[at + 3] ?? 0) || (x || y || z ? 0 : QUATERNION_UNIT);
      const length = Math.sqrt(x * x + y * y + z * z + w * w);
      rotations[at] = 0 - x / length;
      rotations[at + 1] = 0 - y / length;
      rotations[at + 2] = 0 - z / length;
      rotations[at + 3] = w / length;
    }
    return rotations;
  }

  text(length: number): string {
    const bytes = this.bytes(length);
    if (length > MAX_NAME_BYTES) this.fail(`a name is longer than ${MAX_NAME_BYTES} bytes`);
    return decodeText(bytes);
  }

  /** Reads a null-terminated string. */
  terminatedText(): string {
    const end = this.data.indexOf(0, this.at);
    const text = this.text((end < 0 ? this.data.length : end) - this.at);
    this.byte();
    return text;
  }

  requireFinite(numbers: Float32Array): Float32Array {
    for (let at = 0; at < numbers.length; at++) if (!Number.isFinite(numbers[at])) this.fail('a number is not finite');
    return numbers;
  }

  fail(cause: string): never {
    throw new Error(`it is corrupt in ${this.progress.section}: ${cause}`);
  }

  private require(count: number, bytesEach: number): void {
    if (count < 0) this.fail('a count is negative');
    if (count * bytesEach > this.remaining) throw new Error(`it ends in the middle of ${this.progress.section}`);
  }

  private advance(count: number, bytesEach: number): number {
    this.require(count, bytesEach);
    this.at += count * bytesEach;
    return this.at - count * bytesEach;
  }

  private copy(count: number, bytesEach: number): ArrayBuffer {
    return new Uint8Array(this.data.subarray(this.advance(count, bytesEach), this.at)).buffer;
  }
}

/**
 * The body of a .dts file. Its 32-bit, 16-bit and 8-bit values are in three separate blocks, which are read in
 * parallel. Between sections, each block has a guard: the next value of a running counter.
 */
export class Blocks {
  readonly words: Reader;
  readonly shorts: Reader;
  readonly bytes: Reader;
  private guardCount = 0;

  constructor(
    file: Reader,
    readonly version: number,
    readonly budget: Budget,
  ) {
    const [size = 0, firstShort = 0, firstByte = 0] = file.ints(3);
    if (!(firstShort >= 0 && firstShort <= firstByte && firstByte <= size)) file.fail('its blocks are out of order');
    file.progress.section = 'its body';
    this.words = new Reader(file.bytes(4 * firstShort), file.progress);
    this.shorts = new Reader(file.bytes(4 * (firstByte - firstShort)), file.progress);
    this.bytes = new Reader(file.bytes(4 * (size - firstByte)), file.progress);
  }

  /** Reads a section, and the guard after it. */
  section<Result>(name: string, read: () => Result): Result {
    this.words.progress.section = name;
    const result = read();
    this.guard();
    return result;
  }

  guard(): void {
    const { words, shorts, bytes } = this;
    const expected = this.guardCount++;
    if (words.int() !== expected || (shorts.short() - expected) & 0xffff || (bytes.byte() - expected) & 0xff)
      words.fail('a check value is wrong');
  }
}
