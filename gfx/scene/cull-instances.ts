import type { FloatList } from '../device/float-list.js';
import type { Mesh } from './mesh.js';
import { INSTANCE_FLOATS } from './render-list.js';

export type SphereTest = (x: number, y: number, z: number, radius: number) => boolean;

/** Animation can move a skinned mesh outside its rest bounds, so they are scaled by this factor. */
const SKIN_BOUNDS_SCALE = 3;

/** Fills `kept` with the instances whose bounding spheres pass a test, and returns it. */
export function cullInstances(
  { bounds, joints }: Mesh,
  instances: FloatList,
  passes: SphereTest,
  kept: FloatList,
): FloatList {
  const [left, front, bottom, right, back, top] = bounds;
  const x = (left + right) / 2;
  const y = (front + back) / 2;
  const z = (bottom + top) / 2;
  const allowance = joints ? SKIN_BOUNDS_SCALE : 1;
  const wide = allowance * (right - x);
  const deep = allowance * (back - y);
  const high = allowance * (top - z);
  const { data } = instances;
  const centerOn = (row: number): number =>
    (data[row] ?? 0) * x + (data[row + 1] ?? 0) * y + (data[row + 2] ?? 0) * z + (data[row + 3] ?? 0);
  const extentOn = (row: number): number =>
    Math.abs(data[row] ?? 0) * wide + Math.abs(data[row + 1] ?? 0) * deep + Math.abs(data[row + 2] ?? 0) * high;
  kept.length = 0;
  for (let at = 0; at < instances.length; at += INSTANCE_FLOATS) {
    const radius = Math.sqrt(extentOn(at) ** 2 + extentOn(at + 4) ** 2 + extentOn(at + 8) ** 2);
    if (passes(centerOn(at), centerOn(at + 4), centerOn(at + 8), radius)) kept.append(data, at, INSTANCE_FLOATS);
  }
  return kept;
}
