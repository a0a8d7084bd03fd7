/**
 * The short form of a pose, for things that are on the move.
 *
 * A position is a whole number of 1/128 m on each axis, and only its low bits are sent: the reader takes the nearest
 * position to the last one it read that ends in those bits. To know how many bits are enough, the writer keeps an
 * odometer. Whichever updates were lost, the client has one at least as new as the last that it confirmed, so it cannot
 * be further off than the odometer has run since. That is as short as a delta, and neither side keeps any history.
 */
import { quat } from 'gl-matrix';
import type { Quat } from '../../console/math/rotations.js';
import { bitsFor, type BitStream } from '../../net/bit-stream.js';
import { FULL_TURN, lookRotation } from '../math/angles.js';
import type { Pose } from '../math/pose.js';

const STEPS_PER_METRE = 128;
const WIDTH_BITS = 5;
const [HAS_HEIGHT, HAS_TURN, HAS_DETAIL] = [1 << WIDTH_BITS, 2 << WIDTH_BITS, 4 << WIDTH_BITS];
const HEADER_BITS = WIDTH_BITS + 3;
/** A turn about z alone is 0.35 degrees fine. */
const YAW_BITS = 10;
/** Any other is the three smallest parts of its quaternion, and which is left out. */
const PART_BITS = 9;
const PART_SCALE = (2 ** (PART_BITS - 1) - 1) * Math.SQRT2;
const TUMBLE_BITS = 2 + 3 * PART_BITS;
/** What a class may add: a player's pitch, say. */
export const DETAIL_BITS = 9;

function toSteps(metres: number): number {
  return Math.round(Math.fround(metres) * STEPS_PER_METRE) | 0;
}

/** The lowest bit says whether it is more than a yaw. */
function encodeTurn(rotation: Readonly<Quat>): number {
  if (Math.abs(rotation[0]) + Math.abs(rotation[1]) < 1e-4) {
    return (Math.round((Math.atan2(-rotation[2], rotation[3]) / Math.PI) * 2 ** YAW_BITS) & (2 ** YAW_BITS - 1)) << 1;
  }
  let largest = 0;
  for (let part = 1; part < 4; part++)
    if (Math.abs(rotation[part] ?? 0) > Math.abs(rotation[largest] ?? 0)) largest = part;
  const scale = Math.sign(rotation[largest] ?? 1) * PART_SCALE;
  let code = 0;
  for (let step = 3; step > 0; step--)
    code = (code << PART_BITS) | (Math.round((rotation[(largest + step) % 4] ?? 0) * scale) & (2 ** PART_BITS - 1));
  return (((code << 2) | largest) << 1) | 1;
}

function readTurn(stream: BitStream, into: Quat): void {
  if (!stream.readFlag())
    return void quat.copy(into, lookRotation((stream.readInt(YAW_BITS) * FULL_TURN) / 2 ** YAW_BITS));
  const largest = stream.readInt(2);
  into[largest] = 0;
  for (let step = 1; step <= 3; step++)
    into[(largest + step) % 4] = signed(stream.readInt(PART_BITS), PART_BITS) / PART_SCALE;
  into[largest] = Math.sqrt(Math.max(1 - quat.squaredLength(into), 0));
  quat.normalize(into, into);
}

function signed(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits);
}

/** Both ends have one for each object that has been sent. */
export class MotionCode {
  /** Runs by the longest of the three axes, and by at least 1 for any change. */
  odometer = 0;
  detail = 0;
  private x = 0;
  private y = 0;
  private z = 0;
  private turn = 0;
  /** What the odometer read after the last change of each. */
  private heightChangedAt = 0;
  private turnChangedAt = 0;
  private detailChangedAt = 0;

  /** A writer calls this before it sends a pose in either form, and a reader after it has read an exact one. */
  set({ position, rotation }: Readonly<Pose>, detail: number): void {
    const x = toSteps(position[0]);
    const y = toSteps(position[1]);
    const z = toSteps(position[2]);
    const turn = encodeTurn(rotation);
    const now = (this.odometer += Math.max(Math.abs(x - this.x), Math.abs(y - this.y), Math.abs(z - this.z), 1));
    if (z !== this.z) this.heightChangedAt = now;
    if (turn !== this.turn) this.turnChangedAt = now;
    if (detail !== this.detail) this.detailChangedAt = now;
    this.x = x;
    this.y = y;
    this.z = z;
    this.turn = turn;
    this.detail = detail;
  }

  /** @param confirmed What the odometer read for the newest pose that the client is known to have. */
  write(stream: BitStream, confirmed: number): void {
    const width = Math.min(bitsFor(Math.min(this.odometer - confirmed, 2 ** 31)) + 1, 32);
    const parts =
      (this.heightChangedAt > confirmed ? HAS_HEIGHT : 0) |
      (this.turnChangedAt > confirmed ? HAS_TURN : 0) |
      (this.detailChangedAt > confirmed ? HAS_DETAIL : 0);
    stream.writeInt((width - 1) | parts, HEADER_BITS);
    stream.writeInt(this.x, width);
    stream.writeInt(this.y, width);
    if (parts & HAS_HEIGHT) stream.writeInt(this.z, width);
    if (parts & HAS_TURN) stream.writeInt(this.turn, 1 + (this.turn & 1 ? TUMBLE_BITS : YAW_BITS));
    if (parts & HAS_DETAIL) stream.writeInt(this.detail, DETAIL_BITS);
  }

  /** Changes those parts of `pose` that have changed. */
  read(stream: BitStream, { position, rotation }: Pose): void {
    const header = stream.readInt(HEADER_BITS);
    const width = (header & (2 ** WIDTH_BITS - 1)) + 1;
    position[0] = (this.x = (this.x + signed(stream.readInt(width) - this.x, width)) | 0) / STEPS_PER_METRE;
    position[1] = (this.y = (this.y + signed(stream.readInt(width) - this.y, width)) | 0) / STEPS_PER_METRE;
    if (header & HAS_HEIGHT)
      position[2] = (this.z = (this.z + signed(stream.readInt(width) - this.z, width)) | 0) / STEPS_PER_METRE;
    if (header & HAS_TURN) readTurn(stream, rotation);
    if (header & HAS_DETAIL) this.detail = stream.readInt(DETAIL_BITS);
  }
}
