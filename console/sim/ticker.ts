/** The length of a tick, in milliseconds. */
export const TICK_MS = 32;
export const TICK_SECONDS = TICK_MS / 1000;

export interface Tickable {
  processTick(): void;
  /** Runs once a frame, after the frame's ticks. `fraction` is how far time has moved towards the next tick. */
  advanceFrame?(seconds: number, fraction: number): void;
}

/** After a stall, no more ticks than this are made up for; the rest of the time is dropped. */
export const MAX_CATCH_UP_TICKS = 16;

/** Divides time into ticks of fixed length. */
export class Ticker {
  /** The speed of game time relative to real time. The engine multiplies each advance by it. */
  timeScale = 1;

  private readonly tickables = new Set<Tickable>();
  private sinceTick = 0;

  get timeToNextTick(): number {
    return TICK_MS - this.sinceTick;
  }

  /** Tickables run in the order in which they were added. */
  add(tickable: Tickable): void {
    this.tickables.add(tickable);
  }

  remove(tickable: Tickable): void {
    this.tickables.delete(tickable);
  }

  /** `passTime` is called for each interval between ticks, so that scheduled events run between the right two ticks. */
  advance(milliseconds: number, passTime: (milliseconds: number) => void): void {
    let remaining = milliseconds;
    for (let ticks = 0; remaining >= this.timeToNextTick && ticks < MAX_CATCH_UP_TICKS; ticks++) {
      remaining -= this.timeToNextTick;
      passTime(this.timeToNextTick);
      this.sinceTick = 0;
      for (const tickable of this.tickables) tickable.processTick();
    }
    passTime(remaining);
    this.sinceTick = (this.sinceTick + remaining) % TICK_MS;
    for (const tickable of this.tickables) tickable.advanceFrame?.(milliseconds / 1000, this.sinceTick / TICK_MS);
  }
}
