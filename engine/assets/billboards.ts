import { mat4 } from 'gl-matrix';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { Matrix } from '../../gfx/scene/view.js';
import { FORWARD, RIGHT, UP } from '../math/pose.js';

/** Keeps the position and scale of `matrix`, and turns its y axis to the eye. `into` may be `matrix` itself. */
export function faceCamera(into: Matrix, matrix: Matrix, eye: Readonly<Vec3>, kind: 'full' | 'z'): Matrix {
  const position = mat4.getTranslation([0, 0, 0], matrix) as Vec3;
  const scale = mat4.getScaling([0, 0, 0], matrix);
  const forward = vec3.subtract(eye, position);
  if (kind === 'z') forward[2] = 0;
  const y = directionOf(forward, FORWARD);
  const x = directionOf(vec3.cross(y, UP), RIGHT);
  const z = vec3.cross(x, y);
  mat4.set(into, ...x, 0, ...y, 0, ...z, 0, ...position, 1);
  return mat4.scale(into, into, scale) as Matrix;
}

function directionOf(vector: Vec3, fallback: Readonly<Vec3>): Readonly<Vec3> {
  return vec3.squaredLength(vector) > 1e-12 ? vec3.normalize(vector) : fallback;
}
