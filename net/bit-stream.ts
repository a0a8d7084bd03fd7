/** Values packed to the bit, least significant first. */

/** A peer sent what no correct one would. Its connection is dropped, and nothing else is affected. */
export class ProtocolError extends Error {}

const float32 = new Float32Array(1);
const float32Bits = new Uint32Array(float32.buffer);
const float64 = new DataView(new ArrayBuffer(8));
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** How many bits hold any whole number from 0 to `max`. */
export function bitsFor(max: number): number {
  return 32 - Math.clz32(max);
}

export class BitStream {
  /** In bits. */
  position = 0;

  /** Given bytes, it is for reading them. Otherwise it grows as it is written. */
  constructor(private data: Uint8Array = new Uint8Array(256)) {}

  get byteLength(): number {
    return (this.position + 7) >> 3;
  }

  /** What has been written. It is a view, which later writes change. */
  bytes(): Uint8Array {
    return this.data.subarray(0, this.byteLength);
  }

  /** The low `bits` bits of `value`, at most 32. */
  writeInt(value: number, bits: number): void {
    if (this.position + 40 > this.data.length * 8) this.grow(5);
    const { data } = this;
    const used = this.position & 7;
    let index = this.position >> 3;
    const masked = bits < 32 ? value & ((1 << bits) - 1) : value;
    data[index] = ((data[index] ?? 0) & ((1 << used) - 1)) | (masked << used);
    for (let done = 8 - used; done < bits; done += 8) data[++index] = masked >>> done;
    this.position += bits;
  }

  readInt(bits: number): number {
    if (this.position + bits > this.data.length * 8) throw new ProtocolError('a packet ends too early');
    const { data } = this;
    const used = this.position & 7;
    let index = this.position >> 3;
    let value = (data[index] ?? 0) >>> used;
    for (let done = 8 - used; done < bits; done += 8) value |= (data[++index] ?? 0) << done;
    this.position += bits;
    return (bits < 32 ? value & ((1 << bits) - 1) : value) >>> 0;
  }

  /** Returns the flag, so that it can guard what follows. */
  writeFlag(flag: boolean): boolean {
    this.writeInt(flag ? 1 : 0, 1);
    return flag;
  }

  readFlag(): boolean {
    return this.readInt(1) === 1;
  }

  /** A whole number from 0 to 2^32 - 1, in five bits for every four that it has. */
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

  /** Text of any length, as UTF-8. It starts on a byte, so that it is copied and not shifted. */
  writeString(text: string): void {
    const bytes = encoder.encode(text);
    this.writeCount(bytes.length);
    if (bytes.length === 0) return;
    if (this.byteLength + bytes.length > this.data.length) this.grow(bytes.length);
    this.data.set(bytes, this.byteLength);
    this.position = (this.byteLength + bytes.length) * 8;
  }

  readString(): string {
    const length = this.readCount();
    if (length === 0) return '';
    const start = this.byteLength;
    if (start + length > this.data.length) throw new ProtocolError('a packet ends too early');
    this.position = (start + length) * 8;
    return decoder.decode(this.data.subarray(start, start + length));
  }

  private grow(needed: number): void {
    const larger = new Uint8Array(2 * (this.data.length + needed));
    larger.set(this.data);
    this.data = larger;
  }
}
