import { quat } from 'gl-matrix';
import { mClamp } from '../../console/library/math.js';
import type { Quat } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { blendPoses, createPose, type Pose } from '../math/pose.js';
import type { GroundFrame, TriggerData } from './shape-data.js';

export interface NodeTransform {
  readonly translation: Vec3;
  readonly rotation: Quat;
  readonly scale: Vec3;
  /** The axes that `scale` stretches along, if not the node's own. */
  readonly scaleRotation?: Quat;
}

/** The animated state of one of a shape's objects. */
export interface ObjectState {
  /** From 0 to 1. */
  visibility: number;
  frame: number;
  materialFrame: number;
}

interface Keys {
  /** In seconds, ascending. If there is one more time than there are keys, the last wraps to the first key. */
  readonly times: Float32Array;
  readonly values: Float32Array;
}

/** The keys of one property of one node. */
export interface Channel extends Keys {
  readonly node: number;
  readonly property: keyof NodeTransform;
  readonly isStepped: boolean;
}

export interface ObjectChannel extends Keys {
  readonly object: number;
  readonly property: keyof ObjectState;
}

export interface Sequence {
  readonly name: string;
  readonly duration: number;
  readonly isCyclic: boolean;
  /** Whether the sequence's difference from the rest pose is added to the result of earlier threads. */
  readonly isAdditive: boolean;
  /** Torque's "blend": its keys are offsets in each node's own space, applied after all other sequences. */
  readonly isBlend?: boolean;
  /** If two sequences animate the same thing, the higher priority wins. The default is 0. */
  readonly priority?: number;
  /** In a blend, a node's translation channel must precede its rotation and scale channels. */
  readonly channels: readonly Channel[];
  readonly objectChannels?: readonly ObjectChannel[];
  /** In the order of their positions. */
  readonly triggers?: readonly TriggerData[];
  readonly ground?: readonly GroundFrame[];
}

/** Blends the nodes by `weight` towards the sequence's pose at a position from 0 to 1. */
export function applySequence(
  { channels, duration, isAdditive, isBlend }: Sequence,
  position: number,
  weight: number,
  nodes: readonly NodeTransform[],
  restNodes: readonly NodeTransform[],
): void {
  const from: Quat = [0, 0, 0, 1];
  const to: Quat = [0, 0, 0, 1];
  const cursor = new KeyCursor(position * duration);
  for (const { node, property, times, values, isStepped } of channels) {
    const transform = nodes[node];
    const target = transform?.[property];
    if (!transform || !target) continue;
    const size = target.length;
    cursor.seek(times, values.length / size);
    for (let part = 0; part < size; part++) {
      from[part] = values[cursor.key * size + part] ?? 0;
      to[part] = values[cursor.next * size + part] ?? 0;
    }
    const blend = size === 4 ? quat.slerp : lerpKeys;
    if (!isStepped) blend(from, from, to, cursor.fraction);
    const rest = isAdditive ? restNodes[node]?.[property] : undefined;
    if (rest) addTo(from, target, rest, property);
    else if (isBlend) offsetBy(from, transform, property);
    if (weight < 1) blend(target, target, from, weight);
    else for (let part = 0; part < size; part++) target[part] = from[part] ?? 0;
  }
}

/** Sets the visibility and frames that a sequence gives to objects, at a position from 0 to 1. */
export function applyObjectChannels(
  { objectChannels = [], duration }: Sequence,
  position: number,
  states: readonly ObjectState[],
): void {
  const cursor = new KeyCursor(position * duration);
  for (const { object, property, times, values } of objectChannels) {
    const state = states[object];
    const { key, next, fraction } = cursor.seek(times, values.length);
    const from = values[key] ?? 0;
    const to = values[next] ?? 0;
    // A change between fully hidden and fully shown is a step, not a fade.
    const fades = property === 'visibility' && (to - from) ** 2 <= 0.99;
    if (state) state[property] = fades ? from + fraction * (to - from) : fraction < 0.5 ? from : to;
  }
}

/**
 * The triggers between two positions, in the order in which they are passed. Playing backwards inverts those with
 * `invertsOnReverse`. A cyclic sequence's positions include whole loops, and each trigger is reported at most once.
 */
export function triggersBetween({ triggers = [] }: Sequence, from: number, to: number): TriggerData[] {
  const high = Math.max(from, to);
  const low = Math.max(Math.min(from, to), high - 1);
  const passed = [Math.floor(low) - 1, Math.floor(low), Math.floor(low) + 1].flatMap((loop) =>
    triggers.filter(({ position }) => loop + position >= low && loop + position < high),
  );
  if (from <= to) return passed;
  return passed.reverse().map((each) => (each.invertsOnReverse ? { ...each, isOn: !each.isOn } : each));
}

/** The shape's root motion at a position from 0 to 1. */
export function groundPoseAt({ ground = [] }: Sequence, position: number): Pose {
  const at = mClamp(position, 0, 1) * ground.length;
  const poseOf = (frame: GroundFrame | undefined): Pose => createPose(frame?.translation, frame?.rotation);
  const key = Math.floor(at);
  return blendPoses(createPose(), poseOf(ground[key - 1]), poseOf(ground[key]), at - key);
}

/** In metres a second, in the shape's own space. It is zero for a sequence without ground motion. */
export function groundVelocityOf(sequence: Sequence): Vec3 {
  const { position } = groundPoseAt(sequence, 1);
  return vec3.scaleBy(position, sequence.duration > 0 ? 1 / sequence.duration : 0);
}

/** Finds the two keys around a time. A sequence's channels usually share their times, so the last search is cached. */
class KeyCursor {
  key = 0;
  next = 0;
  fraction = 0;
  private times: Float32Array | undefined = undefined;

  constructor(private readonly time: number) {}

  seek(times: Float32Array, keyCount: number): this {
    if (times === this.times) return this;
    const key = lastKeyAtOrBefore(times, this.time);
    const next = Math.min(key + 1, times.length - 1);
    const start = times[key] ?? 0;
    const end = times[next] ?? 0;
    this.times = times;
    this.key = key % keyCount;
    this.next = next % keyCount;
    this.fraction = end <= start ? 0 : mClamp((this.time - start) / (end - start), 0, 1);
    return this;
  }
}

/** Stores a translation or scale in the first three elements of a key. */
function setKey(key: number[], vector: Readonly<Vec3>): void {
  for (let axis = 0; axis < 3; axis++) key[axis] = vector[axis] ?? 0;
}

function lerpKeys(key: number[], from: readonly number[], to: readonly number[], fraction: number): void {
  setKey(key, vec3.lerp(vec3.read(from), vec3.read(to), fraction));
}

/** Additive blending: sets `key` to `current` plus the key's difference from `rest`. */
function addTo(key: Quat, current: readonly number[], rest: readonly number[], property: keyof NodeTransform): void {
  if (property === 'translation')
    setKey(key, vec3.add(vec3.read(current), vec3.subtract(vec3.read(key), vec3.read(rest))));
  else if (property === 'scale')
    for (let axis = 0; axis < 3; axis++)
      key[axis] = (current[axis] ?? 1) * ((key[axis] ?? 1) / ((rest[axis] ?? 0) || 1));
  else quat.multiply(key, current, quat.multiply(key, quat.conjugate([0, 0, 0, 1], rest), key));
}

/**
 * Torque's blending: treats `key` as a local-space offset, and sets it to the node's property with that offset applied.
 */
function offsetBy(key: Quat, { translation, rotation, scale }: NodeTransform, property: keyof NodeTransform): void {
  if (property === 'rotation') return void quat.multiply(key, rotation, key);
  const scaled = vec3.multiply(vec3.read(key), scale);
  setKey(key, property === 'scale' ? scaled : vec3.add(translation, vec3.rotate(scaled, rotation)));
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
