import { vec3 } from 'gl-matrix';
import { ScriptError } from '../../console/runtime/errors.js';
import type { ObjectClass } from '../../console/runtime/script-types.js';
import { NetMask } from '../../net/net-object.js';
import type { UpdateWire } from '../../net/update-wire.js';
import { copyPose, createPose, type Pose } from '../math/pose.js';
import { ComponentList } from './components.js';
import { MOUNT_NODES } from './mounting.js';
import { PoseHistory } from './pose-history.js';
import { replicatePose, replicateScale } from './pose-wire.js';
import { SceneMask } from './scene-masks.js';
import type { SceneObject } from './scene-object.js';

/** Jumps are counted, and not flagged, so that one is still seen when the packet that told of it is lost. */
const JUMP_COUNT_BITS = 2;

/** Sends what every scene object has, and on a ghost, turns the poses that arrive into smooth motion. */
export class SceneReplica {
  /** Set while the client moves the ghost itself. The server's poses are old news then. */
  predictor: { readonly shownPose: Readonly<Pose> } | undefined;
  /** The latest that a ghost has been told. */
  private serverPose: Pose | undefined;
  private jumps = 0;
  private history: PoseHistory | undefined;
  /** What a ghost was told before it was added. */
  private postponed: (() => void)[] | undefined;

  constructor(private readonly owner: SceneObject) {}

  get shownPose(): Readonly<Pose> {
    return this.predictor?.shownPose ?? this.history?.sample() ?? this.owner.pose;
  }

  setPredictor(predictor: SceneReplica['predictor']): void {
    this.predictor = predictor;
    this.history = undefined;
    if (!predictor && this.serverPose && this.owner.isRegistered && !this.owner.isMounted)
      this.owner.moveTo(this.serverPose, true);
  }

  onAdd(): void {
    for (const work of this.postponed ?? []) if (this.owner.isRegistered) work();
    this.postponed = undefined;
  }

  /** Runs what needs the ghost to be in the scene, now or when it is. */
  whenAdded(work: () => void): void {
    if (this.owner.isRegistered) work();
    else if (!this.owner.isBeingDeleted) (this.postponed ??= []).push(work);
  }

  noteMove(isJump: boolean): void {
    if (this.owner.isGhost) return;
    if (isJump) this.jumps = (this.jumps + 1) % 2 ** JUMP_COUNT_BITS;
    this.owner.setMaskBits(SceneMask.Transform);
  }

  replicate(wire: UpdateWire, mountClass: ObjectClass<SceneObject>): void {
    const { owner } = this;
    if (wire.section(SceneMask.Mount)) this.replicateMount(wire, mountClass);
    if (wire.section(SceneMask.Transform)) this.replicateTransform(wire);
    if (wire.section(SceneMask.Scale)) {
      const scale = replicateScale(wire, owner.scale);
      if (!vec3.exactEquals(scale, owner.scale)) owner.scale = scale;
    }
    if (wire.section(SceneMask.Flags)) this.replicateFlags(wire);
    if (wire.section(SceneMask.Components) && wire.flag(owner.components !== undefined)) {
      (owner.components ??= new ComponentList(owner)).replicate(wire);
    }
    // A rider whose ghost outlasted this one's has to be told of the new ghost.
    if (wire.isDirty(NetMask.Initial)) for (const rider of owner.mounting.riders) rider.setMaskBits(SceneMask.Mount);
  }

  private replicateTransform(wire: UpdateWire): void {
    const { owner } = this;
    const pose = wire.isWriting ? owner.pose : (this.serverPose ??= createPose());
    const jumps = wire.int(this.jumps, JUMP_COUNT_BITS);
    if (owner.replicatePose) owner.replicatePose(wire, pose);
    else replicatePose(wire, pose);
    if (wire.isWriting) return;

    const isShownByOthers = this.predictor !== undefined || owner.isMounted;
    if (jumps !== this.jumps || !owner.isRegistered || isShownByOthers) this.history = undefined;
    else (this.history ??= new PoseHistory(owner.world.serverClock, owner.pose)).record(pose);
    this.jumps = jumps;
    if (!isShownByOthers) owner.moveTo(pose, true);
  }

  private replicateFlags(wire: UpdateWire): void {
    const { owner } = this;
    const [isHidden, collides] = [wire.flag(owner.hidden), wire.flag(owner.collision.isEnabled)];
    if (isHidden !== owner.hidden) owner.setField('hidden', Number(isHidden));
    if (collides === owner.collision.isEnabled) return;
    owner.collision.disabledCount = collides ? 0 : 1;
    owner.collision.rebuildBody();
  }

  private replicateMount(wire: UpdateWire, mountClass: ObjectClass<SceneObject>): void {
    const { owner } = this;
    const { mounting } = owner;
    const isMounted = wire.flag(mounting.parent?.isGhostedTo(wire.connection) ?? false) || undefined;
    const parent = isMounted && wire.ghost(mounting.parent, mountClass);
    const node = isMounted ? wire.ranged(mounting.node, MOUNT_NODES - 1) : 0;
    const offset = copyPose(createPose(), mounting.offset);
    if (isMounted) replicatePose(wire, offset);
    if (!wire.isWriting) this.whenAdded(() => this.remount(parent, node, offset));
  }

  private remount(parent: SceneObject | undefined, node: number, offset: Pose): void {
    const { owner } = this;
    if (!parent) {
      owner.mounting.detach();
      return;
    }
    // Two have changed places, and the news of the other is still on its way.
    owner.mounting.riders.find((rider) => parent.mounting.isCarriedBy(rider))?.mounting.detach();
    try {
      owner.mounting.attach(parent, node, offset);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      owner.source?.complain(`${owner.describe()} cannot be mounted: ${error.message}`);
    }
  }
}
