import { mSaturate } from '../../console/library/math.js';
import type { Wire } from '../../net/wire/wire.js';
import { triggersBetween, type Sequence } from './sequence.js';
import type { TriggerData } from './shape-data.js';

/** A playing animation sequence. Its position is computed from the time, so it needs no per-frame update. */
export class Thread {
  /** The playback rate. A negative rate plays backwards. */
  speed = 1;
  isPaused = false;
  /** Overrides whether the sequence loops. */
  loops: boolean | undefined = undefined;
  /** The duration of the blend from earlier threads to this one, in seconds. */
  fadeIn = 0;
  /** The thread that this one replaced, which keeps playing until `fadeIn` is over. See `transitionFrom`. */
  previous: Thread | undefined = undefined;
  /**
   * The position is `base` (0 to 1) plus `played` seconds, since the duration is unknown until the shape has loaded.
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

  /** The triggers passed between two times, in order. */
  triggersBetween(from: number, to: number, sequence: Sequence): TriggerData[] {
    if (!sequence.triggers?.length) return [];
    const start = this.progressAt(Math.max(from, this.since), sequence);
    return triggersBetween(sequence, start, this.progressAt(Math.max(to, this.since), sequence));
  }

  /** Cross-fades from another thread, regardless of their priorities and of which nodes each animates. */
  transitionFrom(previous: Thread | undefined, seconds: number): this {
    if (previous) previous.previous = undefined;
    this.previous = previous;
    this.fadeIn = seconds;
    return this;
  }

  /** Pauses at a position from 0 to 1, for a sequence that is driven by something else, such as an angle. */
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

  /** Records the current position. Call this before changing `speed` or `isPaused`. */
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

  /** The position, including completed loops. */
  private progressAt(time: number, { duration, isCyclic }: Sequence): number {
    const position = this.base + (duration > 0 ? this.playedBy(time) / duration : 1);
    return (this.loops ?? isCyclic) ? position : mSaturate(position);
  }

  private playedBy(time: number): number {
    return this.played + (this.isPaused ? 0 : (time - this.since) * this.speed);
  }
}
