/** What Torque's scripts call a matrix is a position and a rotation: "x y z ax ay az radians". */
import { quat, vec3 } from 'gl-matrix';
import { rotationOf, type Transform } from '../math/geometry.js';
import { axisAngleToQuat, eulerToQuat, quatToAxisAngle, type AxisAngle, type Quat } from '../math/rotations.js';
import type { AnyValue, Vec3 } from '../runtime/script-types.js';
import { VectorAdd, VectorScale } from './vectors.js';

export function rotate(vector: Readonly<Vec3>, rotation: Readonly<Quat>): Vec3 {
  const result: Vec3 = [0, 0, 0];
  vec3.transformQuat(result, vector, rotation);
  return result;
}

export function inverseOf(rotation: Readonly<Quat>): Quat {
  return [-rotation[0], -rotation[1], -rotation[2], rotation[3]];
}

/** A transform from a position and "ax ay az radians". @script */
export function MatrixCreate(position: Vec3, rotation: AxisAngle): Transform {
  return { position, rotation };
}

/** A transform at the origin, from angles in radians about x, y and z. @script */
export function MatrixCreateFromEuler(angles: Vec3): Transform {
  return { position: [0, 0, 0], rotation: quatToAxisAngle(eulerToQuat(angles)) };
}

/** The transform that applies `right` and then `left`. @script */
export function MatrixMultiply(left: Transform, right: Transform): Transform {
  const rotation = rotationOf(left);
  quat.multiply(rotation, rotation, rotationOf(right));
  return { position: MatrixMulPoint(left, right.position), rotation: quatToAxisAngle(rotation) };
}

/** The transform that undoes another. @script */
export function MatrixInverse(transform: Transform): Transform {
  const rotation = inverseOf(rotationOf(transform));
  return { position: rotate(VectorScale(transform.position, -1), rotation), rotation: quatToAxisAngle(rotation) };
}

/** Turns a vector, and does not move it. @script */
export function MatrixMulVector(transform: Transform, vector: Vec3): Vec3 {
  return rotate(vector, rotationOf(transform));
}

/** Turns a point, then moves it. @script */
export function MatrixMulPoint(transform: Transform, point: Vec3): Vec3 {
  return VectorAdd(MatrixMulVector(transform, point), transform.position);
}

/** Nine numbers: the right, forward and up vectors of "ax ay az radians". @script */
export function VectorOrthoBasis(rotation: AxisAngle): AnyValue {
  const turn = axisAngleToQuat(rotation);
  return [...rotate([1, 0, 0], turn), ...rotate([0, 1, 0], turn), ...rotate([0, 0, 1], turn)];
}
