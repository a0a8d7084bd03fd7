/** The messages of the protocol. Each starts with its kind, in one byte. */
import { BitStream, ProtocolError } from '../wire/bit-stream.js';
import { Wire } from '../wire/wire.js';

export enum MessageKind {
  Request = 1,
  Accept = 2,
  /** Before `Accept`, this is a rejection. */
  Close = 3,
  Packet = 4,
  /** Sent instead of `Request`, to ask for the server's details. The server answers with `Info` and closes. */
  Query = 5,
  Info = 6,
  /** A part of a message that is too large for the transport. */
  Fragment = 7,
}

export function writeMessage(kind: MessageKind, describe?: (wire: Wire) => void): Uint8Array {
  const wire = new Wire(new BitStream(), true);
  wire.int(kind, 8);
  describe?.(wire);
  return wire.stream.bytes();
}

/** Returns undefined if the first byte is not a known kind. */
export function readMessageKind(stream: BitStream): MessageKind | undefined {
  return MessageKind[MessageKind[stream.readInt(8)] as keyof typeof MessageKind];
}

/** The text of an `Info` message, or "" for anything else. */
export function readServerInfo(message: Uint8Array): string {
  const stream = new BitStream(message);
  try {
    return readMessageKind(stream) === MessageKind.Info ? new Wire(stream, false).text('') : '';
  } catch (error) {
    if (error instanceof ProtocolError) return '';
    throw error;
  }
}
