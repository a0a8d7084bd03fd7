/**
 * Packet sequence numbers and acknowledgements. Packets are never resent. Each is reported as delivered or lost, once
 * and in order, and the code that wrote into it decides how to handle a loss. A packet that arrives out of order is
 * dropped, and counts as lost.
 */
import { ProtocolError, type BitStream } from '../wire/bit-stream.js';

/** A callback that learns whether its packet was delivered. */
export type DeliveryNote = (wasDelivered: boolean) => void;

const SEQUENCE_BITS = 16;
/** One acknowledgement covers this many packets, so no more may be in flight. */
const WINDOW_SIZE = 30;
const ALL_RECEIVED = 2 ** WINDOW_SIZE - 1;
const SMOOTHING = 0.1;

interface SentPacket {
  readonly sentAt: number;
  readonly notes: DeliveryNote[];
}

/** How far `sequence` is ahead of `base`, allowing for wraparound. */
function lead(sequence: number, base: number): number {
  return ((sequence - base) << (32 - SEQUENCE_BITS)) >> (32 - SEQUENCE_BITS);
}

export class PacketWindow {
  /** The smoothed round-trip time, in milliseconds. */
  roundTrip = 0;
  /** The fraction of recent packets that were lost. */
  loss = 0;

  private lastSent = 0;
  private lastSeen = 0;
  /** Bit n: packet `lastSeen - n` arrived. */
  private received = ALL_RECEIVED;
  private readonly inFlight: SentPacket[] = [];

  get isFull(): boolean {
    return this.inFlight.length >= WINDOW_SIZE;
  }

  /** Starts a packet. Returns the list to which its writers add their delivery callbacks. */
  writeHeader(stream: BitStream, now: number): DeliveryNote[] {
    const notes: DeliveryNote[] = [];
    this.inFlight.push({ sentAt: now, notes });
    this.lastSent++;
    this.writeNumbers(stream, true);
    return notes;
  }

  /** Writes a header with no contents. It repeats the last sequence number, so the peer can report lost packets. */
  writeKeepAlive(stream: BitStream): void {
    this.writeNumbers(stream, false);
  }

  /** Returns whether the packet has contents that should be read. */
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
