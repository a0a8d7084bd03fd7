import { mClamp } from '../../console/library/math.js';
import { getBoxCenter, type Transform } from '../../console/math/geometry.js';
import * as vec3 from '../../console/math/vec3.js';
import type { ObjectClass, Vec2, Vec3 } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { Field } from '../../console/sim/classes.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';
import { addSections } from '../../net/ghosts/sections.js';
import type { UpdateWire } from '../../net/ghosts/update-wire.js';
import type { Wire } from '../../net/wire/wire.js';
import { FULL_TURN, lookRotation, RADIANS_PER_STEP, toSteps, wrapAngle } from '../math/angles.js';
import type { Amount, FiniteVec3, Positive } from '../math/field-types.js';
import { checkPose } from '../math/limits.js';
import { anglesOf, FORWARD, fromTransform, posesEqual, roundToFloats, toTransform, type Pose } from '../math/pose.js';
import { NO_COLLIDERS, type Collider } from '../physics/collider.js';
import { getRenderWorldBox } from '../world/methods/transform-methods.js';
import type { Movable } from '../world/movable.js';
import { replicateAngle } from '../world/pose-wire.js';
import { SceneObject } from '../world/scene-object.js';
import { TypeMask } from '../world/type-masks.js';
import type { Move } from './control/move.js';
import { ShapeBaseData } from './shapes/shape-base-data.js';
import { NO_TURN, ShapeBase } from './shapes/shape-base.js';

const MAX_PITCH = FULL_TURN / 4 - 1;
/** `force` is meant for this `$Camera::movementSpeed`, and grows with it. */
const USUAL_SPEED = 40;

/** How a camera moves. @script */
export enum CameraMotionMode {
  Stationary = 'Stationary',
  FreeRotate = 'FreeRotate',
  Fly = 'Fly',
  OrbitObject = 'OrbitObject',
  OrbitPoint = 'OrbitPoint',
  TrackObject = 'TrackObject',
  Overhead = 'Overhead',
}

/** @service */
export class CameraSettings extends Subsystem {
  /** How fast cameras fly, in metres a second. The server's value counts. @script $Camera::movementSpeed */
  movementSpeed: Amount = USUAL_SPEED;

  /** The share of the level's visible distance that a client draws. @script $pref::Camera::distanceScale */
  distanceScale: Amount = 1;
}

/** The datablock of a `Camera`. @script */
export class CameraData extends ShapeBaseData {}

/** A free camera, with no body and no collision. It needs no datablock. @script */
export class Camera extends ShapeBase implements Movable {
  static override readonly sections = addSections(ShapeBase.sections, 'Mode');

  /** How the camera moves. @script replicated */
  controlMode: CameraMotionMode = CameraMotionMode.Fly;

  /** Whether the camera flies with inertia. Trigger 0 then pushes harder, and trigger 1 brakes. @script replicated */
  newtonMode: boolean = false;

  /** In `newtonMode`: the camera's mass. @script mass replicated */
  inertia: Positive = 10;

  /** In `newtonMode`: the share of its speed that the camera loses in a second. @script replicated */
  drag: Amount = 2;

  /** In `newtonMode`: the force with which input pushes the camera. @script replicated */
  force: Amount = 500;

  /** Multiplies `force` while trigger 0 is held. @script replicated */
  speedMultiplier: Amount = 2;

  /** Multiplies `drag` while trigger 1 is held. @script replicated */
  brakeMultiplier: Amount = 2;

  /** Whether input is kept from turning the camera while it orbits. */
  isLocked = false;
  /** Added to the position of the target, to give the point that the camera looks at. */
  offset: Readonly<Vec3> = [0, 0, 0];
  override typeMask = TypeMask.GameBase | TypeMask.ShapeBase | TypeMask.Camera;
  override isRenderEnabled = false;
  override readonly ticksAfterPhysics = true;
  private yaw = 0;
  private pitch = 0;
  private speed = 0;
  private readonly drift: Vec3 = [0, 0, 0];
  private target: SceneObject | undefined = undefined;
  /** The centre of an orbit. With a target, it is relative to the target's centre. */
  private focus: Vec3 = [0, 0, 0];
  private nearest = 0;
  private distance = 0;

  override get needsTick(): boolean {
    return super.needsTick || (!this.isGhost && (this.isOrbiting || this.controlMode === CameraMotionMode.TrackObject));
  }

  override get velocity(): Readonly<Vec3> {
    return this.newtonMode && !this.isMounted ? this.drift : super.velocity;
  }

  protected override get dataClass(): ObjectClass<CameraData> {
    return CameraData;
  }

  private get isOrbiting(): boolean {
    return this.controlMode === CameraMotionMode.OrbitObject || this.controlMode === CameraMotionMode.OrbitPoint;
  }

  /** Returns the camera's `controlMode`. @script */
  getMode(): CameraMotionMode {
    return this.controlMode;
  }

  /** Lets the camera fly in the direction that it faces, through anything. Trigger 0 or 1 doubles its speed. @script */
  setFlyMode(): void {
    this.setMode(CameraMotionMode.Fly, undefined, [0, 0, 0]);
  }

  /**
   * Makes the camera orbit an object, starting from the rotation of a transform. Without an object, it orbits the
   * transform's position. Scenery can push it in as far as `minDistance`. With `isLocked`, input does not turn it.
   * `ownsClient` is ignored, and is there to keep Torque's order of arguments.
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
    isLocked: boolean = false,
  ): void {
    this.place(fromTransform(start));
    this.isLocked = isLocked;
    this.offset = offset;
    this.orbit(target, target ? [0, 0, 0] : start.position, minDistance, maxDistance, distance);
  }

  /** Makes the camera orbit an object's position plus an offset, starting from "pitch 0 yaw" in radians. @script */
  setOrbitObject(
    target: SceneObject,
    rotation: FiniteVec3,
    minDistance: Amount,
    maxDistance: Amount,
    distance: Amount,
    _ownsClient: boolean = false,
    offset: FiniteVec3 = [0, 0, 0],
    isLocked: boolean = false,
  ): boolean {
    this.setRotation(rotation);
    this.isLocked = isLocked;
    this.offset = offset;
    this.orbit(target, [0, 0, 0], minDistance, maxDistance, distance);
    return true;
  }

  /** Makes the camera orbit a point. If `point` is a whole transform, the camera starts from its rotation. @script */
  setOrbitPoint(
    point: Transform,
    minDistance: Amount,
    maxDistance: Amount,
    distance: Amount,
    offset: FiniteVec3 = [0, 0, 0],
    isLocked: boolean = false,
  ): void {
    const start = point.rotation ? point : { ...toTransform(this.pose), position: point.position };
    this.setOrbitMode(undefined, start, minDistance, maxDistance, distance, false, offset, isLocked);
  }

  /** Makes the camera stay in place and keep looking at an object's position plus an offset. @script */
  setTrackObject(target: SceneObject, offset: FiniteVec3 = [0, 0, 0]): boolean {
    this.offset = offset;
    this.setMode(CameraMotionMode.TrackObject, target, [0, 0, 0]);
    return true;
  }

  /** Turns the camera towards a point. @script */
  lookAt(point: FiniteVec3): void {
    const [yaw, pitch] = anglesOf(vec3.subtract(point, this.position));
    this.setRotation([pitch, 0, yaw]);
  }

  /** Returns the camera's rotation as "pitch 0 yaw", in radians. @script */
  getRotation(): Vec3 {
    return [this.pitch * RADIANS_PER_STEP, 0, this.yaw * RADIANS_PER_STEP];
  }

  /** Turns the camera to "pitch 0 yaw", in radians. @script */
  setRotation([pitch, , yaw]: FiniteVec3): void {
    this.place({ position: this.position, rotation: lookRotation(toSteps(yaw), toSteps(pitch)) });
  }

  override place(pose: Pose): void {
    const [yaw, pitch] = anglesOf(vec3.rotate(FORWARD, checkPose(pose).rotation));
    this.yaw = toSteps(yaw);
    this.pitch = mClamp(toSteps(pitch), -MAX_PITCH, MAX_PITCH);
    super.place(pose);
  }

  setVelocity(velocity: Readonly<Vec3>): void {
    roundToFloats(vec3.copy(this.drift, velocity));
  }

  override processMove(move: Move): void {
    super.processMove(move);
    if (!this.isGhost) this.speed = Math.fround(this.console.service(CameraSettings).movementSpeed);
    if (this.isMounted || !this.isRegistered || this.controlMode === CameraMotionMode.Stationary) return;
    const [yaw, pitch] = this.isLocked && this.isOrbiting ? NO_TURN : [move.yaw, move.pitch];
    this.yaw = wrapAngle(this.yaw + yaw);
    this.pitch = mClamp(this.pitch + pitch, -MAX_PITCH, MAX_PITCH);
    const pose = this.aim(this.position, NO_TURN, false);
    if (this.controlMode === CameraMotionMode.Fly || this.controlMode === CameraMotionMode.Overhead) {
      vec3.addTo(pose.position, this.fly(move));
      roundToFloats(pose.position);
    }
    if (!posesEqual(pose, this.pose)) this.moveTo(pose, false);
  }

  override replicateControlState(wire: Wire): void {
    super.replicateControlState(wire);
    this.yaw = replicateAngle(wire, this.yaw);
    this.pitch = replicateAngle(wire, this.pitch);
    this.speed = wire.float(this.speed);
    if (wire.flag(this.newtonMode)) wire.vec3(this.drift);
    const position = wire.flag(!this.isOrbiting && !this.isMounted) ? wire.vec3([...this.position]) : undefined;
    if (position && !wire.isWriting) this.moveTo({ position, rotation: lookRotation(this.yaw, this.pitch) }, true);
  }

  /** A predicted camera is aimed again in each frame, so that it follows the mouse and its target smoothly. */
  override getEyePose(pose: Readonly<Pose>, turn: Readonly<Vec2> = NO_TURN): Readonly<Pose> {
    const isSteered = this.replica.isPredicted && !this.isMounted && this.controlMode !== CameraMotionMode.Stationary;
    return isSteered ? this.aim(pose.position, this.isLocked && this.isOrbiting ? NO_TURN : turn, true) : pose;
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
    if (!wire.section(Camera.sections.Mode)) return;
    this.target = wire.ghost(this.target?.isRegistered ? this.target : undefined, SceneObject);
    wire.vec3(this.focus);
    this.nearest = wire.float(this.nearest);
    this.distance = wire.float(this.distance);
    this.offset = wire.vec3([...this.offset]);
    this.isLocked = wire.flag(this.isLocked);
  }

  /** Returns the displacement for one move. In overhead mode the camera stays level, whichever way it looks. */
  private fly({ x, y, z, triggers }: Move): Vec3 {
    const { drift } = this;
    const heading = lookRotation(this.yaw, this.controlMode === CameraMotionMode.Overhead ? 0 : this.pitch);
    const step = this.speed * TICK_SECONDS * (triggers & 3 ? 2 : 1);
    const push = vec3.scale(vec3.add(vec3.rotate([x, y, 0], heading), [0, 0, z]), step);
    if (!this.newtonMode) return push;
    const force = this.force * (this.speed / USUAL_SPEED) * (triggers & 1 ? this.speedMultiplier : 1);
    const drag = this.drag * (triggers & 2 ? this.brakeMultiplier : 1);
    vec3.addTo(drift, push, (force / this.inertia) * TICK_SECONDS);
    this.setVelocity(vec3.scale(drift, Math.max(1 - drag * TICK_SECONDS, 0)));
    return vec3.scale(drift, TICK_SECONDS);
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
    this.controlMode = mode;
    this.setMaskBits(Camera.sections.Mode);
    this.moveTo(this.aim(this.position, NO_TURN, false), true);
  }

  /** A target that has been deleted still has its last bounds, so the camera stays where that was. */
  private aim(position: Readonly<Vec3>, [yaw, pitch]: Readonly<Vec2>, isForFrame: boolean): Pose {
    const { target } = this;
    const focus = vec3.add(this.focus, this.offset);
    const center = target
      ? vec3.add(getBoxCenter(isForFrame ? getRenderWorldBox(target) : target.worldBox), focus)
      : focus;
    if (this.controlMode === CameraMotionMode.TrackObject) {
      const [towardYaw = 0, towardPitch = 0] = anglesOf(vec3.subtract(center, position)).map(toSteps);
      return { position: [...position], rotation: lookRotation(towardYaw, towardPitch) };
    }
    const rotation = lookRotation(this.yaw + yaw, mClamp(this.pitch + pitch, -MAX_PITCH, MAX_PITCH));
    return this.isOrbiting
      ? this.pullBack({ position: center, rotation }, this.nearest, this.distance)
      : { position: [...position], rotation };
  }
}
