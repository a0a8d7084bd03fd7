import { NO_ROW } from '../../net/ghosts/motion-board.js';
import { NetMask } from '../../net/ghosts/sections.js';
import { Motion } from '../../net/ghosts/short-motion.js';
import type { UpdateWire } from '../../net/ghosts/update-wire.js';
import { ProtocolError } from '../../net/wire/bit-stream.js';
import type { Pose } from '../math/pose.js';
import { encodePose } from '../world/motion-code.js';
import { JUMP_COUNT_BITS, Replica } from '../world/replica.js';
import { SceneMask } from '../world/scene-masks.js';
import type { SceneObject } from '../world/scene-object.js';
import { PoseTrail, TRAIL_TICKS } from './pose-trail.js';

/** After this many ticks at rest, an object's exact pose is sent in place of the last coarse one. */
const SETTLING_TICKS = 2;

/** Scratch space for encoding a pose. */
const encoded = new Motion();

/** The lists in the server's world that a replica joins when its object moves. */
interface MotionLists {
  readonly newcomers: Set<SceneObject>;
  readonly moving: ServerReplica[];
}

/** Tracks the motion of a server object: encodes it for clients, and records it for lag compensation. */
export class ServerReplica extends Replica<SceneObject> {
  /** Whether the latest pose was sent in the coarse form. */
  isCoarse = false;
  private jumps = 0;
  /** The version of the object whose pose is on the `MotionBoard`. */
  private postedVersion: number | undefined = undefined;
  private ticksAtRest = TRAIL_TICKS + 1;
  private trail: PoseTrail | undefined = undefined;

  constructor(
    owner: SceneObject,
    private readonly world: MotionLists,
  ) {
    super(owner);
  }

  get isPredicted(): boolean {
    return false;
  }

  get shownPose(): Readonly<Pose> {
    return this.owner.pose;
  }

  /** Encodes the motion at once, while the object is still in the CPU's cache. */
  noteMove(isJump: boolean): void {
    const { owner, world } = this;
    if (!owner.isRegistered) return;
    const { motionRow, changes } = owner;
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

  noteChange(): void {
    // The server draws nothing.
  }

  /** Runs at the end of each tick while the replica is in the `moving` list. Returns whether it stays there. */
  finishTick(tick: number): boolean {
    const { owner } = this;
    this.trail?.record(tick, owner.pose);
    if (this.ticksAtRest === SETTLING_TICKS && this.isCoarse) {
      this.isCoarse = false;
      owner.setMaskBits(NetMask.Motion);
    }
    return ++this.ticksAtRest <= TRAIL_TICKS;
  }

  /** Removes the replica from the `moving` list at the end of this tick. */
  stopTracking(): void {
    this.ticksAtRest = Math.max(this.ticksAtRest, TRAIL_TICKS);
  }

  /** Where the object was at a recent tick. */
  poseAt(tick: number): Readonly<Pose> {
    return (this.ticksAtRest <= TRAIL_TICKS ? this.trail?.poseAt(tick) : undefined) ?? this.owner.pose;
  }

  /** An object at rest sends its exact pose, even when a lost coarse pose is being sent again. */
  partsToSend(mask: number): number {
    return mask & NetMask.Motion && !this.isCoarse ? mask | SceneMask.Transform : mask;
  }

  readMotion(): never {
    throw new ProtocolError('an object that is not a ghost has been sent a pose');
  }

  protected replicateTransform(wire: UpdateWire): void {
    wire.int(this.jumps, JUMP_COUNT_BITS);
    this.replicateExactPose(wire, this.owner.pose);
    this.postMotion();
  }

  protected replicateMotion({ stream, connection }: UpdateWire): void {
    this.postMotion();
    this.owner.motions.write(this.owner.motionRow, stream, connection.ghostSender.confirmedStamp);
  }

  protected isMountSent({ connection }: UpdateWire): boolean {
    return this.owner.carrier?.isGhostedTo(connection) ?? false;
  }

  private postMotion(): void {
    const { motions, motionRow, changes, pose } = this.owner;
    if (this.postedVersion === changes.version || motionRow === NO_ROW) return;
    this.postedVersion = changes.version;
    motions.update(motionRow, encodePose(encoded, pose, this.getMotionDetail()));
  }
}
