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

  /** Restarts the random number generator from a seed. Without a seed, one is taken from the clock. @script */
  setRandomSeed(seed: Int = -1): void {
    // From a multiple of the modulus, the sequence would be all zeros.
    this.seed = ((seed === -1 ? Date.now() : seed) >>> 0) % MODULUS || FIRST_SEED;
  }

  /** The seed that would continue the random sequence from here. @script */
  getRandomSeed(): Int {
    return this.seed;
  }

  /**
   * A random number. `getRandom()` is a fraction from 0 to 1, `getRandom(a)` a whole number from 0 to `a`, and
   * `getRandom(a, b)` one from `a` to `b`. Both ends are included.
   * @script
   */
  getRandom(a?: Int, b?: Int): number {
    if (a === undefined) return this.next() / MODULUS;
    const low = b === undefined ? 0 : Math.min(a, b);
    return low + (this.next() % (Math.max(a, b ?? 0) - low + 1));
  }

  /** A random unit vector whose angle to `axis` is from `minAngle` to `maxAngle`, in degrees. @script */
  mRandomDir(axis: Vec3, minAngle: number, maxAngle: number): Vec3 {
    const tilt = (minAngle + (maxAngle - minAngle) * this.getRandom()) * RADIANS_PER_DEGREE;
    const turn = 2 * Math.PI * this.getRandom();
    const direction: Vec3 = [Math.sin(tilt) * Math.cos(turn), Math.sin(tilt) * Math.sin(turn), Math.cos(tilt)];
    const upToAxis: Quat = [0, 0, 0, 1];
    quat.rotationTo(upToAxis, [0, 0, 1], vec3.normalize(axis));
    vec3.copy(direction, vec3.rotate(direction, upToAxis));
    return direction;
  }

  /** A random point, uniformly distributed inside a sphere around the origin. @script */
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

/** A random version 4 UUID. `setRandomSeed` has no effect on it. @script */
export function generateUUID(): string {
  // `randomUUID` is missing from pages that are not served over TLS.
  const digits = crypto.getRandomValues(new Uint8Array(36));
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place, index: number) => {
    const digit = (digits[index] ?? 0) & 15;
    return (place === 'x' ? digit : 8 | (digit & 3)).toString(16);
  });
}
