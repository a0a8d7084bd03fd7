import type { Box } from '../../console/math/geometry.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { Pose } from './pose.js';

export const UNIT_BOX: Readonly<Box> = [-0.5, -0.5, -0.5, 0.5, 0.5, 0.5];

export function boxAround(
  [x, y, z]: Readonly<Vec3>,
  radiusX: number,
  radiusY: number = radiusX,
  radiusZ: number = radiusX,
): Box {
  return [x - radiusX, y - radiusY, z - radiusZ, x + radiusX, y + radiusY, z + radiusZ];
}

export function inflate(box: Readonly<Box>, margin: number): Box {
  return [box[0] - margin, box[1] - margin, box[2] - margin, box[3] + margin, box[4] + margin, box[5] + margin];
}

export function boundsOf(points: Iterable<Readonly<Vec3>>): Box {
  let bounds: Box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (const [x, y, z] of points) {
    const [x0, y0, z0, x1, y1, z1] = bounds;
    bounds = [Math.min(x0, x), Math.min(y0, y), Math.min(z0, z), Math.max(x1, x), Math.max(y1, y), Math.max(z1, z)];
  }
  return bounds;
}

export function cornersOf([x0, y0, z0, x1, y1, z1]: Readonly<Box>): Vec3[] {
  return Array.from({ length: 8 }, (_, corner) => [corner & 1 ? x1 : x0, corner & 2 ? y1 : y0, corner & 4 ? z1 : z0]);
}

export function boxesOverlap(a: Readonly<Box>, b: Readonly<Box>): boolean {
  return a[0] <= b[3] && a[3] >= b[0] && a[1] <= b[4] && a[4] >= b[1] && a[2] <= b[5] && a[5] >= b[2];
}

/** Half of a box's diagonal. */
export function radiusOf(box: Readonly<Box>): number {
  return Math.hypot(box[3] - box[0], box[4] - box[1], box[5] - box[2]) / 2;
}

/** 0 for a point inside. */
export function distanceToBox(box: Readonly<Box>, point: Readonly<Vec3>): number {
  const x = Math.max(box[0] - point[0], 0, point[0] - box[3]);
  const y = Math.max(box[1] - point[1], 0, point[1] - box[4]);
  const z = Math.max(box[2] - point[2], 0, point[2] - box[5]);
  return Math.sqrt(x * x + y * y + z * z);
}

/** The fraction of a segment, from 0 to 1, at which it enters the box at `boxes[offset]`; or Infinity. */
export function segmentEntry(
  boxes: ArrayLike<number>,
  offset: number,
  start: Readonly<Vec3>,
  end: Readonly<Vec3>,
): number {
  let entry = 0;
  let exit = 1;
  for (let axis = 0; axis < 3; axis++) {
    const from = start[axis] ?? 0;
    const travel = (end[axis] ?? 0) - from;
    const low = (boxes[offset + axis] ?? 0) - from;
    const high = (boxes[offset + axis + 3] ?? 0) - from;
    if (travel === 0) {
      if (low > 0 || high < 0) return Infinity;
    } else {
      entry = Math.max(entry, (travel > 0 ? low : high) / travel);
      exit = Math.min(exit, (travel > 0 ? high : low) / travel);
    }
  }
  return entry <= exit ? entry : Infinity;
}

/** The bounds of a box once it is scaled and placed. It is unrolled, since it runs for every move. */
export function placeBox(
  into: Box,
  box: Readonly<Box>,
  { position, rotation }: Readonly<Pose>,
  scale: Readonly<Vec3>,
): Box {
  const { 0: x, 1: y, 2: z, 3: w } = rotation;
  placeAxis(into, 0, box, scale, position[0], 1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w));
  placeAxis(into, 1, box, scale, position[1], 2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w));
  placeAxis(into, 2, box, scale, position[2], 2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y));
  return into;
}

/** `a`, `b` and `c` are one row of the rotation's matrix. */
function placeAxis(
  into: Box,
  axis: number,
  box: Readonly<Box>,
  scale: Readonly<Vec3>,
  origin: number,
  a: number,
  b: number,
  c: number,
): void {
  const x = (a * scale[0]) / 2;
  const y = (b * scale[1]) / 2;
  const z = (c * scale[2]) / 2;
  const center = origin + x * (box[0] + box[3]) + y * (box[1] + box[4]) + z * (box[2] + box[5]);
  const reach = Math.abs(x) * (box[3] - box[0]) + Math.abs(y) * (box[4] - box[1]) + Math.abs(z) * (box[5] - box[2]);
  into[axis] = center - reach;
  into[axis + 3] = center + reach;
}
