import * as vec3 from '../../../../console/math/vec3.js';
import type { Vec3 } from '../../../../console/runtime/script-types.js';
import { verticesOf, volumeOf, type Triangle } from './convex-hull.js';
import { hull, orientedBoundsOf, type Solid } from './solids.js';

export interface DecompositionOptions {
  /** How many times a piece may be halved. */
  readonly depth: number;
  /** A piece is split while its hull's empty volume exceeds this fraction of the whole mesh's hull. */
  readonly concavity: number;
  /** Two hulls are merged if at most this fraction of the merged volume is new. */
  readonly merge: number;
  readonly maxVertices: number;
}

/** Part of a mesh. The caps close its cuts, and are used only to compute its volume. */
interface Piece {
  readonly surface: readonly Triangle[];
  readonly caps: readonly Triangle[];
}

/** Volumes are compared on hulls of this many vertices. */
const WORKING_VERTICES = 128;

export function decompose(surface: readonly Triangle[], options: DecompositionOptions): Solid[] {
  const hullOf = (triangles: readonly Triangle[]): Solid => hull(verticesOf(triangles), WORKING_VERTICES);
  const whole = hullOf(surface).volume;
  const split = (piece: Piece, depth: number): Solid[] => {
    if (piece.surface.length === 0) return [];
    const outline = hullOf(piece.surface);
    const empty = outline.volume - volumeOf([...piece.surface, ...piece.caps]);
    if (depth <= 0 || empty <= (options.concavity + 1e-6) * whole) return [outline];
    const { pose, sides } = orientedBoundsOf(verticesOf(outline.triangles));
    const longest = sides.indexOf(Math.max(...sides));
    return [1, -1].flatMap((sign) => {
      const axis = [0, 1, 2].map((each) => (each === longest ? sign : 0)) as Vec3;
      return split(clip(piece, pose.position, vec3.rotate(axis, pose.rotation)), depth - 1);
    });
  };

  const hulls: Solid[] = [];
  for (let next of split({ surface, caps: [] }, options.depth)) {
    for (let index = hulls.length - 1; index >= 0; index--) {
      const other = hulls[index] ?? next;
      const joined = hullOf([...next.triangles, ...other.triangles]);
      if (next.volume + other.volume < (1 - options.merge - 1e-6) * joined.volume) continue;
      hulls.splice(index, 1);
      next = joined;
    }
    hulls.push(next);
  }
  return hulls.map(({ triangles }) => hull(verticesOf(triangles), options.maxVertices));
}

/** The part of a piece that is behind a plane. */
function clip(piece: Piece, point: Vec3, normal: Vec3): Piece {
  const caps: Triangle[] = [];
  const heightOf = (corner: Vec3): number => vec3.dot(corner, normal) - vec3.dot(point, normal);
  const cut = (triangle: Triangle): Triangle[] => {
    const kept: Vec3[] = [];
    let exit: Vec3 | undefined;
    let entry: Vec3 | undefined;
    for (let index = 0; index < 3; index++) {
      const from = triangle[index] ?? point;
      const to = triangle[(index + 1) % 3] ?? point;
      const isKept = heightOf(from) < 0;
      if (isKept) kept.push(from);
      if (isKept === heightOf(to) < 0) continue;
      const crossing = vec3.lerp(from, to, heightOf(from) / (heightOf(from) - heightOf(to)));
      kept.push(crossing);
      if (isKept) exit = crossing;
      else entry = crossing;
    }
    if (exit && entry) caps.push([entry, exit, point]);
    return kept.slice(2).map((corner, index): Triangle => [kept[0] ?? corner, kept[index + 1] ?? corner, corner]);
  };
  const surface = piece.surface.flatMap(cut);
  const oldCaps = piece.caps.flatMap(cut);
  return { surface, caps: [...oldCaps, ...caps] };
}
