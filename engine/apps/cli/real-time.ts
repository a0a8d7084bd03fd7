import { MAX_CATCH_UP_TICKS, TICK_MS } from '../../../console/sim/ticker.js';
import type { Engine } from '../../api/bare-engine.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Drives an engine by the wall clock. */
export class RealTime {
  private wake: (() => void) | undefined = undefined;

  constructor(private readonly engine: Engine) {}

  /** Has `run` look again now at whether to go on. */
  readonly interrupt = (): void => this.wake?.();

  /**
   * Runs until a script or a signal quits, or until `goesOn` says no. Then disposes the engine, and returns the exit
   * status.
   */
  async run(goesOn: () => boolean): Promise<number> {
    const { console } = this.engine;
    const quit = (): void => {
      console.exitStatus ??= 0;
      this.interrupt();
    };
    for (const signal of SIGNALS) process.once(signal, quit);
    for (let reached = performance.now(); console.exitStatus === undefined && goesOn();) {
      const { ticker, scheduler } = console;
      await this.sleep(
        Math.min(ticker.timeToNextTick, scheduler.timeToNext ?? Infinity) - (performance.now() - reached),
      );
      const owed = performance.now() - reached;
      // A server that has fallen behind catches up a tick at a time, and reads its sockets in between.
      const skipped = Math.max(owed - MAX_CATCH_UP_TICKS * TICK_MS, 0);
      const step = Math.min(owed, TICK_MS);
      if (skipped > 0) scheduler.advance(skipped);
      this.engine.advance(step);
      reached += skipped + step;
    }
    for (const signal of SIGNALS) process.off(signal, quit);
    this.engine.dispose();
    return console.exitStatus ?? 0;
  }

  private sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      if (milliseconds <= 0) return void setImmediate(resolve);
      const timer = setTimeout(resolve, Math.ceil(milliseconds));
      this.wake = (): void => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
