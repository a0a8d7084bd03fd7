import type { Wire } from '../wire/wire.js';
import { NetEvent } from './net-event.js';

/**
 * A part of an event that is larger than its transport's messages. Each part is sent again by itself if it is lost:
 * were the whole event one split message, a lossy link would hardly ever deliver all of its fragments.
 */
export class EventPiece<Connection> extends NetEvent<Connection> {
  override readonly mayComeFromClient = true;

  /** @param whole On the sender, the last piece has the event that it completes. */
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
