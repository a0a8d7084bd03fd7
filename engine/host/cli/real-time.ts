import type { Engine } from '../engine.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Drives an engine by the wall clock. */
export class RealTime {
  private wake: (() => void) | undefined;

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
    for (let last = performance.now(); console.exitStatus === undefined && goesOn();) {
      await this.sleep(
        Math.min(console.ticker.timeToNextTick, console.scheduler.timeToNext ?? Infinity) - (performance.now() - last),
      );
      const now = performance.now();
      this.engine.advance(now - last);
      last = now;
    }
    for (const signal of SIGNALS) process.off(signal, quit);
    this.engine.dispose();
    return console.exitStatus ?? 0;
  }

  private sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, Math.max(Math.ceil(milliseconds), 0));
      this.wake = (): void => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
