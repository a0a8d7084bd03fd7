import { mClamp } from '../../console/library/math.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';

/** Extra interpolation delay, beyond what the latest-arriving recent packet needed. */
const MARGIN_TICKS = 0.5;
/** The most interpolation delay. One long stall must not delay every ghost for minutes. */
const MAX_DELAY_TICKS = 12;
/** How fast the delay shrinks again after a late packet, in ticks for each packet. */
const DELAY_DECAY = 0.005;
/** The clock jumps if its error is larger than this. A smaller error is slewed away. */
const MAX_DRIFT_TICKS = 24;
const MAX_SLEW = 0.2;
const SMOOTHING = 0.05;

/** A client's estimate of the server's time, and of the interpolation delay that ghosts need to move smoothly. */
export class ServerClock {
  /** The tick of the newest packet. */
  latestTick = 0;
  /** The server tick at which ghosts are drawn. It has a fraction, and is a little behind `latestTick`. */
  shownTick = 0;
  /** The usual number of ticks from one packet to the next. */
  gap = 1;
  private localTicks = 0;
  /** Server ticks minus local ticks: the mean as a packet arrives, and the least just before one does. */
  private meanOffset: number | undefined = undefined;
  private worstOffset = 0;

  /** The tick of a packet that would arrive now. */
  get arrivingTick(): number {
    return this.localTicks + (this.meanOffset ?? 0);
  }

  receive(tick: number): void {
    const offset = tick - this.localTicks;
    if (this.meanOffset === undefined || Math.abs(offset - this.meanOffset) > MAX_DRIFT_TICKS) {
      this.meanOffset = offset;
      this.worstOffset = offset - this.gap;
    } else {
      this.gap += (mClamp(tick - this.latestTick, 1, MAX_DELAY_TICKS) - this.gap) * SMOOTHING;
      this.meanOffset += (offset - this.meanOffset) * SMOOTHING;
      const worst = Math.min(this.worstOffset + DELAY_DECAY, this.latestTick - this.localTicks);
      this.worstOffset = Math.max(worst, this.meanOffset - MAX_DELAY_TICKS);
    }
    this.latestTick = tick;
  }

  /** Runs before a frame's packets are read. */
  passTime(seconds: number): void {
    this.localTicks += seconds / TICK_SECONDS;
  }

  /** Runs after a frame's packets are read. */
  advanceShown(seconds: number): void {
    const ticks = seconds / TICK_SECONDS;
    const wanted = this.localTicks + this.worstOffset - MARGIN_TICKS;
    const drift = wanted - (this.shownTick + ticks);
    const corrected = this.shownTick + ticks * (1 + mClamp(drift * SMOOTHING, -MAX_SLEW, MAX_SLEW));
    // The clock stops at the newest packet, so ghosts are never extrapolated.
    this.shownTick = Math.min(Math.abs(drift) > MAX_DRIFT_TICKS ? wanted : corrected, this.latestTick);
  }
}
