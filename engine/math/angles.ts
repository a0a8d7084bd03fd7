/**
 * Angles for predicted movement.
 *
 * `Math.sin` differs in its last bits from one JavaScript engine to the next, and a client must get exactly the
 * server's result. So angles are integers, and their sines use nothing but arithmetic, which is the same everywhere.
 */
import type { Quat } from '../../console/math/rotations.js';

export const ANGLE_BITS = 16;
export const FULL_TURN = 2 ** ANGLE_BITS;
export const RADIANS_PER_STEP = (2 * Math.PI) / FULL_TURN;

/** Rounds to whole steps, and wraps into the range from minus half a turn to just under half a turn. */
export function wrapAngle(steps: number): number {
  return (Math.round(steps) << (32 - ANGLE_BITS)) >> (32 - ANGLE_BITS);
}

export function toSteps(radians: number): number {
  return wrapAngle(radians / RADIANS_PER_STEP);
}

/** A Taylor series, for angles from -pi to pi. */
function sineOfRadians(radians: number): number {
  const folded = Math.abs(radians) > Math.PI / 2 ? Math.sign(radians) * Math.PI - radians : radians;
  let series = 1;
  for (let power = 19; power > 1; power -= 2) series = 1 - (series * folded * folded) / (power * (power - 1));
  return folded * series;
}

export function sine(steps: number): number {
  return sineOfRadians(wrapAngle(steps) * RADIANS_PER_STEP);
}

export function cosine(steps: number): number {
  return sine(steps + FULL_TURN / 4);
}

/** The rotation that turns clockwise by `yaw` and then tips down by `pitch`, both in steps. */
export function lookRotation(yaw: number, pitch: number = 0): Quat {
  const halfYaw = (wrapAngle(yaw) * RADIANS_PER_STEP) / 2;
  const halfPitch = (wrapAngle(pitch) * RADIANS_PER_STEP) / 2;
  const sy = sineOfRadians(-halfYaw);
  const cy = sineOfRadians(Math.PI / 2 - halfYaw);
  const sp = sineOfRadians(-halfPitch);
  const cp = sineOfRadians(Math.PI / 2 - halfPitch);
  return [cy * sp, sy * sp, sy * cp, cy * cp];
}

/** `Math.hypot` differs between JavaScript engines too, but `Math.sqrt` is exact. */
export function length2(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}
