import { createServer, type Server } from 'node:http';
import type { Socket } from 'node:net';
import { isLoopback } from '../../../net/transport/transport.js';
import type { ProxyOptions } from './proxy.js';

const REQUEST_TIMEOUT_MS = 10_000;
/** Ends a download that the peer has stopped reading. */
const IDLE_TIMEOUT_MS = 60_000;
const MAX_SOCKETS = 8192;
/** A browser opens six while it loads, and players may share an address. */
const MAX_SOCKETS_PER_ADDRESS = 128;

/** A web server with timeouts and connection limits, so that slow or idle sockets cannot exhaust it. */
export function createHttpServer({ trustProxy }: ProxyOptions): Server {
  const server = createServer({
    headersTimeout: REQUEST_TIMEOUT_MS,
    requestTimeout: REQUEST_TIMEOUT_MS,
    connectionsCheckingInterval: REQUEST_TIMEOUT_MS / 5,
  });
  server.maxConnections = MAX_SOCKETS;
  server.timeout = IDLE_TIMEOUT_MS;
  // Behind a proxy, every socket has the proxy's address.
  if (!trustProxy) server.on('connection', limitByAddress());
  return server;
}

function limitByAddress(): (socket: Socket) => void {
  const counts = new Map<string, number>();
  return (socket) => {
    const { remoteAddress: host = '' } = socket;
    const count = counts.get(host) ?? 0;
    if (count >= MAX_SOCKETS_PER_ADDRESS && !isLoopback(host)) return void socket.destroy();
    counts.set(host, count + 1);
    socket.once('close', () => {
      const left = (counts.get(host) ?? 1) - 1;
      if (left > 0) counts.set(host, left);
      else counts.delete(host);
    });
  };
}
