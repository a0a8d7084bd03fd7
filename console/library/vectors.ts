/** Each function is written out, so that the JIT can inline a script's whole expression and keep it in registers. */
import type { Vec3 } from '../runtime/script-types.js';

/** Torque divides by this instead of by zero. */
const TINY = 1e-6;

/** The sum of two vectors. @script */
export function VectorAdd(a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

/** `a` minus `b`. @script */
export function VectorSub(a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

/** A vector times a number. @script */
export function VectorScale(vector: Readonly<Vec3>, factor: number): Vec3 {
  return [vector[0] * factor, vector[1] * factor, vector[2] * factor];
}

/** Multiplies component by component. @script */
export function VectorMul(a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 {
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2]];
}

/** Divides component by component. A zero in `b` counts as 0.000001. @script */
export function VectorDiv(a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 {
  return [a[0] / (b[0] || TINY), a[1] / (b[1] || TINY), a[2] / (b[2] || TINY)];
}

/** The dot product. @script */
export function VectorDot(a: Readonly<Vec3>, b: Readonly<Vec3>): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The cross product. @script */
export function VectorCross(a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The length of a vector. @script */
export function VectorLen(vector: Readonly<Vec3>): number {
  return Math.sqrt(VectorDot(vector, vector));
}

/** The distance between two points. @script */
export function VectorDist(a: Readonly<Vec3>, b: Readonly<Vec3>): number {
  return VectorLen(VectorSub(a, b));
}

/** The vector of length 1 in the same direction. "0 0 0" stays as it is. @script */
export function VectorNormalize(vector: Readonly<Vec3>): Vec3 {
  const length = VectorLen(vector) || 1;
  return [vector[0] / length, vector[1] / length, vector[2] / length];
}

/** The point that lies `fraction` of the way from `from` to `to`. @script */
export function VectorLerp(from: Readonly<Vec3>, to: Readonly<Vec3>, fraction: number): Vec3 {
  return VectorAdd(VectorScale(from, 1 - fraction), VectorScale(to, fraction));
}

/** The point half way between two others. @script */
export function VectorMidPoint(a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 {
  return VectorLerp(a, b, 0.5);
}

/** The vector after it has bounced off a surface with that normal. @script */
export function VectorReflect(vector: Readonly<Vec3>, normal: Readonly<Vec3>): Vec3 {
  const unit = VectorNormalize(normal);
  return VectorSub(vector, VectorScale(unit, 2 * VectorDot(vector, unit)));
}

/** Turns a vector about the z axis. Unlike other angles, this one turns anticlockwise. @script */
export function VectorRot(vector: Readonly<Vec3>, radians: number): Vec3 {
  const cosine = Math.cos(radians);
  const sine = Math.sin(radians);
  return [vector[0] * cosine - vector[1] * sine, vector[0] * sine + vector[1] * cosine, vector[2]];
}

/** The angle between two vectors, in radians. @script */
export function mGetAngleBetweenVectors(a: Readonly<Vec3>, b: Readonly<Vec3>): number {
  return Math.atan2(VectorLen(VectorCross(a, b)), VectorDot(a, b));
}

/** Like `mGetAngleBetweenVectors`, but negative if the turn from `a` to `b` is clockwise about `normal`. @script */
export function mGetSignedAngleBetweenVectors(a: Vec3, b: Vec3, normal: Vec3 = [0, 0, 1]): number {
  return (VectorDot(VectorCross(a, b), normal) < 0 ? -1 : 1) * mGetAngleBetweenVectors(a, b);
}
