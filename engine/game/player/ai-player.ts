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

/** It starts to slow down this far from its goal. */
const BRAKING_DISTANCE = 2;
const CREEP = 0.1;
/** Torque's distance to nothing. */
const LARGEST_FLOAT = 3.40282e38;

function isWorthWatching(target: SceneObject, mustBeEnabled: boolean): boolean {
  return target.isInScene && (!mustBeEnabled || (target instanceof ShapeBase && target.health.isEnabled));
}

/** A player that scripts steer. It walks straight to where it is sent; finding a way there is up to them. @script */
export class AIPlayer extends Player {
  /** How near to its destination counts as there. @script */
  mMoveTolerance: Amount = 0.25;

  /** Moving less than this in a tick counts as stuck. @script */
  moveStuckTolerance: Amount = 0.01;

  /** How many ticks of that call `onMoveStuck`. @script */
  moveStuckTestDelay: Int = 30;

  override isAiControlled = true;
  /** A bit for each that it holds. */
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

  /** Sends it to a point. It calls `onReachDestination` there, or `onMoveStuck` on the way. @script */
  setMoveDestination(goal: FiniteVec3, slowsDown: boolean = true): void {
    this.destination = goal;
    this.slowsDown = slowsDown;
    this.isMoving = true;
    this.stuckTicks = 0;
  }

  /** Where it was last sent. @script */
  getMoveDestination(): Vec3 {
    return this.destination;
  }

  /** Sets the share of its top speed, from 0 to 1, that it moves at. @script */
  setMoveSpeed(share: Amount): void {
    this.pace = Math.min(share, 1);
  }

  /** What `setMoveSpeed` has set. @script */
  getMoveSpeed(): number {
    return this.pace;
  }

  /** Has it stand still. @script */
  stop(): void {
    this.isMoving = false;
  }

  /** Has it look at a point, wherever it walks. @script */
  setAimLocation(point: FiniteVec3): void {
    this.aimPoint = point;
    this.aimObject = undefined;
  }

  /** The point that it looks at. @script */
  getAimLocation(): Vec3 {
    return this.aimPoint ?? [0, 0, 0];
  }

  /**
   * Has it keep looking at an object's position plus an offset, and report when it gains and loses sight of it.
   * @script
   */
  setAimObject(target: SceneObject | undefined, offset: FiniteVec3 = [0, 0, 0]): void {
    this.aimObject = target;
    this.aimOffset = offset;
    this.aimPoint = undefined;
    this.seesTarget = false;
  }

  /** The id of the object that it looks at, or -1. @script */
  getAimObject(): Int {
    return this.aimObject?.isRegistered ? this.aimObject.id : -1;
  }

  /** Has it look where it walks again. @script */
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

  /** Releases them all. @script */
  clearMoveTriggers(): void {
    this.triggers = 0;
  }

  /** Whether it holds one of them. @script */
  getMoveTrigger(index: Int): boolean {
    return ((this.triggers >> checkRange('a trigger', index, 0, TRIGGER_COUNT - 1)) & 1) === 1;
  }

  /** How far off an object is, by default the one it aims at; 0 for a disabled one, with `mustBeEnabled`. @script */
  getTargetDistance(target: SceneObject | undefined = this.aimObject, mustBeEnabled: boolean = false): number {
    if (!target?.isRegistered) return LARGEST_FLOAT;
    return isWorthWatching(target, mustBeEnabled) ? vec3.distance(this.position, target.position) : 0;
  }

  /** Whether no scenery is between its eye or its muzzle and an object, by default the one it aims at. @script */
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

  /** Whether an object is within a cone of so many degrees around where it looks. @script */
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
