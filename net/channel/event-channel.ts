import { joinBytes } from '../../console/files/bytes.js';
import { BitStream, ProtocolError } from '../wire/bit-stream.js';
import { Delivery, type NetEvent, type NetEventType, type ReservedEventType } from './net-event.js';
import type { DeliveryNote } from './packet-window.js';
import { Wire } from '../wire/wire.js';
import { EventPiece } from './event-piece.js';

const SEQUENCE_BITS = 12;
/** How far ordered events may run ahead of the oldest undelivered one. */
const ORDER_WINDOW = 1024;
/** The most that a server buffers of one client's events while they wait for earlier events or for the rate limit. */
const MAX_HELD_BYTES = 2 ** 21;
/** The estimated memory of a queued event, apart from its contents. */
const EVENT_OVERHEAD_BYTES = 200;

interface OrderedEvent<Connection> {
  readonly event: NetEvent<Connection>;
  readonly sequence: number;
  state: 'waiting' | 'sent' | 'delivered';
}

interface HeldEvent<Connection> {
  readonly event: NetEvent<Connection>;
  readonly bytes: number;
}

/** What the channel needs to know of its connection. */
export interface EventPeer {
  readonly isOpen: boolean;
  /** Whether this is the server's end. */
  readonly isToClient: boolean;
  /** The connection's other end, if both run in this engine. */
  readonly localPeer: unknown;
  readonly guard: { allowsEvent(): boolean };
}

/** Sends and receives the events of one connection. */
export class EventChannel<Connection extends EventPeer> {
  /** The approximate size of all undelivered events. */
  backlogBytes = 0;
  /** Outgoing ordered events, starting with the oldest undelivered one. */
  private readonly ordered: OrderedEvent<Connection>[] = [];
  private unordered: NetEvent<Connection>[] = [];
  private nextToPost = 0;
  private nextToReceive = 0;
  private readonly early = new Map<number, HeldEvent<Connection>>();
  private readonly due: HeldEvent<Connection>[] = [];
  private heldBytes = 0;
  /** The pieces received so far of a split event. */
  private readonly pieces: Uint8Array[] = [];
  private pieceCost = 0;

  constructor(
    private readonly connection: Connection,
    private readonly types: readonly (NetEventType<Connection> | ReservedEventType)[],
  ) {}

  /** @param pieceBytes A reliable event larger than this is split into pieces, which are delivered in order. */
  post(event: NetEvent<Connection>, pieceBytes: number): void {
    if (event.contentBytes <= pieceBytes || event.delivery === Delivery.Unguaranteed) return this.enqueue(event);
    const wire = new Wire(new BitStream(), true);
    this.writeContents(wire, event);
    const bytes = wire.stream.bytes();
    for (let start = 0; start < bytes.length; start += pieceBytes) {
      const end = start + pieceBytes;
      this.enqueue(new EventPiece(bytes.subarray(start, end), end >= bytes.length ? event : undefined));
    }
  }

  /** Writes events until the stream exceeds `budget` bytes. One ordered and one unordered event may exceed it. */
  write(stream: BitStream, budget: number, notes: DeliveryNote[]): void {
    if (this.backlogBytes > 0) {
      const wire = new Wire(stream, true);
      const start = stream.position;
      for (const entry of this.ordered.slice(0, ORDER_WINDOW)) {
        if (stream.position > start && stream.byteLength >= budget) break;
        if (entry.state === 'waiting') this.writeOrdered(wire, entry, notes);
      }
      this.writeUnordered(wire, budget, notes);
    }
    stream.writeFlag(false);
  }

  /** Drops the unguaranteed events that did not fit in the last packet, since they would arrive stale. */
  dropUnguaranteed(): void {
    if (this.unordered.length === 0) return;
    for (const event of this.unordered)
      if (event.delivery === Delivery.Unguaranteed) this.backlogBytes -= queuedBytesOf(event);
    this.unordered = this.unordered.filter(({ delivery }) => delivery !== Delivery.Unguaranteed);
  }

  read(stream: BitStream): void {
    const { connection } = this;
    while (stream.readFlag()) {
      const start = stream.byteLength;
      const event = this.readContents(stream);
      const held = { event, bytes: EVENT_OVERHEAD_BYTES + stream.byteLength - start };
      this.heldBytes += held.bytes;
      if (connection.isToClient && !connection.localPeer && this.heldBytes > MAX_HELD_BYTES)
        throw new ProtocolError('it sent too many commands');
      if (event.delivery === Delivery.Ordered) this.receiveInOrder(held, stream.readInt(SEQUENCE_BITS));
      else this.due.push(held);
    }
    this.processDue();
  }

  processDue(): void {
    const { connection, due } = this;
    while (due.length > 0 && connection.isOpen && connection.guard.allowsEvent()) {
      const held = due.shift();
      if (held) this.process(held);
    }
  }

  private enqueue(event: NetEvent<Connection>): void {
    this.backlogBytes += queuedBytesOf(event);
    if (event.delivery === Delivery.Ordered)
      this.ordered.push({ event, sequence: this.nextToPost++, state: 'waiting' });
    else this.unordered.push(event);
  }

  /** Pieces count against the buffer limit until the last one arrives, so a client cannot send them endlessly. */
  private process({ event, bytes }: HeldEvent<Connection>): void {
    if (!(event instanceof EventPiece)) {
      this.heldBytes -= bytes;
      return event.process(this.connection);
    }
    this.pieces.push(event.bytes);
    this.pieceCost += bytes;
    if (!event.isLast) return;
    const whole = this.readContents(new BitStream(joinBytes(this.pieces.splice(0))));
    if (whole instanceof EventPiece) throw new ProtocolError('the pieces of an event make another piece');
    this.heldBytes -= this.pieceCost;
    this.pieceCost = 0;
    whole.process(this.connection);
  }

  private readContents(stream: BitStream): NetEvent<Connection> {
    const wire = new Wire(stream, false);
    const type = this.typeOf(wire.ranged(0, this.types.length));
    const event = new type();
    if (this.connection.isToClient && !event.mayComeFromClient)
      throw new ProtocolError('it sent an event that only a server may');
    event.replicate(wire, this.connection);
    return event;
  }

  /** Id 0 is `EventPiece`, and the list's types follow. */
  private typeOf(id: number): NetEventType<Connection> {
    if (id === 0) return EventPiece<Connection>;
    const listed = this.types[id - 1];
    if (typeof listed === 'object') listed.load();
    const type = this.types[id - 1];
    if (typeof type !== 'function') throw new ProtocolError('an event is of no known kind');
    return type;
  }

  private writeOrdered(wire: Wire, entry: OrderedEvent<Connection>, notes: DeliveryNote[]): void {
    entry.state = 'sent';
    this.writeEvent(wire, entry.event);
    wire.int(entry.sequence, SEQUENCE_BITS);
    notes.push((wasDelivered) => {
      entry.state = wasDelivered ? 'delivered' : 'waiting';
      while (this.ordered[0]?.state === 'delivered') this.retire(this.ordered.shift()?.event, true);
    });
  }

  private writeUnordered(wire: Wire, budget: number, notes: DeliveryNote[]): void {
    for (let isFirst = true; isFirst || wire.stream.byteLength < budget; isFirst = false) {
      // Two events of the largest size would not fit in one message.
      const event = wire.stream.byteLength < 2 * budget ? this.unordered.shift() : undefined;
      if (!event) return;
      this.writeEvent(wire, event);
      notes.push((wasDelivered) => {
        if (!wasDelivered && event.delivery === Delivery.Guaranteed) this.unordered.unshift(event);
        else this.retire(event, wasDelivered);
      });
    }
  }

  private writeEvent(wire: Wire, event: NetEvent<Connection>): void {
    wire.flag(true);
    this.writeContents(wire, event);
  }

  private writeContents(wire: Wire, event: NetEvent<Connection>): void {
    const id = this.types.findIndex((type) => type === event.constructor) + 1;
    if (id === 0 && !(event instanceof EventPiece))
      throw new Error(`${event.constructor.name} is not a registered event`);
    wire.ranged(id, this.types.length);
    event.replicate(wire, this.connection);
  }

  private retire(event: NetEvent<Connection> | undefined, wasDelivered: boolean): void {
    if (event) this.backlogBytes -= queuedBytesOf(event);
    if (wasDelivered) event?.onDelivered?.(this.connection);
  }

  private receiveInOrder(held: HeldEvent<Connection>, sequence: number): void {
    const { early } = this;
    const lead = (sequence - this.nextToReceive) & (2 ** SEQUENCE_BITS - 1);
    if (lead >= ORDER_WINDOW) throw new ProtocolError('an event is numbered outside the window');
    early.set(this.nextToReceive + lead, held);
    for (let next = early.get(this.nextToReceive); next; next = early.get(this.nextToReceive)) {
      early.delete(this.nextToReceive++);
      this.due.push(next);
    }
  }
}

function queuedBytesOf({ contentBytes }: NetEvent<never>): number {
  return EVENT_OVERHEAD_BYTES + contentBytes;
}
