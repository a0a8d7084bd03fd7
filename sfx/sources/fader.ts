import { ease, type Ease } from './ease.js';

/** A level from 0 to 1 that is on its way up or down. Turning round goes on from where it is. */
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
    const share = (this.elapsed += seconds) / duration;
    // A fall is a rise played backwards.
    this.level = to > from ? from + (to - from) * ease(curve, share) : to + (from - to) * ease(curve, 1 - share);
  }
}
