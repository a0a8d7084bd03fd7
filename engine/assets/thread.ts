import { mSaturate } from '../../console/library/math.js';
import type { Wire } from '../../net/wire/wire.js';
import { triggersBetween, type Sequence } from './sequence.js';
import type { TriggerData } from './shape-data.js';

/** A sequence that is being played. Its position is worked out from the time, so nothing has to advance it. */
export class Thread {
  /** In seconds of the sequence for each second; negative plays backwards. */
  speed = 1;
  isPaused = false;
  /** Left out, the sequence decides. */
  loops: boolean | undefined = undefined;
  /** Seconds in which it takes over from the threads below it. */
  fadeIn = 0;
  /** The thread that it has replaced, which plays on until `fadeIn` is over. See `transitionFrom`. */
  previous: Thread | undefined = undefined;
  /**
   * From 0 to 1, and seconds of the sequence on top of that, since its length is unknown until the shape has loaded.
   */
  private base = 0;
  private played = 0;
  private since: number;

  constructor(
    public sequenceName: string,
    readonly startedAt: number,
  ) {
    this.since = startedAt;
  }

  /** From 0 to 1. */
  positionAt(time: number, sequence: Sequence): number {
    const position = this.progressAt(time, sequence);
    return (this.loops ?? sequence.isCyclic) ? position - Math.floor(position) : position;
  }

  /** The triggers that it passes from one time to a later one, in order. */
  triggersBetween(from: number, to: number, sequence: Sequence): TriggerData[] {
    if (!sequence.triggers?.length) return [];
    const start = this.progressAt(Math.max(from, this.since), sequence);
    return triggersBetween(sequence, start, this.progressAt(Math.max(to, this.since), sequence));
  }

  /** Fades from another thread's pose to its own, whatever their priorities and whichever nodes each moves. */
  transitionFrom(previous: Thread | undefined, seconds: number): this {
    if (previous) previous.previous = undefined;
    this.previous = previous;
    this.fadeIn = seconds;
    return this;
  }

  /** Stops it at a position from 0 to 1, as for a sequence that is driven by an angle. */
  hold(position: number): this {
    this.isPaused = true;
    this.loops = false;
    this.seek(position, this.since);
    return this;
  }

  weightAt(time: number): number {
    return this.fadeIn > 0 ? mSaturate((time - this.startedAt) / this.fadeIn) : 1;
  }

  hasEnded(time: number, sequence: Sequence): boolean {
    return !(this.loops ?? sequence.isCyclic) && this.positionAt(time, sequence) === (this.speed < 0 ? 0 : 1);
  }

  seek(position: number, time: number): void {
    this.base = position;
    this.played = 0;
    this.since = time;
  }

  /** Must come before a change of speed or of pause. */
  settle(time: number, sequence: Sequence | undefined): void {
    if (sequence) this.seek(this.positionAt(time, sequence), time);
    else {
      this.played = this.playedBy(time);
      this.since = time;
    }
  }

  replicate(wire: Wire, time: number): void {
    this.played = wire.float(this.playedBy(time));
    this.since = time;
    this.sequenceName = wire.text(this.sequenceName);
    this.base = wire.float(this.base);
    this.speed = wire.float(this.speed);
    this.isPaused = wire.flag(this.isPaused);
    this.loops = wire.choice(this.loops, [undefined, false, true]);
  }

  /** The position, with the loops that it has made. */
  private progressAt(time: number, { duration, isCyclic }: Sequence): number {
    const position = this.base + (duration > 0 ? this.playedBy(time) / duration : 1);
    return (this.loops ?? isCyclic) ? position : mSaturate(position);
  }

  private playedBy(time: number): number {
    return this.played + (this.isPaused ? 0 : (time - this.since) * this.speed);
  }
}
