import { blendPoses, copyPose, createPose, type Pose } from '../math/pose.js';
import type { ServerClock } from './server-clock.js';

/** A ghost that was shown late catches up at no more than four times its speed. */
const MIN_STEP_TICKS = 0.25;

interface Snapshot extends Pose {
  tick: number;
}

/** The interpolation buffer of a ghost: its poses at the server's recent ticks. */
export class PoseHistory {
  private readonly snapshots: Snapshot[];
  private readonly shown = createPose();

  /** @param restingPose The ghost's pose until the first `record`. */
  constructor(
    private readonly clock: ServerClock,
    restingPose: Readonly<Pose>,
  ) {
    this.snapshots = [{ ...createPose(restingPose.position, restingPose.rotation), tick: -Infinity }];
  }

  /**
   * Adds the pose of the packet that is being read.
   * @param delay How many ticks later than on the server the ghost is to reach it.
   */
  record(pose: Readonly<Pose>, delay: number): void {
    const { snapshots, clock } = this;
    const last = snapshots.at(-1);
    // A ghost that was at rest starts to move now, not at the time of its last update.
    if (last && last.tick < clock.shownTick) last.tick = Math.min(clock.shownTick, clock.latestTick - 1);
    let spare: Snapshot | undefined;
    while ((snapshots[1]?.tick ?? Infinity) <= clock.shownTick) spare = snapshots.shift();
    spare ??= { ...createPose(), tick: 0 };
    copyPose(spare, pose);
    spare.tick = Math.max(clock.latestTick + delay, (last?.tick ?? 0) + MIN_STEP_TICKS);
    snapshots.push(spare);
  }

  sample(): Readonly<Pose> {
    const { shownTick } = this.clock;
    let before: Snapshot | undefined;
    for (const after of this.snapshots) {
      if (after.tick > shownTick)
        return before
          ? blendPoses(this.shown, before, after, (shownTick - before.tick) / (after.tick - before.tick))
          : after;
      before = after;
    }
    return before ?? this.shown;
  }
}
