import type { Wire } from '../wire/wire.js';

/**
 * How an event is delivered. Ordered events are resent until they arrive, and run in order. Guaranteed events are
 * resent too, but run on arrival. Unguaranteed events are sent once, if the next packet has room.
 * @script
 */
export enum Delivery {
  Ordered = 'Ordered',
  Guaranteed = 'Guaranteed',
  Unguaranteed = 'Unguaranteed',
}

/** A message from one end of a connection to the other. The receiver constructs it with no arguments. */
export abstract class NetEvent<Connection> {
  delivery: Delivery = Delivery.Ordered;
  /** The approximate size, which large events should set. It counts against the limit of the send queue. */
  contentBytes = 0;
  /** Whether a client may send this event. The server drops a client that sends a forbidden one. */
  readonly mayComeFromClient: boolean = false;

  /** Writes or reads the event's contents. It runs again for each resend, so it must have no side effects. */
  abstract replicate(wire: Wire, connection: Connection): void;

  /** Runs on the receiver. */
  abstract process(connection: Connection): void;

  /** Runs on the sender when the receiver has acknowledged the event. */
  onDelivered?(connection: Connection): void;
}

export type NetEventType<Connection> = new () => NetEvent<Connection>;

/** Holds the id of a kind of event whose code is not loaded yet. */
export interface ReservedEventType {
  /** Replaces this entry in its list with the type itself. @throws ScriptError */
  load(): void;
}
