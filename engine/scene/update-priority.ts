import { rotate } from '../../console/library/matrices.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { FORWARD, type Pose } from '../math/pose.js';
import { TypeMask } from './type-masks.js';

/** At this distance, in metres, an object has half the priority that it has close up. */
const HALVING_DISTANCE = 20;
const CLOSE_PRIORITY = 0.45;
/** What a player is most likely to be watching, or hit by. */
const URGENT_TYPES = TypeMask.Player | TypeMask.Projectile | TypeMask.Explosion;

/** How much things matter to a camera. Each is given as the box at `boxes[at]`. */
export class Vantage {
  readonly eye: Readonly<Vec3>;
  private readonly forward: Readonly<Vec3>;

  constructor({ position, rotation }: Readonly<Pose>) {
    this.eye = [...position];
    this.forward = rotate(FORWARD, rotation);
  }

  distanceTo(boxes: ArrayLike<number>, at: number): number {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const below = (boxes[at + axis] ?? 0) - (this.eye[axis] ?? 0);
      const above = (this.eye[axis] ?? 0) - (boxes[at + axis + 3] ?? 0);
      // The positive one of the two, or 0; without a branch, which a processor could not predict here.
      const gap = (below + Math.abs(below) + above + Math.abs(above)) / 2;
      squared += gap * gap;
    }
    return Math.sqrt(squared);
  }

  /** What is near, what is ahead, and players and shots come first. */
  priorityOf(boxes: ArrayLike<number>, at: number, typeMask: number, distance: number): number {
    let ahead = 0;
    for (let axis = 0; axis < 3; axis++) {
      const centre = ((boxes[at + axis] ?? 0) + (boxes[at + axis + 3] ?? 0)) / 2;
      ahead += (centre - (this.eye[axis] ?? 0)) * (this.forward[axis] ?? 0);
    }
    const remoteness = ((ahead < 0 ? 2 : 1) * distance) / HALVING_DISTANCE;
    return ((typeMask & URGENT_TYPES ? 2 : 1) * CLOSE_PRIORITY) / (1 + remoteness);
  }
}
