import { mClamp } from '../../../console/library/math.js';
import { getBoxCenter } from '../../../console/math/geometry.js';
import { RADIANS_PER_DEGREE } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Int, Vec3 } from '../../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../../console/sim/ticker.js';
import { cosine, length2, sine, toSteps, wrapAngle } from '../../math/angles.js';
import type { Amount, FiniteVec3 } from '../../math/field-types.js';
import { checkRange } from '../../math/limits.js';
import { anglesOf, FORWARD } from '../../math/pose.js';
import type { SceneObject } from '../../world/scene-object.js';
import { SCENERY_TYPES } from '../../world/type-masks.js';
import { NO_MOVE, TRIGGER_COUNT, type Move } from '../control/move.js';
import { getMuzzlePoint } from '../images/image-methods.js';
import { ShapeBase } from '../shapes/shape-base.js';
import { Player } from './player.js';

/** The player starts to slow down this far from its destination. */
const BRAKING_DISTANCE = 2;
const CREEP = 0.1;
/** Torque's value for the distance to a missing object. */
const LARGEST_FLOAT = 3.40282e38;

function isWorthWatching(target: SceneObject, mustBeEnabled: boolean): boolean {
  return target.isInScene && (!mustBeEnabled || (target instanceof ShapeBase && target.health.isEnabled));
}

/** A player that scripts steer. It walks in a straight line to its destination, and does no pathfinding. @script */
export class AIPlayer extends Player {
  /** The distance within which the destination counts as reached. @script */
  mMoveTolerance: Amount = 0.25;

  /** Moving less than this in a tick counts as stuck. @script */
  moveStuckTolerance: Amount = 0.01;

  /** After this many ticks of being stuck, `onMoveStuck` is called. @script */
  moveStuckTestDelay: Int = 30;

  override isAiControlled = true;
  /** One bit for each held trigger. */
  triggers = 0;
  private destination: Vec3 = [0, 0, 0];
  private isMoving = false;
  private slowsDown = true;
  private pace = 1;
  private stuckTicks = 0;
  private lastPosition: Vec3 = [0, 0, 0];
  private aimPoint: Vec3 | undefined = undefined;
  private aimObject: SceneObject | undefined = undefined;
  private aimOffset: Vec3 = [0, 0, 0];
  private seesTarget = false;

  /**
   * Sends the player to a point. `onReachDestination` is called when it arrives, or `onMoveStuck` on the way.
   * @script
   */
  setMoveDestination(goal: FiniteVec3, slowsDown: boolean = true): void {
    this.destination = goal;
    this.slowsDown = slowsDown;
    this.isMoving = true;
    this.stuckTicks = 0;
  }

  /** Returns the last destination that was set. @script */
  getMoveDestination(): Vec3 {
    return this.destination;
  }

  /** Sets the player's speed, as a share of its top speed from 0 to 1. @script */
  setMoveSpeed(share: Amount): void {
    this.pace = Math.min(share, 1);
  }

  /** Returns the share that `setMoveSpeed` has set. @script */
  getMoveSpeed(): number {
    return this.pace;
  }

  /** Stops the player where it is. @script */
  stop(): void {
    this.isMoving = false;
  }

  /** Makes the player look at a point, wherever it walks. @script */
  setAimLocation(point: FiniteVec3): void {
    this.aimPoint = point;
    this.aimObject = undefined;
  }

  /** Returns the point that the player looks at. @script */
  getAimLocation(): Vec3 {
    return this.aimPoint ?? [0, 0, 0];
  }

  /**
   * Makes the player keep looking at an object's position plus an offset. `onTargetEnterLOS` and `onTargetExitLOS`
   * report whether it can see the object.
   * @script
   */
  setAimObject(target: SceneObject | undefined, offset: FiniteVec3 = [0, 0, 0]): void {
    this.aimObject = target;
    this.aimOffset = offset;
    this.aimPoint = undefined;
    this.seesTarget = false;
  }

  /** Returns the id of the object that the player looks at, or -1. @script */
  getAimObject(): Int {
    return this.aimObject?.isRegistered ? this.aimObject.id : -1;
  }

  /** Makes the player look where it walks again. @script */
  clearAim(): void {
    this.setAimObject(undefined);
  }

  /** Holds or releases one of the six triggers, as a client would. 2 jumps. @script */
  setMoveTrigger(index: Int, isDown: boolean = true): void {
    const bit = 1 << checkRange('a trigger', index, 0, TRIGGER_COUNT - 1);
    this.triggers = isDown ? this.triggers | bit : this.triggers & ~bit;
  }

  /** Releases one of the triggers. @script */
  clearMoveTrigger(index: Int): void {
    this.setMoveTrigger(index, false);
  }

  /** Releases all triggers. @script */
  clearMoveTriggers(): void {
    this.triggers = 0;
  }

  /** Returns whether a trigger is held. @script */
  getMoveTrigger(index: Int): boolean {
    return ((this.triggers >> checkRange('a trigger', index, 0, TRIGGER_COUNT - 1)) & 1) === 1;
  }

  /**
   * Returns the distance to an object, by default the aim object. With `mustBeEnabled`, a disabled object gives 0.
   * @script
   */
  getTargetDistance(target: SceneObject | undefined = this.aimObject, mustBeEnabled: boolean = false): number {
    if (!target?.isRegistered) return LARGEST_FLOAT;
    return isWorthWatching(target, mustBeEnabled) ? vec3.distance(this.position, target.position) : 0;
  }

  /**
   * Returns whether there is a clear line of sight from the eye or the muzzle to an object, by default the aim object.
   * @script
   */
  checkInLos(
    target: SceneObject | undefined = this.aimObject,
    fromMuzzle: boolean = false,
    mustBeEnabled: boolean = false,
  ): boolean {
    if (!target || !isWorthWatching(target, mustBeEnabled)) return false;
    const start = fromMuzzle ? getMuzzlePoint(this, 0) : this.getEyePose(this.pose).position;
    return !this.world.castRay(start, getBoxCenter(target.worldBox), SCENERY_TYPES, {
      exempt: target,
    });
  }

  /** Returns whether an object is within a cone of that many degrees around the player's line of sight. @script */
  checkInFoV(
    target: SceneObject | undefined = this.aimObject,
    degrees: Amount = 45,
    mustBeEnabled: boolean = false,
  ): boolean {
    if (!target || !isWorthWatching(target, mustBeEnabled)) return false;
    const { position, rotation } = this.getEyePose(this.pose);
    return (
      vec3.dot(
        vec3.normalize(vec3.subtract(getBoxCenter(target.worldBox), position)),
        vec3.rotate(FORWARD, rotation),
      ) >= Math.cos((degrees * RADIANS_PER_DEGREE) / 2)
    );
  }

  protected override think(): Move {
    if (!this.health.isEnabled) return NO_MOVE;
    this.watchTarget();
    this.checkProgress();
    const { movement } = this;
    const [eastward, northward] = this.isMoving ? vec3.subtract(this.destination, this.position) : [0, 0];
    const gaze = this.aimPoint
      ? vec3.subtract(this.aimPoint, this.getEyePose(this.pose).position)
      : ([eastward, northward, 0] as Vec3);
    const [yaw = 0, pitch = 0] =
      length2(gaze[0], gaze[1]) > 0 ? anglesOf(gaze).map(toSteps) : [movement.yaw, movement.pitch];

    const distance = length2(eastward, northward);
    const effort = this.pace * (this.slowsDown ? mClamp(distance / BRAKING_DISTANCE, CREEP, 1) : 1);
    const x = eastward * cosine(yaw) - northward * sine(yaw);
    const y = eastward * sine(yaw) + northward * cosine(yaw);
    const factor = distance > 0 ? effort / Math.max(Math.abs(x), Math.abs(y)) : 0;
    return {
      x: x * factor,
      y: y * factor,
      z: 0,
      yaw: wrapAngle(yaw - movement.yaw),
      pitch: pitch - movement.pitch,
      triggers: this.triggers,
    };
  }

  private watchTarget(): void {
    const { aimObject } = this;
    if (!aimObject) return;
    this.aimPoint = aimObject.isRegistered ? vec3.add(aimObject.position, this.aimOffset) : undefined;
    if (this.seesTarget === this.checkInLos(aimObject)) return;
    this.seesTarget = !this.seesTarget;
    if (this.seesTarget) this.callbacks?.onTargetEnterLOSCallback(this);
    else this.callbacks?.onTargetExitLOSCallback(this);
  }

  private checkProgress(): void {
    const { position, velocity } = this;
    const hasProgressed = vec3.distance(position, this.lastPosition) >= this.moveStuckTolerance;
    this.lastPosition = [...position];
    if (!this.isMoving) return;
    const [x, y] = vec3.subtract(this.destination, position);
    // At full speed it could step over its goal, and circle it for ever.
    const reach = Math.max(this.mMoveTolerance, length2(velocity[0], velocity[1]) * TICK_SECONDS);
    this.stuckTicks = hasProgressed || this.pace === 0 ? 0 : this.stuckTicks + 1;
    if (length2(x, y) <= reach) {
      this.isMoving = false;
      this.callbacks?.onReachDestinationCallback(this);
    } else if (this.stuckTicks === Math.max(this.moveStuckTestDelay, 1)) {
      this.callbacks?.onMoveStuckCallback(this);
    }
  }
}
