/**
 * Rotations as scripts write them and as the engine computes with them.
 *
 * Torque's angles turn clockwise, seen from the tip of the axis. Quaternions here follow the right-hand rule, as
 * gl-matrix and PhysX do, so the sign changes in this file and nowhere else.
 */
import { tupleType, type Vec3 } from '../base/plain-types.js';

export type Quat = [x: number, y: number, z: number, w: number];

/**
 * An axis, and a clockwise angle about it.
 * @script axisAngleType
 */
export type AxisAngle = [x: number, y: number, z: number, angle: number];
export const axisAngleType = tupleType<AxisAngle>('AngAxisF', [1, 0, 0, 0]);

export const RADIANS_PER_DEGREE = Math.PI / 180;

export function axisAngleToQuat({ 0: x, 1: y, 2: z, 3: radians }: Readonly<AxisAngle>): Quat {
  const length = Math.sqrt(x * x + y * y + z * z);
  if (length === 0) return [0, 0, 0, 1];
  const factor = -Math.sin(radians / 2) / length;
  return [x * factor, y * factor, z * factor, Math.cos(radians / 2)];
}

/** The angle is from 0 to pi. No rotation reads "1 0 0 0". */
export function quatToAxisAngle([x, y, z, w]: Readonly<Quat>): AxisAngle {
  const sine = Math.hypot(x, y, z);
  if (sine < 1e-12) return [1, 0, 0, 0];
  const factor = (w < 0 ? 1 : -1) / sine;
  return [x * factor, y * factor, z * factor, 2 * Math.atan2(sine, Math.abs(w))];
}

/** The `rotation` of an object has degrees, where everything else has radians. */
export function degreesToQuat([x, y, z, degrees]: Readonly<AxisAngle>): Quat {
  return axisAngleToQuat([x, y, z, degrees * RADIANS_PER_DEGREE]);
}

export function quatToDegrees(rotation: Readonly<Quat>): AxisAngle {
  const [x, y, z, radians] = quatToAxisAngle(rotation);
  return [x, y, z, radians / RADIANS_PER_DEGREE];
}

/** Turns about z, then y, then x, each clockwise and in radians. */
export function eulerToQuat([x, y, z]: Readonly<Vec3>): Quat {
  const cx = Math.cos(x / 2);
  const sx = Math.sin(x / 2);
  const cy = Math.cos(y / 2);
  const sy = Math.sin(y / 2);
  const cz = Math.cos(z / 2);
  const sz = Math.sin(z / 2);
  return [
    -(sy * sz * cx + cy * cz * sx),
    -(sy * cz * cx + cy * sz * sx),
    -(cy * sz * cx - sy * cz * sx),
    cy * cz * cx - sy * sz * sx,
  ];
}

/** Pitch, roll and yaw in radians, as Torque's `MatrixF::toEuler` reports them. */
export function quatToEuler([x, y, z, w]: Readonly<Quat>): Vec3 {
  const sinePitch = 2 * (y * z - x * w);
  if (Math.abs(sinePitch) > 1 - 1e-9) {
    return [(Math.sign(sinePitch) * Math.PI) / 2, 0, Math.atan2(2 * (x * y - z * w), 1 - 2 * (y * y + z * z))];
  }
  return [
    Math.asin(sinePitch),
    Math.atan2(-2 * (x * z + y * w), 1 - 2 * (x * x + y * y)),
    Math.atan2(-2 * (x * y + z * w), 1 - 2 * (x * x + z * z)),
  ];
}

export function inverseOf(rotation: Readonly<Quat>): Quat {
  return [-rotation[0], -rotation[1], -rotation[2], rotation[3]];
}
