import type { Wire } from '../wire/wire.js';

/**
 * How an event travels. An ordered one is sent until it arrives, and is run in its turn. A guaranteed one is run as
 * soon as it arrives. An unguaranteed one is sent once, if the next packet has room.
 * @script
 */
export enum Delivery {
  Ordered = 'Ordered',
  Guaranteed = 'Guaranteed',
  Unguaranteed = 'Unguaranteed',
}

/** A message from one end of a connection to the other. The receiver makes it without arguments. */
export abstract class NetEvent<Connection> {
  delivery: Delivery = Delivery.Ordered;
  /** Roughly, for one that can be large. It counts against the limit on what waits to be sent. */
  contentBytes = 0;
  /** Whether a client may send it. The server drops a client that sends any other. */
  readonly mayComeFromClient: boolean = false;

  /** Describes its contents. It runs again for each attempt to send, and must have no other effect. */
  abstract replicate(wire: Wire, connection: Connection): void;

  /** Runs on the receiver. */
  abstract process(connection: Connection): void;

  /** Runs on the sender, once the receiver has processed it. */
  onDelivered?(connection: Connection): void;
}

export type NetEventType<Connection> = new () => NetEvent<Connection>;
