import { ProtocolError, type BitStream } from './bit-stream.js';
import type { NetConnection } from './net-connection.js';
import { Delivery, type NetEvent, type NetEventType } from './net-event.js';
import type { DeliveryNote } from './packet-window.js';
import { Wire } from './wire.js';

const SEQUENCE_BITS = 12;
/** How far ordered events may run ahead of the oldest that is not delivered. It bounds what the receiver holds. */
const ORDER_WINDOW = 1024;

interface OrderedEvent {
  readonly event: NetEvent;
  readonly sequence: number;
  state: 'waiting' | 'sent' | 'delivered';
}

/** Both directions of a connection's events. */
export class EventChannel {
  /** From the oldest that is not delivered. */
  private readonly ordered: OrderedEvent[] = [];
  private readonly unordered: NetEvent[] = [];
  private nextToPost = 0;
  private nextToProcess = 0;
  private readonly early = new Map<number, NetEvent>();

  constructor(
    private readonly connection: NetConnection,
    private readonly types: readonly NetEventType[],
  ) {}

  /** How many events have not been delivered. */
  get backlog(): number {
    return this.ordered.length + this.unordered.length;
  }

  post(event: NetEvent): void {
    if (event.delivery === Delivery.Ordered)
      this.ordered.push({ event, sequence: this.nextToPost++, state: 'waiting' });
    else this.unordered.push(event);
  }

  /** Writes events until the stream has passed `budget` bytes, so one of any size can go. */
  write(stream: BitStream, budget: number, notes: DeliveryNote[]): void {
    const wire = new Wire(stream, true);
    while (stream.byteLength < budget) {
      const event = this.unordered.shift();
      if (!event) break;
      this.writeEvent(wire, event);
      notes.push((wasDelivered) => {
        if (wasDelivered) event.onDelivered?.(this.connection);
        else if (event.delivery === Delivery.Guaranteed) this.unordered.unshift(event);
      });
    }
    for (let index = 0; index < ORDER_WINDOW && stream.byteLength < budget; index++) {
      const entry = this.ordered[index];
      if (!entry) break;
      if (entry.state !== 'waiting') continue;
      entry.state = 'sent';
      this.writeEvent(wire, entry.event);
      stream.writeInt(entry.sequence, SEQUENCE_BITS);
      notes.push((wasDelivered) => this.settle(entry, wasDelivered));
    }
    stream.writeFlag(false);
  }

  read(stream: BitStream): void {
    const { connection, types } = this;
    const wire = new Wire(stream, false);
    while (connection.isOpen && stream.readFlag()) {
      const type = wire.choice(undefined, types);
      if (!type) throw new ProtocolError('an event is of no known kind');
      const event = new type();
      if (connection.isToClient && !event.mayComeFromClient)
        throw new ProtocolError('it sent an event that only a server may');
      event.replicate(wire, connection);
      if (event.delivery === Delivery.Ordered) this.receiveInOrder(event, stream.readInt(SEQUENCE_BITS));
      else event.process(connection);
    }
  }

  private writeEvent(wire: Wire, event: NetEvent): void {
    wire.flag(true);
    wire.choice<unknown>(event.constructor, this.types);
    event.replicate(wire, this.connection);
  }

  private settle(entry: OrderedEvent, wasDelivered: boolean): void {
    entry.state = wasDelivered ? 'delivered' : 'waiting';
    while (this.ordered[0]?.state === 'delivered') this.ordered.shift()?.event.onDelivered?.(this.connection);
  }

  private receiveInOrder(event: NetEvent, sequence: number): void {
    const lead = (sequence - this.nextToProcess) & (2 ** SEQUENCE_BITS - 1);
    if (lead >= ORDER_WINDOW) throw new ProtocolError('an event is numbered outside the window');
    this.early.set(this.nextToProcess + lead, event);
    for (
      let next = this.early.get(this.nextToProcess);
      next && this.connection.isOpen;
      next = this.early.get(this.nextToProcess)
    ) {
      this.early.delete(this.nextToProcess++);
      next.process(this.connection);
    }
  }
}
