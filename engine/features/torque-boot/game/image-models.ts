import * as vec3 from '../../../../console/math/vec3.js';
import type { RenderList } from '../../../../gfx/scene/render-list.js';
import { ShapeInstance } from '../../../assets/shape-instance.js';
import { Shapes } from '../../../assets/shapes.js';
import { Thread } from '../../../assets/thread.js';
import { Particles } from '../../particles/particles.js';
import { ImageSpinState } from '../../../game/images/image-data.js';
import { UNSCALED, type MountedImage } from '../../../game/images/mounted-image.js';
import { PlayerData } from '../../../game/player/player-data.js';
import type { ImageHolder } from '../../../game/images/image-holder.js';
import { toWorldPoint, type Pose } from '../../../math/pose.js';
import { findPrefixed } from './sequence-names.js';

enum Slot {
  Ambient,
  State,
  Spin,
  Flash,
}

/** The speed of the "spin" sequence as a state begins, and at its timeout. */
const SPIN_SPEEDS: Readonly<Record<ImageSpinState, readonly [number, number] | undefined>> = {
  [ImageSpinState.Ignore]: undefined,
  [ImageSpinState.Stop]: [0, 0],
  [ImageSpinState.SpinUp]: [0, 1],
  [ImageSpinState.SpinDown]: [1, 0],
  [ImageSpinState.FullSpeed]: [1, 1],
};

/** Animates the three models of an image: the third-person model, the first-person model, and the player's arms. */
export class ImageModels {
  private readonly firstPerson: ShapeInstance;
  private readonly arms: ShapeInstance;
  private readonly holder: PlayerData | undefined;
  private state: number | undefined = undefined;
  private enteredAt = 0;

  constructor(
    private readonly owner: ImageHolder,
    private readonly image: MountedImage,
  ) {
    const { console, data, isGhost, world } = owner;
    const { firstPersonFile } = image.data;
    this.holder = data instanceof PlayerData ? data : undefined;
    this.firstPerson = new ShapeInstance(console, () => this.refresh(0));
    this.arms = new ShapeInstance(console, () => this.refresh(0));
    this.firstPerson.load(firstPersonFile);
    if (isGhost && firstPersonFile) this.arms.load(this.holder?.shapeNameFP[image.slot] ?? '');
    for (const { threads } of isGhost || image.data.animateOnServer ? [image.instance, this.firstPerson] : []) {
      threads[Slot.Ambient] = new Thread('ambient', world.time);
      threads[Slot.Spin] = new Thread('spin', world.time);
    }
  }

  /** Whether it has a first-person model that could not be loaded. */
  get lacksFirstPerson(): boolean {
    return this.isMissing(this.firstPerson);
  }

  /** The model that is seen in first person. */
  get nearest(): ShapeInstance {
    return this.image.data.firstPersonFile && !this.lacksFirstPerson ? this.firstPerson : this.image.instance;
  }

  /** The camera's pose in the first-person model: the node "eyeMount", plus the offset from there to the node "eye". */
  findEye(mount: Readonly<Pose>): Pose {
    const eye = this.nearest.nodePose('eye', this.owner.world.time) ?? mount;
    return { ...mount, position: toWorldPoint(mount, vec3.subtract(eye.position, mount.position)) };
  }

  show(state: number): void {
    const { data } = this.image;
    const fades =
      this.state !== undefined &&
      !data.stateSequenceNeverTransition[state] &&
      (data.stateSequenceTransitionIn[state] === true || data.stateSequenceTransitionOut[this.state] === true);
    const { time } = this.owner.world;
    this.state = state;
    this.enteredAt = time;
    for (const { threads, shape } of [this.image.instance, this.firstPerson, this.arms]) {
      const playing = threads[Slot.State];
      if (playing && !fades && shape?.findSequence(playing.sequenceName)?.isCyclic) playing.hold(0);
      threads[Slot.Flash]?.hold(0);
    }
    this.play(state, time, fades ? (data.stateSequenceTransitionTime[state] ?? 0) : 0, true);
  }

  /** Chooses the state's sequences again, after a prefix has changed or a model has arrived. */
  refresh(fadeSeconds: number): void {
    if (this.state !== undefined)
      this.play(this.state, fadeSeconds > 0 ? this.owner.world.time : this.enteredAt, fadeSeconds, false);
  }

  /** Runs each frame, on a client. */
  spin(): void {
    const { data, instance } = this.image;
    const { state = 0 } = this;
    const { time } = this.owner.world;
    const [from, to] = SPIN_SPEEDS[data.stateSpinThread[state] ?? ImageSpinState.Ignore] ?? [];
    if (from === undefined || to === undefined) return;
    const progress = Math.min((time - this.enteredAt) / (data.stateTimeoutValue[state] ?? 0), 1) || 0;
    for (const { threads, shape } of [instance, this.firstPerson]) {
      const thread = threads[Slot.Spin];
      thread?.settle(time, shape?.findSequence('spin'));
      if (thread) thread.speed = from + (to - from) * progress;
    }
  }

  submitFirstPerson(list: RenderList, pose: Readonly<Pose>, opacity: number): void {
    const { nearest, arms, owner } = this;
    nearest.skin = this.image.skin;
    nearest.submit(list, pose, UNSCALED, owner.world.time, opacity);
    arms.skin = owner.skin;
    if (nearest === this.firstPerson && !this.isMissing(arms))
      arms.submit(list, pose, UNSCALED, owner.world.time, opacity);
  }

  dispose(): void {
    this.firstPerson.load('');
    this.arms.load('');
  }

  private isMissing({ shape }: ShapeInstance): boolean {
    return shape === this.owner.console.service(Shapes).placeholder;
  }

  /** @param restarts Whether a sequence that is playing already starts again. */
  private play(state: number, startedAt: number, fadeSeconds: number, restarts: boolean): void {
    const { image, holder, firstPerson, arms } = this;
    const { data, scriptPrefix } = image;
    const name = data.stateSequence[state] ?? '';
    const timeout = data.stateTimeoutValue[state] ?? 0;
    const direction = data.stateDirection[state] ? 1 : -1;
    const start = ({ threads }: ShapeInstance, slot: Slot, sequence: string, speed: number): Thread | undefined => {
      if (!restarts && threads[slot]?.sequenceName === sequence) return undefined;
      const thread = Object.assign(new Thread(sequence, startedAt), { speed });
      if (speed < 0) thread.seek(1, startedAt);
      if (fadeSeconds > 0 && slot === Slot.State) thread.transitionFrom(threads[slot], fadeSeconds);
      return (threads[slot] = thread);
    };
    for (const instance of [image.instance, firstPerson]) {
      const isNear = instance === firstPerson;
      const prefix = (isNear ? holder?.imageAnimPrefixFP : holder?.imageAnimPrefix) ?? '';
      const sequence = findPrefixed(instance.shape, prefix, scriptPrefix, name);
      if (!sequence) continue;
      const flash = data.stateSequenceRandomFlash[state]
        ? findPrefixed(instance.shape, prefix, scriptPrefix, `${name}_vis`)
        : undefined;
      const isScaled = (isNear ? data.stateScaleAnimationFP : data.stateScaleAnimation)[state] === true && timeout > 0;
      const speed = isScaled ? (flash ?? sequence).duration / timeout : 1;
      const thread = start(instance, Slot.State, sequence.name, direction * speed);
      if (flash && thread) {
        thread.hold(this.owner.console.service(Particles).between(0, 1));
        start(instance, Slot.Flash, flash.name, speed);
      }
      const held =
        isNear && findPrefixed(arms.shape, data.imageAnimPrefixFP, scriptPrefix, flash ? `${name}_vis` : name);
      if (held) start(arms, Slot.State, held.name, direction * speed);
    }
  }
}
