/** Carries messages to one peer. They arrive whole or not at all; they may be lost, repeated or out of order. */
export interface Transport {
  /** The peer's address, for scripts and logs. */
  readonly address: string;
  /** Bytes that are still in the send buffer. */
  readonly backlog: number;
  /** The largest message that the transport can send, if it has a limit. A connection splits larger ones. */
  readonly maxMessageBytes?: number;
  /** The transport may keep the bytes. */
  send(message: Uint8Array): void;
  close(): void;
  /** Received messages. The connection drains this queue when it updates. */
  readonly inbox: Uint8Array[];
  /** Why the transport closed, or undefined while it is open. */
  readonly closeReason: string | undefined;
  /** The peer's protocol violation, if that is why the transport closed. */
  readonly fault?: string | undefined;
}

/** The host's socket operations. */
export interface Sockets {
  /** @throws ScriptError if the address is invalid. */
  dial(address: string): Transport;
  /** Listens on `port` instead of any earlier one, and passes each new peer to `accept`. Not available in a page. */
  listen?(port: number, accept: (transport: Transport) => void): void;
  close(): void;
}

/** The largest message that each end may send, whole or in fragments. */
export const MAX_SERVER_MESSAGE_BYTES = 2 ** 22;
export const MAX_CLIENT_MESSAGE_BYTES = 2 ** 18;

/** Strips the "IP:" prefix and the port from an address. A bare IPv6 address is taken to have no port. */
export function hostOf(address: string): string {
  const hasPort = /^IP:.*:\d+$/i.test(address) || /^[^:]*:\d+$/.test(address);
  return (hasPort ? address.replace(/:\d+$/, '') : address)
    .replace(/^IP:/i, '')
    .replace(/^::ffff:/i, '')
    .toLowerCase();
}

export function isLoopback(host: string): boolean {
  return /^((::ffff:)?127\.|::1$)/.test(host);
}

/** One end of an in-process transport. */
export class LoopbackTransport implements Transport {
  readonly backlog = 0;
  readonly inbox: Uint8Array[] = [];
  closeReason: string | undefined = undefined;
  private peer: LoopbackTransport = this;

  private constructor(
    readonly address: string,
    readonly maxMessageBytes: number,
  ) {}

  static pair(address: string = 'local', maxMessageBytes: number = Infinity): [LoopbackTransport, LoopbackTransport] {
    const one = new LoopbackTransport(address, maxMessageBytes);
    const other = new LoopbackTransport(address, maxMessageBytes);
    one.peer = other;
    other.peer = one;
    return [one, other];
  }

  send(message: Uint8Array): void {
    if (message.length > this.maxMessageBytes) throw new Error(`a message of ${message.length} bytes is too large`);
    if (this.closeReason === undefined) this.peer.inbox.push(message);
  }

  close(): void {
    this.closeReason = this.peer.closeReason = 'the connection was closed';
  }
}
