import { ease, type Ease } from './ease.js';

/** Fades a level between 0 and 1 along an easing curve. */
export class Fader {
  level = 1;
  private from = 1;
  private to = 1;
  private elapsed = 0;
  private duration = 0;
  private curve: Readonly<Ease> = [0, 0];

  get isDone(): boolean {
    return this.elapsed >= this.duration;
  }

  start(from: number, to: number, seconds: number, curve: Readonly<Ease>): void {
    this.from = from;
    this.to = to;
    this.elapsed = 0;
    this.duration = seconds > 0 ? seconds : 0;
    this.curve = curve;
    this.level = this.isDone ? to : from;
  }

  advance(seconds: number): void {
    const { from, to, duration, curve } = this;
    if (this.isDone) return;
    const progress = (this.elapsed += seconds) / duration;
    // A fade-out uses the curve backwards.
    this.level = to > from ? from + (to - from) * ease(curve, progress) : to + (from - to) * ease(curve, 1 - progress);
  }
}
