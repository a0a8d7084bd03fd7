import { MAX_CATCH_UP_TICKS, TICK_MS } from '../../../console/sim/ticker.js';
import type { Engine } from '../../api/engine.js';
import { StopRequest } from './stop-request.js';

/** Drives an engine by the wall clock. */
export class RealTime {
  private wake: (() => void) | undefined = undefined;
  private hasLostData = false;

  constructor(private readonly engine: Engine) {
    const { console } = engine;
    // Once the game is quitting, it has no chance to try again.
    console.files.writeFailed.connect(() => (this.hasLostData ||= console.exitStatus !== undefined));
  }

  /** Wakes `run`, so that it checks now whether to go on. */
  readonly interrupt = (): void => this.wake?.();

  /**
   * Runs until a script or a signal quits, or until `goesOn` returns false. Then disposes the engine, and returns the
   * exit status, which is not 0 if a file could not be written while quitting.
   */
  async run(goesOn: () => boolean): Promise<number> {
    const { console } = this.engine;
    const stop = new StopRequest(() => {
      console.exitStatus ??= 0;
      this.interrupt();
    });
    try {
      await this.tickWhile(() => console.exitStatus === undefined && goesOn());
    } finally {
      console.exitStatus ??= 0;
      this.engine.dispose();
      stop.dispose();
    }
    return console.exitStatus || Number(this.hasLostData);
  }

  private async tickWhile(goesOn: () => boolean): Promise<void> {
    const { ticker, scheduler } = this.engine.console;
    for (let reached = performance.now(); goesOn();) {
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
