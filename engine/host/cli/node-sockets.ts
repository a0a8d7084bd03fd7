import type { IncomingMessage, Server } from 'node:http';
import { createRequire } from 'node:module';
import type * as Ws from 'ws';
import { Signal } from '../../../console/runtime/signal.js';
import type { Sockets } from '../../../net/network.js';
import { SocketTransport, toSocketUrl } from '../../../net/platform/socket-transport.js';
import { MAX_CLIENT_MESSAGE_BYTES, MAX_SERVER_MESSAGE_BYTES, type Transport } from '../../../net/transport.js';

/** How long a peer has to take its last messages when the server stops. */
const FAREWELL_MS = 500;

/** Most scripts never open a socket, and start sooner without the library. */
function loadWs(): typeof Ws {
  return createRequire(import.meta.url)('ws') as typeof Ws;
}

/** A page from elsewhere must not join in its visitor's name. Programs send no origin. */
function isFromOwnPage({ headers }: IncomingMessage): boolean {
  const { origin, host } = headers;
  return (
    origin === undefined || (URL.canParse(origin) && [host, headers['x-forwarded-host']].includes(new URL(origin).host))
  );
}

export class NodeSockets implements Sockets {
  readonly failed = new Signal<[message: string]>();
  private listener: Ws.WebSocketServer | undefined;

  /** @param webServer Shares its port with the game, whichever port a script asks for. */
  constructor(
    private readonly host: string,
    private readonly webServer?: Server,
  ) {}

  get isListening(): boolean {
    return this.listener !== undefined;
  }

  dial(address: string): Transport {
    return new SocketTransport(
      new (loadWs().WebSocket)(toSocketUrl(address), { maxPayload: MAX_SERVER_MESSAGE_BYTES }),
      address,
    );
  }

  listen(port: number, accept: (transport: Transport) => void): void {
    if (this.webServer && this.listener) return;
    this.listener?.close();
    const listener = new (loadWs().WebSocketServer)({
      ...(this.webServer ? { server: this.webServer } : { host: this.host, port }),
      maxPayload: MAX_CLIENT_MESSAGE_BYTES,
      verifyClient: ({ req }: { req: IncomingMessage }): boolean => isFromOwnPage(req),
    });
    listener.on('connection', (socket, { socket: { remoteAddress = '', remotePort = 0 } }) => {
      accept(new SocketTransport(socket, `IP:${remoteAddress}:${remotePort}`));
    });
    listener.on('error', ({ message }) => {
      if (this.listener === listener && !this.webServer) this.listener = undefined;
      this.failed.emit(`cannot listen on port ${port}: ${message}`);
    });
    this.listener = listener;
  }

  close(): void {
    const peers = this.listener?.clients ?? [];
    setTimeout(() => peers.forEach((peer) => peer.terminate()), FAREWELL_MS).unref();
    this.listener?.close();
    this.listener = undefined;
  }
}
