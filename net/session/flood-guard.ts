import type { GhostPeer } from '../ghosts/update-wire.js';
import { Admission } from './admission.js';
import { ProtocolError } from '../wire/bit-stream.js';
import { TokenBucket } from '../transport/token-bucket.js';
import { MAX_CLIENT_MESSAGE_BYTES } from '../transport/transport.js';

/** An honest client sends 31 packets a second. The bursts allow for a link that stalls and then catches up. */
const PACKETS_PER_SECOND = 125;
const PACKET_BURST = 500;
const BYTES_PER_SECOND = 512 * 1024;
const BYTE_BURST = 4 * 1024 * 1024;
const COMMAND_BURST_SECONDS = 5;

/** Holds one client to the server's limits. */
export class FloodGuard {
  private readonly packets = new TokenBucket();
  private readonly bytes = new TokenBucket();
  private readonly commands = new TokenBucket();
  private readonly reported = new Set<string>();

  constructor(private readonly connection: GhostPeer) {}

  private get applies(): boolean {
    return this.connection.isToClient && !this.connection.localPeer;
  }

  /** @throws ProtocolError */
  admitMessage({ length }: Uint8Array): void {
    if (!this.applies) return;
    const { now } = this.connection.console.scheduler;
    if (length > MAX_CLIENT_MESSAGE_BYTES) throw new ProtocolError('it sent a message that is too large');
    if (!this.packets.take(1, now, PACKETS_PER_SECOND, PACKET_BURST))
      throw new ProtocolError('it sent too many packets');
    if (!this.bytes.take(length, now, BYTES_PER_SECOND, BYTE_BURST)) throw new ProtocolError('it sent too much');
  }

  /** Whether one more of its events may be processed now. */
  allowsEvent(): boolean {
    if (!this.applies) return true;
    const { console } = this.connection;
    const rate = Math.max(console.service(Admission).maxCommandsPerSecond, 1);
    if (this.commands.take(1, console.scheduler.now, rate, COMMAND_BURST_SECONDS * rate)) return true;
    this.noteThrottled(`it sends more than ${rate} commands a second`);
    return false;
  }

  /** Logs each reason once. */
  noteThrottled(reason: string): void {
    if (this.reported.has(reason) || !this.applies) return;
    this.reported.add(reason);
    this.connection.console.service(Admission).reportFault(this.connection.address, `throttled: ${reason}`);
  }
}
