/** Operations on `ShapeData` that importers and editors share. */
import { mat3, mat4, quat } from 'gl-matrix';
import { mClamp } from '../../console/library/math.js';
import type { Box } from '../../console/math/geometry.js';
import type { Quat } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { identity, type Matrix } from '../../gfx/scene/view.js';
import type { DetailData, MeshData, NodeData, ObjectData, ShapeData } from './shape-data.js';

export const GROUND_FRAMES_PER_SECOND = 10;
const MIN_FRAME_RATE = 15;
const MAX_FRAME_RATE = 60;
/** Torque takes positions and rotations that are closer than this to be the same. */
const TOLERANCE = 1e-4;

/** Splits "hull 300", "hull300" or "Col-1" into a name and a detail size. Maya's "Col_1" also means -1. */
export function splitSize(text: string): [name: string, size: number | undefined] {
  const trimmed = text.trimEnd();
  let start = trimmed.length;
  while (/\d/.test(trimmed.charAt(start - 1))) start--;
  if (start === trimmed.length) return [text, undefined];
  const size = Math.min(Number(trimmed.slice(start)), 2 ** 31 - 1);
  const isNegative = /[-_]/.test(trimmed.charAt(start - 1));
  return [trimmed.slice(0, isNegative ? start - 1 : start).trimEnd(), isNegative ? -size : size];
}

/** Finds or inserts the level with that kind and size, such as "Collision-1". Levels stay sorted by size. */
export function addDetail(details: DetailData[], kind: string, size: number): DetailData {
  const name = `${kind}${size}`;
  const existing = details.find((each) => each.size === size && each.name.toLowerCase() === name.toLowerCase());
  if (existing) return existing;
  const detail: DetailData = { name, size, meshes: new Map() };
  details.splice(details.findLastIndex((each) => each.size >= size) + 1, 0, detail);
  return detail;
}

/**
 * The sampling rate for curves, from their two closest keys. It must match Torque's, since scripts refer to frame
 * numbers.
 */
export function frameRateOf(curves: readonly { readonly times: Float32Array }[]): number {
  let shortest = Infinity;
  for (const { times } of curves) {
    for (let key = 1; key < times.length; key++) {
      const step = Math.fround((times[key] ?? 0) - (times[key - 1] ?? 0));
      if (step < 0) break;
      shortest = Math.min(shortest, step);
    }
  }
  return shortest > 0 ? mClamp(Math.round(1 / shortest), MIN_FRAME_RATE, MAX_FRAME_RATE) : MIN_FRAME_RATE;
}

/** Whether any key of a track of vectors differs from `rest`. */
export function movesFrom(keys: Float32Array, rest: Readonly<Vec3>): boolean {
  for (let at = 0; at < keys.length; at++)
    if (Math.abs((keys[at] ?? 0) - (rest[at % 3] ?? 0)) >= TOLERANCE) return true;
  return false;
}

/** Whether any key of a track of rotations differs from `rest`. */
export function turnsFrom(keys: Float32Array, rest: Readonly<Quat>): boolean {
  const undo = quat.conjugate([0, 0, 0, 1], rest);
  const difference: Quat = [0, 0, 0, 1];
  for (let at = 0; at < keys.length; at += 4) {
    quat.set(difference, keys[at] ?? 0, keys[at + 1] ?? 0, keys[at + 2] ?? 0, keys[at + 3] ?? 0);
    quat.multiply(difference, difference, undo);
    if (Math.max(Math.abs(difference[0]), Math.abs(difference[1]), Math.abs(difference[2])) >= TOLERANCE) return true;
  }
  return false;
}

/** The matrix from a node's space at rest to the shape's space. */
export function restMatrixOf(node: NodeData | undefined): Matrix {
  const matrix = identity();
  const local = identity();
  for (let each = node; each; each = each.parent)
    mat4.multiply(
      matrix,
      mat4.fromRotationTranslationScale(local, each.rotation, each.translation, each.scale),
      matrix,
    );
  return matrix;
}

export function transformPoints(points: Float32Array, matrix: Readonly<Matrix>): Float32Array {
  return mapVectors(points, (point) => vec3.transformPoint(point, matrix));
}

/** Returns a transformed copy of a mesh. A mirroring transform also reverses the winding. */
export function transformMesh(mesh: MeshData, matrix: Readonly<Matrix>): MeshData {
  const turn = [1, 0, 0, 0, 1, 0, 0, 0, 1];
  // A singular matrix has no normal matrix, so the normals stay unchanged.
  mat3.normalFromMat4(turn, matrix);
  const isMirror = mat4.determinant(matrix) < 0;
  return {
    ...mesh,
    positions: transformPoints(mesh.positions, matrix),
    normals: mesh.normals && mapVectors(mesh.normals, (normal) => vec3.normalize(vec3.transform(normal, turn))),
    primitives: mesh.primitives.map(({ material, indices }) => ({
      material,
      indices: isMirror ? indices.toReversed() : indices,
    })),
  };
}

/** The vertices of one of an object's meshes at rest, in the shape's space. */
export function restPositionsOf({ node }: ObjectData, { positions, skin }: MeshData): Float32Array {
  if (!skin) return transformPoints(positions, restMatrixOf(node));
  const { bones, inverseBinds, joints, weights } = skin;
  const matrices = bones.map((bone, at) =>
    mat4.multiply(identity(), restMatrixOf(bone), inverseBinds[at] ?? identity()),
  );
  return mapVectors(positions, (unmoved, vertex) => {
    const point: Vec3 = [0, 0, 0];
    for (let at = 4 * vertex; at < 4 * vertex + 4; at++) {
      const matrix = matrices[joints[at] ?? 0];
      if (matrix) vec3.addTo(point, vec3.transformPoint(unmoved, matrix), weights[at] ?? 0);
    }
    return point;
  });
}

/** The box around every mesh of every level. Undefined if there is none. */
export function measureShape({ details }: ShapeData): Box | undefined {
  return boundsOfPoints(details.flatMap(({ meshes }) => Array.from(meshes, (entry) => restPositionsOf(...entry))));
}

export function boundsOfPoints(lists: readonly Float32Array[]): Box | undefined {
  if (lists.every(({ length }) => length === 0)) return undefined;
  const box: Box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (const points of lists) {
    points.forEach((value, at) => {
      const axis = at % 3;
      box[axis] = Math.min(box[axis] ?? value, value);
      box[axis + 3] = Math.max(box[axis + 3] ?? value, value);
    });
  }
  return box;
}

function mapVectors(vectors: Float32Array, change: (vector: Vec3, index: number) => Vec3): Float32Array {
  const result = new Float32Array(vectors.length);
  for (let at = 0; at < vectors.length; at += 3) result.set(change(vec3.read(vectors, at), at / 3), at);
  return result;
}
