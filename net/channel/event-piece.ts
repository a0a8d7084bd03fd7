import type { Wire } from '../wire/wire.js';
import { NetEvent } from './net-event.js';

/**
 * A piece of an event that is too large for the transport. Each lost piece is resent on its own. If the event were one
 * fragmented message, a lossy link would rarely deliver all of its fragments.
 */
export class EventPiece<Connection> extends NetEvent<Connection> {
  override readonly mayComeFromClient = true;

  /** @param whole The original event. Only the sender's last piece has it. */
  constructor(
    public bytes: Uint8Array = new Uint8Array(),
    private readonly whole?: NetEvent<Connection>,
    public isLast: boolean = whole !== undefined,
  ) {
    super();
    this.contentBytes = bytes.length;
  }

  replicate(wire: Wire): void {
    this.isLast = wire.flag(this.isLast);
    if (wire.isWriting) wire.stream.writeBytes(this.bytes);
    else this.bytes = wire.stream.readBytes();
  }

  process(): never {
    throw new Error('the channel joins pieces, and processes the event that they make');
  }

  override onDelivered(connection: Connection): void {
    this.whole?.onDelivered?.(connection);
  }
}
