import * as vec3 from '../../../console/math/vec3.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import type { UpdateWire } from '../../../net/ghosts/update-wire.js';
import type { Wire } from '../../../net/wire/wire.js';
import type { ClientWorld } from '../../client/client-world.js';
import type { Predictor } from '../../client/ghost-replica.js';
import { blendPoses, copyPose, createPose, type Pose } from '../../math/pose.js';
import { replicateMoves, SEEN_BITS, SEEN_STEPS_PER_TICK, checksumOf, type CheckedMove } from './control-state.js';
import type { MoveInput } from './move-input.js';
import { MAX_PENDING_MOVES } from './move.js';
import { replicateCorrection, type Predictable } from './predictable.js';

/** A correction longer than this is a teleport, and is shown at once. */
const MAX_SMOOTHED_ERROR = 3;
/** The share of an error that is still shown after a tick. */
const ERROR_KEPT = 0.75;

/** Client-side prediction: runs the player's moves at once, and replays them after each correction from the server. */
export class Prediction implements Predictor {
  object: Predictable | undefined = undefined;
  private readonly pending: CheckedMove[] = [];
  private doneCount = 0;
  private readonly previous = createPose();
  private readonly shown = createPose();
  /** The offset from the object's true place at which it is drawn. It fades, which smooths a correction. */
  private readonly error: Vec3 = [0, 0, 0];

  constructor(private readonly world: ClientWorld) {}

  get shownPose(): Readonly<Pose> {
    const { object, shown } = this;
    if (!object) return shown;
    const { tickFraction } = object.world;
    blendPoses(shown, this.previous, object.pose, tickFraction);
    vec3.addTo(shown.position, this.error, 1 - (1 - ERROR_KEPT) * tickFraction);
    return shown;
  }

  setObject(object: Predictable | undefined): void {
    if (this.object) this.world.setPredictor(this.object, undefined);
    this.object = object;
    if (object) this.world.setPredictor(object, this);
    if (object) copyPose(this.previous, object.pose);
    vec3.zero(this.error);
  }

  tick(input: MoveInput): void {
    const { object } = this;
    if (!object?.isRegistered) return void input.take();
    copyPose(this.previous, object.pose);
    vec3.scaleBy(this.error, ERROR_KEPT);
    if (this.pending.length >= MAX_PENDING_MOVES) return;
    const seenAt = Math.round(this.world.serverClock.shownTick * SEEN_STEPS_PER_TICK) & (2 ** SEEN_BITS - 1);
    const entry = { move: input.take(), checksum: 0, seenAt };
    this.pending.push(entry);
    this.run(object, entry);
  }

  write(wire: Wire): void {
    wire.count(this.doneCount);
    replicateMoves(wire, this.pending);
  }

  acknowledge(doneCount: number): void {
    this.doneCount += this.pending.splice(0, doneCount - this.doneCount).length;
  }

  /** Reads the server's state after the last move that it has run, and replays the later moves from there. */
  correct(wire: UpdateWire, object: Predictable): void {
    const before: Vec3 = [...object.position];
    replicateCorrection(wire, object);
    if (!object.isRegistered) return;
    for (const entry of this.pending) this.run(object, entry);
    const miss = vec3.subtract(before, object.position);
    vec3.addTo(this.error, miss);
    vec3.addTo(this.previous.position, miss, -1);
    if (vec3.length(this.error) > MAX_SMOOTHED_ERROR) vec3.zero(this.error);
  }

  private run(object: Predictable, entry: CheckedMove): void {
    object.processMove(entry.move);
    entry.checksum = checksumOf(object);
  }
}
