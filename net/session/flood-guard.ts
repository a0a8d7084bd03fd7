import type { GhostPeer } from '../ghosts/update-wire.js';
import { Admission } from './admission.js';
import { ProtocolError } from '../wire/bit-stream.js';
import { TokenBucket } from '../transport/token-bucket.js';
import { MAX_CLIENT_MESSAGE_BYTES } from '../transport/transport.js';

/** A normal client sends 31 packets a second. The bursts allow for a link that stalls and then catches up. */
const PACKETS_PER_SECOND = 125;
const PACKET_BURST = 500;
const BYTES_PER_SECOND = 512 * 1024;
const BYTE_BURST = 4 * 1024 * 1024;
const COMMAND_BURST_SECONDS = 5;
/** The share of the server's time that one client's commands may take, after a burst of two full-length ones. */
const SCRIPT_TIME_SHARE = 0.1;
const SCRIPT_TIME_BURST = 2;
/** How long a client's commands wait after one ran past its limit. It doubles with each such command. */
const FIRST_PAUSE_MS = 5000;

/** Applies the server's rate limits to one client. */
export class FloodGuard {
  private readonly packets = new TokenBucket();
  private readonly bytes = new TokenBucket();
  private readonly commands = new TokenBucket();
  private readonly reported = new Set<string>();
  /** The script time that the client's commands have used and not yet earned back, in milliseconds, as of `debtUpdatedAt`. */
  private scriptDebt = 0;
  private debtUpdatedAt = 0;
  private pausedUntil: number | undefined = undefined;
  private nextPause = FIRST_PAUSE_MS;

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

  /** Whether one more of the client's events may be processed now. */
  allowsEvent(): boolean {
    if (!this.applies) return true;
    const { console } = this.connection;
    const admission = console.service(Admission);
    this.pausedUntil ??= admission.pauseOf(this.connection.address);
    if (console.scheduler.now < this.pausedUntil) return false;
    const rate = Math.max(admission.maxCommandsPerSecond, 1);
    if (this.commands.take(1, console.scheduler.now, rate, COMMAND_BURST_SECONDS * rate)) return true;
    this.noteThrottled(`it sends more than ${rate} commands a second`);
    return false;
  }

  /** Runs one of the client's commands within the time limit, and makes the next ones wait if it takes too long. */
  runCommand(name: string, command: () => void): void {
    const { console, address } = this.connection;
    const admission = console.service(Admission);
    const seconds = admission.maxCommandSeconds;
    if (!this.applies || seconds <= 0) return command();
    const used = console.stack.withBudget({ seconds, variable: '$Pref::Server::MaxCommandSeconds' }, command);

    const { now } = console.scheduler;
    this.scriptDebt = Math.max(this.scriptDebt - (now - this.debtUpdatedAt) * SCRIPT_TIME_SHARE, 0) + used;
    this.debtUpdatedAt = now;
    let pause = (this.scriptDebt - SCRIPT_TIME_BURST * 1000 * seconds) / SCRIPT_TIME_SHARE;
    if (console.stack.isAborting && used > 1000 * seconds) {
      pause = Math.max(pause, this.nextPause);
      this.nextPause *= 2;
    }
    if (pause <= 0) return;
    this.pausedUntil = now + pause;
    admission.rememberPause(address, this.pausedUntil);
    this.noteThrottled(`its command ${name} takes too much of the server's time`);
  }

  /** Logs each reason once. */
  noteThrottled(reason: string): void {
    if (this.reported.has(reason) || !this.applies) return;
    this.reported.add(reason);
    this.connection.console.service(Admission).reportFault(this.connection.address, `throttled: ${reason}`);
  }
}
