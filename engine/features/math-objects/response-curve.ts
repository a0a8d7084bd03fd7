import { mLerp } from '../../../console/library/math.js';
import { SimObject } from '../../../console/sim/sim-object.js';

/** A piecewise linear curve of values over time. @script */
export class SimResponseCurve extends SimObject {
  /** In the order of their times. */
  private points: { readonly time: number; readonly value: number }[] = [];

  /** Adds a point. The time comes first, as it does in Torque, despite Torque's own help text. @script */
  addPoint(time: number, value: number): void {
    this.console.stack.reserveEntries(this.points.length + 1);
    this.points.splice(this.points.findLastIndex((point) => point.time <= time) + 1, 0, { time, value });
  }

  /** The curve's value at a time. Outside the curve, it is the value of the nearest end point. @script */
  getValue(time: number): number {
    const index = this.points.findLastIndex((point) => point.time <= time);
    const before = this.points[index];
    const after = this.points[index + 1];
    if (!before || !after) return (before ?? after)?.value ?? 0;
    return mLerp(before.value, after.value, (time - before.time) / (after.time - before.time));
  }

  /** Removes every point. @script */
  clear(): void {
    this.points = [];
  }
}
