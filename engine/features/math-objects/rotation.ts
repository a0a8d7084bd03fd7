/** A rotation is three Euler angles or an axis and an angle, in degrees. Results are Euler angles. */
import { quat } from 'gl-matrix';
import {
  inverseOf,
  degreesToQuat,
  eulerToQuat,
  quatToEuler,
  RADIANS_PER_DEGREE,
  type Quat,
} from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { AnyValue, Vec3 } from '../../../console/runtime/script-types.js';
import { toNumbers } from '../../../console/base/value.js';

function toQuat(rotation: AnyValue): Quat {
  const [x = 0, y = 0, z = 0, angle] = toNumbers(rotation);
  return angle === undefined ? eulerToQuat(vec3.scale([x, y, z], RADIANS_PER_DEGREE)) : degreesToQuat([x, y, z, angle]);
}

function toAngles(rotation: Readonly<Quat>): Vec3 {
  return vec3.scale(quatToEuler(rotation), 1 / RADIANS_PER_DEGREE);
}

function combine(a: AnyValue, b: AnyValue, sign: 1 | -1): Vec3 {
  const left = toNumbers(a);
  const right = toNumbers(b);
  const sum = (axis: number): number => (left[axis] ?? 0) + sign * (right[axis] ?? 0);
  if (left.length < 4 && right.length < 4) return [sum(0), sum(1), sum(2)];
  const result = toQuat(a);
  quat.multiply(result, result, sign > 0 ? toQuat(b) : inverseOf(toQuat(b)));
  return toAngles(result);
}

/** Adds Euler angles, in degrees. If either is "x y z degrees", it applies `b` and then `a`. @script rotation::Add */
export function addRotations(a: AnyValue, b: AnyValue): Vec3 {
  return combine(a, b, 1);
}

/** Subtracts rotation `b` from `a`, reversing `rotation::Add`. @script rotation::Subtract */
export function subtractRotations(a: AnyValue, b: AnyValue): Vec3 {
  return combine(a, b, -1);
}

/** Interpolates from `a` to `b` by `fraction`, along the shortest arc. @script rotation::Interpolate */
export function interpolateRotations(a: AnyValue, b: AnyValue, fraction: number): Vec3 {
  const result = toQuat(a);
  quat.slerp(result, result, toQuat(b), fraction);
  return toAngles(result);
}

/** The Euler angles, in degrees, that point the y axis from `origin` to `target`. @script rotation::LookAt */
export function lookAt(origin: Vec3 = [0, 0, 0], target: Vec3 = [0, 0, 0], up: Vec3 = [0, 0, 1]): Vec3 {
  const way = vec3.subtract(target, origin);
  const forward: Vec3 = vec3.length(way) > 0 ? vec3.normalize(way) : [0, 1, 0];
  // If `up` is parallel to the line of sight, use another axis.
  const ups: Vec3[] = [up, [0, 0, 1], [0, 1, 0]];
  const side = ups.map((each) => vec3.cross(forward, vec3.normalize(each))).find((each) => vec3.length(each) > 0.01);
  const right = vec3.normalize(side ?? [1, 0, 0]);
  const result: Quat = [0, 0, 0, 1];
  quat.fromMat3(result, [...right, ...forward, ...vec3.cross(right, forward)]);
  return toAngles(result);
}

/** The direction of a rotation's yaw and pitch. A positive pitch looks up, as in Torque. @script rotation::getDirection */
export function getDirection(rotation: AnyValue): Vec3 {
  const numbers = toNumbers(rotation);
  const [pitch = 0, , yaw = 0] = numbers.length < 4 ? numbers : toAngles(toQuat(rotation));
  const pitched = vec3.rotate([0, 1, 0], degreesToQuat([1, 0, 0, -pitch]));
  return vec3.rotate(pitched, degreesToQuat([0, 0, 1, yaw]));
}
