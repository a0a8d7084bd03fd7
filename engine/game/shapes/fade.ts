import { mSaturate } from '../../../console/library/math.js';
import type { Wire } from '../../../net/wire/wire.js';

/** Opacity that changes by itself over time. */
export class Fade {
  private isOut = false;
  private startsAt = -1;
  private seconds = 0;

  get hasStarted(): boolean {
    return this.startsAt !== -1;
  }

  /** Whether the fade ends invisible. */
  get isFadingOut(): boolean {
    return this.isOut;
  }

  start(startsAt: number, seconds: number, isOut: boolean): void {
    this.startsAt = startsAt;
    this.seconds = seconds;
    this.isOut = isOut;
  }

  isOver(time: number): boolean {
    return time >= this.startsAt + this.seconds;
  }

  opacityAt(time: number): number {
    const progress =
      this.seconds > 0 ? mSaturate((time - this.startsAt) / this.seconds) : Number(time >= this.startsAt);
    return this.isOut ? 1 - progress : progress;
  }

  replicate(wire: Wire, time: number): void {
    const delay = wire.float(Math.max(this.startsAt - time, -this.seconds));
    this.start(wire.isWriting ? this.startsAt : time + delay, wire.float(this.seconds), wire.flag(this.isOut));
  }
}
