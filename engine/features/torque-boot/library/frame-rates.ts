import { Subsystem } from '../../../../console/runtime/subsystem.js';
import { FrameClock } from '../../../../gui/base/frame-clock.js';

/**
 * The extremes of `$fps::real`, which the stock metrics show.
 * @service
 */
export class FrameRateRange extends Subsystem {
  private readonly clock = this.console.service(FrameClock);
  private range: readonly [lowest: number, highest: number] | undefined = undefined;

  /** The lowest that `$fps::real` has been. @script $fps::realMin */
  get lowest(): number {
    return this.range?.[0] ?? 0;
  }

  /** The highest that `$fps::real` has been. @script $fps::realMax */
  get highest(): number {
    return this.range?.[1] ?? 0;
  }

  /** Resets `$fps::realMin` and `$fps::realMax`. @script */
  resetFPSTracker(): void {
    this.range = undefined;
  }

  processTick(): void {
    const { rate } = this.clock;
    if (rate > 0) this.range = [Math.min(rate, this.range?.[0] ?? rate), Math.max(rate, this.highest)];
  }
}
