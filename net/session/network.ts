import { ScriptError } from '../../console/base/errors.js';
import type { Int } from '../../console/runtime/script-types.js';
import { DataBlockEvent, DataBlockRemovalEvent, DataBlocksDoneEvent } from '../ghosts/datablock-transfer.js';
import type { NetEventType, ReservedEventType } from '../channel/net-event.js';
import type { Transport } from '../transport/transport.js';
import { Admission } from './admission.js';
import { Endpoint } from './endpoint.js';
import { GhostingStartEvent } from './ghosting-start.js';
import type { NetConnection } from './net-connection.js';
import { RemoteCommandEvent } from './remote-commands.js';
import { RemoteReplyEvent, RemoteRequestEvent } from './remote-console.js';

/**
 * An engine's connections.
 * @service
 */
export class Network extends Endpoint<NetConnection> {
  /**
   * The names of the folders, at any depth, whose files a server hands to pages. One named "server" never is.
   * @script $Server::PublicFolders
   */
  publicFolders: string = 'client shared art';

  /** For a page: the address of the server that it belongs to. */
  homeServer: string | undefined = undefined;

  override readonly eventTypes: (NetEventType<NetConnection> | ReservedEventType)[] = [
    RemoteCommandEvent,
    DataBlockEvent,
    DataBlockRemovalEvent,
    DataBlocksDoneEvent,
    GhostingStartEvent,
    RemoteRequestEvent,
    RemoteReplyEvent,
  ];

  get serverConnection(): NetConnection | undefined {
    return [...this.connections].findLast((connection) => !connection.isToClient);
  }

  /** @throws ScriptError */
  requireServerConnection(): NetConnection {
    const connection = this.serverConnection;
    if (!connection) throw new ScriptError('there is no connection to a server');
    return connection;
  }

  /** Lets clients connect, or turns new ones away. @script */
  allowConnections(allow: boolean): void {
    this.isAccepting = allow;
  }

  /**
   * Listens for clients on a port. Under `flywheel serve` that is always the one of `--port`. Returns false in a
   * browser, which cannot listen. With `bind` false it does not listen, which is all that a client needs.
   * @script
   */
  setNetPort(port: Int, bind: boolean = true): boolean {
    if (port < 0 || port > 65535) throw new ScriptError(`${port} is not a port`);
    if (!bind) return true;
    if (this.sockets?.listen) this.sockets.listen(port, (transport) => this.accept(transport));
    // Torque's clients ask for port 0 to send from, which a page does not need.
    else if (port !== 0) this.console.log.warnOnce('net', 'setNetPort: only a dedicated server can listen for clients');
    return this.sockets?.listen !== undefined;
  }

  /** Stops listening for clients. Those that are connected stay. @script */
  closeNetPort(): void {
    if (this.sockets?.listen) this.sockets.close();
  }

  /** Whether addresses of a type can be connected to: 0 is IPv4 and 1 is IPv6. Broadcast types never can. @script */
  isAddressTypeAvailable(type: Int): boolean {
    return this.sockets !== undefined && (type === 0 || type === 1);
  }

  accept(transport: Transport, className: string = 'GameConnection'): NetConnection {
    const connection = this.console.classes.require(className).create() as NetConnection;
    const admission = this.console.service(Admission);
    const refusal = admission.refusalOfAddress(transport.address, this.connections);
    connection.awaitRequest(transport);
    if (refusal) connection.fail(refusal);
    // Refusing the newest would let a few idle sockets keep everyone out.
    const waiting = [...this.connections].filter(({ isToClient, isOpen }) => isToClient && !isOpen);
    if (waiting.length > Math.max(admission.maxHandshakes, 1)) waiting[0]?.fail('too many handshakes are unfinished');
    return connection;
  }

  /** Reads what has arrived on every connection. */
  receive(): void {
    for (const connection of this.connections) connection.receive();
  }

  /**
   * Gives every connection its turn to send. Runs once a tick. Sockets come last, since the system's work on one would
   * push what all packets are made from out of the cache.
   */
  send(): void {
    for (const connection of this.connections) {
      connection.ghostSender.prepare();
      connection.send();
    }
    for (const { link } of this.connections) link?.flush();
  }
}
