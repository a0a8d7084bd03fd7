import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { FORWARD, type Pose } from '../math/pose.js';
import { TypeMask } from '../world/type-masks.js';

/** At this distance, in metres, an object has half the priority that it has close up. */
const HALVING_DISTANCE = 20;
const CLOSE_PRIORITY = 0.45;
/** The kinds that a player is most likely to be watching, or to be hit by. */
const URGENT_TYPES = TypeMask.Player | TypeMask.Projectile | TypeMask.Explosion;

/** The distance from a point to a range. It avoids a branch, which the CPU could not predict here. */
function gapTo(low: number, high: number, point: number): number {
  return (Math.abs(low - point) + Math.abs(point - high) - (high - low)) / 2;
}

/** Rates objects for updates by their place relative to a camera. Each object is given as the box at `boxes[at]`. */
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

  /** The priority is higher for an object that is near, in front of the camera, or of an urgent kind. */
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
