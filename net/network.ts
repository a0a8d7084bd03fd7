import { ScriptError } from '../console/runtime/errors.js';
import type { Int } from '../console/runtime/script-types.js';
import { Signal } from '../console/runtime/signal.js';
import { Subsystem } from '../console/runtime/subsystem.js';
import { Admission } from './admission.js';
import { BitStream } from './bit-stream.js';
import { ClassTable } from './class-table.js';
import { Traffic } from './link.js';
import type { NetConnection } from './net-connection.js';
import type { NetObject } from './net-object.js';
import { MotionBoard } from './motion-board.js';
import { Slab } from './slab.js';
import type { Transport } from './transport.js';

/** What the host can do about sockets. */
export interface Sockets {
  /** @throws ScriptError if the address makes no sense. */
  dial(address: string): Transport;
  /** Passes each new peer to `accept`, and stops listening elsewhere. A page cannot. */
  listen?(port: number, accept: (transport: Transport) => void): void;
  close(): void;
}

/**
 * An engine's connections.
 * @service
 */
export class Network extends Subsystem {
  /** How many bytes a packet is filled to. One event or update may take it past that. @script $pref::Net::PacketSize */
  packetSize: Int = 1400;

  /**
   * The most packets that a server sends each client in a second; one a tick is the limit.
   * @script $pref::Net::PacketRateToClient
   */
  packetRateToClient: number = 32;

  /** Milliseconds of silence after which a connection is given up. @script $pref::Net::Timeout */
  timeout: Int = 90_000;

  /**
   * The names of the folders, at any depth, whose files a server hands to pages. One named "server" never is.
   * @script $Server::PublicFolders
   */
  publicFolders: string = 'client shared art';

  sockets: Sockets | undefined = undefined;
  /** For a page: the address of the server that it belongs to. */
  homeServer: string | undefined = undefined;
  /** The answer to a query, which anyone who can reach the server may make. */
  describeServer: (() => string) | undefined = undefined;
  isAccepting = false;
  /** For a load test: all of a class's updates are read into one ghost, so that a process can hold many clients. */
  usesStandIns = false;
  readonly motions = new MotionBoard();
  readonly traffic = new Traffic();
  /** Each packet is put together here, and then copied to the slab. */
  readonly outgoing = new BitStream();
  readonly slab = new Slab();
  readonly classes = new ClassTable(this.console);
  readonly connections = new Set<NetConnection>();
  /** A client has been let in, and no script has heard of it yet. */
  readonly admitted = new Signal<[client: NetConnection]>();
  readonly scopeAlways = new Set<NetObject>();
  /** Where a server keeps the connections that it has accepted. */
  readonly clientGroup = this.console.sim.createPermanentGroup('ClientGroup');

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

  /** Makes the server's end of a connection, which waits for the peer's request. */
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

  addScopeAlways(object: NetObject): void {
    this.scopeAlways.add(object);
    for (const { ghostSender } of this.connections) if (ghostSender.phase !== 'off') ghostSender.pin(object);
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
