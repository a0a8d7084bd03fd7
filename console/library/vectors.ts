/** The vector functions that only scripts use. The others are in math/vec3.ts. */
import * as vec3 from '../math/vec3.js';
import type { Vec3 } from '../runtime/script-types.js';

/** Linear interpolation: the point that lies `fraction` of the way from `from` to `to`. @script */
export function VectorLerp(from: Readonly<Vec3>, to: Readonly<Vec3>, fraction: number): Vec3 {
  return vec3.addScaled(vec3.scale(from, 1 - fraction), to, fraction);
}

/** The point half way between two others. @script */
export function VectorMidPoint(a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 {
  return VectorLerp(a, b, 0.5);
}

/** Reflects a vector off a surface with the given normal, as in a bounce. @script */
export function VectorReflect(vector: Readonly<Vec3>, normal: Readonly<Vec3>): Vec3 {
  const unit = vec3.normalize(normal);
  return vec3.addScaled(vector, unit, -2 * vec3.dot(vector, unit));
}

/** Rotates a vector anticlockwise about the z axis. Torque's other rotations are clockwise. @script */
export function VectorRot(vector: Readonly<Vec3>, radians: number): Vec3 {
  const cosine = Math.cos(radians);
  const sine = Math.sin(radians);
  return [vector[0] * cosine - vector[1] * sine, vector[0] * sine + vector[1] * cosine, vector[2]];
}

/**
 * The angle between two vectors in radians, which is negative if the turn from `a` to `b` is clockwise about `normal`.
 * @script
 */
export function mGetSignedAngleBetweenVectors(a: Vec3, b: Vec3, normal: Vec3 = [0, 0, 1]): number {
  return (vec3.dot(vec3.cross(a, b), normal) < 0 ? -1 : 1) * vec3.angleBetween(a, b);
}
