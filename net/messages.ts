/** The messages of the protocol. Each starts with its kind, in one byte. */
import { BitStream, ProtocolError } from './bit-stream.js';
import { Wire } from './wire.js';

/** Rises whenever a peer of the previous version could misread this one. */
export const PROTOCOL_VERSION = 1;
export const MAX_CONNECT_ARGUMENTS = 16;

export enum MessageKind {
  Request = 1,
  Accept = 2,
  /** Before `Accept`, this is a rejection. */
  Close = 3,
  Packet = 4,
  /** In place of a request: asks a server to describe itself. It answers with `Info`, and closes. */
  Query = 5,
  Info = 6,
}

export function writeMessage(kind: MessageKind, describe?: (wire: Wire) => void): Uint8Array {
  const wire = new Wire(new BitStream(), true);
  wire.int(kind, 8);
  describe?.(wire);
  return wire.stream.bytes();
}

/** What a client opens with. */
export class ConnectRequest {
  version = PROTOCOL_VERSION;
  fingerprint = 0;
  password = '';
  args: readonly string[] = [];

  /** The version comes first and stays there, so that any two versions can tell that they differ. */
  replicate(wire: Wire): this {
    this.version = wire.int(this.version, 16);
    if (this.version !== PROTOCOL_VERSION) return this;
    this.fingerprint = wire.int(this.fingerprint, 32);
    this.password = wire.text(this.password);
    this.args = wire.list(this.args, MAX_CONNECT_ARGUMENTS, '', (argument) => wire.text(argument));
    return this;
  }
}

/** Undefined for what is no message of this protocol. */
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
