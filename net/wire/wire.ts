/**
 * Serializes in both directions with the same code. Every method takes the value to send and returns the value to keep:
 * a writer returns its argument, and a reader returns what it read. So `this.health = wire.float(this.health)` both
 * packs and unpacks, and the two cannot drift apart.
 */
import { mClamp, mSaturate } from '../../console/library/math.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { toText, type Value } from '../../console/base/value.js';
import { bitsFor, ProtocolError, type BitStream } from './bit-stream.js';

const MAX_VECTOR_LENGTH = 1024;

export class Wire {
  constructor(
    public stream: BitStream,
    readonly isWriting: boolean,
  ) {}

  flag(value: boolean): boolean {
    return this.isWriting ? this.stream.writeFlag(value) : this.stream.readFlag();
  }

  /** A whole number from 0 to 2^bits - 1. */
  int(value: number, bits: number): number {
    if (!this.isWriting) return this.stream.readInt(bits);
    this.stream.writeInt(value, bits);
    return value;
  }

  /** A whole number from 0 to `max`. */
  ranged(value: number, max: number): number {
    return this.within(this.int(value, bitsFor(max)), max);
  }

  /** A variable-length unsigned integer. Small values take fewer bits. */
  count(value: number, max: number = 2 ** 32 - 1): number {
    if (!this.isWriting) return this.within(this.stream.readCount(), max);
    this.stream.writeCount(value);
    return value;
  }

  /** A zigzag-encoded signed 32-bit integer. Values near 0 take fewer bits. */
  signed(value: number): number {
    const folded = this.count(((value << 1) ^ (value >> 31)) >>> 0);
    return (folded >>> 1) ^ -(folded & 1);
  }

  /** A finite number, as a 32-bit float. */
  float(value: number): number {
    if (this.isWriting) {
      this.stream.writeFloat32(mClamp(value, -3e38, 3e38) || 0);
      return value;
    }
    const read = this.stream.readFloat32();
    if (!Number.isFinite(read)) throw new ProtocolError('a number is not finite');
    return read;
  }

  /** A number from `min` to `max`, in 2^bits - 1 even steps. */
  quantized(value: number, min: number, max: number, bits: number): number {
    const steps = 2 ** bits - 1;
    const step = this.int(Math.round(mSaturate((value - min) / (max - min)) * steps), bits);
    return this.isWriting ? value : min + (step / steps) * (max - min);
  }

  /** Any number, without loss. Integers and 32-bit floats take fewer bits. */
  number(value: number): number {
    if (this.flag((value | 0) === value)) return this.signed(value);
    if (this.flag(Math.fround(value) === value && Math.abs(value) < 3e38)) return this.float(value);
    if (!this.isWriting) return this.stream.readFloat64();
    this.stream.writeFloat64(value);
    return value;
  }

  text(value: string): string {
    if (!this.isWriting) return this.stream.readString();
    this.stream.writeString(value);
    return value;
  }

  /** One item of a list that both sides share, sent as its index. */
  choice<Option>(value: Option, options: readonly Option[]): Option {
    return options[this.ranged(options.indexOf(value), options.length - 1)] as Option;
  }

  /** Three floats, in place. */
  vec3(vector: Vec3): Vec3 {
    vector[0] = this.float(vector[0]);
    vector[1] = this.float(vector[1]);
    vector[2] = this.float(vector[2]);
    return vector;
  }

  /** At most `max` items. When reading, `each` is given `blank`. */
  list<Item>(items: readonly Item[], max: number, blank: Item, each: (item: Item) => Item): Item[] {
    const length = this.count(items.length, max);
    const result: Item[] = [];
    for (let index = 0; index < length; index++) result.push(each(this.isWriting ? (items[index] as Item) : blank));
    return result;
  }

  /** A script value, which keeps its representation: string, number or vector. */
  value(value: Value): Value {
    const isText = typeof value === 'string' || (typeof value === 'object' && value.length > MAX_VECTOR_LENGTH);
    if (this.flag(isText)) return this.text(toText(value));
    if (this.flag(typeof value === 'number')) return this.number(value as number);
    return this.list(typeof value === 'object' ? value : [], MAX_VECTOR_LENGTH, 0, (number) => this.number(number));
  }

  private within(value: number, max: number): number {
    if (value > max) throw new ProtocolError(`${value} is past a limit of ${max}`);
    return value;
  }
}
