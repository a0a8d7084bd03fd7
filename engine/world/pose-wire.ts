import { quat } from 'gl-matrix';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { ProtocolError } from '../../net/wire/bit-stream.js';
import type { Wire } from '../../net/wire/wire.js';
import { ANGLE_BITS, FULL_TURN, wrapAngle } from '../math/angles.js';
import { checkScale } from '../math/limits.js';
import type { Pose } from '../math/pose.js';

/** Sends a pose as 32-bit floats, as PhysX stores it, so that client and server collide with the same geometry. */
export function replicatePose(wire: Wire, { position, rotation }: Pose): void {
  wire.vec3(position);
  const isTurned = wire.flag(rotation[0] !== 0 || rotation[1] !== 0 || rotation[2] !== 0);
  for (let part = 0; part < 4 && isTurned; part++) rotation[part] = wire.float(rotation[part] ?? 0);
  if (!isTurned && !wire.isWriting) quat.identity(rotation);
  if (!wire.isWriting && Math.abs(quat.length(rotation) - 1) > 1e-3)
    throw new ProtocolError('a rotation is not of unit length');
}

/** Sends an angle in the integer steps of `angles.ts`. */
export function replicateAngle(wire: Wire, steps: number): number {
  return wrapAngle(wire.int(steps & (FULL_TURN - 1), ANGLE_BITS));
}

export function replicateScale(wire: Wire, [x, y, z]: Readonly<Vec3>): Vec3 {
  const scale: Vec3 = wire.flag(x === 1 && y === 1 && z === 1)
    ? [1, 1, 1]
    : [wire.number(x), wire.number(y), wire.number(z)];
  try {
    return checkScale(scale);
  } catch {
    throw new ProtocolError('a scale is out of range');
  }
}
