import type { FloatList } from '../device/float-list.js';
import type { Mesh } from './mesh.js';
import { INSTANCE_FLOATS } from './render-list.js';

export type SphereTest = (x: number, y: number, z: number, radius: number) => boolean;

/** Bones take a skin outside the bounds that it has at rest. */
const SKIN_ALLOWANCE = 3;

/** Fills `kept` with the instances whose spheres pass a test, and returns it. */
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
  const allowance = joints ? SKIN_ALLOWANCE : 1;
  const wide = allowance * (right - x);
  const deep = allowance * (back - y);
  const high = allowance * (top - z);
  const { data } = instances;
  const middleOn = (row: number): number =>
    (data[row] ?? 0) * x + (data[row + 1] ?? 0) * y + (data[row + 2] ?? 0) * z + (data[row + 3] ?? 0);
  const reachOn = (row: number): number =>
    Math.abs(data[row] ?? 0) * wide + Math.abs(data[row + 1] ?? 0) * deep + Math.abs(data[row + 2] ?? 0) * high;
  kept.length = 0;
  for (let at = 0; at < instances.length; at += INSTANCE_FLOATS) {
    const radius = Math.sqrt(reachOn(at) ** 2 + reachOn(at + 4) ** 2 + reachOn(at + 8) ** 2);
    if (passes(middleOn(at), middleOn(at + 4), middleOn(at + 8), radius)) kept.append(data, at, INSTANCE_FLOATS);
  }
  return kept;
}
