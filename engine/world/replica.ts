import { ScriptError } from '../../console/base/errors.js';
import * as vec3 from '../../console/math/vec3.js';
import type { ObjectClass, Vec3 } from '../../console/runtime/script-types.js';
import { NetMask } from '../../net/ghosts/sections.js';
import type { UpdateWire } from '../../net/ghosts/update-wire.js';
import type { BitStream } from '../../net/wire/bit-stream.js';
import { copyPose, createPose, type Pose } from '../math/pose.js';
import { ComponentList, type ComponentOwner } from './components.js';
import { MOUNT_NODES, type Mountable } from './mounting.js';
import { replicatePose, replicateScale } from './pose-wire.js';
import { SceneMask } from './scene-masks.js';

/** Jumps are counted rather than flagged, so that a client notices one even if the packet that reported it is lost. */
export const JUMP_COUNT_BITS = 2;

/** An object that sends its exact pose in its own format, for example together with its velocity. */
export interface PoseReplicator {
  /** Writes `pose`, or reads into it. */
  replicatePose(wire: UpdateWire, pose: Pose): void;
}

export function isPoseReplicator(object: object & Partial<PoseReplicator>): object is PoseReplicator {
  return object.replicatePose !== undefined;
}

/** An object that adds a few bits to its coarse pose, the short form that is sent while it moves. */
export interface MotionDetailSource {
  /** Nine bits. It is called after every move. */
  getMotionDetail(): number;
}

export function isMotionDetailSource(object: object & Partial<MotionDetailSource>): object is MotionDetailSource {
  return object.getMotionDetail !== undefined;
}

/** The state of a scene object that its replica sends. */
export interface Replicated<Owner extends Replicated<Owner>> extends Mountable<Owner>, ComponentOwner<Owner> {
  readonly pose: Pose;
  scale: Vec3;
  readonly collision: {
    readonly isEmpty: boolean;
    readonly isEnabled: boolean;
    disabledCount: number;
    rebuildBody(): void;
  };
}

/**
 * The network side of a scene object. This class has the wire format, which both sides share. The object's world
 * chooses the subclass: `ServerReplica` tracks and encodes motion, and `GhostReplica` interpolates it.
 */
export abstract class Replica<Owner extends Replicated<Owner>> {
  /** Work from updates that arrived before the ghost was added. */
  private postponed: (() => void)[] | undefined = undefined;

  constructor(readonly owner: Owner) {}

  /** Whether this client moves the object itself, ahead of the server. */
  abstract get isPredicted(): boolean;

  /** Where the object is drawn in this frame, if it is not mounted. */
  abstract get shownPose(): Readonly<Pose>;

  onAdd(): void {
    for (const work of this.postponed ?? []) if (this.owner.isRegistered) work();
    this.postponed = undefined;
  }

  /** Runs `work` now if the object has been added, and otherwise as soon as it is. */
  whenAdded(work: () => void): void {
    if (this.owner.isRegistered) work();
    else if (!this.owner.isBeingDeleted) (this.postponed ??= []).push(work);
  }

  replicate(wire: UpdateWire, mountClass: ObjectClass<Owner>): void {
    const { owner } = this;
    if (wire.section(SceneMask.Mount)) this.replicateMount(wire, mountClass);
    if (wire.section(SceneMask.Transform)) this.replicateTransform(wire);
    else if (wire.section(NetMask.Motion)) this.replicateMotion(wire);
    if (wire.section(SceneMask.Scale)) {
      const scale = replicateScale(wire, owner.scale);
      if (!vec3.equals(scale, owner.scale)) owner.scale = scale;
    }
    if (wire.section(SceneMask.Flags)) this.replicateFlags(wire);
    if (wire.section(SceneMask.Components) && wire.flag(owner.components !== undefined)) {
      (owner.components ??= new ComponentList(owner)).replicate(wire);
    }
    // A rider's ghost can outlive the ghost of its mount, and must then be mounted on the new one.
    if (wire.isDirty(NetMask.Initial)) for (const rider of owner.riders) rider.setMaskBits(SceneMask.Mount);
  }

  /** Called after the object's pose, or its motion detail, has changed. */
  abstract noteMove(isJump: boolean): void;

  /** Called after any change that may affect how the object looks. */
  abstract noteChange(): void;

  /** The sections to write when those in `mask` are dirty. */
  abstract partsToSend(mask: number): number;

  /** Reads a coarse pose. */
  abstract readMotion(stream: BitStream): void;

  /** Writes or reads the count of jumps, and then calls `replicateExactPose`. */
  protected abstract replicateTransform(wire: UpdateWire): void;

  /** Writes or reads a coarse pose. */
  protected abstract replicateMotion(wire: UpdateWire): void;

  /** Whether the reader of this update can have the object's mount. */
  protected abstract isMountSent(wire: UpdateWire): boolean;

  protected replicateExactPose(wire: UpdateWire, pose: Pose): void {
    const { owner } = this;
    if (isPoseReplicator(owner)) owner.replicatePose(wire, pose);
    else replicatePose(wire, pose);
  }

  protected getMotionDetail(): number {
    const { owner } = this;
    return isMotionDetailSource(owner) ? owner.getMotionDetail() : 0;
  }

  /** Applies the mount that an update has named. */
  protected remount(parent: Owner | undefined, node: number, offset: Pose): void {
    const { owner } = this;
    if (!parent) return owner.mounting.detach();
    // The mount and the rider may have swapped, while the other's update has not arrived yet.
    owner.riders.find((rider) => parent.mounting.isCarriedBy(rider))?.mounting.detach();
    try {
      owner.mounting.attach(parent, node, offset);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      owner.source?.complain(`${owner.describe()} cannot be mounted: ${error.message}`);
    }
  }

  private replicateFlags(wire: UpdateWire): void {
    const { owner } = this;
    const isHidden = wire.flag(owner.hidden);
    const collides = wire.flag(owner.collision.isEnabled);
    owner.hidden = isHidden;
    if (collides === owner.collision.isEnabled) return;
    owner.collision.disabledCount = collides ? 0 : 1;
    owner.collision.rebuildBody();
  }

  private replicateMount(wire: UpdateWire, mountClass: ObjectClass<Owner>): void {
    const { owner } = this;
    const { mounting } = owner;
    const isMounted = wire.flag(this.isMountSent(wire));
    const parent = isMounted ? wire.ghost(owner.carrier, mountClass) : undefined;
    const node = isMounted ? wire.ranged(mounting.node, MOUNT_NODES - 1) : 0;
    const offset = copyPose(createPose(), mounting.offset);
    if (isMounted) replicatePose(wire, offset);
    if (!wire.isWriting) this.whenAdded(() => this.remount(parent, node, offset));
  }
}
