import { mClamp } from '../../console/library/math.js';
import { rotate } from '../../console/library/matrices.js';
import { VectorAdd, VectorScale, VectorSub } from '../../console/library/vectors.js';
import { getBoxCenter, type Transform } from '../../console/math/geometry.js';
import type { ObjectClass, Vec2, Vec3 } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { Field } from '../../console/sim/classes.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';
import type { UpdateWire } from '../../net/update-wire.js';
import type { Wire } from '../../net/wire.js';
import { FULL_TURN, lookRotation, RADIANS_PER_STEP, toSteps, wrapAngle } from '../math/angles.js';
import type { Amount, FiniteVec3 } from '../math/field-types.js';
import { checkPose } from '../math/limits.js';
import { anglesOf, FORWARD, fromTransform, posesEqual, roundToFloats, type Pose } from '../math/pose.js';
import { NO_COLLIDERS, type Collider } from '../physics/collider.js';
import { getRenderWorldBox } from '../scene/methods/transform-methods.js';
import { replicateAngle } from '../scene/pose-wire.js';
import { SceneObject } from '../scene/scene-object.js';
import { TypeMask } from '../scene/type-masks.js';
import type { Move } from './connection/move.js';
import { GameMask } from './game-masks.js';
import { ShapeBaseData } from './shapes/shape-base-data.js';
import { NO_TURN, ShapeBase } from './shapes/shape-base.js';

const MAX_PITCH = FULL_TURN / 4 - 1;

/** How a camera moves. @script */
export enum CameraMotionMode {
  Stationary = 'Stationary',
  FreeRotate = 'FreeRotate',
  Fly = 'Fly',
  OrbitObject = 'OrbitObject',
  OrbitPoint = 'OrbitPoint',
  TrackObject = 'TrackObject',
}

/** @service */
export class CameraSettings extends Subsystem {
  /** How fast cameras fly, in metres a second. The server's value counts. @script $Camera::movementSpeed */
  movementSpeed: Amount = 40;
}

/** The datablock of a `Camera`. @script */
export class CameraData extends ShapeBaseData {}

/** An eye without a body. It needs no datablock. @script */
export class Camera extends ShapeBase {
  /** How it moves. @script replicated */
  controlMode: CameraMotionMode = CameraMotionMode.Fly;

  override typeMask = TypeMask.GameBase | TypeMask.ShapeBase | TypeMask.Camera;
  override isRenderEnabled = false;
  override readonly ticksAfterPhysics = true;
  private yaw = 0;
  private pitch = 0;
  private speed = 0;
  private target: SceneObject | undefined = undefined;
  /** The centre of an orbit; with a target, from the target's centre. */
  private focus: Vec3 = [0, 0, 0];
  private nearest = 0;
  private distance = 0;

  override get needsTick(): boolean {
    return super.needsTick || (!this.isGhost && (this.isOrbiting || this.controlMode === CameraMotionMode.TrackObject));
  }

  protected override get dataClass(): ObjectClass<CameraData> {
    return CameraData;
  }

  private get isOrbiting(): boolean {
    return this.controlMode === CameraMotionMode.OrbitObject || this.controlMode === CameraMotionMode.OrbitPoint;
  }

  /** Its `controlMode`. @script */
  getMode(): CameraMotionMode {
    return this.controlMode;
  }

  /** Lets it fly where it looks, through anything. Trigger 0 or 1 doubles its speed. @script */
  setFlyMode(): void {
    this.setMode(CameraMotionMode.Fly, undefined, [0, 0, 0]);
  }

  /**
   * Has it circle an object, starting from the rotation of a transform; or, given no object, the transform's position.
   * Scenery can push it in as far as `minDistance`. `ownsClient` is ignored, and holds the place that it has in Torque.
   * @script
   */
  setOrbitMode(
    target: SceneObject | undefined,
    start: Transform,
    minDistance: Amount,
    maxDistance: Amount,
    distance: Amount,
    _ownsClient: boolean = false,
    offset: FiniteVec3 = [0, 0, 0],
  ): void {
    this.place(fromTransform(start));
    this.orbit(target, target ? offset : VectorAdd(start.position, offset), minDistance, maxDistance, distance);
  }

  /** Has it circle an object plus an offset, starting from "pitch 0 yaw" in radians. @script */
  setOrbitObject(
    target: SceneObject,
    rotation: FiniteVec3,
    minDistance: Amount,
    maxDistance: Amount,
    distance: Amount,
    _ownsClient: boolean = false,
    offset: FiniteVec3 = [0, 0, 0],
  ): boolean {
    this.setRotation(rotation);
    this.orbit(target, offset, minDistance, maxDistance, distance);
    return true;
  }

  /** Has it circle a point. @script */
  setOrbitPoint(point: FiniteVec3, minDistance: Amount, maxDistance: Amount, distance: Amount): void {
    this.orbit(undefined, point, minDistance, maxDistance, distance);
  }

  /** Has it stay where it is, and keep looking at an object plus an offset. @script */
  setTrackObject(target: SceneObject, offset: FiniteVec3 = [0, 0, 0]): boolean {
    this.setMode(CameraMotionMode.TrackObject, target, offset);
    return true;
  }

  /** Turns it towards a point. @script */
  lookAt(point: FiniteVec3): void {
    const [yaw, pitch] = anglesOf(VectorSub(point, this.position));
    this.setRotation([pitch, 0, yaw]);
  }

  /** "pitch 0 yaw", in radians. @script */
  getRotation(): Vec3 {
    return [this.pitch * RADIANS_PER_STEP, 0, this.yaw * RADIANS_PER_STEP];
  }

  /** Turns it to "pitch 0 yaw", in radians. @script */
  setRotation([pitch, , yaw]: FiniteVec3): void {
    this.place({ position: this.position, rotation: lookRotation(toSteps(yaw), toSteps(pitch)) });
  }

  override place(pose: Pose): void {
    const [yaw, pitch] = anglesOf(rotate(FORWARD, checkPose(pose).rotation));
    this.yaw = toSteps(yaw);
    this.pitch = mClamp(toSteps(pitch), -MAX_PITCH, MAX_PITCH);
    super.place(pose);
  }

  override processMove(move: Move): void {
    super.processMove(move);
    if (!this.isGhost) this.speed = Math.fround(this.console.service(CameraSettings).movementSpeed);
    if (this.isMounted || !this.isRegistered || this.controlMode === CameraMotionMode.Stationary) return;
    this.yaw = wrapAngle(this.yaw + move.yaw);
    this.pitch = mClamp(this.pitch + move.pitch, -MAX_PITCH, MAX_PITCH);
    const pose = this.aim(this.position, NO_TURN, false);
    if (this.controlMode === CameraMotionMode.Fly) {
      const step = this.speed * TICK_SECONDS * (move.triggers & 3 ? 2 : 1);
      Object.assign(
        pose.position,
        VectorAdd(
          pose.position,
          VectorScale(VectorAdd(rotate([move.x, move.y, 0], pose.rotation), [0, 0, move.z]), step),
        ),
      );
      roundToFloats(pose.position);
    }
    if (!posesEqual(pose, this.pose)) this.moveTo(pose, false);
  }

  override replicateControlState(wire: Wire): void {
    super.replicateControlState(wire);
    this.yaw = replicateAngle(wire, this.yaw);
    this.pitch = replicateAngle(wire, this.pitch);
    this.speed = wire.float(this.speed);
    const position = wire.flag(!this.isOrbiting && !this.isMounted) ? wire.vec3([...this.position]) : undefined;
    if (position && !wire.isWriting) this.moveTo({ position, rotation: lookRotation(this.yaw, this.pitch) }, true);
  }

  /**
   * The one that a client steers is aimed anew for each frame, so that it follows the mouse and its target smoothly.
   */
  override getEyePose(pose: Readonly<Pose>, turn: Readonly<Vec2> = NO_TURN): Readonly<Pose> {
    const isSteered =
      this.replica.predictor !== undefined && !this.isMounted && this.controlMode !== CameraMotionMode.Stationary;
    return isSteered ? this.aim(pose.position, turn, true) : pose;
  }

  protected override isDataBlockOptional(): boolean {
    return true;
  }

  protected override buildShape(): readonly Collider[] {
    return NO_COLLIDERS;
  }

  protected override onFieldChanged(field: Field): void {
    super.onFieldChanged(field);
    this.wake();
  }

  override replicate(wire: UpdateWire): void {
    super.replicate(wire);
    if (!wire.section(GameMask.Mode)) return;
    this.target = wire.ghost(this.target?.isRegistered ? this.target : undefined, SceneObject);
    wire.vec3(this.focus);
    this.nearest = wire.float(this.nearest);
    this.distance = wire.float(this.distance);
  }

  private orbit(
    target: SceneObject | undefined,
    focus: Vec3,
    nearest: number,
    farthest: number,
    distance: number,
  ): void {
    this.nearest = nearest;
    this.distance = mClamp(distance, nearest, farthest);
    this.setMode(target ? CameraMotionMode.OrbitObject : CameraMotionMode.OrbitPoint, target, focus);
  }

  private setMode(mode: CameraMotionMode, target: SceneObject | undefined, focus: Vec3): void {
    this.target = target;
    this.focus = [...focus];
    this.setField('controlMode', mode);
    this.setMaskBits(GameMask.Mode);
    this.moveTo(this.aim(this.position, NO_TURN, false), true);
  }

  /** A target that has been deleted still has its last bounds, so the camera stays where that was. */
  private aim(position: Readonly<Vec3>, [yaw, pitch]: Readonly<Vec2>, isForFrame: boolean): Pose {
    const { target } = this;
    const center = target
      ? VectorAdd(getBoxCenter(isForFrame ? getRenderWorldBox(target) : target.worldBox), this.focus)
      : this.focus;
    if (this.controlMode === CameraMotionMode.TrackObject) {
      const [towardYaw = 0, towardPitch = 0] = anglesOf(VectorSub(center, position)).map(toSteps);
      return { position: [...position], rotation: lookRotation(towardYaw, towardPitch) };
    }
    const rotation = lookRotation(this.yaw + yaw, mClamp(this.pitch + pitch, -MAX_PITCH, MAX_PITCH));
    return this.isOrbiting
      ? this.pullBack({ position: center, rotation }, this.nearest, this.distance)
      : { position: [...position], rotation };
  }
}
