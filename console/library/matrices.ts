/** What Torque's scripts call a matrix is a position and a rotation: "x y z ax ay az radians". */
import { quat } from 'gl-matrix';
import { rotationOf, type Transform } from '../math/geometry.js';
import { inverseOf, axisAngleToQuat, eulerToQuat, quatToAxisAngle, type AxisAngle } from '../math/rotations.js';
import * as vec3 from '../math/vec3.js';
import type { AnyValue, Vec3 } from '../runtime/script-types.js';

/**
 * Builds a transform, "x y z ax ay az radians", from a position and a rotation given as an axis and an angle.
 * @script
 */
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

/** The inverse of a transform: applying one after the other changes nothing. @script */
export function MatrixInverse(transform: Transform): Transform {
  const rotation = inverseOf(rotationOf(transform));
  return { position: vec3.rotate(vec3.scale(transform.position, -1), rotation), rotation: quatToAxisAngle(rotation) };
}

/** Rotates a vector by a transform. The transform's position is ignored. @script */
export function MatrixMulVector(transform: Transform, vector: Vec3): Vec3 {
  return vec3.rotate(vector, rotationOf(transform));
}

/** Applies a transform to a point: rotates it, then adds the transform's position. @script */
export function MatrixMulPoint(transform: Transform, point: Vec3): Vec3 {
  return vec3.add(MatrixMulVector(transform, point), transform.position);
}

/** The right, forward and up vectors of a rotation "ax ay az radians", as nine numbers. @script */
export function VectorOrthoBasis(rotation: AxisAngle): AnyValue {
  const turn = axisAngleToQuat(rotation);
  return [...vec3.rotate([1, 0, 0], turn), ...vec3.rotate([0, 1, 0], turn), ...vec3.rotate([0, 0, 1], turn)];
}
