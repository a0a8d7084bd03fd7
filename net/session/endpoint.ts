import type { Int } from '../../console/runtime/script-types.js';
import { Signal } from '../../console/base/signal.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { NetEventType, ReservedEventType } from '../channel/net-event.js';
import { Ghosting } from '../ghosts/ghosting.js';
import { Traffic } from '../transport/link.js';
import { Slab } from '../transport/slab.js';
import type { Sockets, Transport } from '../transport/transport.js';
import { BitStream } from '../wire/bit-stream.js';

/** The topic of the feature that sets `describeServer`. */
export const SERVER_QUERIES = 'server queries';

/**
 * The settings and buffers that an engine's connections share. It is the part of `Network` that a connection sees.
 * @service
 */
export abstract class Endpoint<Connection = unknown> extends Subsystem {
  /** How many bytes a packet is filled to. One event or update may take it past that. @script $pref::Net::PacketSize */
  packetSize: Int = 1400;

  /**
   * The most packets that a server sends each client in a second; one a tick is the limit.
   * @script $pref::Net::PacketRateToClient
   */
  packetRateToClient: number = 32;

  /** Milliseconds of silence after which a connection is given up. @script $pref::Net::Timeout */
  timeout: Int = 90_000;

  sockets: Sockets | undefined = undefined;
  /** The answer to a query, which anyone who can reach the server may make. */
  describeServer: (() => string) | undefined = undefined;
  isAccepting = false;
  readonly ghosting = this.console.service(Ghosting);
  readonly traffic = new Traffic();
  /** Each packet is put together here, and then copied to the slab. */
  readonly outgoing = new BitStream();
  readonly slab = new Slab();
  /** The kinds of event, in the same order on both ends. A feature lists its own in its `events`. */
  readonly eventTypes: (NetEventType<Connection> | ReservedEventType)[] = [];
  readonly connections = new Set<Connection>();
  /** A client has been let in, and no script has heard of it yet. */
  readonly admitted = new Signal<[client: Connection]>();
  /** Where a server keeps the connections that it has accepted. */
  readonly clientGroup = this.console.sim.createPermanentGroup('ClientGroup');

  constructor(console: ScriptConsole) {
    super(console);
    console.provideAs<Endpoint<Connection>>(Endpoint, this);
  }

  /** Two engines can talk only if theirs are equal. */
  get fingerprint(): number {
    return (this.ghosting.classes.fingerprint + this.eventTypes.length) >>> 0;
  }

  /** Undefined if the server answers no queries. */
  answerQuery(): string | undefined {
    this.console.demands.emit(SERVER_QUERIES);
    return this.describeServer?.();
  }

  /** Makes the server's end of a connection, which waits for the peer's request. */
  abstract accept(transport: Transport, className?: string): Connection;
}
