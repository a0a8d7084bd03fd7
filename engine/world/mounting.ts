import { generateUUID } from '../../console/library/random.js';
import { ScriptError } from '../../console/base/errors.js';
import type { NetObject } from '../../net/ghosts/net-object.js';
import { composePoses, copyPose, createPose, type Pose } from '../math/pose.js';
import type { PersistentIds } from './persistent-ids.js';
import { SceneMask } from './scene-masks.js';

export const MOUNT_NODES = 32;
/** Chains of mounts are walked recursively, so their length is limited. */
const MAX_CHAIN = 100;

/** An object that can ride on, and carry, objects of type `Owner`. */
export interface Mountable<Owner extends Mountable<Owner>> extends NetObject {
  carrier: Owner | undefined;
  riders: readonly Owner[];
  persistentId: string;
  readonly isMounted: boolean;
  readonly mounting: Mounting<Owner>;
  readonly pose: Readonly<Pose>;
  readonly world: { readonly persistentIds: PersistentIds<Owner> };
  getMountPose(node: number, pose: Readonly<Pose>): Readonly<Pose>;
  moveTo(pose: Readonly<Pose>, isJump: boolean): void;
  wake(): void;
  onMountChanged(): void;
}

export interface MountListener<Mount> {
  /** Called after the object has been mounted on another. */
  onMount(mount: Mount, node: number): void;
}

export function isMountListener<Mount>(object: object & Partial<MountListener<Mount>>): object is MountListener<Mount> {
  return object.onMount !== undefined;
}

export interface UnmountListener<Mount> {
  /** Called after the object has been taken off its mount. */
  onUnmount(mount: Mount, node: number): void;
}

export function isUnmountListener<Mount>(
  object: object & Partial<UnmountListener<Mount>>,
): object is UnmountListener<Mount> {
  return object.onUnmount !== undefined;
}

/** The mount state of one object. Nothing else changes `carrier` and `riders`. A mount moves its riders. */
export class Mounting<Owner extends Mountable<Owner>> {
  node = 0;
  /** The rider's offset from the node, in the node's space. */
  readonly offset = createPose();
  /** The persistent id of a mount that has not been loaded yet. */
  awaitedId = '';
  private stopWaiting: (() => void) | undefined = undefined;

  constructor(private readonly owner: Owner) {}

  /** The object at the bottom of its chain of mounts, which may be its owner. */
  get root(): Owner {
    return this.owner.carrier?.mounting.root ?? this.owner;
  }

  /** The owner and its riders, at any depth. */
  withRiders(): Owner[] {
    return [this.owner, ...this.owner.riders.flatMap((rider) => rider.mounting.withRiders())];
  }

  /** Whether `object` is the owner, or carries the owner at any depth. */
  isCarriedBy(object: Owner): boolean {
    return object === this.owner || (this.owner.carrier?.mounting.isCarriedBy(object) ?? false);
  }

  /** @throws ScriptError */
  attach(parent: Owner, node: number, offset: Readonly<Pose>): void {
    const { owner } = this;
    if (!(node >= 0 && node < MOUNT_NODES)) throw new ScriptError(`a mount node is from 0 to ${MOUNT_NODES - 1}`);
    if (parent.world !== owner.world) throw new ScriptError('a ghost and a server object cannot be mounted together');
    if (parent.mounting.isCarriedBy(owner)) throw new ScriptError(`${owner.describe()} would be mounted on itself`);
    if (parent.mounting.depth() + this.height() > MAX_CHAIN)
      throw new ScriptError(`a chain of mounts can be ${MAX_CHAIN} long at most`);
    if (parent.isBeingDeleted || owner.isBeingDeleted) throw new ScriptError('one of the two is being deleted');

    const wanted = createPose(offset.position, offset.rotation);
    const isNew = parent !== owner.carrier || node !== this.node;
    if (isNew && owner.carrier) {
      this.detach();
      // The script's onUnmount may have changed anything, so everything is checked again.
      if (!owner.isMounted) this.attach(parent, node, wanted);
      return;
    }
    this.cancelWait();
    owner.carrier = parent;
    this.node = node;
    copyPose(this.offset, wanted);
    if (!parent.isGhost) parent.persistentId ||= generateUUID();
    if (isNew) parent.riders = [...parent.riders, owner];
    if (isNew) owner.onMountChanged();
    owner.setMaskBits(SceneMask.Mount);
    parent.wake();
    this.follow(true);
    if (isNew && isMountListener<Owner>(owner)) owner.onMount(parent, node);
  }

  /** Changes the node and the offset. They also apply to a mount that is still awaited. */
  adjust(node: number, offset: Readonly<Pose>): void {
    if (this.owner.carrier) {
      this.attach(this.owner.carrier, node, offset);
      return;
    }
    this.node = node;
    copyPose(this.offset, offset);
  }

  /** Unmounts the owner, which keeps its world pose. */
  detach(): void {
    const { owner, node } = this;
    const { carrier: parent } = owner;
    this.cancelWait();
    if (!parent) return;
    parent.riders = parent.riders.filter((rider) => rider !== owner);
    owner.carrier = undefined;
    this.node = 0;
    copyPose(this.offset, createPose());
    owner.onMountChanged();
    if (isUnmountListener<Owner>(owner)) owner.onUnmount(parent, node);
  }

  /** Mounts the owner on the object with `awaitedId`, now or when that is loaded. */
  resolve(): void {
    const { owner, awaitedId } = this;
    this.stopWaiting?.();
    if (!awaitedId) return;
    this.stopWaiting = owner.world.persistentIds.whenKnown(awaitedId, (parent) => {
      try {
        this.attach(parent, this.node, this.offset);
      } catch (error) {
        owner.console.reportCaught(owner.describe(), error);
      }
    });
  }

  poseOn(parent: Owner, parentPose: Readonly<Pose>): Pose {
    return composePoses(parent.getMountPose(this.node, parentPose), this.offset);
  }

  follow(isJump: boolean): void {
    const { carrier } = this.owner;
    if (carrier) this.owner.moveTo(this.poseOn(carrier, carrier.pose), isJump);
  }

  private cancelWait(): void {
    this.stopWaiting?.();
    this.stopWaiting = undefined;
    this.awaitedId = '';
  }

  private depth(): number {
    return 1 + (this.owner.carrier?.mounting.depth() ?? 0);
  }

  private height(): number {
    return 1 + this.owner.riders.reduce((most, rider) => Math.max(most, rider.mounting.height()), 0);
  }
}
