/** What Torque's scripts call a matrix is a position and a rotation: "x y z ax ay az radians". */
import { quat } from 'gl-matrix';
import { rotationOf, type Transform } from '../math/geometry.js';
import { inverseOf, axisAngleToQuat, eulerToQuat, quatToAxisAngle, type AxisAngle } from '../math/rotations.js';
import * as vec3 from '../math/vec3.js';
import type { AnyValue, Vec3 } from '../runtime/script-types.js';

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
  return { position: vec3.rotate(vec3.scale(transform.position, -1), rotation), rotation: quatToAxisAngle(rotation) };
}

/** Turns a vector, and does not move it. @script */
export function MatrixMulVector(transform: Transform, vector: Vec3): Vec3 {
  return vec3.rotate(vector, rotationOf(transform));
}

/** Turns a point, then moves it. @script */
export function MatrixMulPoint(transform: Transform, point: Vec3): Vec3 {
  return vec3.add(MatrixMulVector(transform, point), transform.position);
}

/** Nine numbers: the right, forward and up vectors of "ax ay az radians". @script */
export function VectorOrthoBasis(rotation: AxisAngle): AnyValue {
  const turn = axisAngleToQuat(rotation);
  return [...vec3.rotate([1, 0, 0], turn), ...vec3.rotate([0, 1, 0], turn), ...vec3.rotate([0, 0, 1], turn)];
}
