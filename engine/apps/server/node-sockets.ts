import type { IncomingMessage, Server } from 'node:http';
import { createRequire } from 'node:module';
import type { Duplex } from 'node:stream';
import type * as Ws from 'ws';
import { excerpt } from '../../../console/base/escapes.js';
import { Signal } from '../../../console/base/signal.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { Admission } from '../../../net/session/admission.js';
import { SocketTransport, toSocketUrl } from '../../../net/transport/platform/socket-transport.js';
import { TokenBucket } from '../../../net/transport/token-bucket.js';
import {
  MAX_CLIENT_MESSAGE_BYTES,
  MAX_SERVER_MESSAGE_BYTES,
  type Sockets,
  type Transport,
} from '../../../net/transport/transport.js';
import { createHttpServer } from './http-server.js';
import { addressOf, hasAllowedOrigin, NO_PROXY, pathBelow, type ProxyOptions } from './proxy.js';

/** How long a peer has to read its last messages before its socket is destroyed. */
const CLOSE_TIMEOUT_MS = 1000;
const PINGS_PER_SECOND = 2;
const PING_BURST = 20;

/** Most scripts never open a socket, and start sooner without the library. */
function loadWs(): typeof Ws {
  return createRequire(import.meta.url)('ws') as typeof Ws;
}

/** WebSockets for an engine in Node: it can connect to servers, and listen for clients. */
export class NodeSockets implements Sockets {
  /** While this is false, `listen` is ignored. */
  opensPorts = true;
  private readonly failed = new Signal<[message: string]>();
  private readonly refused = new Signal<[address: string, reason: string]>();
  private readonly sawUntrustedProxy = new Signal();
  private ownServer: Server | undefined = undefined;
  private upgrader: Ws.WebSocketServer | undefined = undefined;
  private accept: ((transport: Transport) => void) | undefined = undefined;

  /** @param webServer Shares its port with the game, whichever port a script asks for. */
  constructor(
    private readonly host: string,
    private readonly webServer?: Server,
    private readonly proxy: ProxyOptions = NO_PROXY,
  ) {
    webServer?.on('upgrade', this.upgrade);
  }

  get isListening(): boolean {
    return this.accept !== undefined;
  }

  reportTo(console: ScriptConsole): void {
    this.failed.connect((message) => console.log.error('net', message));
    this.refused.connect((address, reason) => console.service(Admission).reportFault(address, `refused: ${reason}`));
    this.sawUntrustedProxy.connect(() => {
      console.log.warnOnce('net', 'clients come through a proxy; without --trust-proxy, they all have its address');
    });
  }

  dial(address: string): Transport {
    const options = { maxPayload: MAX_SERVER_MESSAGE_BYTES, closeTimeout: CLOSE_TIMEOUT_MS };
    return new SocketTransport(new (loadWs().WebSocket)(toSocketUrl(address), options), address);
  }

  listen(port: number, accept: (transport: Transport) => void): void {
    if (!this.opensPorts) return;
    this.accept = accept;
    if (this.webServer) return;
    this.ownServer?.close();
    const server = (this.ownServer = createHttpServer(this.proxy));
    server.on('request', (_request, response) => response.writeHead(426).end());
    server.on('upgrade', this.upgrade).listen(port, this.host);
    server.on('error', ({ message }) => {
      if (this.ownServer === server) this.accept = undefined;
      this.failed.emit(`cannot listen on port ${port}: ${message}`);
    });
  }

  close(): void {
    this.accept = undefined;
    this.ownServer?.close().closeAllConnections();
  }

  private readonly upgrade = (request: IncomingMessage, socket: Duplex, head: Buffer): void => {
    const { accept, proxy } = this;
    const address = addressOf(request, proxy);
    const refuse = (status: string): void => {
      socket.on('error', () => socket.destroy());
      socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () => socket.destroy());
    };
    if (!accept || pathBelow(request, proxy) !== '') return refuse('404 Not Found');
    if (!hasAllowedOrigin(request, proxy)) {
      this.refused.emit(address, `its page is from ${excerpt(request.headers.origin ?? '')}; see --allow-origin`);
      return refuse('403 Forbidden');
    }
    if (!proxy.trustProxy && request.headers['x-forwarded-for']) this.sawUntrustedProxy.emit();
    const options = {
      noServer: true,
      clientTracking: false,
      autoPong: false,
      maxPayload: MAX_CLIENT_MESSAGE_BYTES,
      closeTimeout: CLOSE_TIMEOUT_MS,
    };
    this.upgrader ??= new (loadWs().WebSocketServer)(options);
    this.upgrader.handleUpgrade(request, socket, head, (peer) => accept(guardedTransport(peer, address)));
  };
}

/** Drops a peer for abuse below the level of messages: malformed frames, and too many pings. */
function guardedTransport(peer: Ws.WebSocket, address: string): Transport {
  const transport = new SocketTransport(peer, address, MAX_SERVER_MESSAGE_BYTES);
  const pings = new TokenBucket();
  const allowsPing = (): boolean => {
    if (pings.take(1, performance.now(), PINGS_PER_SECOND, PING_BURST)) return true;
    transport.refuse('it sent too many pings');
    peer.terminate();
    return false;
  };
  peer.on('ping', (data) => allowsPing() && peer.pong(data));
  peer.on('pong', allowsPing);
  peer.on('error', ({ code = '' }: NodeJS.ErrnoException) => {
    if (code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH') transport.refuse('it sent a message that is too large');
    else if (code.startsWith('WS_ERR_')) transport.refuse('it sent a broken frame');
  });
  return transport;
}
