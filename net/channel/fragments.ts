/**
 * Splits a message that is too large for its transport, and joins it again. If one fragment is lost, so is the message.
 *
 * A fragment is its kind (1 byte), the message's number, its own index and the count (2 bytes each), then its share.
 */
import { joinBytes, viewOf } from '../../console/files/bytes.js';
import { ProtocolError } from '../wire/bit-stream.js';
import { MessageKind } from './messages.js';

const HEADER_BYTES = 7;
const MAX_FRAGMENTS = 2 ** 16 - 1;
/** Fragments of this many messages may be mixed on the way. An older message would count as lost anyway. */
const MAX_UNFINISHED = 4;

interface Unfinished {
  readonly count: number;
  readonly shares: Map<number, Uint8Array>;
  bytes: number;
}

export function isFragment(message: Uint8Array): boolean {
  return message[0] === MessageKind.Fragment;
}

export class Splitter {
  private number = 0;

  split(message: Uint8Array, maxBytes: number): Uint8Array[] {
    const share = maxBytes - HEADER_BYTES;
    const count = Math.ceil(message.length / share);
    if (share < 1 || count > MAX_FRAGMENTS) throw new Error(`a transport of ${maxBytes} bytes cannot carry a message`);
    this.number++;
    return Array.from({ length: count }, (_, index) => {
      const fragment = joinBytes([new Uint8Array(HEADER_BYTES), message.subarray(index * share, (index + 1) * share)]);
      const header = viewOf(fragment);
      header.setUint8(0, MessageKind.Fragment);
      [this.number, index, count].forEach((value, place) => header.setUint16(1 + 2 * place, value, true));
      return fragment;
    });
  }
}

export class Joiner {
  /** By their numbers, oldest first. */
  private readonly unfinished = new Map<number, Unfinished>();

  /** Returns the message that this fragment completes, if any. @throws ProtocolError */
  join(fragment: Uint8Array, maxBytes: number): Uint8Array | undefined {
    if (fragment.length <= HEADER_BYTES) throw new ProtocolError('a fragment is empty');
    const header = viewOf(fragment);
    const number = header.getUint16(1, true);
    const index = header.getUint16(3, true);
    const count = header.getUint16(5, true);
    if (index >= count) throw new ProtocolError('a fragment is numbered past its message');
    const message = this.obtain(number, count);
    if (message.shares.has(index)) return undefined;
    message.shares.set(index, fragment.subarray(HEADER_BYTES));
    message.bytes += fragment.length - HEADER_BYTES;
    if (message.bytes > maxBytes) throw new ProtocolError('it sent a message that is too large');
    if (message.shares.size < count) return undefined;
    this.unfinished.delete(number);
    return joinBytes([...message.shares].sort(([a], [b]) => a - b).map(([, share]) => share));
  }

  private obtain(number: number, count: number): Unfinished {
    const { unfinished } = this;
    const known = unfinished.get(number);
    if (known?.count === count) return known;
    const [oldest = 0] = unfinished.keys();
    if (unfinished.size >= MAX_UNFINISHED) unfinished.delete(oldest);
    const message = { count, shares: new Map<number, Uint8Array>(), bytes: 0 };
    unfinished.set(number, message);
    return message;
  }
}
