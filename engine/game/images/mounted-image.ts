import { degreesToQuat } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../../console/sim/ticker.js';
import type { RenderList } from '../../../gfx/scene/render-list.js';
import type { Wire } from '../../../net/wire/wire.js';
import { ShapeInstance } from '../../assets/shape-instance.js';
import { Thread } from '../../assets/thread.js';
import { composePoses, FORWARD, invertPose, type Pose } from '../../math/pose.js';
import { SOLID_TYPES } from '../../world/type-masks.js';
import { ShapeMask } from '../shapes/shape-mask.js';
import { SCRIPT_SOUND_SLOTS } from '../shapes/sound-slots.js';
import { emitSound } from '../sound-events.js';
import { ImageLoadedState, MAX_STATES, type ImageInput, type ShapeBaseImageData } from './image-data.js';
import type { ImageHolder } from './image-holder.js';

const AIM_RANGE = 500;
const MOVING_SPEED = 0.1;
const ENTRY_COUNT_BITS = 4;
export const UNSCALED: Readonly<Vec3> = [1, 1, 1];

/** An image in a slot of a shape. Its state machine runs on the server, and ghosts show the state. */
export class MountedImage {
  state = 0;
  readonly inputs = new Set<ImageInput>();
  readonly instance: ShapeInstance;
  isMounted = true;
  /** The prefix for sequence names from `setImageScriptAnimPrefix`. */
  scriptPrefix = '';
  protected secondsLeft = 0;
  /** The last state that started a sequence. The count rises with each start, so that ghosts notice a restart. */
  private animatedState = 0;
  private animationCount = 0;

  constructor(
    protected readonly owner: ImageHolder,
    readonly slot: number,
    readonly data: ShapeBaseImageData,
  ) {
    this.instance = new ShapeInstance(owner.console);
    this.instance.load(data.shapeFile);
  }

  get skin(): string {
    return this.instance.skin;
  }

  set skin(skin: string) {
    this.instance.skin = skin;
  }

  get allowsChange(): boolean {
    return this.data.stateAllowImageChange[this.state] ?? true;
  }

  setInput(input: ImageInput, isOn: boolean): void {
    if (isOn) this.inputs.add(input);
    else this.inputs.delete(input);
  }

  /** Follows transitions until a state has to wait. No state is entered twice in a tick, so a loop cannot hang. */
  tick(): void {
    const { owner, data } = this;
    const { health } = owner;
    this.secondsLeft -= TICK_SECONDS;
    health.setEnergy(health.energy - (data.stateEnergyDrain[this.state] ?? 0) * TICK_SECONDS);
    this.setInput('motion', vec3.length(owner.velocity) > MOVING_SPEED);
    if (data.usesEnergy) this.setInput('ammo', health.energy > data.minEnergy);
    const entered = new Set<number>();
    for (let next = this.nextState(); next >= 0 && !entered.has(next) && this.isMounted; next = this.nextState()) {
      entered.add(next);
      this.enter(next);
    }
  }

  enter(state: number): void {
    const { owner, data, slot } = this;
    const sound = data.stateSound[state];
    const loaded = data.stateLoadedFlag[state];
    const script = data.stateScript[state];
    const isLoop = sound?.description?.isLooping ?? false;
    if (state !== this.state || !isLoop) owner.sounds.play(SCRIPT_SOUND_SLOTS + slot, isLoop ? sound : undefined);
    if (!isLoop) emitSound(owner, sound);
    this.state = state;
    this.secondsLeft = data.stateTimeoutValue[state] ?? 0;
    if (loaded !== ImageLoadedState.Ignore) this.setInput('loaded', loaded === ImageLoadedState.Loaded);
    if (data.stateSequence[state]) this.animate(state, (this.animationCount + 1) % 2 ** ENTRY_COUNT_BITS);
    owner.setMaskBits(ShapeMask.Images);
    if (owner.images.swapInWaiting(slot)) return;
    if (script) owner.console.callMethod(data, script.toLowerCase(), [data.id, owner.id, slot]);
  }

  submit(list: RenderList, pose: Readonly<Pose>, opacity: number): void {
    this.instance.submit(list, this.poseOn(pose), UNSCALED, this.owner.world.time, opacity);
  }

  submitFirstPerson(list: RenderList, eye: Readonly<Pose>, opacity: number): void {
    const { owner } = this;
    const isAtEye = this.data.eyeOffset.some((part) => part !== 0);
    const pose = isAtEye ? this.poseAtEye(eye) : this.poseOn(owner.renderPose);
    this.instance.submit(list, pose, UNSCALED, owner.world.time, opacity);
  }

  /** The image's world pose, when its holder is at `pose`. */
  poseOn(pose: Readonly<Pose>): Pose {
    return this.poseIn(this.owner.getGripPose(this.data.mountPoint, pose));
  }

  muzzlePose(): Pose {
    const pose = this.poseOn(this.owner.pose);
    return this.instance.placeNode('muzzlePoint', pose, UNSCALED) ?? pose;
  }

  muzzleVector(): Vec3 {
    const { owner } = this;
    const muzzle = this.muzzlePose();
    const eye = this.findSight();
    if (!eye) return vec3.rotate(FORWARD, muzzle.rotation);
    const look = vec3.rotate(FORWARD, eye.rotation);
    const far = vec3.addScaled(eye.position, look, AIM_RANGE);
    const aim = vec3.normalize(
      vec3.subtract(
        owner.world.castRay(eye.position, far, SOLID_TYPES, { exempt: owner })?.point ?? far,
        muzzle.position,
      ),
    );
    // Aiming at a point that is nearer than the muzzle would fire sideways or backwards.
    return vec3.dot(aim, look) > Math.SQRT1_2 ? aim : look;
  }

  replicate(wire: Wire): void {
    this.state = wire.ranged(this.state, MAX_STATES - 1);
    this.instance.skin = wire.text(this.instance.skin);
    const state = wire.ranged(this.animatedState, MAX_STATES - 1);
    const count = wire.int(this.animationCount, ENTRY_COUNT_BITS);
    if (count !== this.animationCount) this.animate(state, count);
  }

  dispose(): void {
    this.isMounted = false;
    this.instance.load('');
    this.owner.sounds.play(SCRIPT_SOUND_SLOTS + this.slot, undefined);
  }

  /** The view whose centre the image aims at, or undefined if it fires along its muzzle. */
  protected findSight(): Readonly<Pose> | undefined {
    const { owner } = this;
    return this.data.correctMuzzleVector && owner.hasAim ? owner.getEyePose(owner.pose) : undefined;
  }

  protected poseIn(hand: Readonly<Pose>, instance: ShapeInstance = this.instance): Pose {
    const { offset, rotation } = this.data;
    const held = composePoses(hand, { position: offset, rotation: degreesToQuat(rotation) });
    const grip = instance.nodePose('mountPoint');
    return grip ? composePoses(held, invertPose(grip)) : held;
  }

  protected poseAtEye(eye: Readonly<Pose>): Pose {
    return composePoses(eye, { position: this.data.eyeOffset, rotation: degreesToQuat(this.data.eyeRotation) });
  }

  private nextState(): number {
    const { data, state } = this;
    // Rounding must not make a timeout of a whole number of ticks last one more.
    const hasTimedOut = this.secondsLeft < 1e-9;
    const next = hasTimedOut || !data.stateWaitForTimeout[state] ? data.follow(state, this.inputs) : -1;
    return next < 0 && hasTimedOut ? data.findState(data.stateTransitionOnTimeout[state]) : next;
  }

  private animate(state: number, count: number): void {
    const { data, instance } = this;
    const { time } = this.owner.world;
    this.animatedState = state;
    this.animationCount = count;
    const thread = (instance.threads[0] = new Thread(data.stateSequence[state] ?? '', time));
    const timeout = data.stateTimeoutValue[state] ?? 0;
    const duration = instance.shape?.findSequence(thread.sequenceName)?.duration ?? 0;
    if (data.stateScaleAnimation[state] && timeout > 0)
      Object.assign(thread, { speed: duration / timeout, loops: false });
    if (data.stateDirection[state]) return;
    thread.speed *= -1;
    thread.seek(1, time);
  }
}
