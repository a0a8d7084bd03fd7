import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { FORWARD, type Pose } from '../math/pose.js';
import { TypeMask } from '../world/type-masks.js';

/** At this distance, in metres, an object has half the priority that it has close up. */
const HALVING_DISTANCE = 20;
const CLOSE_PRIORITY = 0.45;
/** What a player is most likely to be watching, or hit by. */
const URGENT_TYPES = TypeMask.Player | TypeMask.Projectile | TypeMask.Explosion;

/** How far a point is outside a range; without a branch, which a processor could not predict here. */
function gapTo(low: number, high: number, point: number): number {
  return (Math.abs(low - point) + Math.abs(point - high) - (high - low)) / 2;
}

/** How much things matter to a camera. Each is given as the box at `boxes[at]`. */
export class Vantage {
  readonly eye: Readonly<Vec3>;
  private readonly forward: Readonly<Vec3>;

  constructor({ position, rotation }: Readonly<Pose>) {
    this.eye = [...position];
    this.forward = vec3.rotate(FORWARD, rotation);
  }

  distanceTo(boxes: ArrayLike<number>, at: number): number {
    const { eye } = this;
    const x = gapTo(boxes[at] ?? 0, boxes[at + 3] ?? 0, eye[0]);
    const y = gapTo(boxes[at + 1] ?? 0, boxes[at + 4] ?? 0, eye[1]);
    const z = gapTo(boxes[at + 2] ?? 0, boxes[at + 5] ?? 0, eye[2]);
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** What is near, what is ahead, and players and shots come first. */
  priorityOf(boxes: ArrayLike<number>, at: number, typeMask: number, distance: number): number {
    const { eye, forward } = this;
    const ahead =
      ((boxes[at] ?? 0) + (boxes[at + 3] ?? 0) - 2 * eye[0]) * forward[0] +
      ((boxes[at + 1] ?? 0) + (boxes[at + 4] ?? 0) - 2 * eye[1]) * forward[1] +
      ((boxes[at + 2] ?? 0) + (boxes[at + 5] ?? 0) - 2 * eye[2]) * forward[2];
    const closest = (typeMask & URGENT_TYPES ? 2 : 1) * CLOSE_PRIORITY;
    return (closest * HALVING_DISTANCE) / (HALVING_DISTANCE + (ahead < 0 ? 2 : 1) * distance);
  }
}
