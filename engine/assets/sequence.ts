import { quat, vec3 } from 'gl-matrix';
import { mClamp } from '../../console/library/math.js';
import type { Quat } from '../../console/math/rotations.js';
import type { NodeTransform } from './shape.js';

/** The keys of one property of one node. */
export interface Channel {
  readonly node: number;
  readonly property: keyof NodeTransform;
  /** In seconds, rising. */
  readonly times: Float32Array;
  readonly values: Float32Array;
  readonly isStepped: boolean;
}

export interface Sequence {
  readonly name: string;
  readonly duration: number;
  readonly isCyclic: boolean;
  /** Torque's "blend": its difference from the rest pose is added to what the threads below it have made. */
  readonly isAdditive: boolean;
  readonly channels: readonly Channel[];
}

/** Blends the nodes, by `weight`, towards where the sequence has them at a position from 0 to 1. */
export function applySequence(
  { channels, duration, isAdditive }: Sequence,
  position: number,
  weight: number,
  nodes: readonly NodeTransform[],
  restNodes: readonly NodeTransform[],
): void {
  const from: Quat = [0, 0, 0, 1];
  const to: Quat = [0, 0, 0, 1];
  for (const { node, property, times, values, isStepped } of channels) {
    const target = nodes[node]?.[property];
    if (!target) continue;
    const key = lastKeyAtOrBefore(times, position * duration);
    const next = Math.min(key + 1, times.length - 1);
    const start = times[key] ?? 0;
    const end = times[next] ?? 0;
    const fraction = isStepped || end <= start ? 0 : mClamp((position * duration - start) / (end - start), 0, 1);
    for (let part = 0; part < target.length; part++) {
      from[part] = values[key * target.length + part] ?? 0;
      to[part] = values[next * target.length + part] ?? 0;
    }
    const blend = property === 'rotation' ? quat.slerp : vec3.lerp;
    blend(from, from, to, fraction);
    const rest = isAdditive ? restNodes[node]?.[property] : undefined;
    if (rest) addTo(from, target, rest, property);
    blend(target, target, from, weight);
  }
}

/** Turns `key` into `current` changed by as much as the key differs from `rest`. */
function addTo(key: Quat, current: readonly number[], rest: readonly number[], property: keyof NodeTransform): void {
  if (property === 'translation') vec3.add(key, current, vec3.subtract(key, key, rest));
  else if (property === 'scale')
    vec3.multiply(
      key,
      current,
      rest.map((part, axis) => (key[axis] ?? 1) / (part || 1)),
    );
  else quat.multiply(key, current, quat.multiply(key, quat.conjugate([0, 0, 0, 1], rest), key));
}

function lastKeyAtOrBefore(times: Float32Array, time: number): number {
  let low = 0;
  let high = times.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((times[middle] ?? 0) <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}
