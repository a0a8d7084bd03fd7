/** Values packed to the bit, least significant first. */

import { viewOf } from '../../console/files/bytes.js';

/** The peer sent invalid data. Its connection is dropped, and nothing else is affected. */
export class ProtocolError extends Error {}

/** This many bits fit in one 32-bit read, at any bit offset within a byte. */
const WORD_BITS = 25;
/** For messages up to this size, creating a DataView costs more than it saves. */
const SHORT_MESSAGE_BYTES = 64;
const NO_VIEW: DataView = new DataView(new ArrayBuffer(0));
const NO_WORDS = new Int32Array(0);
const FIRST_WORDS = 16;
const float32 = new Float32Array(1);
const float32Bits = new Uint32Array(float32.buffer);
const float64 = new DataView(new ArrayBuffer(8));
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The number of bits needed for any integer from 0 to `max`. */
export function bitsFor(max: number): number {
  return 32 - Math.clz32(max);
}

/**
 * Writes the low `bits` bits of `value`, at most 32, and returns the position after them. The higher bits are written
 * too, and the next value overwrites them.
 */
export function putBits(words: Int32Array, position: number, value: number, bits: number): number {
  const at = position >> 5;
  // A shift uses the low five bits of its count.
  words[at] = ((words[at] ?? 0) & ~(-1 << position)) | (value << position);
  words[at + 1] = (value >>> 1) >>> ~position;
  return position + bits;
}

export class BitStream {
  /** In bits. */
  position = 0;

  private words = NO_WORDS;
  private readonly view: DataView;
  /** The last position at which a whole word can be read through the view. */
  private readonly limit: number;

  /** A stream that is given bytes reads them. Otherwise it is for writing, and grows as needed. */
  constructor(private data: Uint8Array = new Uint8Array()) {
    this.view = data.length > SHORT_MESSAGE_BYTES ? viewOf(data) : NO_VIEW;
    this.limit = data.length > SHORT_MESSAGE_BYTES ? 8 * (data.length - 4) : -1;
  }

  get byteLength(): number {
    return (this.position + 7) >> 3;
  }

  /** The bytes written so far. This is a view, so later writes change it. */
  bytes(): Uint8Array {
    // Clears the unused bits of the last byte.
    this.writeInt(0, 0);
    return this.data.subarray(0, this.byteLength);
  }

  /** Makes room for `bits` more bits, and returns the backing array. */
  reserve(bits: number): Int32Array {
    if (((this.position + bits) >> 5) + 1 >= this.words.length) this.grow(bits >> 3);
    return this.words;
  }

  /** Writes the low `bits` bits of `value`, at most 32. */
  writeInt(value: number, bits: number): void {
    this.position = putBits(this.reserve(0), this.position, value, bits);
  }

  readInt(bits: number): number {
    const { position } = this;
    if (bits > WORD_BITS || position > this.limit) return this.readBytewise(bits);
    this.position += bits;
    return (this.view.getInt32(position >> 3, true) >>> (position & 7)) & ((1 << bits) - 1);
  }

  /** Returns the flag, so that it can guard what follows. */
  writeFlag(flag: boolean): boolean {
    this.writeInt(flag ? 1 : 0, 1);
    return flag;
  }

  readFlag(): boolean {
    return this.readInt(1) === 1;
  }

  /** Writes a variable-length unsigned 32-bit integer: groups of four bits, each with a continuation bit. */
  writeCount(value: number): void {
    let rest = value >>> 0;
    for (; rest > 15; rest >>>= 4) this.writeInt((rest & 15) | 16, 5);
    this.writeInt(rest, 5);
  }

  readCount(): number {
    let value = 0;
    for (let shift = 0; shift < 32; shift += 4) {
      const group = this.readInt(5);
      value |= (group & 15) << shift;
      if (group < 16) return value >>> 0;
    }
    throw new ProtocolError('a number is too long');
  }

  writeFloat32(value: number): void {
    float32[0] = value;
    this.writeInt(float32Bits[0] ?? 0, 32);
  }

  readFloat32(): number {
    float32Bits[0] = this.readInt(32);
    return float32[0] ?? 0;
  }

  writeFloat64(value: number): void {
    float64.setFloat64(0, value);
    this.writeInt(float64.getUint32(0), 32);
    this.writeInt(float64.getUint32(4), 32);
  }

  readFloat64(): number {
    float64.setUint32(0, this.readInt(32));
    float64.setUint32(4, this.readInt(32));
    return float64.getFloat64(0);
  }

  /** Writes a length and the bytes. They are byte-aligned, so they can be copied without shifting. */
  writeBytes(bytes: Uint8Array): void {
    this.writeCount(bytes.length);
    if (bytes.length === 0) return;
    this.writeInt(0, -this.position & 7);
    if (this.byteLength + bytes.length > this.data.length) this.grow(bytes.length);
    this.data.set(bytes, this.byteLength);
    this.position += 8 * bytes.length;
  }

  /** Returns a view of the stream's bytes, not a copy. */
  readBytes(): Uint8Array {
    const length = this.readCount();
    const start = this.byteLength;
    if (start + length > this.data.length) throw new ProtocolError('a packet ends too early');
    if (length > 0) this.position = (start + length) * 8;
    return this.data.subarray(start, start + length);
  }

  /** As UTF-8. */
  writeString(text: string): void {
    this.writeBytes(encoder.encode(text));
  }

  readString(): string {
    return decoder.decode(this.readBytes());
  }

  private readBytewise(bits: number): number {
    if (this.position + bits > this.data.length * 8) throw new ProtocolError('a packet ends too early');
    const { data } = this;
    const used = this.position & 7;
    let index = this.position >> 3;
    let value = (data[index] ?? 0) >>> used;
    for (let done = 8 - used; done < bits; done += 8) value |= (data[++index] ?? 0) << done;
    this.position += bits;
    return (bits < 32 ? value & ((1 << bits) - 1) : value) >>> 0;
  }

  private grow(bytes: number): void {
    const larger = new Int32Array(((this.byteLength + bytes) >> 1) + FIRST_WORDS);
    larger.set(this.words);
    this.words = larger;
    this.data = new Uint8Array(larger.buffer);
  }
}
