import { once } from 'node:events';
import { WebSocket } from 'ws';
import { SocketTransport } from '../../net/transport/platform/socket-transport.js';
import { start } from './engine.js';

const CALLBACKS = `
  function GameConnection::onConnectionAccepted() { $outcome = "joined"; }
  function GameConnection::onConnectRequestRejected(%this, %reason) { $outcome = %reason; }
  function GameConnection::onConnectionDropped(%this, %reason) { $outcome = %reason; }
  function clientCmdMissionEnd() {}`;

/** A client on a real socket. It ticks whenever the server is heard, so it keeps the server's pace. */
export async function joinOverSocket(t, url: string, { password = '', name = '', headers = {} } = {}) {
  const client = await start(t, CALLBACKS);
  const socket = new WebSocket(url, { headers });
  const transport = new SocketTransport(socket, url);
  client.engine.network.sockets = { dial: () => transport, close: () => socket.close() };
  client.eval(`new GameConnection(ServerConnection).setJoinPassword("${password}");
    ServerConnection.setConnectArgs("${name}"); ServerConnection.connect("");`);
  const closed = once(socket, 'close');
  socket.on('message', () => client.tick());

  async function until(isDone: () => boolean) {
    while (!isDone()) {
      if (socket.readyState === WebSocket.CLOSED) throw new Error(`the socket has closed: ${client.eval('$outcome')}`);
      await Promise.race([once(socket, 'message'), closed]);
    }
  }

  await until(() => client.eval('$outcome') !== '');
  return Object.assign(client, { socket, until, closed, outcome: () => client.eval('$outcome') });
}
