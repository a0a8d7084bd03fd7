/** Carries messages to one peer. They arrive whole or not at all; they may be lost, repeated or out of order. */
export interface Transport {
  /** The peer, for scripts and logs. */
  readonly address: string;
  /** Bytes that were sent and have not left yet. */
  readonly backlog: number;
  /** The largest message that it can send. A connection splits larger ones. Left out, there is no limit. */
  readonly maxMessageBytes?: number;
  /** The transport may keep the bytes. */
  send(message: Uint8Array): void;
  close(): void;
  /** Messages that have arrived. The connection empties it on its own clock. */
  readonly inbox: Uint8Array[];
  /** Why it closed, once it has. */
  readonly closeReason: string | undefined;
  /** What the peer did wrong, if that is why. */
  readonly fault?: string | undefined;
}

/** What the host can do about sockets. */
export interface Sockets {
  /** @throws ScriptError if the address makes no sense. */
  dial(address: string): Transport;
  /** Passes each new peer to `accept`, and stops listening elsewhere. A page cannot. */
  listen?(port: number, accept: (transport: Transport) => void): void;
  close(): void;
}

/** The largest message that each end may send, whole or in fragments. */
export const MAX_SERVER_MESSAGE_BYTES = 2 ** 22;
export const MAX_CLIENT_MESSAGE_BYTES = 2 ** 18;

/** An address without its "IP:" and its port. A bare IPv6 address has no port to lose. */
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

/** One end of a transport inside a process. */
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
