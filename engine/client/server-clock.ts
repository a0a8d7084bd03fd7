import { mClamp } from '../../console/library/math.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';

/** What is kept in hand beyond the worst recent packet. */
const MARGIN_TICKS = 0.5;
/** One long stall must not leave everything late for minutes. */
const MAX_DELAY_TICKS = 12;
/** How fast a late packet is forgotten, in ticks of delay for each packet. */
const FORGIVENESS = 0.005;
/** Further off than this, the clock jumps. Nearer, it runs a little fast or slow. */
const MAX_DRIFT_TICKS = 24;
const MAX_SLEW = 0.2;
const SMOOTHING = 0.05;

/** A client's idea of the server's time, and of how far behind that it must show ghosts for them to move smoothly. */
export class ServerClock {
  /** The tick of the newest packet. */
  latestTick = 0;
  /** Has a fraction, and is a little behind `latestTick`. */
  shownTick = 0;
  /** The usual number of ticks from one packet to the next. */
  gap = 1;
  private localTicks = 0;
  /** From the client's own ticks to the server's: on average as a packet arrives, and at worst just before one does. */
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
      const worst = Math.min(this.worstOffset + FORGIVENESS, this.latestTick - this.localTicks);
      this.worstOffset = Math.max(worst, this.meanOffset - MAX_DELAY_TICKS);
    }
    this.latestTick = tick;
  }

  /** Runs before a frame's packets are read. */
  passTime(seconds: number): void {
    this.localTicks += seconds / TICK_SECONDS;
  }

  /** Runs after them. */
  advanceShown(seconds: number): void {
    const ticks = seconds / TICK_SECONDS;
    const wanted = this.localTicks + this.worstOffset - MARGIN_TICKS;
    const drift = wanted - (this.shownTick + ticks);
    const corrected = this.shownTick + ticks * (1 + mClamp(drift * SMOOTHING, -MAX_SLEW, MAX_SLEW));
    // When packets stop coming, so does the clock.
    this.shownTick = Math.min(Math.abs(drift) > MAX_DRIFT_TICKS ? wanted : corrected, this.latestTick);
  }
}
