import { Subsystem } from '../../console/runtime/subsystem.js';

/** How much of each new frame goes into the averages. */
const SMOOTHING = 0.1;

/**
 * How long frames take.
 * @service
 */
export class FrameClock extends Subsystem {
  private interval = 0;
  private work = 0;
  private startedAt: number | undefined = undefined;

  /** Frames a second, lately. @script $fps::real */
  get rate(): number {
    return this.interval > 0 ? 1000 / this.interval : 0;
  }

  /** Milliseconds from one frame to the next, lately. @script $fps::frameMS */
  get frameTime(): number {
    return this.interval;
  }

  /** How many of those the processor spends on drawing. @script $fps::renderMS */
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
