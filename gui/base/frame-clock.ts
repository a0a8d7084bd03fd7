import { Subsystem } from '../../console/runtime/subsystem.js';

/** The weight of each new frame in the moving averages. */
const SMOOTHING = 0.1;

/**
 * Measures the frame rate and frame times.
 * @service
 */
export class FrameClock extends Subsystem {
  private interval = 0;
  private work = 0;
  private startedAt: number | undefined = undefined;

  /** The average frame rate, in frames per second. @script $fps::real */
  get rate(): number {
    return this.interval > 0 ? 1000 / this.interval : 0;
  }

  /** The average time from one frame to the next, in milliseconds. @script $fps::frameMS */
  get frameTime(): number {
    return this.interval;
  }

  /** The average CPU time spent rendering a frame, in milliseconds. @script $fps::renderMS */
  get renderTime(): number {
    return this.work;
  }

  measure(render: () => void): void {
    const { gauges } = this.console;
    const now = gauges.now();
    render();
    const share = this.interval > 0 ? SMOOTHING : 1;
    this.interval += (now - (this.startedAt ?? now) - this.interval) * share;
    this.work += (gauges.now() - now - this.work) * share;
    this.startedAt = now;
  }
}
