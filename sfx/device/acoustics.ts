/** How distance, direction and motion change a sound. */
import { mClamp, mLerp, mRadToDeg, mSaturate } from '../../console/library/math.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';

/** In metres a second. */
const SPEED_OF_SOUND = 343.3;
/** Speeds are clamped to this fraction of the speed of sound, which keeps the pitch finite. */
const MAX_MACH = 0.6;

/** How a 3D sound fades with distance. @script */
export enum SFXDistanceModel {
  Linear = 'Linear',
  Logarithmic = 'Logarithmic',
}

export interface DistanceRange {
  readonly referenceDistance: number;
  readonly maxDistance: number;
}

export interface Cone {
  readonly coneInsideAngle: number;
  readonly coneOutsideAngle: number;
  readonly coneOutsideVolume: number;
}

export function gainAtDistance(
  model: SFXDistanceModel,
  { referenceDistance, maxDistance }: DistanceRange,
  distance: number,
  rolloff: number,
): number {
  const beyond = Math.min(distance, maxDistance) - referenceDistance;
  if (distance <= referenceDistance) return 1;
  if (model === SFXDistanceModel.Linear)
    return distance >= maxDistance ? 0 : 1 - beyond / (maxDistance - referenceDistance);
  return beyond * rolloff > 0 ? referenceDistance / (referenceDistance + rolloff * beyond) : 1;
}

/** The gain of a directional sound. Cone angles are full angles, in degrees. */
export function gainInCone(cone: Cone, facing: Readonly<Vec3>, toListener: Readonly<Vec3>): number {
  const { coneInsideAngle: inner, coneOutsideAngle: outer, coneOutsideVolume } = cone;
  if (inner >= 360 || vec3.dot(toListener, toListener) === 0) return 1;
  const angle = 2 * mRadToDeg(vec3.angleBetween(facing, toListener));
  return angle <= inner
    ? 1
    : mLerp(1, mSaturate(coneOutsideVolume), angle >= outer ? 1 : (angle - inner) / (outer - inner));
}

/** The doppler effect's pitch multiplier. `factor` scales both velocities. */
export function dopplerShift(
  toListener: Readonly<Vec3>,
  source: Readonly<Vec3>,
  listener: Readonly<Vec3>,
  factor: number,
): number {
  const scale = factor / SPEED_OF_SOUND / (Math.sqrt(vec3.dot(toListener, toListener)) || Infinity);
  const machOf = (velocity: Readonly<Vec3>): number =>
    mClamp(vec3.dot(velocity, toListener) * scale, -MAX_MACH, MAX_MACH);
  return (1 - machOf(listener)) / (1 - machOf(source));
}

/** Converts hundredths of a decibel to a linear gain. */
export function gainOfMillibels(millibels: number): number {
  return millibels <= -10_000 ? 0 : 10 ** (Math.min(millibels, 2000) / 2000);
}
