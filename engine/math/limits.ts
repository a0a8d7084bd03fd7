/** Range checks for the poses, scales and vectors that scripts give, so that a bad value never reaches PhysX. */
import { quat } from 'gl-matrix';
import { ScriptError } from '../../console/base/errors.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { toText } from '../../console/base/value.js';
import type { Pose } from './pose.js';

export const MAX_COORDINATE = 1e7;
const MIN_SCALE = 1e-4;
const MAX_SCALE = 1e5;

export function isWithin(numbers: readonly number[], limit: number): boolean {
  return numbers.every((number) => Math.abs(number) <= limit);
}

/** For positions, velocities, forces and impulses alike. @throws ScriptError */
export function checkVector(what: string, vector: Readonly<Vec3>): Vec3 {
  if (isWithin(vector, MAX_COORDINATE)) return [vector[0], vector[1], vector[2]];
  throw new ScriptError(`the ${what} "${toText(vector)}" must be finite, and within ${MAX_COORDINATE} on each axis`);
}

/** @throws ScriptError */
export function checkPose(pose: Pose): Pose {
  const { position, rotation } = pose;
  const reach = Math.max(Math.abs(position[0]), Math.abs(position[1]), Math.abs(position[2]));
  if (!(reach <= MAX_COORDINATE)) checkVector('position', position);
  if (!(Math.abs(quat.squaredLength(rotation) - 1) < 2e-3)) throw new ScriptError('the rotation must be finite');
  return pose;
}

/** @throws ScriptError */
export function checkScale(scale: Readonly<Vec3>): Vec3 {
  if (scale.every((factor) => factor >= MIN_SCALE && factor <= MAX_SCALE)) return [...scale];
  throw new ScriptError(`the scale "${toText(scale)}" must be from ${MIN_SCALE} to ${MAX_SCALE} on each axis`);
}

/** @throws ScriptError */
export function checkRange(what: string, value: number, min: number, max: number = MAX_COORDINATE): number {
  if (value >= min && value <= max) return value;
  throw new ScriptError(`${what} must be from ${toText(min)} to ${toText(max)}, and is ${toText(value)}`);
}
