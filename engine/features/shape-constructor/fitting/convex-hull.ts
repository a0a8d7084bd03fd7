import * as vec3 from '../../../../console/math/vec3.js';
import type { Vec3 } from '../../../../console/runtime/script-types.js';
import { boundsOf, radiusOf } from '../../../math/boxes.js';

/** Anticlockwise seen from outside. */
export type Triangle = readonly [Vec3, Vec3, Vec3];

interface Face {
  readonly corners: Triangle;
  readonly normal: Vec3;
  /** The points outside this face that are not assigned to another. */
  readonly outside: Vec3[];
  farthest: Vec3 | undefined;
  height: number;
}

/** Fractions of the size of the point set. */
const TOLERANCE = 1e-6;
const ROUNDING = 1e-11;
const LEAST_THICKNESS = 1e-3;

/**
 * Quickhull. It always adds the farthest point next, so stopping at `maxVertices` gives a good approximation. Flat
 * point sets are thickened slightly.
 */
export function convexHull(points: readonly Vec3[], maxVertices: number = Infinity): Triangle[] {
  const size = Math.max(radiusOf(boundsOf(points)), LEAST_THICKNESS);
  const tolerance = TOLERANCE * size;
  const all = startingFaces(points, 10 * tolerance) ? points : thicken(points, LEAST_THICKNESS * size);
  let faces = startingFaces(all, 0) ?? [];
  for (let count = 4; count < Math.min(maxVertices, 2 * all.length); count++) {
    // A point that was nearly on an earlier, thin hull may be well outside this one, so test them all again.
    if (faces.every(({ farthest }) => !farthest)) assign(all, faces, tolerance);
    const apex = greatest(faces, ({ height }) => height)?.farthest;
    if (!apex) break;
    const seen = new Set(faces.filter((face) => heightOf(face, apex) > ROUNDING * size));
    const added = horizonOf(seen).map(([from, to]) => createFace([from, to, apex]));
    const orphans = [...seen].flatMap(({ outside }) => outside).filter((point) => point !== apex);
    assign(orphans, added, tolerance);
    faces = [...faces.filter((face) => !seen.has(face)), ...added];
  }
  return faces.map(({ corners }) => corners);
}

/** The volume of a closed surface. */
export function volumeOf(triangles: readonly Triangle[]): number {
  const origin = triangles[0]?.[0] ?? [0, 0, 0];
  const sixfold = ([a, b, c]: Triangle): number => vec3.dot(between(origin, a), areaVectorOf([a, b, c]));
  return Math.abs(triangles.reduce((sum, triangle) => sum + sixfold(triangle), 0)) / 6;
}

export function verticesOf(triangles: readonly Triangle[]): Vec3[] {
  return [...new Set(triangles.flat())];
}

/** A triangle's normal, with a length of twice its area. */
export function areaVectorOf([a, b, c]: Triangle): Vec3 {
  return vec3.cross(between(a, b), between(a, c));
}

export function between(from: Readonly<Vec3>, to: Readonly<Vec3>): Vec3 {
  return [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
}

export function greatest<Item>(items: readonly Item[], measure: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  let most = -Infinity;
  for (const item of items) {
    const value = measure(item);
    if (value > most) [best, most] = [item, value];
  }
  return best;
}

function thicken(points: readonly Vec3[], by: number): Vec3[] {
  return points.flatMap(([x, y, z]): Vec3[] => [
    [x + by, y + by, z + by],
    [x + by, y - by, z - by],
    [x - by, y + by, z - by],
    [x - by, y - by, z + by],
  ]);
}

/** A large tetrahedron of the points. Undefined if they all lie within `tolerance` of a plane. */
function startingFaces(points: readonly Vec3[], tolerance: number): Face[] | undefined {
  const a = greatest(points, ([x, y, z]) => x + y + z);
  const b = a && greatest(points, (point) => vec3.squaredDistance(a, point));
  const c = b && greatest(points, (point) => vec3.squaredLength(areaVectorOf([a, b, point])));
  if (!c) return undefined;
  const base = createFace([a, b, c]);
  const d = greatest(points, (point) => Math.abs(heightOf(base, point)));
  if (!d || Math.abs(heightOf(base, d)) <= tolerance) return undefined;
  const bottom = heightOf(base, d) < 0 ? base : createFace([a, c, b]);
  return [bottom, ...edgesOf(bottom).map(([from, to]) => createFace([to, from, d]))];
}

function createFace(corners: Triangle): Face {
  const normal = areaVectorOf(corners);
  return { corners, normal: vec3.normalize(normal), outside: [], farthest: undefined, height: 0 };
}

function heightOf({ corners, normal }: Face, point: Readonly<Vec3>): number {
  return vec3.dot(normal, point) - vec3.dot(normal, corners[0]);
}

function assign(points: readonly Vec3[], faces: readonly Face[], tolerance: number): void {
  for (const point of points) {
    const face = greatest(faces, (each) => heightOf(each, point));
    const height = face ? heightOf(face, point) : 0;
    if (!face || height <= tolerance) continue;
    face.outside.push(point);
    if (height > face.height) [face.farthest, face.height] = [point, height];
  }
}

function edgesOf({ corners: [a, b, c] }: Face): [Vec3, Vec3][] {
  return [
    [a, b],
    [b, c],
    [c, a],
  ];
}

/** The edges that belong to only one of the faces: the horizon seen from the new point. */
function horizonOf(faces: ReadonlySet<Face>): [Vec3, Vec3][] {
  const edges = [...faces].flatMap(edgesOf);
  return edges.filter(([from, to]) => !edges.some(([start, end]) => start === to && end === from));
}
