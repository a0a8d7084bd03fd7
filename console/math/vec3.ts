/**
 * The engine's vectors, which are also the scripts'. Import it as `* as vec3`. gl-matrix serves only for matrices and
 * quaternions.
 *
 * A function returns a new vector unless its first parameter is `target`. Each is written out in full, so that the JIT
 * can inline a whole expression and allocate nothing for its intermediate results.
 */
import type { Vec3 } from '../base/plain-types.js';

/** Torque divides by this instead of by zero. */
const TINY = 1e-6;

/** The sum of two vectors. @script VectorAdd */
export function add(a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

/** The vector `a` minus the vector `b`. @script VectorSub */
export function subtract(a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

/** A vector times a number. @script VectorScale */
export function scale(vector: Readonly<Vec3>, factor: number): Vec3 {
  return [vector[0] * factor, vector[1] * factor, vector[2] * factor];
}

export function negate(vector: Readonly<Vec3>): Vec3 {
  return [-vector[0], -vector[1], -vector[2]];
}

/** `a` plus `b` times `factor`. */
export function addScaled(a: Readonly<Vec3>, b: Readonly<Vec3>, factor: number): Vec3 {
  return [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor];
}

/** Multiplies two vectors component by component. @script VectorMul */
export function multiply(a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 {
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2]];
}

/** Divides one vector by another, component by component. A zero in `b` counts as 0.000001. @script VectorDiv */
export function divide(a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 {
  return [a[0] / (b[0] || TINY), a[1] / (b[1] || TINY), a[2] / (b[2] || TINY)];
}

/** The dot product of two vectors. @script VectorDot */
export function dot(a: Readonly<Vec3>, b: Readonly<Vec3>): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The cross product of two vectors. @script VectorCross */
export function cross(a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function squaredLength(vector: Readonly<Vec3>): number {
  return dot(vector, vector);
}

/** The length of a vector. @script VectorLen */
export function length(vector: Readonly<Vec3>): number {
  return Math.sqrt(dot(vector, vector));
}

export function squaredDistance(a: Readonly<Vec3>, b: Readonly<Vec3>): number {
  return squaredLength(subtract(a, b));
}

/** The distance between two points. @script VectorDist */
export function distance(a: Readonly<Vec3>, b: Readonly<Vec3>): number {
  return length(subtract(a, b));
}

/** The vector of length 1 in the same direction. "0 0 0" stays as it is. @script VectorNormalize */
export function normalize(vector: Readonly<Vec3>): Vec3 {
  const divisor = length(vector) || 1;
  return [vector[0] / divisor, vector[1] / divisor, vector[2] / divisor];
}

/** Linear interpolation. Between equal points, the result is exactly that point. */
export function lerp(from: Readonly<Vec3>, to: Readonly<Vec3>, fraction: number): Vec3 {
  return addScaled(from, subtract(to, from), fraction);
}

/** The angle between two vectors, in radians. @script mGetAngleBetweenVectors */
export function angleBetween(a: Readonly<Vec3>, b: Readonly<Vec3>): number {
  return Math.atan2(length(cross(a, b)), dot(a, b));
}

export function equals(a: Readonly<Vec3>, b: Readonly<Vec3>): boolean {
  return a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
}

/** Turns a vector by a unit quaternion. */
export function rotate(vector: Readonly<Vec3>, rotation: readonly [number, number, number, number]): Vec3 {
  const axis: Vec3 = [rotation[0], rotation[1], rotation[2]];
  const twice = scale(cross(axis, vector), 2);
  return add(addScaled(vector, twice, rotation[3]), cross(axis, twice));
}

/** Applies a column-major 4x4 matrix to a point, with the perspective division. */
export function transformPoint(point: Readonly<Vec3>, matrix: ArrayLike<number>): Vec3 {
  const w = dotRow(point, matrix, 3, 4) + (matrix[15] ?? 1) || 1;
  return [
    (dotRow(point, matrix, 0, 4) + (matrix[12] ?? 0)) / w,
    (dotRow(point, matrix, 1, 4) + (matrix[13] ?? 0)) / w,
    (dotRow(point, matrix, 2, 4) + (matrix[14] ?? 0)) / w,
  ];
}

/** Applies a column-major 3x3 matrix. */
export function transform(vector: Readonly<Vec3>, matrix: ArrayLike<number>): Vec3 {
  return [dotRow(vector, matrix, 0, 3), dotRow(vector, matrix, 1, 3), dotRow(vector, matrix, 2, 3)];
}

function dotRow(vector: Readonly<Vec3>, matrix: ArrayLike<number>, row: number, size: number): number {
  return dot(read(matrix, row, size), vector);
}

/** Reads a vector from a flat array. */
export function read(numbers: ArrayLike<number>, offset: number = 0, stride: number = 1): Vec3 {
  return [numbers[offset] ?? 0, numbers[offset + stride] ?? 0, numbers[offset + 2 * stride] ?? 0];
}

export function set(target: Vec3, x: number, y: number, z: number): Vec3 {
  target[0] = x;
  target[1] = y;
  target[2] = z;
  return target;
}

export function copy(target: Vec3, source: Readonly<Vec3>): Vec3 {
  return set(target, source[0], source[1], source[2]);
}

export function zero(target: Vec3): Vec3 {
  return set(target, 0, 0, 0);
}

/** Adds `vector` times `factor` to `target`. */
export function addTo(target: Vec3, vector: Readonly<Vec3>, factor: number = 1): Vec3 {
  return set(target, target[0] + vector[0] * factor, target[1] + vector[1] * factor, target[2] + vector[2] * factor);
}

export function scaleBy(target: Vec3, factor: number): Vec3 {
  return set(target, target[0] * factor, target[1] * factor, target[2] * factor);
}
