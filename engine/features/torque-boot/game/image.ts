import * as vec3 from '../../../../console/math/vec3.js';
import { TICK_SECONDS } from '../../../../console/sim/ticker.js';
import type { RenderList } from '../../../../gfx/scene/render-list.js';
import type { Wire } from '../../../../net/wire/wire.js';
import { ShapeMask } from '../../../game/shapes/shape-mask.js';
import { ImageLoadedState, MAX_STATES, type ImageInput } from '../../../game/images/image-data.js';
import { MountedImage, UNSCALED } from '../../../game/images/mounted-image.js';
import { NO_TURN } from '../../../game/shapes/shape-base.js';
import { composePoses, invertPose, type Pose } from '../../../math/pose.js';
import { SOLID_TYPES } from '../../../world/type-masks.js';
import { ImageEffects } from './image-effects.js';
import { ImageModels } from './image-models.js';
import { handAt } from './player-animation.js';

/** Entering more states than this at once means that states without timeouts form a loop. */
const MAX_STATES_AT_ONCE = 4 * MAX_STATES;
/** Rounding must not make a timeout of a whole number of ticks last one more. */
const NO_TIME = 1e-6;
/** This many of the latest states are sent to ghosts, since several can pass between two packets. */
const RECENT_STATES = 4;
const ENTRY_COUNT_BITS = 6;
/** A muzzle that would be in a wall is pulled back to this fraction of the distance from the eye to the wall. */
const SHORT_OF_WALL = 0.95;

/** An image with Torque's state machine. The machine runs on the server, and ghosts show each state that it enters. */
export class TorqueImage extends MountedImage {
  private readonly models = new ImageModels(this.owner, this);
  private readonly effects: ImageEffects | undefined = this.owner.isGhost
    ? new ImageEffects(this.owner, this, this.models)
    : undefined;
  private recent: readonly number[] = [];
  private entryCount = 0;
  private hasStarted = false;
  /** The part of this tick that no state has used. */
  private remainder = 0;
  private depth = 0;

  /** A trigger takes effect at once, and the other inputs in the next tick. */
  override setInput(input: ImageInput, isOn: boolean): void {
    if (this.inputs.has(input) === isOn || (input === 'ammo' && this.data.usesEnergy)) return;
    super.setInput(input, isOn);
    if ((input === 'trigger' || input === 'altTrigger') && !this.owner.isGhost) this.advance(0);
  }

  setScriptPrefix(prefix: string): void {
    if (prefix === this.scriptPrefix) return;
    this.scriptPrefix = prefix;
    this.owner.setMaskBits(ShapeMask.Images);
    this.models.refresh(this.data.scriptAnimTransitionTime);
  }

  /** Enters a state whatever the transitions say, even the one that it is in. */
  force(state: number): void {
    this.hasStarted = false;
    this.enter(state);
  }

  override tick(): void {
    this.advance(TICK_SECONDS);
  }

  override enter(state: number): void {
    if (!this.isMounted) return;
    if (this.depth === MAX_STATES_AT_ONCE) {
      const problem = `${this.data.describe()}: the state "${this.data.stateName[state] ?? ''}" is in a circle without a timeout`;
      return this.owner.console.log.warnOnce('script', problem);
    }
    this.depth++;
    try {
      this.passThrough(state);
    } finally {
      this.depth--;
    }
  }

  /** The server always uses the first-person placement. A muzzle never reaches through a wall. */
  override muzzlePose(): Pose {
    const { owner } = this;
    const eye = owner.getEyePose(owner.pose);
    const muzzle = this.placeNode('muzzlePoint', eye, owner.pose);
    const hit = owner.hasAim && owner.world.castRay(eye.position, muzzle.position, SOLID_TYPES, { exempt: owner });
    return hit ? { ...muzzle, position: vec3.lerp(eye.position, hit.point, SHORT_OF_WALL) } : muzzle;
  }

  /**
   * The world pose of a node of the visible model, or of the muzzle if there is no such node.
   * @param eye The holder's eye, for the first-person view.
   */
  placeNode(name: string, eye: Readonly<Pose> | undefined, holder: Readonly<Pose>): Pose {
    const instance = eye ? this.models.nearest : this.instance;
    const pose = eye ? this.poseBefore(eye, holder) : this.poseOn(holder);
    const { time } = this.owner.world;
    return (
      instance.placeNode(name, pose, UNSCALED, time) ?? instance.placeNode('muzzlePoint', pose, UNSCALED, time) ?? pose
    );
  }

  override submitFirstPerson(list: RenderList, eye: Readonly<Pose>, opacity: number): void {
    this.models.submitFirstPerson(list, this.poseBefore(eye, this.owner.renderPose), opacity);
  }

  override replicate(wire: Wire): void {
    const replicateState = (state: number): number => wire.ranged(state, MAX_STATES - 1);
    const known = this.entryCount;
    this.state = replicateState(this.state);
    this.skin = wire.text(this.skin);
    this.setScriptPrefix(wire.text(this.scriptPrefix));
    this.entryCount = wire.int(known, ENTRY_COUNT_BITS);
    this.recent = wire.list(this.recent, RECENT_STATES, 0, replicateState);
    const missed = (this.entryCount - known) & (2 ** ENTRY_COUNT_BITS - 1);
    if (wire.isWriting || !this.isMounted || missed === 0) return;
    // A client that gets the ghost late must not replay effects that ended long ago.
    const isNews = this.owner.isRegistered;
    for (const state of this.recent.slice(isNews ? -missed : -1)) {
      this.models.show(state);
      this.effects?.show(state, isNews);
    }
  }

  override dispose(): void {
    super.dispose();
    this.models.dispose();
    this.effects?.dispose();
  }

  protected override findSight(): Readonly<Pose> | undefined {
    const { owner, data } = this;
    if (owner.controller?.isFirstPerson() !== false || owner.data.cameraMaxDist === 0) return super.findSight();
    return data.correctMuzzleVectorTP ? owner.getChasePose(owner.pose, NO_TURN) : undefined;
  }

  /** The image's world pose in first person. */
  private poseBefore(eye: Readonly<Pose>, holder: Readonly<Pose>): Pose {
    const { owner, data, models } = this;
    const { nearest } = models;
    // The offsets were made for the missing model and would misplace its substitute, so use a default hand position.
    if (
      models.lacksFirstPerson ||
      (owner.hasAim && owner.lacksModel && nearest === this.instance && !data.hasEyeOffset)
    )
      return this.poseIn(handAt(eye));
    const mount = data.useEyeNode ? nearest.nodePose('eyeMount', owner.world.time) : undefined;
    if (mount) return composePoses(eye, invertPose(models.findEye(mount)));
    return data.hasEyeOffset ? this.poseAtEye(eye) : this.poseIn(owner.getGripPose(data.mountPoint, holder), nearest);
  }

  private advance(seconds: number): void {
    const { data } = this;
    const { health } = this.owner;
    this.remainder = seconds;
    for (let goesOn = this.isMounted; goesOn;) {
      const elapsed = Math.min(this.secondsLeft, this.remainder);
      this.remainder -= elapsed;
      this.secondsLeft -= elapsed;
      if (data.usesEnergy) {
        health.setEnergy(health.energy - (data.stateEnergyDrain[this.state] ?? 0) * elapsed);
        super.setInput('ammo', health.energy > data.minEnergy);
      }
      const next = this.followInputs() ?? this.followTimeout();
      if (next !== undefined) this.enter(next);
      goesOn =
        data.useRemainderDT && this.isMounted && elapsed > 0 && Math.min(this.remainder, this.secondsLeft) > NO_TIME;
    }
  }

  /** Enters a state. If the inputs lead out of it at once, it has no effects, and its script is not called. */
  private passThrough(state: number): void {
    const { owner, data } = this;
    const isRepeat = this.hasStarted && state === this.state;
    this.hasStarted = true;
    this.state = state;
    this.secondsLeft = data.stateTimeoutValue[state] ?? 0;
    if (isRepeat) return this.callScript();
    owner.setMaskBits(ShapeMask.Images);
    if (owner.images.swapInWaiting(this.slot)) return;
    const next = this.followInputs();
    if (next !== undefined) return this.enter(next);
    const loaded = data.stateLoadedFlag[state];
    if (loaded !== ImageLoadedState.Ignore) this.setInput('loaded', loaded === ImageLoadedState.Loaded);
    this.recent = [...this.recent.slice(1 - RECENT_STATES), state];
    this.entryCount = (this.entryCount + 1) % 2 ** ENTRY_COUNT_BITS;
    if (data.animateOnServer) this.models.show(state);
    this.callScript();
    const after = this.state === state ? this.followTimeout() : undefined;
    if (after !== undefined) this.enter(after);
  }

  private callScript(): void {
    const { owner, data } = this;
    const script = data.stateScript[this.state];
    const remainder = data.useRemainderDT ? this.remainder : 0;
    if (script) owner.console.callMethod(data, script.toLowerCase(), [data.id, owner.id, this.slot, remainder]);
  }

  private followInputs(): number | undefined {
    const { data, state } = this;
    if (this.secondsLeft > NO_TIME && data.stateWaitForTimeout[state]) return undefined;
    const next = data.follow(state, this.inputs, (name) => this.findTarget(name));
    return next < 0 ? undefined : next;
  }

  private followTimeout(): number | undefined {
    const name = this.data.stateTransitionOnTimeout[this.state];
    return name && this.secondsLeft <= NO_TIME ? this.findTarget(name) : undefined;
  }

  /** A transition to a state that does not exist leads to the first. */
  private findTarget(name: string): number {
    return Math.max(this.data.findState(name), 0);
  }
}
