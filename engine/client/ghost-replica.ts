import type { Signal } from '../../console/base/signal.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';
import { Motion } from '../../net/ghosts/short-motion.js';
import type { UpdateWire } from '../../net/ghosts/update-wire.js';
import { ProtocolError, type BitStream } from '../../net/wire/bit-stream.js';
import { createPose, type Pose } from '../math/pose.js';
import { encodePose, readPose } from '../world/motion-code.js';
import { JUMP_COUNT_BITS, Replica } from '../world/replica.js';
import type { SceneObject } from '../world/scene-object.js';
import { PoseHistory } from './pose-history.js';
import type { ServerClock } from './server-clock.js';

/** With more ticks than this between two updates, a ghost is taken to have stood still in between. */
const MAX_STRIDE_TICKS = 48;

/** A ghost that derives state, such as its velocity, from the coarse poses that arrive while it moves. */
export interface CoarseMotionListener {
  /**
   * @param velocity Estimated from the last two poses.
   * @param detail What the server object's `getMotionDetail` returned, or 0.
   */
  onCoarseMotion(pose: Readonly<Pose>, velocity: Readonly<Vec3>, detail: number): void;
}

export function isCoarseMotionListener(object: object & Partial<CoarseMotionListener>): object is CoarseMotionListener {
  return object.onCoarseMotion !== undefined;
}

/** Moves a ghost on the client, ahead of the server. */
export interface Predictor {
  readonly shownPose: Readonly<Pose>;
}

/** What a replica needs of the client's world. */
interface GhostWorld {
  readonly serverClock: ServerClock;
  readonly lookChanged: Signal<[id: number]>;
}

/** Reads a ghost's poses, and interpolates between them. It writes too, when a demo is recorded. */
export class GhostReplica extends Replica<SceneObject> {
  /** Whether anything about the ghost has changed since it was last drawn. */
  hasLookChanged = true;
  /** While this is set, the server's poses are stored but not applied. */
  private predictor: Predictor | undefined = undefined;
  /** The latest pose from the server. */
  private serverPose: Pose | undefined = undefined;
  /** That pose in the coarse form. The next coarse pose is sent as a difference from it. */
  private motion: Motion | undefined = undefined;
  private jumps = 0;
  private wasCoarse = false;
  private arrivedAt = 0;
  private history: PoseHistory | undefined = undefined;

  constructor(
    owner: SceneObject,
    private readonly world: GhostWorld,
  ) {
    super(owner);
  }

  get isPredicted(): boolean {
    return this.predictor !== undefined;
  }

  get shownPose(): Readonly<Pose> {
    return this.predictor?.shownPose ?? this.history?.sample() ?? this.owner.pose;
  }

  setPredictor(predictor: Predictor | undefined): void {
    const { owner, serverPose } = this;
    this.predictor = predictor;
    this.history = undefined;
    if (!predictor && serverPose && owner.isRegistered && !owner.isMounted) owner.moveTo(serverPose, true);
  }

  noteMove(): void {
    // A ghost's motion is not sent anywhere.
  }

  noteChange(): void {
    if (!this.hasLookChanged) this.world.lookChanged.emit(this.owner.id);
    this.hasLookChanged = true;
  }

  partsToSend(mask: number): number {
    return mask;
  }

  readMotion(stream: BitStream): void {
    const { motion, serverPose } = this;
    if (!motion || !serverPose) throw new ProtocolError('a ghost has moved before it was placed');
    readPose(stream, motion, serverPose);
    this.applyPose(serverPose, false, true);
  }

  protected replicateTransform(wire: UpdateWire): void {
    const pose = wire.isWriting ? this.owner.pose : (this.serverPose ??= createPose());
    const jumps = wire.int(this.jumps, JUMP_COUNT_BITS);
    this.replicateExactPose(wire, pose);
    if (wire.isWriting) return;
    encodePose((this.motion ??= new Motion()), pose, this.getMotionDetail());
    this.applyPose(pose, jumps !== this.jumps, false);
    this.jumps = jumps;
  }

  /** A demo records exact poses only, so a ghost never writes a coarse one. */
  protected replicateMotion({ stream }: UpdateWire): void {
    this.readMotion(stream);
  }

  protected isMountSent(): boolean {
    return this.owner.isMounted;
  }

  protected override remount(parent: SceneObject | undefined, node: number, offset: Pose): void {
    super.remount(parent, node, offset);
    // A pose that arrived while the ghost was still mounted has not been applied.
    if (!parent && this.serverPose && !this.predictor) this.owner.moveTo(this.serverPose, true);
  }

  /** Moves the ghost to a pose that has just been read. */
  protected applyPose(pose: Readonly<Pose>, isJump: boolean, isCoarse: boolean): void {
    const { owner } = this;
    const { serverClock } = this.world;
    const ticks = Math.max(serverClock.latestTick - this.arrivedAt, 1);
    const wasMoving = this.wasCoarse && ticks <= MAX_STRIDE_TICKS;
    this.arrivedAt = serverClock.latestTick;
    this.wasCoarse = isCoarse;
    if (this.predictor) return;
    if (isCoarse && isCoarseMotionListener(owner)) {
      const seconds = TICK_SECONDS * (wasMoving ? ticks : 1);
      const velocity = vec3.scale(vec3.subtract(pose.position, owner.pose.position), 1 / seconds);
      owner.onCoarseMotion(pose, velocity, this.motion?.detail ?? 0);
    }
    if (isJump || !owner.isRegistered || owner.isMounted) this.history = undefined;
    else {
      // A ghost with rare updates is interpolated over the whole interval, or it would move in bursts.
      const delay = wasMoving ? Math.max(ticks - serverClock.gap - 1, 0) : 0;
      (this.history ??= new PoseHistory(serverClock, owner.pose)).record(pose, delay);
    }
    if (!owner.isMounted) owner.moveTo(pose, true);
  }
}
