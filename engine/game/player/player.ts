import { quat } from 'gl-matrix';
import { getBoxCenter, type Box } from '../../../console/math/geometry.js';
import type { Quat } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { ObjectClass, Vec2, Vec3 } from '../../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../../console/sim/ticker.js';
import type { RenderList } from '../../../gfx/scene/render-list.js';
import type { View } from '../../../gfx/scene/view.js';
import type { UpdateWire } from '../../../net/ghosts/update-wire.js';
import type { Wire } from '../../../net/wire/wire.js';
import type { CoarseMotionListener } from '../../client/ghost-replica.js';
import { lookRotation, RADIANS_PER_STEP, toSteps, wrapAngle } from '../../math/angles.js';
import { inflate } from '../../math/boxes.js';
import { checkPose } from '../../math/limits.js';
import { headingOf, roundToFloats, toWorldPoint, type Pose } from '../../math/pose.js';
import { Capsule } from '../../physics/capsule.js';
import { CharacterBody } from '../../world/character-body.js';
import type { Collider } from '../../physics/collider.js';
import type { Displaceable, Movable, Pushable } from '../../world/movable.js';
import type { MotionDetailSource, PoseReplicator } from '../../world/replica.js';
import { SceneMask } from '../../world/scene-masks.js';
import { SOLID_TYPES, TypeMask } from '../../world/type-masks.js';
import { JUMP_TRIGGER, NO_MOVE, type Move } from '../control/move.js';
import type { TouchesScenery } from '../control/predictable.js';
import { DamageState } from '../shapes/health.js';
import { RigidShape } from '../shapes/rigid-shape.js';
import { NO_TURN, ShapeBase } from '../shapes/shape-base.js';
import { emitSound } from '../sound-events.js';
import { touchVolumes } from '../volumes/touching.js';
import { Footing } from './footing.js';
import { Movement, type Bump, type StepResult } from './movement.js';
import { PlayerAnimation } from './player-animation.js';
import { PlayerData } from './player-data.js';
import { PlayerMask } from './player-mask.js';

const BODY_TYPES = TypeMask.GameBase | TypeMask.ShapeBase | TypeMask.DynamicShape;
/** Where the eye is in a model that has none, as a share of the height. */
const EYE_HEIGHT = 0.9;
/** A dead player without a model is drawn as a box of this share of its height. */
const CORPSE_HEIGHT = 0.15;
/** How far above and below the feet the ground is looked for. */
const GROUND_PROBE = 0.5;
/** A contact whose normal points up more than this is stood on, and not pushed. */
const MAX_PUSH_Z = 0.7;
/** 0.77 degrees, so that eight bits reach from straight up to straight down. */
const COARSE_PITCH_STEP = 140;

/** A character that runs and jumps. Its position is between its feet, and it always stands upright. @script */
export class Player
  extends ShapeBase
  implements TouchesScenery, CoarseMotionListener, PoseReplicator, MotionDetailSource, Movable, Pushable, Displaceable
{
  static override readonly sections = PlayerMask;

  declare data: PlayerData;
  override typeMask = BODY_TYPES | TypeMask.Player;
  override readonly ticksAfterPhysics = true;
  override readonly hasAim = true;
  readonly movement = this.createMovement();
  readonly animation: PlayerAnimation = new (this.rules.classOfPart(PlayerAnimation))(this);
  /** On the server, the object that the player passes its moves on to. */
  piloted: ShapeBase | undefined = undefined;
  /** Whether `piloted` is set. A client knows only this. */
  private isPiloting = false;
  private readonly footing = new Footing();
  /** The player is new, and waits for the level's scenery to load. */
  private isWaiting = true;
  private wasJumpHeld = false;

  override get velocity(): Readonly<Vec3> {
    return this.isMounted ? super.velocity : this.movement.velocity;
  }

  override get needsTick(): boolean {
    return this.isRegistered;
  }

  protected override get dataClass(): ObjectClass<PlayerData> {
    return PlayerData;
  }

  protected override get standInBox(): Readonly<Box> | undefined {
    if (!this.lacksModel) return super.standInBox;
    const [x0, y0, z0, x1, y1, z1] = this.objectBox;
    return [x0, y0, z0, x1, y1, this.health.isEnabled ? z1 : CORPSE_HEIGHT * z1];
  }

  /** Returns "Move", "Mounted", "Recover" after a hard landing, or "Dead" if the player is not enabled. @script */
  getState(): string {
    if (!this.health.isEnabled) return 'Dead';
    if (this.isMounted) return 'Mounted';
    return this.movement.isRecovering ? 'Recover' : 'Move';
  }

  /** Returns whether the player stands on something. @script */
  isOnGround(): boolean {
    return this.movement.airTicks === 0;
  }

  /**
   * Plays a sequence once in place of the movement animation. With `holds`, the last frame stays. "" ends the sequence.
   * `movesEye` is ignored, since a sequence always moves the eye.
   * @script
   */
  setActionThread(sequence: string, holds: boolean = false, _movesEye: boolean = true): boolean {
    return this.animation.startAction(sequence, holds);
  }

  /** Returns how far the player looks down, in radians. @script */
  getLookPitch(): number {
    return this.movement.pitch * RADIANS_PER_STEP;
  }

  /** Returns whether the player would fit at the position `to`. @script */
  checkDismountPoint(_from: Vec3, to: Vec3): boolean {
    const [x, y, z] = vec3.subtract(checkPose({ ...this.pose, position: to }).position, this.position);
    const [x0, y0, z0, x1, y1, z1] = inflate(this.worldBox, -0.01);
    const box = [x0 + x, y0 + y, z0 + z, x1 + x, y1 + y, z1 + z] as const;
    return !this.world.container
      .findInBox(box, SOLID_TYPES)
      .some((other) => other !== this && other.collision.touchesBox(box));
  }

  override place(pose: Pose): void {
    if (this.isMounted) return super.place(pose);
    this.movement.yaw = headingOf(checkPose(pose).rotation);
    this.footing.set(undefined);
    this.standAt([...pose.position], true);
  }

  setVelocity(velocity: Readonly<Vec3>): void {
    this.movement.setVelocity(velocity);
    this.setMaskBits(SceneMask.Transform);
  }

  applyImpulse(_point: Readonly<Vec3>, impulse: Readonly<Vec3>): void {
    this.setVelocity(vec3.addScaled(this.movement.velocity, impulse, 1 / this.mass));
  }

  displace(offset: Readonly<Vec3>): boolean {
    const feet = [...this.position] as Vec3;
    const goal = vec3.add(this.position, offset);
    this.character?.slide(feet, offset);
    this.standAt(feet, false);
    return vec3.distance(feet, goal) < 0.01;
  }

  /** A player is always animating. */
  override get looksStill(): boolean {
    return false;
  }

  override createBody(): CharacterBody | undefined {
    const [width, depth, height] = vec3.multiply(this.movement.size, this.scale);
    const capsule = Capsule.inside(Math.min(width, depth) / 2, height, this.data.maxStepHeight * this.scale[2]);
    return this.isMounted
      ? undefined
      : new CharacterBody(this.world.physics, this, capsule, !this.collision.isEnabled || !this.health.isEnabled);
  }

  override processTick(): void {
    super.processTick();
    if (this.isRegistered) this.animation.tick();
  }

  override processMove(given: Move): void {
    const own = this.passOn(given);
    super.processMove(own);
    const move = this.health.isEnabled ? own : NO_MOVE;
    this.movement.beginMove(move);
    const { character } = this;
    this.isWaiting &&= this.world.loadingScenery.size > 0;
    if (move.yaw !== 0 || move.pitch !== 0) this.replica.noteMove(false);
    if (character && !this.isWaiting && !this.lacksGround) this.walk(character, move);
    else if (this.isMounted) this.ride(move);
    if (this.isInScene && !this.isGhost) this.touchSurroundings();
  }

  override replicateControlState(wire: Wire): void {
    super.replicateControlState(wire);
    this.movement.replicate(wire);
    this.isPiloting = wire.flag(this.isPiloting);
    const feet = wire.flag(!this.isMounted) ? wire.vec3([...this.position]) : undefined;
    if (feet && !wire.isWriting && !this.isMounted) this.standAt(feet, true);
  }

  replicateSurroundings(wire: UpdateWire): void {
    this.footing.replicate(wire);
  }

  /** A player is upright, so the yaw is its whole rotation. A predicted ghost reads into a spare `Movement`. */
  replicatePose(wire: UpdateWire, pose: Pose): void {
    const movement = wire.isWriting || !this.replica.isPredicted ? this.movement : this.createMovement();
    wire.vec3(pose.position);
    movement.replicate(wire);
    if (!wire.isWriting) quat.copy(pose.rotation, lookRotation(movement.yaw));
  }

  /** Packs whether the player is airborne, and its pitch. */
  getMotionDetail(): number {
    return Number(this.movement.isAirborne) | ((Math.round(this.movement.pitch / COARSE_PITCH_STEP) & 0xff) << 1);
  }

  onCoarseMotion({ rotation }: Readonly<Pose>, velocity: Readonly<Vec3>, detail: number): void {
    const { movement } = this;
    movement.setVelocity(velocity);
    movement.isAirborne = (detail & 1) === 1;
    movement.pitch = ((detail << 23) >> 24) * COARSE_PITCH_STEP;
    if (!this.isMounted) movement.yaw = toSteps(-2 * Math.atan2(rotation[2], rotation[3]));
  }

  override getEyePose(pose: Readonly<Pose>, turn: Readonly<Vec2> = NO_TURN): Readonly<Pose> {
    const { movement, scale } = this;
    const [right, down] = this.health.isEnabled && !this.isPiloting ? movement.scaleTurn(turn) : NO_TURN;
    const pitch = movement.clampPitch(movement.pitch + down);
    const rotation: Quat = lookRotation(movement.yaw + right, pitch);
    if (this.isMounted) quat.multiply(rotation, pose.rotation, rotation);
    // Another client's player takes its yaw from the interpolated pose, which turns smoothly.
    else if (this.isGhost && !this.replica.isPredicted)
      quat.multiply(rotation, pose.rotation, lookRotation(0, movement.pitch));
    const eye = this.animation.findEye(pitch) ?? [0, 0, EYE_HEIGHT * movement.size[2]];
    return { position: toWorldPoint(pose, vec3.multiply(eye, scale)), rotation };
  }

  override getGripPose(node: number, pose: Readonly<Pose>): Readonly<Pose> {
    return this.animation.findGrip(node, pose);
  }

  override onMountChanged(): void {
    this.movement.yaw = this.isMounted ? 0 : headingOf(this.pose.rotation);
    this.movement.setVelocity([0, 0, 0]);
    this.footing.set(undefined);
    if (!this.isMounted) this.standAt([...this.position], true);
    super.onMountChanged();
  }

  /** Rays hit the bounding box, whatever meshes the model has. */
  override sightColliders(): undefined {
    return undefined;
  }

  /** Called after `movement.size` has changed. */
  onResized(): void {
    this.refreshShape();
  }

  onDamageChanged(): void {
    if (!this.rules.damageDisablesPlayers) return;
    this.health.setState(this.health.damage < this.data.maxDamage ? DamageState.Enabled : DamageState.Disabled);
  }

  override submitFirstPerson(list: RenderList, view: View): void {
    if (this.data.renderFirstPerson && !this.standInBox) this.submitBody(list, this.renderPose, this.opacity);
    super.submitFirstPerson(list, view);
  }

  override onDamageStateChanged(): void {
    this.typeMask = BODY_TYPES | (this.health.isEnabled ? TypeMask.Player : TypeMask.Corpse);
    if (!this.health.isEnabled) for (const image of this.images.mounted.values()) image.setInput('trigger', false);
    this.refreshShape();
    super.onDamageStateChanged();
  }

  protected override buildShape(): readonly Collider[] {
    const [width, depth, height] = this.movement.size;
    this.instance.load(this.data.shapeFile);
    this.objectBox = [-width / 2, -depth / 2, 0, width / 2, depth / 2, height];
    return [{ kind: 'box', box: this.objectBox }];
  }

  override replicate(wire: UpdateWire): void {
    super.replicate(wire);
    if (wire.section(PlayerMask.Mode)) this.animation.replicate(wire);
  }

  private get character(): CharacterBody | undefined {
    return this.collision.body instanceof CharacterBody ? this.collision.body : undefined;
  }

  /** A client cannot predict a step on a model that it is still loading, so it follows the server meanwhile. */
  private get lacksGround(): boolean {
    if (!this.isGhost || this.world.loadingScenery.size === 0) return false;
    const [x, y, z] = this.position;
    return !this.world.castRay([x, y, z + GROUND_PROBE], [x, y, z - GROUND_PROBE], SOLID_TYPES, { exempt: this });
  }

  private createMovement(): Movement {
    return new (this.rules.classOfPart(Movement))(this);
  }

  /** Passes a move on to the piloted object, and returns the part that is left for the player. */
  private passOn(move: Move): Move {
    if (!this.isGhost) this.isPiloting = this.piloted?.isRegistered ?? false;
    if (!this.isPiloting) return move;
    this.piloted?.processMove(this.health.isEnabled ? move : NO_MOVE);
    return this.isMounted ? { ...NO_MOVE, triggers: move.triggers & JUMP_TRIGGER } : NO_MOVE;
  }

  private standAt(feet: Vec3, isJump: boolean): void {
    roundToFloats(feet);
    this.moveTo({ position: feet, rotation: lookRotation(this.movement.yaw) }, isJump);
  }

  private walk(character: CharacterBody, move: Move): void {
    const { movement, footing } = this;
    const carried = footing.carry(this.position);
    const feet: Vec3 = [...this.position];
    if (carried) {
      movement.yaw = wrapAngle(movement.yaw + carried.yaw);
      // The platform is at its new place already, so the rise must come first, and without a sweep.
      feet[2] = Math.max(feet[2], carried.position[2]);
      character.slide(feet, vec3.subtract(carried.position, feet));
    }
    const { airTicks, isInZone } = movement;
    const velocity: Vec3 = [...movement.velocity];
    const result = movement.step(character, feet, move);
    footing.set(result.ground?.other);
    const isAtRest =
      vec3.equals(feet, this.position) &&
      vec3.equals(velocity, movement.velocity) &&
      quat.exactEquals(this.pose.rotation, lookRotation(movement.yaw));
    if (!isAtRest || airTicks !== movement.airTicks || isInZone !== movement.isInZone) this.standAt(feet, false);
    if (!this.isGhost) this.report(result);
  }

  private ride({ triggers }: Move): void {
    const isJumpHeld = (triggers & JUMP_TRIGGER) !== 0;
    const isPressed = isJumpHeld && !this.wasJumpHeld;
    this.wasJumpHeld = isJumpHeld;
    if (isPressed) this.callbacks?.doDismountCallback(this);
  }

  private report({ bumps, ground, hasJumped, wantedVelocity }: StepResult): void {
    const { data } = this;
    if (hasJumped) emitSound(this, data.jumpSound);
    const hardestFirst = bumps.toSorted((a, b) => b.speed - a.speed);
    const [hardest] = hardestFirst;
    if (hardest && this.movement.isImpact(hardest.speed, wantedVelocity)) {
      emitSound(this, data.impactSound);
      this.callbacks?.onImpactCallback(this, hardest.other, vec3.scale(hardest.normal, hardest.speed), hardest.speed);
    }
    for (const bump of hardestFirst.filter(
      ({ other }, index) => hardestFirst.findIndex((first) => first.other === other) === index,
    )) {
      this.push(bump, wantedVelocity);
      if (bump.other !== ground?.other || bump.other instanceof ShapeBase) this.collideWith(bump.other, wantedVelocity);
    }
  }

  /** An inelastic collision with a rigid shape, plus the force of the player's legs. */
  private push({ other, normal, point }: Bump, velocity: Readonly<Vec3>): void {
    if (!(other instanceof RigidShape) || !other.isInScene || normal[2] > MAX_PUSH_Z) return;
    const direction = vec3.normalize([-normal[0], -normal[1], 0]);
    const closing = vec3.dot(vec3.subtract(velocity, other.velocity), direction);
    if (vec3.dot(velocity, direction) <= 0) return;
    const impulse =
      (Math.max(closing, 0) * this.mass * other.mass) / (this.mass + other.mass) +
      Math.min(this.data.runForce * TICK_SECONDS, other.mass);
    other.applyImpulse([point[0], point[1], getBoxCenter(other.worldBox)[2]], vec3.scale(direction, impulse));
  }

  private touchSurroundings(): void {
    touchVolumes(this);
    if (!this.health.isEnabled || !this.collision.isEnabled) return;
    for (const other of this.world.container.findInBox(
      inflate(this.worldBox, this.movement.reach),
      TypeMask.Item | TypeMask.Corpse,
    )) {
      if (other.isInScene && this.isInScene && other.collision.isEnabled && other.carrier !== this)
        this.collideWith(other);
    }
  }
}
