/** Torque's nodes have no scale at rest, so the scale of a COLLADA node is moved into its meshes. */
import { mat3, mat4, quat } from 'gl-matrix';
import { RADIANS_PER_DEGREE, type Quat } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { identity, type Matrix } from '../../../gfx/scene/view.js';

type Numbers = ArrayLike<number>;

/** For each transform tag: its number of values, and their conversion to a matrix. */
export const TRANSFORMS = new Map<string, { readonly size: number; toMatrix(values: Numbers): Matrix }>([
  [
    'translate',
    { size: 3, toMatrix: (values): Matrix => mat4.fromTranslation(identity(), vec3.read(values, 0)) as Matrix },
  ],
  ['scale', { size: 3, toMatrix: (values): Matrix => scaled(identity(), vec3.read(values, 0)) }],
  ['rotate', { size: 4, toMatrix: rotation }],
  ['matrix', { size: 16, toMatrix: (values): Matrix => fromRows(values, 0) }],
  ['skew', { size: 7, toMatrix: skew }],
  ['lookat', { size: 9, toMatrix: lookAt }],
]);

export function fromRows(values: Numbers, at: number): Matrix {
  const matrix = identity();
  for (let row = 0; row < 3; row++)
    for (let column = 0; column < 4; column++) matrix[4 * column + row] = values[at + 4 * row + column] ?? 0;
  return matrix;
}

function rotation(values: Numbers): Matrix {
  const matrix = identity();
  // A zero-length axis leaves the identity.
  mat4.fromRotation(matrix, (values[3] ?? 0) * RADIANS_PER_DEGREE, vec3.read(values, 0));
  return matrix;
}

/** Shears along the second vector, by the amount that rotates the first vector by the angle. */
function skew(values: Numbers): Matrix {
  const turned = vec3.read(values, 1);
  const along = vec3.normalize(vec3.read(values, 4));
  const across = vec3.addScaled(turned, along, -vec3.dot(turned, along));
  const before = Math.atan2(vec3.dot(turned, along), vec3.length(across));
  const shear = Math.tan(before + (values[0] ?? 0) * RADIANS_PER_DEGREE) - Math.tan(before);
  vec3.copy(across, vec3.normalize(across));
  return identity().map((one, at) => one + shear * (along[at % 4] ?? 0) * (across[at >> 2] ?? 0));
}

/** As Torque's objects do, the node looks along its y axis. */
function lookAt(values: Numbers): Matrix {
  const eye = vec3.read(values, 0);
  const forward = vec3.normalize(vec3.subtract(vec3.read(values, 3), eye));
  const right = vec3.normalize(vec3.cross(forward, vec3.read(values, 6)));
  return [...right, 0, ...forward, 0, ...vec3.cross(right, forward), 0, ...eye, 1];
}

export function multiply(left: Readonly<Matrix>, right: Readonly<Matrix>): Matrix {
  return mat4.multiply(identity(), left, right) as Matrix;
}

/** For a singular matrix, only the translation is inverted. */
export function invert(matrix: Readonly<Matrix>): Matrix {
  const inverse = identity();
  if (!mat4.invert(inverse, matrix)) mat4.fromTranslation(inverse, vec3.negate(vec3.read(matrix, 12)));
  return inverse;
}

export function scaled(matrix: Readonly<Matrix>, scale: Readonly<Vec3>): Matrix {
  return mat4.scale(identity(), matrix, scale) as Matrix;
}

function scaleOf(matrix: Readonly<Matrix>): Vec3 {
  return mat4.getScaling([0, 0, 0], matrix) as Vec3;
}

/** The scale that normalizes each of the matrix's axes. */
export function inverseScaleOf(matrix: Readonly<Matrix>): Vec3 {
  const [x, y, z] = scaleOf(matrix);
  return [1 / (x || 1), 1 / (y || 1), 1 / (z || 1)];
}

export function withoutScale(matrix: Readonly<Matrix>): Matrix {
  return scaled(matrix, inverseScaleOf(matrix));
}

export function isMirror(matrix: Readonly<Matrix>): boolean {
  return mat4.determinant(matrix) < 0;
}

/** Torque undoes a mirror by reversing the z axis. */
export function withoutMirror(matrix: Matrix): Matrix {
  return isMirror(matrix) ? scaled(matrix, [1, 1, -1]) : matrix;
}

export function decompose(matrix: Readonly<Matrix>): { translation: Vec3; rotation: Quat; scale: Vec3 } {
  const rotation = quat.fromMat3([0, 0, 0, 1], mat3.fromMat4(new Array<number>(9), withoutScale(matrix))) as Quat;
  quat.normalize(rotation, rotation);
  return { translation: vec3.read(matrix, 12), rotation, scale: scaleOf(matrix) };
}
