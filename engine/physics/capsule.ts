import type { Quat } from '../../console/math/rotations.js';
import type { Vec3 } from '../../console/runtime/script-types.js';

/** The gap that a character keeps around its capsule. It counts as part of the character's size. */
export const SKIN = 0.02;
const MIN_SIZE = 0.01;
/** PhysX's capsules lie along x. */
export const UPRIGHT: Quat = [0, -Math.SQRT1_2, 0, Math.SQRT1_2];

/** The upright capsule inside a character's skin. */
export class Capsule {
  private constructor(
    readonly radius: number,
    /** The height of the part between its round ends. */
    readonly straight: number,
    readonly stepHeight: number,
  ) {}

  static inside(outerRadius: number, height: number, stepHeight: number): Capsule {
    const radius = Math.max(Math.min(outerRadius, height / 2) - SKIN, MIN_SIZE);
    const straight = Math.max(height - 2 * (radius + SKIN), MIN_SIZE);
    return new Capsule(radius, straight, Math.min(stepHeight, straight + radius));
  }

  /** The distance from the feet to the centre. */
  get halfHeight(): number {
    return SKIN + this.radius + this.straight / 2;
  }

  withoutStep(): Capsule {
    return new Capsule(this.radius, this.straight, 0);
  }

  centreAt(feet: Readonly<Vec3>): Vec3 {
    return [feet[0], feet[1], feet[2] + this.halfHeight];
  }

  /** The gap between two capsules. It is negative if they overlap. */
  gapTo(feet: Readonly<Vec3>, other: Capsule, otherFeet: Readonly<Vec3>): number {
    const x = otherFeet[0] - feet[0];
    const y = otherFeet[1] - feet[1];
    const betweenCentres = Math.abs(otherFeet[2] + other.halfHeight - feet[2] - this.halfHeight);
    const z = Math.max(betweenCentres - (this.straight + other.straight) / 2, 0);
    return Math.sqrt(x * x + y * y + z * z) - this.radius - other.radius;
  }
}
