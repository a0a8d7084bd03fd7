import * as vec3 from '../../console/math/vec3.js';
import { ScriptError } from '../../console/base/errors.js';
import type { ObjectClass, Vec3 } from '../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';
import { ProtocolError, type BitStream } from '../../net/wire/bit-stream.js';
import { NetMask } from '../../net/ghosts/sections.js';
import { NO_ROW } from '../../net/ghosts/motion-board.js';
import { Motion } from '../../net/ghosts/short-motion.js';
import type { UpdateWire } from '../../net/ghosts/update-wire.js';
import { copyPose, createPose, type Pose } from '../math/pose.js';
import { ComponentList, type ComponentOwner } from './components.js';
import { encodePose, readPose } from './motion-code.js';
import { MOUNT_NODES, type Mountable } from './mounting.js';
import type { PersistentIds } from './persistent-ids.js';
import { PoseHistory } from './pose-history.js';
import { PoseTrail, TRAIL_TICKS } from './pose-trail.js';
import { replicatePose, replicateScale } from './pose-wire.js';
import { SceneMask } from './scene-masks.js';
import type { ServerClock } from './server-clock.js';
import type { MotionTracker } from './world-of.js';

/** Jumps are counted, and not flagged, so that one is still seen when the packet that told of it is lost. */
const JUMP_COUNT_BITS = 2;
/** What has been still for so long is sent once more, exactly. */
const SETTLING_TICKS = 2;
/** With longer than this between two updates, a ghost is taken to have stood still. */
const MAX_STRIDE_TICKS = 48;

/** Working space for whichever object is posting its motion. */
const posted = new Motion();

/** Moves a ghost on the client, ahead of the server. */
interface Predictor {
  readonly shownPose: Readonly<Pose>;
}

/** What a replica needs of its owner's world. */
interface ReplicaWorld<Owner> {
  readonly persistentIds: PersistentIds<Owner>;
  readonly newcomers: Set<Owner>;
  readonly moving: MotionTracker<Owner>[];
  readonly serverClock: ServerClock;
  readonly isInert: boolean;
}

/** The state that a replica sends, and the hooks by which a class adds to it. */
export interface Replicated<Owner extends Replicated<Owner>> extends Mountable<Owner>, ComponentOwner<Owner> {
  readonly pose: Pose;
  scale: Vec3;
  readonly collision: {
    readonly isEmpty: boolean;
    readonly isEnabled: boolean;
    disabledCount: number;
    rebuildBody(): void;
  };
  readonly world: ReplicaWorld<Owner>;
  replicatePose?(wire: UpdateWire, pose: Pose): void;
  getMotionDetail?(): number;
  onCoarseMotion?(pose: Readonly<Pose>, velocity: Readonly<Vec3>, detail: number): void;
}

/** Sends what every scene object has, and on a ghost, turns the poses that arrive into smooth motion. */
export class SceneReplica<Owner extends Replicated<Owner>> implements MotionTracker<Owner> {
  /** Set while the client moves the ghost itself. The server's poses are then stored, but not applied. */
  predictor: Predictor | undefined = undefined;
  /** Whether the latest pose went in the short form. */
  isCoarse = false;
  /** On a ghost, the latest pose from the server. */
  private serverPose: Pose | undefined = undefined;
  private jumps = 0;
  /** On a ghost, what the next short form is read against. */
  private motion: Motion | undefined = undefined;
  /** The version of the object that the server's `MotionBoard` has. */
  private codedVersion: number | undefined = undefined;
  private ticksAtRest = TRAIL_TICKS + 1;
  private trail: PoseTrail | undefined = undefined;
  private arrivedAt = 0;
  private history: PoseHistory | undefined = undefined;
  /** Work from updates that arrived before the ghost was added. */
  private postponed: (() => void)[] | undefined = undefined;

  constructor(readonly owner: Owner) {}

  get shownPose(): Readonly<Pose> {
    return this.predictor?.shownPose ?? this.history?.sample() ?? this.owner.pose;
  }

  setPredictor(predictor: Predictor | undefined): void {
    this.predictor = predictor;
    this.history = undefined;
    if (!predictor && this.serverPose && this.owner.isRegistered && !this.owner.isMounted)
      this.owner.moveTo(this.serverPose, true);
  }

  onAdd(): void {
    for (const work of this.postponed ?? []) if (this.owner.isRegistered) work();
    this.postponed = undefined;
  }

  onRemove(): void {
    this.ticksAtRest = Math.max(this.ticksAtRest, TRAIL_TICKS);
  }

  /** Runs what needs the ghost to be in the scene, now or when it is. */
  whenAdded(work: () => void): void {
    if (this.owner.isRegistered) work();
    else if (!this.owner.isBeingDeleted) (this.postponed ??= []).push(work);
  }

  /** The motion is coded now, while the object is in the cache. */
  noteMove(isJump: boolean): void {
    const { owner } = this;
    if (owner.isGhost || !owner.isRegistered) return;
    const { world, motionRow, changes } = owner;
    if (isJump) {
      this.jumps = (this.jumps + 1) % 2 ** JUMP_COUNT_BITS;
      world.newcomers.add(owner);
    }
    owner.setMaskBits(isJump ? SceneMask.Transform | NetMask.Motion : NetMask.Motion);
    this.isCoarse = !isJump;
    if (this.ticksAtRest > TRAIL_TICKS) world.moving.push(this);
    this.ticksAtRest = 0;
    if (!owner.collision.isEmpty) this.trail ??= new PoseTrail();
    if (isJump || motionRow === NO_ROW) return;
    this.postMotion();
    owner.motions.offer(motionRow, changes.startOfRun(NetMask.Motion), changes.version);
  }

  /** Runs at the end of each of the server's ticks while it is among those that move. Returns whether it still is. */
  finishTick(tick: number): boolean {
    const { owner } = this;
    this.trail?.record(tick, owner.pose);
    if (this.ticksAtRest === SETTLING_TICKS && this.isCoarse) {
      this.isCoarse = false;
      owner.setMaskBits(NetMask.Motion);
    }
    return ++this.ticksAtRest <= TRAIL_TICKS;
  }

  /** On the server, where it was at a recent tick. */
  poseAt(tick: number): Readonly<Pose> {
    return (this.ticksAtRest <= TRAIL_TICKS ? this.trail?.poseAt(tick) : undefined) ?? this.owner.pose;
  }

  /** An object at rest sends its exact pose, even when a lost short form is being sent again. */
  partsToSend(mask: number): number {
    return mask & NetMask.Motion && !this.isCoarse ? mask | SceneMask.Transform : mask;
  }

  readMotion(stream: BitStream): void {
    const { motion, serverPose } = this;
    if (!motion || !serverPose) throw new ProtocolError('a ghost has moved before it was placed');
    readPose(stream, motion, serverPose);
    this.arrive(serverPose, false, true);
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
    // A rider whose ghost outlasted this one's has to be told of the new ghost.
    if (wire.isDirty(NetMask.Initial)) for (const rider of owner.riders) rider.setMaskBits(SceneMask.Mount);
  }

  private replicateMotion({ isWriting, stream, connection }: UpdateWire): void {
    if (!isWriting) return this.readMotion(stream);
    this.postMotion();
    this.owner.motions.write(this.owner.motionRow, stream, connection.ghostSender.confirmedStamp);
  }

  private postMotion(): void {
    const { motions, motionRow, changes, pose } = this.owner;
    if (this.codedVersion === changes.version || motionRow === NO_ROW) return;
    this.codedVersion = changes.version;
    motions.update(motionRow, encodePose(posted, pose, this.owner.getMotionDetail?.() ?? 0));
  }

  private replicateTransform(wire: UpdateWire): void {
    const { owner } = this;
    const pose = wire.isWriting ? owner.pose : (this.serverPose ??= createPose());
    const jumps = wire.int(this.jumps, JUMP_COUNT_BITS);
    if (owner.replicatePose) owner.replicatePose(wire, pose);
    else replicatePose(wire, pose);
    if (wire.isWriting) return this.postMotion();
    encodePose((this.motion ??= new Motion()), pose, owner.getMotionDetail?.() ?? 0);
    this.arrive(pose, jumps !== this.jumps, false);
    this.jumps = jumps;
  }

  private arrive(pose: Readonly<Pose>, isJump: boolean, isCoarse: boolean): void {
    const { owner, motion } = this;
    const { serverClock } = owner.world;
    const ticks = Math.max(serverClock.latestTick - this.arrivedAt, 1);
    const wasMoving = this.isCoarse && ticks <= MAX_STRIDE_TICKS;
    this.arrivedAt = serverClock.latestTick;
    this.isCoarse = isCoarse;
    if (this.predictor || owner.world.isInert) return;
    if (isCoarse) {
      const velocity = vec3.scale(
        vec3.subtract(pose.position, owner.pose.position),
        1 / (TICK_SECONDS * (wasMoving ? ticks : 1)),
      );
      owner.onCoarseMotion?.(pose, velocity, motion?.detail ?? 0);
    }
    if (isJump || !owner.isRegistered || owner.isMounted) this.history = undefined;
    // A ghost with rare updates is interpolated over the whole interval, or it would move in bursts.
    else
      (this.history ??= new PoseHistory(serverClock, owner.pose)).record(
        pose,
        wasMoving ? Math.max(ticks - serverClock.gap - 1, 0) : 0,
      );
    if (!owner.isMounted) owner.moveTo(pose, true);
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
    const isMounted =
      wire.flag(owner.isGhost ? owner.isMounted : (owner.carrier?.isGhostedTo(wire.connection) ?? false)) || undefined;
    const parent = isMounted && wire.ghost(owner.carrier, mountClass);
    const node = isMounted ? wire.ranged(mounting.node, MOUNT_NODES - 1) : 0;
    const offset = copyPose(createPose(), mounting.offset);
    if (isMounted) replicatePose(wire, offset);
    if (!wire.isWriting) this.whenAdded(() => this.remount(parent, node, offset));
  }

  private remount(parent: Owner | undefined, node: number, offset: Pose): void {
    const { owner } = this;
    if (!parent) {
      owner.mounting.detach();
      // A pose that arrived while it was still mounted was not applied.
      if (this.serverPose && !this.predictor) owner.moveTo(this.serverPose, true);
      return;
    }
    // Mount and rider have swapped, and the other one's update has not arrived yet.
    owner.riders.find((rider) => parent.mounting.isCarriedBy(rider))?.mounting.detach();
    try {
      owner.mounting.attach(parent, node, offset);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      owner.source?.complain(`${owner.describe()} cannot be mounted: ${error.message}`);
    }
  }
}
