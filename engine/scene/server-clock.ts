import { mClamp } from '../../console/library/math.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';

/** Ghosts are shown this many ticks further back than the gap between packets, so that a late one leaves no hole. */
const MARGIN_TICKS = 1;
const MAX_GAP_TICKS = 32;
/** Further off than this, the clock jumps. Nearer, it runs a little fast or slow. */
const MAX_DRIFT_TICKS = 16;
const MAX_SLEW = 0.25;
const SMOOTHING = 0.1;

/** A client's idea of which of the server's ticks it is showing. */
export class ServerClock {
  /** The tick of the newest packet. */
  latestTick = 0;
  /** Has a fraction, and is a little behind `latestTick`. */
  shownTick = 0;
  private gap = 1;
  private ticksSincePacket = 0;

  receive(tick: number): void {
    this.gap += (mClamp(tick - this.latestTick, 1, MAX_GAP_TICKS) - this.gap) * (this.latestTick > 0 ? SMOOTHING : 0);
    this.latestTick = tick;
    this.ticksSincePacket = 0;
  }

  advance(seconds: number): void {
    const ticks = seconds / TICK_SECONDS;
    // When packets stop coming, so does the clock.
    this.ticksSincePacket = Math.min(this.ticksSincePacket + ticks, this.gap + MARGIN_TICKS);
    const wanted = this.latestTick + this.ticksSincePacket - this.gap - MARGIN_TICKS;
    const drift = wanted - (this.shownTick + ticks);
    const corrected = this.shownTick + ticks * (1 + mClamp(drift * SMOOTHING, -MAX_SLEW, MAX_SLEW));
    this.shownTick = Math.abs(drift) > MAX_DRIFT_TICKS ? wanted : Math.min(corrected, this.latestTick);
  }
}
