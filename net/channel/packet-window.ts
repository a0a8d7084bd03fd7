/**
 * Numbers packets, and learns which of them arrived.
 *
 * No packet is ever sent again. Each is reported delivered or lost, once and in order, and whoever put something into
 * it decides what a loss means. A packet that arrives after a later one is dropped, and so counts as lost.
 */
import { ProtocolError, type BitStream } from '../wire/bit-stream.js';

/** Told the fate of the packet that it was written into. */
export type DeliveryNote = (wasDelivered: boolean) => void;

const SEQUENCE_BITS = 16;
/** One acknowledgement covers this many packets, so no more may be under way. */
const WINDOW_SIZE = 30;
const ALL_RECEIVED = 2 ** WINDOW_SIZE - 1;
const SMOOTHING = 0.1;

interface SentPacket {
  readonly sentAt: number;
  readonly notes: DeliveryNote[];
}

/** How far `sequence` is ahead of `base`, though both wrap. */
function lead(sequence: number, base: number): number {
  return ((sequence - base) << (32 - SEQUENCE_BITS)) >> (32 - SEQUENCE_BITS);
}

export class PacketWindow {
  /** Milliseconds from sending a packet to hearing of it, smoothed. */
  roundTrip = 0;
  /** The share of recent packets that were lost. */
  loss = 0;

  private lastSent = 0;
  private lastSeen = 0;
  /** Bit n: packet `lastSeen - n` arrived. */
  private received = ALL_RECEIVED;
  private readonly inFlight: SentPacket[] = [];

  get isFull(): boolean {
    return this.inFlight.length >= WINDOW_SIZE;
  }

  /** Starts a packet, and returns the list that its contents add their notes to. */
  writeHeader(stream: BitStream, now: number): DeliveryNote[] {
    const notes: DeliveryNote[] = [];
    this.inFlight.push({ sentAt: now, notes });
    this.lastSent++;
    this.writeNumbers(stream, true);
    return notes;
  }

  /** A header alone. It repeats the last number, so the peer can report on packets that it never saw. */
  writeKeepAlive(stream: BitStream): void {
    this.writeNumbers(stream, false);
  }

  /** Returns whether contents follow that are to be read. */
  readHeader(stream: BitStream, now: number): boolean {
    const hasContents = stream.readFlag();
    const step = lead(stream.readInt(SEQUENCE_BITS), this.lastSeen);
    const unreported = lead(this.lastSent, stream.readInt(SEQUENCE_BITS));
    const delivered = stream.readFlag() ? ALL_RECEIVED : stream.readInt(WINDOW_SIZE);
    if (step < 0 || (step === 0 && hasContents)) return false;
    if (step > WINDOW_SIZE || unreported < 0) throw new ProtocolError('a packet is numbered outside the window');

    this.lastSeen += step;
    this.received = ((this.received << step) | Number(hasContents)) & ALL_RECEIVED;
    for (let age = this.inFlight.length - unreported - 1; age >= 0; age--) {
      const packet = this.inFlight.shift();
      if (packet) this.report(packet, ((delivered >> age) & 1) === 1, now);
    }
    return hasContents;
  }

  private writeNumbers(stream: BitStream, hasContents: boolean): void {
    stream.writeFlag(hasContents);
    stream.writeInt(this.lastSent, SEQUENCE_BITS);
    stream.writeInt(this.lastSeen, SEQUENCE_BITS);
    if (!stream.writeFlag(this.received === ALL_RECEIVED)) stream.writeInt(this.received, WINDOW_SIZE);
  }

  private report({ sentAt, notes }: SentPacket, wasDelivered: boolean, now: number): void {
    this.loss += (Number(!wasDelivered) - this.loss) * SMOOTHING;
    if (wasDelivered) this.roundTrip += (now - sentAt - this.roundTrip) * (this.roundTrip === 0 ? 1 : SMOOTHING);
    for (const note of notes) note(wasDelivered);
  }
}
