/**
 * Fragmentation and reassembly of messages that are too large for the transport. Losing one fragment loses the message.
 * A fragment is its kind (1 byte); the message number, fragment index and fragment count (2 bytes each); and a payload.
 */
import { joinBytes, viewOf } from '../../console/files/bytes.js';
import { ProtocolError } from '../wire/bit-stream.js';
import { MessageKind } from './messages.js';

const HEADER_BYTES = 7;
const MAX_FRAGMENTS = 2 ** 16 - 1;
/** How many messages can be in reassembly at once. An older one would count as lost anyway. */
const MAX_UNFINISHED = 4;

interface Unfinished {
  readonly count: number;
  readonly payloads: Map<number, Uint8Array>;
  bytes: number;
}

export function isFragment(message: Uint8Array): boolean {
  return message[0] === MessageKind.Fragment;
}

export class Splitter {
  private number = 0;

  split(message: Uint8Array, maxBytes: number): Uint8Array[] {
    const payload = maxBytes - HEADER_BYTES;
    const count = Math.ceil(message.length / payload);
    if (payload < 1 || count > MAX_FRAGMENTS)
      throw new Error(`a transport of ${maxBytes} bytes cannot carry a message`);
    this.number++;
    return Array.from({ length: count }, (_, index) => {
      const fragment = joinBytes([
        new Uint8Array(HEADER_BYTES),
        message.subarray(index * payload, (index + 1) * payload),
      ]);
      const header = viewOf(fragment);
      header.setUint8(0, MessageKind.Fragment);
      [this.number, index, count].forEach((value, place) => header.setUint16(1 + 2 * place, value, true));
      return fragment;
    });
  }
}

export class Joiner {
  /** Keyed by message number, oldest first. */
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
    if (message.payloads.has(index)) return undefined;
    message.payloads.set(index, fragment.subarray(HEADER_BYTES));
    message.bytes += fragment.length - HEADER_BYTES;
    if (message.bytes > maxBytes) throw new ProtocolError('it sent a message that is too large');
    if (message.payloads.size < count) return undefined;
    this.unfinished.delete(number);
    return joinBytes([...message.payloads].sort(([a], [b]) => a - b).map(([, payload]) => payload));
  }

  private obtain(number: number, count: number): Unfinished {
    const { unfinished } = this;
    const known = unfinished.get(number);
    if (known?.count === count) return known;
    const [oldest = 0] = unfinished.keys();
    if (unfinished.size >= MAX_UNFINISHED) unfinished.delete(oldest);
    const message = { count, payloads: new Map<number, Uint8Array>(), bytes: 0 };
    unfinished.set(number, message);
    return message;
  }
}
