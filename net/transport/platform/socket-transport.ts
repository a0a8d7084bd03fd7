import { ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import { MAX_CLIENT_MESSAGE_BYTES, type Transport } from '../transport.js';

/** What a browser's WebSocket and one from `ws` have in common. */
export interface Socket {
  binaryType: string;
  readonly readyState: number;
  readonly bufferedAmount: number;
  send(data: Uint8Array): void;
  close(): void;
  addEventListener(type: 'open' | 'close' | 'error', listener: () => void): void;
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void;
}

const CONNECTING = 0;
const OPEN = 1;
/** A peer with more unread messages than this is treated as flooding. */
const MAX_INBOX_LENGTH = 4096;
const MAX_INBOX_BYTES = 2 ** 24;

/**
 * Converts Torque's "IP:host:port", a bare "host:port" or a URL to a WebSocket URL.
 * @throws ScriptError
 */
export function toSocketUrl(address: string): string {
  const url = /^(ws|http)s?:\/\//i.test(address)
    ? address.replace(/^http/i, 'ws')
    : `ws://${address.replace(/^IP:/i, '')}`;
  if (!URL.canParse(url) || url.includes('#'))
    throw new ScriptError(`${excerpt(address)} is not the address of a server`);
  return url;
}

/**
 * The HTTP URL of the same server, with a trailing slash.
 * @throws ScriptError
 */
export function toPageUrl(address: string): string {
  return toSocketUrl(address).replace(/^ws/, 'http').replace(/\/?$/, '/');
}

export class SocketTransport implements Transport {
  readonly inbox: Uint8Array[] = [];
  closeReason: string | undefined = undefined;
  fault: string | undefined = undefined;
  private inboxBytes = 0;
  private readonly unsent: Uint8Array[] = [];

  constructor(
    private readonly socket: Socket,
    readonly address: string,
    readonly maxMessageBytes: number = MAX_CLIENT_MESSAGE_BYTES,
  ) {
    let failure = socket.readyState === CONNECTING ? `${address} cannot be reached` : 'the connection was lost';
    socket.binaryType = 'arraybuffer';
    socket.addEventListener('open', () => {
      failure = 'the connection was lost';
      for (const message of this.unsent.splice(0)) socket.send(message);
    });
    socket.addEventListener('message', ({ data }) => this.receive(data));
    socket.addEventListener('close', () => (this.closeReason ??= failure));
    socket.addEventListener('error', () => (this.closeReason ??= failure));
  }

  get backlog(): number {
    return this.socket.bufferedAmount;
  }

  send(message: Uint8Array): void {
    if (this.socket.readyState === OPEN) this.socket.send(message);
    else if (this.socket.readyState === CONNECTING) this.unsent.push(message);
  }

  close(): void {
    this.closeReason ??= 'the connection was closed';
    this.socket.close();
  }

  private receive(data: unknown): void {
    if (this.closeReason !== undefined) return;
    if (!(data instanceof ArrayBuffer)) return this.refuse('it sent text in place of a packet');
    this.inboxBytes = (this.inbox.length > 0 ? this.inboxBytes : 0) + data.byteLength;
    if (this.inbox.push(new Uint8Array(data)) > MAX_INBOX_LENGTH || this.inboxBytes > MAX_INBOX_BYTES)
      this.refuse('it sent too many packets');
  }

  refuse(fault: string): void {
    this.inbox.length = 0;
    this.closeReason = this.fault ??= fault;
    this.socket.close();
  }
}
