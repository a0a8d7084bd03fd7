/** Quantizes a pose to the integers of a `Motion`, the coarse form that is sent while an object moves. */
import { quat } from 'gl-matrix';
import type { Quat } from '../../console/math/rotations.js';
import type { BitStream } from '../../net/wire/bit-stream.js';
import { LONG_TURN_BITS, SHORT_TURN_BITS, type Motion } from '../../net/ghosts/short-motion.js';
import { FULL_TURN, lookRotation } from '../math/angles.js';
import type { Pose } from '../math/pose.js';

const STEPS_PER_METRE = 128;
/** A rotation about z alone is sent as a yaw, in steps of 0.35 degrees. */
const YAW_STEPS = 2 ** SHORT_TURN_BITS;
/** For each yaw step, the z and w of its quaternion. */
const YAWS = new Float64Array(2 * YAW_STEPS);
for (let step = 0; step < YAW_STEPS; step++) YAWS.set(lookRotation((step * FULL_TURN) / YAW_STEPS).slice(2), 2 * step);
/** Any other rotation is sent as the three smallest parts of its quaternion, and the index of the fourth. */
const PART_BITS = (LONG_TURN_BITS - 2) / 3;
const PART_SCALE = (2 ** (PART_BITS - 1) - 1) * Math.SQRT2;

export function encodePose(into: Motion, { position, rotation }: Readonly<Pose>, detail: number): Motion {
  into.x = toSteps(position[0]);
  into.y = toSteps(position[1]);
  into.z = toSteps(position[2]);
  into.turn = encodeTurn(rotation);
  into.detail = detail;
  return into;
}

/** Reads a coarse pose. A height or rotation that has not changed is left alone in the pose, since it may be exact. */
export function readPose(stream: BitStream, motion: Motion, { position, rotation }: Pose): void {
  const { z, turn } = motion;
  motion.read(stream);
  position[0] = motion.x / STEPS_PER_METRE;
  position[1] = motion.y / STEPS_PER_METRE;
  if (motion.z !== z) position[2] = motion.z / STEPS_PER_METRE;
  if (motion.turn !== turn) decodeTurn(rotation, motion.turn);
}

function toSteps(metres: number): number {
  return Math.round(Math.fround(metres) * STEPS_PER_METRE) | 0;
}

/** The lowest bit of the result is 0 for a yaw, and 1 for a full quaternion. */
function encodeTurn(rotation: Readonly<Quat>): number {
  if (Math.abs(rotation[0]) + Math.abs(rotation[1]) < 1e-4)
    return (Math.round((Math.atan2(-rotation[2], rotation[3]) / Math.PI) * YAW_STEPS) & (YAW_STEPS - 1)) << 1;
  let largest = 0;
  for (let part = 1; part < 4; part++)
    if (Math.abs(rotation[part] ?? 0) > Math.abs(rotation[largest] ?? 0)) largest = part;
  const scale = Math.sign(rotation[largest] ?? 1) * PART_SCALE;
  let code = 0;
  for (let step = 3; step > 0; step--)
    code = (code << PART_BITS) | (Math.round((rotation[(largest + step) % 4] ?? 0) * scale) & (2 ** PART_BITS - 1));
  return (((code << 2) | largest) << 1) | 1;
}

function decodeTurn(into: Quat, code: number): void {
  if (!(code & 1)) return void quat.set(into, 0, 0, YAWS[code] ?? 0, YAWS[code + 1] ?? 1);
  const largest = (code >> 1) & 3;
  into[largest] = 0;
  for (let step = 1; step <= 3; step++)
    into[(largest + step) % 4] = ((code << (29 - step * PART_BITS)) >> (32 - PART_BITS)) / PART_SCALE;
  into[largest] = Math.sqrt(Math.max(1 - quat.squaredLength(into), 0));
  quat.normalize(into, into);
}
