import { mClamp } from '../../../console/library/math.js';
import type { Wire } from '../../../net/wire/wire.js';
import { replicateAngle } from '../../world/pose-wire.js';
export const TRIGGER_COUNT = 6;
export const JUMP_TRIGGER = 1 << 2;
export const CROUCH_TRIGGER = 1 << 3;
export const SPRINT_TRIGGER = 1 << 5;
/** A client with this many unacknowledged moves stands still. The server also lets it save up this many. */
export const MAX_PENDING_MOVES = 30;
export const CHECKSUM_BITS = 16;
const AXIS_STEPS = 16;

/** One tick of input. It is quantized when it is made, so that both sides simulate the same numbers. */
export interface Move {
  /** To the right, forward and up, from -1 to 1 in sixteenths. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** How far to turn, in the steps of `angles.ts`. */
  readonly yaw: number;
  readonly pitch: number;
  /** One bit for each trigger. */
  readonly triggers: number;
}

export const NO_MOVE: Move = { x: 0, y: 0, z: 0, yaw: 0, pitch: 0, triggers: 0 };

export function quantizeAxis(amount: number): number {
  return Math.round(mClamp(amount, -1, 1) * AXIS_STEPS) / AXIS_STEPS || 0;
}

function replicateAxis(wire: Wire, amount: number): number {
  return wire.ranged((amount + 1) * AXIS_STEPS, 2 * AXIS_STEPS) / AXIS_STEPS - 1;
}

function replicateTurn(wire: Wire, steps: number): number {
  return wire.flag(steps !== 0) ? replicateAngle(wire, steps) : 0;
}

/** A move that equals the previous one, as when keys are held, costs one bit. */
export function replicateMove(wire: Wire, move: Move, previous: Move): Move {
  const isHeld = wire.flag(
    move.x === previous.x && move.y === previous.y && move.z === previous.z && move.triggers === previous.triggers,
  );
  const x = isHeld ? previous.x : replicateAxis(wire, move.x);
  const y = isHeld ? previous.y : replicateAxis(wire, move.y);
  const z = isHeld ? previous.z : replicateAxis(wire, move.z);
  const triggers = isHeld ? previous.triggers : wire.int(move.triggers, TRIGGER_COUNT);
  return { x, y, z, yaw: replicateTurn(wire, move.yaw), pitch: replicateTurn(wire, move.pitch), triggers };
}
