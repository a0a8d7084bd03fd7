import { mClamp } from '../../../../console/library/math.js';
import * as vec3 from '../../../../console/math/vec3.js';
import type { Vec2, Vec3 } from '../../../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../../../console/sim/ticker.js';
import type { Wire } from '../../../../net/wire/wire.js';
import { CROUCH_TRIGGER, JUMP_TRIGGER, SPRINT_TRIGGER, type Move } from '../../../game/control/move.js';
import { PlayerMask } from '../../../game/player/player-mask.js';
import { GRACE_TICKS, Movement, type StepResult } from '../../../game/player/movement.js';
import type { Surroundings } from '../../../game/volumes/surroundings.js';
import { cosine, length2, sine } from '../../../math/angles.js';
import type { CharacterBody } from '../../../world/character-body.js';
import { TypeMask } from '../../../world/type-masks.js';

export const STANCES = ['Stand', 'Sprint', 'Crouch'] as const;
export type Stance = (typeof STANCES)[number];

/** The actions that a script can allow or forbid for a player. */
export enum Ability {
  Jump = 1,
  Sprint = 2,
  Crouch = 4,
  All = 7,
}

/** The maximum fraction of `runForce` that applies in the air. */
const AIR_FORCE = 0.3;
const MAX_WAIT_TICKS = 127;
/** An impact that exceeds `minImpactSpeed` by this fraction causes the full `recoverDelay`. */
const FULL_RECOVERY = 0.9;
/**
 * The width of the headroom test box, as a fraction of the player's. It fits in the capsule, so walls do not block
 * standing up.
 */
const HEADROOM_WIDTH = 0.65;

export class TorqueMovement extends Movement {
  protected override readonly dragsOnGround = true;
  stance: Stance = 'Stand';
  /** On the server, what scripts allow. */
  allowed: number = Ability.All;
  /**
   * `allowed`, minus the actions that the model has no sequence for. The server computes it, since a client may lack
   * the model.
   */
  private abilities: number = Ability.All;
  /** The mass of the mounted images, computed by the server. */
  private load = 0;
  private recoveryTicks = 0;
  /** Whether the latest move had any horizontal input. */
  isWalking = false;
  private isSprintingAlong = false;

  override get size(): Readonly<Vec3> {
    const { boundingBox, crouchBoundingBox } = this.player.data;
    return this.stance === 'Crouch' && Math.min(...crouchBoundingBox) > 0 ? crouchBoundingBox : boundingBox;
  }

  /** How far `pickupRadius` exceeds the player's width, in whole metres, up to that width. */
  override get reach(): number {
    const { pickupRadius, boundingBox } = this.player.data;
    const width = Math.max(boundingBox[0], boundingBox[1]);
    return Math.floor(mClamp(pickupRadius - width, 0, width));
  }

  override get isRecovering(): boolean {
    return this.recoveryTicks > 0;
  }

  override isImpact(speed: number, velocity: Readonly<Vec3>): boolean {
    const { minImpactSpeed, minLateralImpactSpeed, fallingSpeedThreshold } = this.player.data;
    return speed > minLateralImpactSpeed || (speed > minImpactSpeed && velocity[2] < fallingSpeedThreshold);
  }

  override scaleTurn(turn: Readonly<Vec2>): Readonly<Vec2> {
    const { sprintYawScale, sprintPitchScale } = this.player.data;
    return this.stance === 'Sprint'
      ? [Math.round(turn[0] * sprintYawScale), Math.round(turn[1] * sprintPitchScale)]
      : turn;
  }

  override beginMove(move: Move): void {
    this.updateStance(move);
    super.beginMove(move);
  }

  private updateStance({ x, y, z, triggers }: Move): void {
    const { player } = this;
    if (this.recoveryTicks > 0 && --this.recoveryTicks === 0) player.setMaskBits(PlayerMask.Mode);
    if (!player.isGhost) {
      const canCrouch =
        player.lacksModel || !player.data.shapeFile || player.instance.shape?.findSequence('crouch_root');
      this.abilities = this.allowed & (canCrouch ? Ability.All : ~Ability.Crouch);
      this.load = 0;
      for (const { data } of player.images.mounted.values()) this.load = Math.fround(this.load + data.mass);
    }
    if (player.health.isEnabled && !player.isMounted && !this.isRecovering) this.setStance(this.chooseStance(triggers));
    this.isWalking = x !== 0 || y !== 0 || z !== 0;
    const isSprintingAlong = this.stance === 'Sprint' && this.isWalking;
    if (isSprintingAlong === this.isSprintingAlong) return;
    this.isSprintingAlong = isSprintingAlong;
    if (isSprintingAlong) player.callbacks?.onStartSprintMotionCallback(player);
    else player.callbacks?.onStopSprintMotionCallback(player);
  }

  setStance(stance: Stance): void {
    const { player, stance: old } = this;
    if (stance === old) return;
    this.stance = stance;
    // A predicted ghost reads its ordinary updates into a spare `Movement`, which must have no side effects.
    if (player.movement !== this) return;
    if (stance === 'Crouch' || old === 'Crouch') player.onResized();
    player.setMaskBits(PlayerMask.Mode);
    player.callbacks?.onPoseChangeCallback(player, old, stance);
  }

  override step(body: CharacterBody, feet: Vec3, move: Move): StepResult {
    const result = super.step(body, feet, move);
    const speed = result.bumps.reduce((most, bump) => Math.max(most, bump.speed), 0);
    if (!this.isRecovering && this.isImpact(speed, result.wantedVelocity)) this.startRecovery(speed);
    return result;
  }

  override replicate(wire: Wire): void {
    super.replicate(wire);
    this.abilities = wire.ranged(this.abilities, Ability.All);
    this.load = wire.flag(this.load > 0) ? wire.float(this.load) : 0;
    this.replicateStance(wire);
  }

  /** The state that other clients need to animate the player. */
  replicateStance(wire: Wire): void {
    this.setStance(wire.choice(this.stance, STANCES));
    this.recoveryTicks = wire.count(this.recoveryTicks, MAX_WAIT_TICKS);
  }

  protected override run({ x, y }: Move): void {
    const { velocity } = this;
    const { data, health } = this.player;
    const isOnGround = this.airTicks === 0;
    const sprints = this.stance === 'Sprint';
    const isAble = !isOnGround || health.energy >= (sprints ? data.minSprintEnergy : data.minRunEnergy);
    const across = sprints ? x * data.sprintStrafeScale : x;
    const effort = isAble && !(this.isRecovering && data.recoverRunForceScale === 0) ? length2(across, y) : 0;
    if (effort > 0 && isOnGround)
      health.setEnergy(health.energy - (sprints ? data.sprintEnergyDrain : data.runEnergyDrain));

    const [forward, backward, side] = this.topSpeeds();
    const factor = effort > 0 ? Math.max((y > 0 ? forward : backward) * Math.abs(y), side * Math.abs(x)) / effort : 0;
    const sin = sine(this.yaw);
    const cos = cosine(this.yaw);
    const grip = isOnGround ? 1 : data.airControl;
    const lackX = ((across * cos + y * sin) * factor - velocity[0]) * grip;
    const lackY = ((y * cos - across * sin) * factor - velocity[1]) * grip;
    const legs = (sprints ? data.sprintForce : data.runForce) * (this.isRecovering ? data.recoverRunForceScale : 1);
    const most = ((isOnGround ? legs : AIR_FORCE * data.runForce) / (data.mass + this.load)) * TICK_SECONDS;
    const share = Math.min(most / length2(lackX, lackY), 1) || 0;
    velocity[0] += lackX * share;
    velocity[1] += lackY * share;
  }

  /** `jumpDelay` counts down only on the ground. */
  protected override jump({ triggers }: Move): boolean {
    const { velocity } = this;
    const { data, health, scale, world } = this.player;
    if (this.airTicks === 0) this.jumpWait = Math.max(this.jumpWait - 1, 0);
    const isAllowed = (this.abilities & Ability.Jump) !== 0 && (this.stance !== 'Sprint' || data.sprintCanJump);
    const isReady = this.jumpWait === 0 && this.airTicks < GRACE_TICKS && !this.isRecovering;
    const hasStrength =
      health.energy >= Math.max(data.minJumpEnergy, data.jumpEnergyDrain) && velocity[2] <= data.maxJumpSpeed;
    if ((triggers & JUMP_TRIGGER) === 0 || !isAllowed || !isReady || !hasStrength || data.jumpForce === 0) return false;
    const excess =
      velocity[2] > data.minJumpSpeed ? (velocity[2] - data.minJumpSpeed) / (data.maxJumpSpeed - data.minJumpSpeed) : 0;
    // Cancel gravity for the tick in which the player leaves the ground.
    const support = this.airTicks === 0 ? -world.level.gravity * TICK_SECONDS : 0;
    velocity[2] += (data.jumpForce / (data.mass + this.load)) * (0.75 + 0.25 * scale[2]) * (1 - excess) + support;
    this.jumpWait = mClamp(data.jumpDelay, 0, MAX_WAIT_TICKS);
    this.airTicks = GRACE_TICKS;
    health.setEnergy(health.energy - data.jumpEnergyDrain);
    return true;
  }

  protected override applyForces(surroundings: Readonly<Surroundings>): void {
    const { velocity } = this;
    const { horizResistSpeed, horizResistFactor, upResistSpeed, upResistFactor } = this.player.data;
    super.applyForces(surroundings);
    const speed = length2(velocity[0], velocity[1]);
    const share = speed > horizResistSpeed ? resist(speed, horizResistSpeed, horizResistFactor) / speed : 1;
    vec3.set(velocity, velocity[0] * share, velocity[1] * share, resist(velocity[2], upResistSpeed, upResistFactor));
  }

  private topSpeeds(): [forward: number, backward: number, side: number] {
    const { data } = this.player;
    if (this.stance === 'Sprint')
      return [data.maxSprintForwardSpeed, data.maxSprintBackwardSpeed, data.maxSprintSideSpeed];
    if (this.stance === 'Crouch')
      return [data.maxCrouchForwardSpeed, data.maxCrouchBackwardSpeed, data.maxCrouchSideSpeed];
    return [data.maxForwardSpeed, data.maxBackwardSpeed, data.maxSideSpeed];
  }

  private chooseStance(triggers: number): Stance {
    const { abilities } = this;
    const { health, data } = this.player;
    if (triggers & CROUCH_TRIGGER && abilities & Ability.Crouch && !this.isAirborne) return 'Crouch';
    if (this.stance === 'Crouch' && !this.hasHeadroom()) return 'Crouch';
    return triggers & SPRINT_TRIGGER && abilities & Ability.Sprint && health.energy >= data.minSprintEnergy
      ? 'Sprint'
      : 'Stand';
  }

  private hasHeadroom(): boolean {
    const { data, scale, position, world } = this.player;
    const [width, depth, height] = vec3.multiply(data.boundingBox, scale);
    const half = (HEADROOM_WIDTH * Math.min(width, depth)) / 2;
    const [x, y, z] = position;
    const above = [
      x - half,
      y - half,
      z + Math.min(this.size[2] * scale[2], height),
      x + half,
      y + half,
      z + height,
    ] as const;
    return !world.container.findInBox(above, TypeMask.StaticShape).some(({ collision }) => collision.touchesBox(above));
  }

  private startRecovery(speed: number): void {
    const { landSequenceTime, recoverDelay, minImpactSpeed } = this.player.data;
    const severity = Math.min((speed - minImpactSpeed) / (FULL_RECOVERY * minImpactSpeed), 1) || 0;
    const ticks =
      landSequenceTime > 0 ? Math.ceil(landSequenceTime / TICK_SECONDS) : 1 + Math.floor(recoverDelay * severity);
    this.recoveryTicks = mClamp(ticks, 1, MAX_WAIT_TICKS);
    this.player.setMaskBits(PlayerMask.Mode);
  }
}

function resist(speed: number, limit: number, factor: number): number {
  return speed - Math.min(factor * TICK_SECONDS, 1) * Math.max(speed - limit, 0);
}
