/** Carries messages to one peer. They arrive whole or not at all; they may be lost, repeated or out of order. */
export interface Transport {
  /** The peer, for scripts and logs. */
  readonly address: string;
  /** Bytes that were sent and have not left yet. */
  readonly backlog: number;
  /** The transport may keep the bytes. */
  send(message: Uint8Array): void;
  close(): void;
  /** Messages that have arrived. The connection empties it on its own clock. */
  readonly inbox: Uint8Array[];
  /** Why it closed, once it has. */
  readonly closeReason: string | undefined;
}

/** The largest message that a peer accepts. */
export const MAX_MESSAGE_BYTES = 2 ** 20;

/** One end of a transport inside a process. */
export class LoopbackTransport implements Transport {
  readonly backlog = 0;
  readonly inbox: Uint8Array[] = [];
  closeReason: string | undefined;
  private peer: LoopbackTransport = this;

  private constructor(readonly address: string) {}

  static pair(address: string = 'local'): [LoopbackTransport, LoopbackTransport] {
    const [one, other] = [new LoopbackTransport(address), new LoopbackTransport(address)];
    [one.peer, other.peer] = [other, one];
    return [one, other];
  }

  send(message: Uint8Array): void {
    if (this.closeReason === undefined) this.peer.inbox.push(message);
  }

  close(): void {
    this.closeReason = this.peer.closeReason = 'the connection was closed';
  }
}
