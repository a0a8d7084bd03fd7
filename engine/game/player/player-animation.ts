import { quat } from 'gl-matrix';
import { inverseOf, type Quat } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../../console/sim/ticker.js';
import type { Wire } from '../../../net/wire/wire.js';
import { playOnce } from '../../../sfx/playback/playback.js';
import { Thread } from '../../assets/thread.js';
import { length2, lookRotation } from '../../math/angles.js';
import type { Pose } from '../../math/pose.js';
import type { MovingPlayer } from './movement.js';
import { PlayerMask } from './player-mask.js';

const CROSS_FADE_SECONDS = 0.15;
const WALKING_SPEED = 0.5;
const STRIDE_METRES = 2.4;

/** A sequence that a script has asked for. */
export interface Action {
  readonly thread: Thread;
  /** Whether the sequence holds its last frame. */
  readonly holds: boolean;
  isDone: boolean;
}

/** Chooses the sequence of a player's body from how it moves: "root", "run", "back", "side", "jump" or "fall". */
export class PlayerAnimation {
  protected action: Action | undefined = undefined;
  private sinceFootstep = 0;
  private wasOnGround = true;

  constructor(protected readonly player: MovingPlayer) {}

  /** Returns whether there is such a sequence. @throws ScriptError */
  startAction(name: string, holds: boolean): boolean {
    const { instance, world } = this.player;
    if (name) instance.checkSequence(name);
    const thread = Object.assign(new Thread(name, world.time), { loops: false, fadeIn: CROSS_FADE_SECONDS });
    this.action = name ? { thread, holds, isDone: false } : undefined;
    this.player.setMaskBits(PlayerMask.Mode);
    return true;
  }

  /**
   * Returns the eye's position in the model's rest pose. An eye that bobbed with the animation would make aiming hard.
   * @param _pitch In steps.
   */
  findEye(_pitch: number): Readonly<Vec3> | undefined {
    return this.player.instance.nodePose('eye')?.position;
  }

  /** Returns the pose of a held image when the player is at `pose`. The image points where the player looks. */
  findGrip(node: number, pose: Readonly<Pose>): Readonly<Pose> {
    const { player } = this;
    const eye = player.getEyePose(pose);
    const position =
      player.instance.placeNode(`mount${node}`, pose, player.scale, player.world.time)?.position ?? eye.position;
    const rotation = player.isMounted
      ? eye.rotation
      : (quat.multiply([0, 0, 0, 1], pose.rotation, lookRotation(0, player.movement.pitch)) as Quat);
    return { position, rotation };
  }

  tick(): void {
    const { player, action } = this;
    const { instance, world } = player;
    const sequence = action && instance.shape?.findSequence(action.thread.sequenceName);
    if (sequence && !action.isDone && action.thread.hasEnded(world.time, sequence)) {
      action.isDone = true;
      if (!action.holds) this.startAction('', false);
      player.callbacks?.animationDoneCallback(player);
    }
    if (!player.isGhost) return;
    this.show(this.action?.thread ?? this.chooseThread());
    this.soundSteps();
  }

  replicate(wire: Wire): void {
    const { action } = this;
    const { time } = this.player.world;
    if (!wire.flag(action !== undefined)) return void (this.action = undefined);
    const thread =
      wire.isWriting && action ? action.thread : Object.assign(new Thread('', time), { fadeIn: CROSS_FADE_SECONDS });
    thread.replicate(wire, time);
    const holds = wire.flag(action?.holds ?? false);
    if (!wire.isWriting) this.action = { thread, holds, isDone: false };
  }

  private chooseThread(): Thread {
    const { velocity, pose, movement, instance, world, isMounted } = this.player;
    const [side, ahead, up] = vec3.rotate(velocity, inverseOf(pose.rotation));
    let wanted = ['root'];
    if (movement.isAirborne) wanted = up > 0 ? ['jump', 'fall'] : ['fall', 'jump'];
    else if (Math.abs(side) > Math.max(2 * Math.abs(ahead), WALKING_SPEED)) wanted = ['side', 'run'];
    else if (Math.abs(ahead) > WALKING_SPEED) wanted = ahead > 0 ? ['run'] : ['back', 'run'];
    const name = (isMounted ? undefined : wanted.find((each) => instance.shape?.findSequence(each))) ?? 'root';
    const current = instance.threads[1];
    return current?.sequenceName === name && current.loops === undefined
      ? current
      : Object.assign(new Thread(name, world.time), { fadeIn: CROSS_FADE_SECONDS });
  }

  /** The previous thread stays underneath, for the cross-fade. */
  private show(thread: Thread): void {
    const { threads } = this.player.instance;
    if (threads[1] !== thread) {
      threads[0] = threads[1];
      threads[1] = thread;
    }
  }

  protected playFootstep(): void {
    playOnce(this.player.data.footstepSound, this.player.renderPose.position);
  }

  /** Plays a footstep for each stride, and one for a landing. */
  protected soundSteps(): void {
    const { velocity, movement, isMounted, isInScene } = this.player;
    const isOnGround = !movement.isAirborne;
    this.sinceFootstep += isOnGround ? length2(velocity[0], velocity[1]) * TICK_SECONDS : 0;
    const isStep = this.sinceFootstep >= STRIDE_METRES || (isOnGround && !this.wasOnGround);
    this.wasOnGround = isOnGround;
    if (!isStep) return;
    this.sinceFootstep = 0;
    if (isInScene && !isMounted) this.playFootstep();
  }
}
