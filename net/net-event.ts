import type { NetConnection } from './net-connection.js';
import type { Wire } from './wire.js';

export enum Delivery {
  /** Sent until it arrives, and processed in the order of posting. */
  Ordered,
  /** Sent until it arrives, and processed on arrival. */
  Guaranteed,
  /** Sent once. */
  Unguaranteed,
}

/** A message from one end of a connection to the other. The receiver makes it without arguments. */
export abstract class NetEvent<Connection extends NetConnection = NetConnection> {
  readonly delivery: Delivery = Delivery.Ordered;
  /** Whether a client may send it. The server drops a client that sends any other. */
  readonly mayComeFromClient: boolean = false;

  /** Describes its contents. It runs again for each attempt to send, and must have no other effect. */
  abstract replicate(wire: Wire, connection: Connection): void;

  /** Runs on the receiver. */
  abstract process(connection: Connection): void;

  /** Runs on the sender, once the receiver has processed it. */
  onDelivered?(connection: Connection): void;
}

export type NetEventType = new () => NetEvent;
