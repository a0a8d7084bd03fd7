import type { Vec3 } from '../../../console/runtime/script-types.js';
import type { UpdateWire } from '../../../net/ghosts/update-wire.js';
import {
  composePoses,
  copyPose,
  createPose,
  headingOf,
  invertPose,
  posesEqual,
  toWorldPoint,
} from '../../math/pose.js';
import { replicatePose } from '../../world/pose-wire.js';
import { SceneObject } from '../../world/scene-object.js';
import { TypeMask } from '../../world/type-masks.js';

/** The object that a player stands on, and that object's pose at the time. */
export class Footing {
  private object: SceneObject | undefined = undefined;
  private readonly pose = createPose();

  /** Another player does not count: one who both carried this player and was blocked by it could never get away. */
  set(object: SceneObject | undefined): void {
    this.object = object && object.typeMask & TypeMask.Player ? undefined : object;
    if (this.object) copyPose(this.pose, this.object.pose);
  }

  /**
   * Returns where the ground's motion since `set` has taken a point, and by what yaw it has turned. Undefined if the
   * ground has not moved.
   */
  carry(feet: Readonly<Vec3>): { position: Vec3; yaw: number } | undefined {
    const { object, pose } = this;
    if (!object?.isInScene || posesEqual(object.pose, pose)) return undefined;
    const motion = composePoses(object.pose, invertPose(pose));
    return { position: toWorldPoint(motion, feet), yaw: headingOf(motion.rotation) };
  }

  /** Makes a correction relative to the platform, so it is right wherever the client has that platform. */
  replicate(wire: UpdateWire): void {
    const isMoving = this.object?.isInScene === true && this.object.collision.hasMoved;
    this.object =
      wire.ghost(wire.isWriting && isMoving ? this.object : undefined, SceneObject) ??
      (wire.isWriting ? this.object : undefined);
    if (wire.flag(isMoving)) replicatePose(wire, this.pose);
  }
}
