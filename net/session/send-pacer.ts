/** Decides when a connection sends a packet, and how large that may be. */
import { mClamp } from '../../console/library/math.js';
import { TICK_MS } from '../../console/sim/ticker.js';

const KEEP_ALIVE_MS = 250;
const MIN_PACKET_SIZE = 100;
const MAX_PACKET_SIZE = 2 ** 15;
const BULK_PACKET_FACTOR = 16;
/** The share of a transport's message that a packet is filled to. The last event or update runs over into the rest. */
const FILL_SHARE = 0.9;

export class SendPacer {
  /** When the connection could last send a full packet. */
  lastUnblockedAt = 0;
  /** Nothing is sent before this time. */
  nextSendAt = 0;
  private nextKeepAliveAt = 0;

  /**
   * Returns whether to send now. A blocked connection sends only keep-alives, and later the state as it is then.
   * @param rate The most packets in a second.
   */
  takeTurn(now: number, isBlocked: boolean, rate: number): boolean {
    if (isBlocked && now < this.nextKeepAliveAt) return false;
    // Packets leave on ticks, so the interval is rounded to the nearest one.
    this.nextSendAt = now + 1000 / Math.max(rate, 1) - TICK_MS / 2;
    this.nextKeepAliveAt = now + KEEP_ALIVE_MS;
    if (!isBlocked) this.lastUnblockedAt = now;
    return true;
  }
}

/**
 * How many bytes to fill a packet to.
 * @param isBulk Latency does not matter, as while a client loads, so packets can be much larger.
 */
export function packetBudget(wanted: number, isBulk: boolean, maxMessageBytes: number): number {
  const size = mClamp(wanted, MIN_PACKET_SIZE, MAX_PACKET_SIZE) * (isBulk ? BULK_PACKET_FACTOR : 1);
  return Math.min(size, Math.floor(maxMessageBytes * FILL_SHARE));
}
