import { encodeText } from '../../../console/files/text-encoding.js';
import { QUATERNION_UNIT } from './format.js';

/** The versions that can be written. Every Torque3D reads 26, and the older Torque engines read 24. */
export type WrittenVersion = 24 | 26;

/** Little-endian values, in a buffer that grows. */
export class Writer {
  private data = new Uint8Array(256);
  private view = new DataView(this.data.buffer);
  private length = 0;

  get written(): Uint8Array {
    return this.data.subarray(0, this.length);
  }

  bytes(values: ArrayLike<number>): this {
    const at = this.reserve(values.length);
    this.data.set(values, at);
    return this;
  }

  shorts(values: Iterable<number>): this {
    for (const value of values) {
      const at = this.reserve(2);
      this.view.setInt16(at, value, true);
    }
    return this;
  }

  ints(values: Iterable<number>): this {
    for (const value of values) {
      const at = this.reserve(4);
      this.view.setInt32(at, value, true);
    }
    return this;
  }

  floats(values: Iterable<number>): this {
    for (const value of values) {
      const at = this.reserve(4);
      this.view.setFloat32(at, value, true);
    }
    return this;
  }

  /** Writes a flat array of the engine's quaternions in Torque's encoding. */
  rotations(parts: ArrayLike<number>): this {
    return this.shorts(Array.from(parts, (part, at) => Math.round((at % 4 < 3 ? -part : part) * QUATERNION_UNIT)));
  }

  /** Writes a string with a 32-bit length prefix. */
  text(text: string): this {
    const bytes = encodeText(text);
    return this.ints([bytes.length]).bytes(bytes);
  }

  /** Pads to a multiple of four bytes, and returns the length in words. */
  padToWords(): number {
    this.reserve(-this.length & 3);
    return this.length / 4;
  }

  private reserve(count: number): number {
    if (this.length + count > this.data.length) {
      const larger = new Uint8Array(2 * (this.length + count));
      larger.set(this.data);
      this.data = larger;
      this.view = new DataView(larger.buffer);
    }
    this.length += count;
    return this.length - count;
  }
}

/** The body of a .dts file. See `Blocks`. */
export class BlockWriter {
  readonly words = new Writer();
  readonly shorts = new Writer();
  readonly bytes = new Writer();
  private guardCount = 0;

  constructor(readonly version: WrittenVersion) {}

  guard(): void {
    const value = [this.guardCount++];
    this.words.ints(value);
    this.shorts.shorts(value);
    this.bytes.bytes(value);
  }

  appendTo(file: Writer): void {
    const blocks = [this.words, this.shorts, this.bytes];
    const [words = 0, shorts = 0, bytes = 0] = blocks.map((block) => block.padToWords());
    file.ints([words + shorts + bytes, words, words + shorts]);
    for (const block of blocks) file.bytes(block.written);
  }
}
