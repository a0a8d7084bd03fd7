import { quat } from 'gl-matrix';
import { RADIANS_PER_DEGREE, type Quat } from '../math/rotations.js';
import * as vec3 from '../math/vec3.js';
import type { Int, Vec3 } from '../runtime/script-types.js';
import { Subsystem } from '../runtime/subsystem.js';
const MODULUS = 2 ** 31 - 1;
const MULTIPLIER = 16807;
const FIRST_SEED = 1376312589;

/**
 * Park and Miller's generator, which gives the sequence that Torque gives for the same seed.
 * @service
 */
export class Random extends Subsystem {
  private seed = FIRST_SEED;

  /** Starts the random sequence again. Without a seed, it takes one from the clock. @script */
  setRandomSeed(seed: Int = -1): void {
    // From a multiple of the modulus, the sequence would be all zeros.
    this.seed = ((seed === -1 ? Date.now() : seed) >>> 0) % MODULUS || FIRST_SEED;
  }

  /** The seed that would continue the random sequence from here. @script */
  getRandomSeed(): Int {
    return this.seed;
  }

  /** A fraction from 0 to 1; or a whole number from 0 to `a`; or one from `a` to `b`. Both ends can come up. @script */
  getRandom(a?: Int, b?: Int): number {
    if (a === undefined) return this.next() / MODULUS;
    const low = b === undefined ? 0 : Math.min(a, b);
    return low + (this.next() % (Math.max(a, b ?? 0) - low + 1));
  }

  /** A unit vector that is between two angles, in degrees, away from `axis`. @script */
  mRandomDir(axis: Vec3, minAngle: number, maxAngle: number): Vec3 {
    const tilt = (minAngle + (maxAngle - minAngle) * this.getRandom()) * RADIANS_PER_DEGREE;
    const turn = 2 * Math.PI * this.getRandom();
    const direction: Vec3 = [Math.sin(tilt) * Math.cos(turn), Math.sin(tilt) * Math.sin(turn), Math.cos(tilt)];
    const upToAxis: Quat = [0, 0, 0, 1];
    quat.rotationTo(upToAxis, [0, 0, 1], vec3.normalize(axis));
    vec3.copy(direction, vec3.rotate(direction, upToAxis));
    return direction;
  }

  /** A point inside a sphere about the origin; every part of it is as likely. @script */
  mRandomPointInSphere(radius: number): Vec3 {
    for (;;) {
      const point: Vec3 = [2 * this.getRandom() - 1, 2 * this.getRandom() - 1, 2 * this.getRandom() - 1];
      if (vec3.squaredLength(point) <= 1) return vec3.scale(point, radius);
    }
  }

  private next(): number {
    return (this.seed = (this.seed * MULTIPLIER) % MODULUS);
  }
}

/** A random identifier of version 4. It does not come from the seeded sequence. @script */
export function generateUUID(): string {
  // `randomUUID` is missing from pages that are not served over TLS.
  const digits = crypto.getRandomValues(new Uint8Array(36));
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place, index: number) => {
    const digit = (digits[index] ?? 0) & 15;
    return (place === 'x' ? digit : 8 | (digit & 3)).toString(16);
  });
}
