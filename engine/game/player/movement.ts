import { mClamp } from '../../../console/library/math.js';
import { RADIANS_PER_DEGREE } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Vec2, Vec3 } from '../../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../../console/sim/ticker.js';
import type { Wire } from '../../../net/wire/wire.js';
import { cosine, length2, sine, toSteps, wrapAngle } from '../../math/angles.js';
import type { CharacterBody } from '../../world/character-body.js';
import { replicateAngle } from '../../world/pose-wire.js';
import { JUMP_TRIGGER, SPRINT_TRIGGER, type Move } from '../control/move.js';
import type { ShapeBase } from '../shapes/shape-base.js';
import { surroundingsOf, type Surroundings } from '../volumes/surroundings.js';
import type { PlayerData } from './player-data.js';
import { Walker } from './walker.js';
import { roundToFloats } from '../../math/pose.js';
import type { SceneContact } from '../../world/world.js';

/** A jump still works for this many ticks after walking off an edge. */
export const GRACE_TICKS = 4;
const MAX_FALL_SPEED = 200;
const STEEPEST_GROUND_DEGREES = 89;

/** A contact, and the speed at which the player hit it. */
export interface Bump extends SceneContact {
  readonly speed: number;
}

export interface StepResult {
  readonly bumps: readonly Bump[];
  readonly ground: SceneContact | undefined;
  readonly hasJumped: boolean;
  /** The velocity before any collision. */
  readonly wantedVelocity: Readonly<Vec3>;
}

/** A `Player`, as its movement and its animation see it. */
export interface MovingPlayer extends ShapeBase {
  data: PlayerData;
  readonly movement: Movement;
  /** Called after `movement.size` has changed. */
  onResized(): void;
}

export class Movement {
  readonly velocity: Vec3 = [0, 0, 0];
  /** In the steps of `angles.ts`. While the player is mounted, this is the yaw of its head. */
  yaw = 0;
  pitch = 0;
  /** Ticks since the player was on the ground, up to `GRACE_TICKS`. */
  airTicks = GRACE_TICKS;
  protected jumpWait = 0;
  isInZone = false;
  protected readonly dragsOnGround: boolean = false;

  constructor(protected readonly player: MovingPlayer) {}

  /** A tick or two in the air, as over a bump, does not count. */
  get isAirborne(): boolean {
    return this.airTicks > GRACE_TICKS / 2;
  }

  set isAirborne(isAirborne: boolean) {
    this.airTicks = isAirborne ? GRACE_TICKS : 0;
  }

  /** The player's width, depth and height, as it stands now. */
  get size(): Readonly<Vec3> {
    return this.player.data.boundingBox;
  }

  /** How far around the player items are touched. */
  get reach(): number {
    return this.player.data.pickupRadius;
  }

  /** Whether the player is recovering from a hard landing. */
  get isRecovering(): boolean {
    return false;
  }

  /** Whether a hit at that speed calls `onImpact`. */
  isImpact(speed: number, _velocity: Readonly<Vec3>): boolean {
    return speed > this.player.data.minImpactSpeed;
  }

  /** Scales the yaw and pitch of a move, as while sprinting. */
  scaleTurn(turn: Readonly<Vec2>): Readonly<Vec2> {
    return turn;
  }

  clampPitch(pitch: number): number {
    return mClamp(pitch, toSteps(this.player.data.minLookAngle), toSteps(this.player.data.maxLookAngle));
  }

  /** Turns the player. Runs first in each move, also while mounted, and may change the player's size. */
  beginMove(move: Move): void {
    const [yaw, pitch] = this.scaleTurn([move.yaw, move.pitch]);
    this.yaw = wrapAngle(this.yaw + yaw);
    this.pitch = this.clampPitch(this.pitch + pitch);
  }

  /** An upward velocity takes the player off the ground. */
  setVelocity(velocity: Readonly<Vec3>): void {
    roundToFloats(vec3.copy(this.velocity, velocity));
    if (velocity[2] > 0) this.airTicks = GRACE_TICKS;
  }

  /** Runs one move, and updates `feet`. */
  step(body: CharacterBody, feet: Vec3, move: Move): StepResult {
    const { velocity, player } = this;
    const { runSurfaceAngle, maxStepHeight } = player.data;
    this.run(move);
    const hasJumped = this.jump(move);
    this.applyForces(surroundingsOf(player));

    const minGroundZ = cosine(toSteps(Math.min(runSurfaceAngle, STEEPEST_GROUND_DEGREES) * RADIANS_PER_DEGREE));
    const wantedVelocity: Vec3 = [...velocity];
    const displacement = vec3.scale(velocity, TICK_SECONDS);
    const walker = new Walker(body, minGroundZ, maxStepHeight * player.scale[2]);
    const stride = walker.walk(feet, displacement, this.airTicks === 0 && velocity[2] <= 0);
    // V8 makes a new hidden class each time that a spread adds a field.
    const bumps = stride.contacts.map(({ other, point, normal }) => {
      return { other, point, normal, speed: -vec3.dot(wantedVelocity, normal) };
    });
    const ground = velocity[2] <= 0 ? stride.ground : undefined;

    for (const { normal, point } of stride.contacts) {
      const isUnderfoot =
        normal[2] >= minGroundZ || (stride.ground !== undefined && point[2] <= stride.ground.point[2] + 1e-3);
      if (!isUnderfoot) this.deflect(normal, ground !== undefined);
    }
    if (ground) velocity[2] = 0;
    this.airTicks = ground ? 0 : Math.min(this.airTicks + 1, GRACE_TICKS);
    roundToFloats(velocity);
    roundToFloats(feet);
    return { bumps, ground, hasJumped, wantedVelocity };
  }

  replicateLook(wire: Wire): void {
    this.yaw = replicateAngle(wire, this.yaw);
    this.pitch = replicateAngle(wire, this.pitch);
  }

  replicate(wire: Wire): void {
    this.replicateLook(wire);
    wire.vec3(this.velocity);
    this.airTicks = wire.ranged(this.airTicks, GRACE_TICKS);
    this.jumpWait = wire.count(this.jumpWait);
    this.isInZone = wire.flag(this.isInZone);
  }

  protected run({ x, y, triggers }: Move): void {
    const { velocity } = this;
    const { data, health } = this.player;
    const isOnGround = this.airTicks === 0;
    const effort = health.energy >= data.minRunEnergy ? length2(x, y) : 0;
    if (effort === 0 && !isOnGround) return;
    const sprints =
      (triggers & SPRINT_TRIGGER) !== 0 &&
      y > 0 &&
      health.energy >= data.minSprintEnergy &&
      data.maxSprintForwardSpeed > data.maxForwardSpeed;
    if (effort > 0 && isOnGround)
      health.setEnergy(health.energy - (sprints ? data.sprintEnergyDrain : data.runEnergyDrain));

    const ahead = y < 0 ? data.maxBackwardSpeed : data[sprints ? 'maxSprintForwardSpeed' : 'maxForwardSpeed'];
    const speed = effort > 0 ? Math.max(ahead * Math.abs(y), data.maxSideSpeed * Math.abs(x)) : 0;
    // Steering in the air must not brake a player who was thrown faster than it can run.
    const kept = isOnGround ? speed : Math.max(speed, length2(velocity[0], velocity[1]));
    const sin = sine(this.yaw);
    const cos = cosine(this.yaw);
    const factor = effort > 0 ? kept / effort : 0;
    const lackX = (x * cos + y * sin) * factor - velocity[0];
    const lackY = (y * cos - x * sin) * factor - velocity[1];
    const most = (data.runForce / data.mass) * TICK_SECONDS * (isOnGround ? 1 : data.airControl);
    const share = Math.min(most / length2(lackX, lackY), 1) || 0;
    velocity[0] += lackX * share;
    velocity[1] += lackY * share;
  }

  protected jump({ triggers }: Move): boolean {
    const { data, health } = this.player;
    this.jumpWait = Math.max(this.jumpWait - 1, 0);
    const isAble = this.jumpWait === 0 && this.airTicks < GRACE_TICKS && health.energy >= data.minJumpEnergy;
    if (!isAble || (triggers & JUMP_TRIGGER) === 0 || data.jumpForce === 0) return false;
    this.velocity[2] = Math.max(this.velocity[2], 0) + data.jumpForce / data.mass;
    this.jumpWait = mClamp(data.jumpDelay, 0, 2 ** 16);
    this.airTicks = GRACE_TICKS;
    health.setEnergy(health.energy - data.jumpEnergyDrain);
    return true;
  }

  protected applyForces(surroundings: Readonly<Surroundings>): void {
    const { velocity, player } = this;
    const { mass, horizMaxSpeed, upMaxSpeed } = player.data;
    if (surroundings.isInZone && !this.isInZone) vec3.scaleBy(velocity, surroundings.velocityShare);
    this.isInZone = surroundings.isInZone;
    vec3.addTo(velocity, surroundings.force, TICK_SECONDS / mass);
    velocity[2] += player.world.level.gravity * surroundings.weightShareOf(player) * TICK_SECONDS;
    if (this.airTicks > 0 || surroundings.medium || this.dragsOnGround)
      vec3.scaleBy(velocity, Math.max(1 - surroundings.dragOf(player) * TICK_SECONDS, 0));
    const share = Math.min(horizMaxSpeed / length2(velocity[0], velocity[1]), 1);
    vec3.set(velocity, velocity[0] * share, velocity[1] * share, mClamp(velocity[2], -MAX_FALL_SPEED, upMaxSpeed));
  }

  /** Removes the part of the velocity that points into a surface. A wall or a steep slope never adds upward speed. */
  private deflect([x, y, z]: Readonly<Vec3>, isOnGround: boolean): void {
    const { velocity } = this;
    const rise = Math.max(velocity[2], 0);
    const across = length2(x, y);
    const normal: Vec3 = isOnGround && across > 0 ? [x / across, y / across, 0] : [x, y, z];
    vec3.addTo(velocity, normal, -Math.min(vec3.dot(velocity, normal), 0));
    velocity[2] = Math.min(velocity[2], rise);
  }
}
