import { mSaturate } from '../../../../console/library/math.js';
import { inverseOf } from '../../../../console/math/rotations.js';
import * as vec3 from '../../../../console/math/vec3.js';
import type { Vec3 } from '../../../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../../../console/sim/ticker.js';
import type { Wire } from '../../../../net/wire/wire.js';
import { playOnce } from '../../../../sfx/playback/playback.js';
import type { Sequence } from '../../../assets/sequence.js';
import { Thread } from '../../../assets/thread.js';
import { PlayerMask } from '../../../game/player/player-mask.js';
import { ImageRecoilState } from '../../../game/images/image-data.js';
import type { MountedImage } from '../../../game/images/mounted-image.js';
import { PlayerAnimation } from '../../../game/player/player-animation.js';
import { FIRST_OVERLAY_THREAD } from '../../../game/shapes/thread-slots.js';
import { length2, RADIANS_PER_STEP } from '../../../math/angles.js';
import { toWorldPoint, type Pose } from '../../../math/pose.js';
import { SCENERY_TYPES, TypeMask } from '../../../world/type-masks.js';
import { chooseGait, type Gait } from './gaits.js';
import { TorqueMovement } from './movement.js';
import { findFirst, findPrefixed } from './sequence-names.js';

const BODY = 0;
const ARMS = FIRST_OVERLAY_THREAD;
const HEAD = ARMS + 1;
const HEAD_SIDE = ARMS + 2;
const RECOIL = ARMS + 3;
const IMAGE_STATE = ARMS + 4;

const FADE_SECONDS = 0.25;
const JUMP_FADE_SECONDS = 0.15;
/** The minimum time in one gait, so that animations do not flicker. */
const MIN_GAIT_SECONDS = 4 * TICK_SECONDS;
const WALKING_SPEED = 0.5;
/** The trigger states of the left and the right foot. */
const FEET = [1, 2];
/** Where a player without a model holds its weapon, relative to the eye. */
const HAND: Readonly<Vec3> = [0.2, 0.45, -0.25];
const RECOILS: Readonly<Record<ImageRecoilState, string>> = {
  [ImageRecoilState.NoRecoil]: '',
  [ImageRecoilState.LightRecoil]: 'light_recoil',
  [ImageRecoilState.MediumRecoil]: 'medium_recoil',
  [ImageRecoilState.HeavyRecoil]: 'heavy_recoil',
};

export function handAt(eye: Readonly<Pose>): Pose {
  return { position: toWorldPoint(eye, HAND), rotation: [...eye.rotation] };
}

/** Animates a player by Torque's sequence names. The server poses it only when a node's transform is needed. */
export class TorqueAnimation extends PlayerAnimation {
  /** The sequence that follows the player's pitch. */
  private arms = 'look';
  /** The sequence of the current jump. */
  private jump: string | undefined = undefined;
  /** The image whose `stateShapeSequence` is playing. */
  private leader: MountedImage | undefined = undefined;
  private prefixes: readonly string[] = [];

  private get movement(): TorqueMovement {
    return this.player.movement as TorqueMovement;
  }

  /** The sequence itself decides whether it loops. A missing sequence is not an error. */
  override startAction(name: string, holds: boolean): boolean {
    const { player } = this;
    const isEnd = name === '' || name.toLowerCase() === 'root';
    if (!isEnd && !player.instance.shape?.findSequence(name)) return false;
    this.action = isEnd ? undefined : { thread: new Thread(name, player.world.time), holds, isDone: false };
    player.setMaskBits(PlayerMask.Mode);
    return true;
  }

  setArms(name: string): boolean {
    if (!this.player.instance.shape?.findSequence(name)) return false;
    this.arms = name;
    this.player.setMaskBits(PlayerMask.Mode);
    return true;
  }

  override tick(): void {
    const { player } = this;
    if (!player.isGhost) return this.followAction();
    this.pose();
    this.look(player.movement.pitch);
    this.listenForSteps();
    if (!this.leader || (this.leader.isMounted && player.health.isEnabled)) return;
    this.leader = player.instance.threads[IMAGE_STATE] = undefined;
  }

  override findEye(pitch: number): Readonly<Vec3> | undefined {
    const { instance, isGhost, world } = this.player;
    if (!isGhost) this.pose();
    this.look(pitch);
    return instance.nodePose('eye', world.time)?.position;
  }

  override findGrip(node: number, pose: Readonly<Pose>): Readonly<Pose> {
    const { player } = this;
    if (player.lacksModel || !player.data.shapeFile) return handAt(player.getEyePose(pose));
    if (!player.isGhost) this.findEye(player.movement.pitch);
    return player.getMountPose(node, pose);
  }

  /** On a client: animates the player when one of its images enters a state. */
  showImageState(image: MountedImage, state: number): void {
    const { data, scriptPrefix } = image;
    const { instance, world, data: body } = this.player;
    const recoil = instance.shape?.findSequence(RECOILS[data.stateRecoil[state] ?? ImageRecoilState.NoRecoil]);
    if (recoil) instance.threads[RECOIL] = new Thread(recoil.name, world.time);
    const sequence = findPrefixed(
      instance.shape,
      data.imageAnimPrefix,
      scriptPrefix,
      data.stateShapeSequence[state] ?? '',
    );
    if (!sequence || !body.allowImageStateAnimation) return;
    this.leader = image;
    const timeout = data.stateTimeoutValue[state] ?? 0;
    const speed = data.stateScaleShapeSequence[state] && timeout > 0 ? sequence.duration / timeout : 1;
    const thread = (instance.threads[IMAGE_STATE] = Object.assign(new Thread(sequence.name, world.time), { speed }));
    if (data.stateDirection[state]) return;
    thread.speed = -speed;
    thread.seek(1, world.time);
  }

  override replicate(wire: Wire): void {
    const { player } = this;
    super.replicate(wire);
    this.arms = wire.text(this.arms);
    (wire.isWriting || !player.replica.isPredicted ? this.movement : new TorqueMovement(player)).replicateStance(wire);
  }

  protected override playFootstep(): void {
    const { data, renderPose, world } = this.player;
    const { position } = renderPose;
    const ground = world.castRay(vec3.add(position, [0, 0, 0.1]), vec3.add(position, [0, 0, -1]), SCENERY_TYPES);
    const isSoft = ((ground?.object.typeMask ?? 0) & TypeMask.Terrain) !== 0;
    playOnce((isSoft ? data.FootSoftSound : undefined) ?? data.footstepSound, position);
  }

  /** A script's sequence ends when it finishes or the player moves. A dead player keeps its last pose. */
  private followAction(): void {
    const { player, action } = this;
    if (!action) return;
    const sequence = player.instance.shape?.findSequence(action.thread.sequenceName);
    const hasEnded = !action.isDone && !action.holds && sequence && action.thread.hasEnded(player.world.time, sequence);
    if (hasEnded) action.isDone = true;
    if (player.health.isEnabled && (action.isDone || this.movement.isWalking)) this.startAction('', false);
    if (hasEnded) player.callbacks?.animationDoneCallback(player);
  }

  /** Prefers sequences for the mounted images: "rifle_shield_run", then "rifle_run", then "run". */
  private find(name: string): Sequence | undefined {
    return findFirst(this.player.instance.shape, this.prefixes, name);
  }

  private pose(): void {
    const { player, action } = this;
    const { instance, world, images, isGhost, health } = player;
    const { time } = world;
    const own = [...images.mounted].sort(([a], [b]) => a - b).flatMap(([, { data }]) => data.imageAnimPrefix || []);
    this.prefixes = own.map((_, index) => own.slice(0, own.length - index).join('_'));
    const current = instance.threads[BODY];
    if (!action && !health.isEnabled && current) return;
    const { sequence, speed } = action ? { sequence: this.find(action.thread.sequenceName), speed: 1 } : this.choose();
    if (!sequence) return;
    const isSame = current?.sequenceName === sequence.name;
    const isYoung = isGhost && current && time < current.startedAt + MIN_GAIT_SECONDS;
    if (!isSame && isYoung && !action && !this.jump) return;
    const thread = isSame ? current : new Thread(sequence.name, time);
    if (!isSame && isGhost) thread.transitionFrom(current, this.jump ? JUMP_FADE_SECONDS : FADE_SECONDS);
    if (action) thread.seek(action.thread.positionAt(time, sequence), time);
    else thread.settle(time, sequence);
    // The server holds gaits at their first frame, so that shots do not start from a bobbing eye.
    thread.speed = isGhost || action ? speed : 0;
    instance.threads[BODY] = thread;
  }

  private choose(): Gait {
    const { velocity, pose, data, isMounted, isGhost } = this.player;
    const { isAirborne, isRecovering, stance } = this.movement;
    if (isMounted) return { sequence: this.find('root'), speed: 1 };
    if (!isAirborne || !isGhost) this.jump = undefined;
    else if (velocity[2] > 0)
      this.jump ??= length2(velocity[0], velocity[1]) < WALKING_SPEED && this.find('standjump') ? 'standjump' : 'jump';
    const landing = isRecovering ? this.find('land') : undefined;
    if (landing)
      return { sequence: landing, speed: data.landSequenceTime > 0 ? landing.duration / data.landSequenceTime : 1 };
    const isFalling = isAirborne && velocity[2] < data.fallingSpeedThreshold;
    const inAir = (isFalling ? this.find('fall') : undefined) ?? this.find(this.jump ?? '');
    if (inAir) return { sequence: inAir, speed: 1 };
    return chooseGait(stance, vec3.rotate(velocity, inverseOf(pose.rotation)), data.maxTimeScale, (name) =>
      this.find(name),
    );
  }

  /** @param pitch In steps. */
  private look(pitch: number): void {
    const { instance, data, health } = this.player;
    const position =
      mSaturate((pitch * RADIANS_PER_STEP - data.minLookAngle) / (data.maxLookAngle - data.minLookAngle)) || 0;
    const hold = (slot: number, name: string, at: number): void => {
      const sequence = health.isEnabled ? this.find(name) : undefined;
      const current = instance.threads[slot];
      if (sequence)
        instance.threads[slot] = (
          current?.sequenceName === sequence.name ? current : new Thread(sequence.name, 0)
        ).hold(at);
      else if (current) instance.threads[slot] = undefined;
    };
    hold(ARMS, this.arms, position);
    hold(HEAD, 'head', position);
    hold(HEAD_SIDE, 'headside', 0.5);
  }

  /** Footsteps come from the model's triggers or, without a model, from the distance walked. */
  private listenForSteps(): void {
    const { instance, world, lacksModel, isInScene } = this.player;
    const thread = instance.threads[BODY];
    const sequence = thread && instance.shape?.findSequence(thread.sequenceName);
    if (lacksModel) return this.soundSteps();
    const passed = sequence ? thread.triggersBetween(world.time, world.time + TICK_SECONDS, sequence) : [];
    if (isInScene && passed.some(({ state, isOn }) => isOn && FEET.includes(state))) this.playFootstep();
  }
}
