import { mClamp } from '../../console/library/math.js';
import { blendPoses, createPose, type Pose } from '../math/pose.js';

/** How many ticks of poses are kept: a little over a second. */
export const TRAIL_TICKS = 32;
const NUMBERS_PER_POSE = 7;

/** A ring buffer of a server object's pose at the end of each recent tick, for lag compensation. */
export class PoseTrail {
  private readonly numbers = new Float32Array(TRAIL_TICKS * NUMBERS_PER_POSE);
  private lastTick = -Infinity;

  record(tick: number, { position, rotation }: Readonly<Pose>): void {
    const { numbers } = this;
    const start = offsetOf(tick);
    const isFirst = this.lastTick === -Infinity;
    // The object was at rest during the ticks that were not recorded.
    if (!isFirst && tick > this.lastTick + 1) this.fillWith(offsetOf(this.lastTick));
    for (let part = 0; part < 3; part++) numbers[start + part] = position[part] ?? 0;
    for (let part = 0; part < 4; part++) numbers[start + 3 + part] = rotation[part] ?? 0;
    if (isFirst) this.fillWith(start);
    this.lastTick = tick;
  }

  /** @param tick May have a fraction. */
  poseAt(tick: number): Pose {
    const clamped = mClamp(tick, this.lastTick - TRAIL_TICKS + 1, this.lastTick);
    const before = this.poseOfTick(Math.floor(clamped));
    const after = this.poseOfTick(Math.ceil(clamped));
    return blendPoses(before, before, after, clamped - Math.floor(clamped));
  }

  private poseOfTick(tick: number): Pose {
    const [x = 0, y = 0, z = 0, qx = 0, qy = 0, qz = 0, qw = 1] = this.numbers.subarray(offsetOf(tick));
    return createPose([x, y, z], [qx, qy, qz, qw]);
  }

  private fillWith(from: number): void {
    for (let tick = 0; tick < TRAIL_TICKS; tick++)
      this.numbers.copyWithin(offsetOf(tick), from, from + NUMBERS_PER_POSE);
  }
}

function offsetOf(tick: number): number {
  return (tick & (TRAIL_TICKS - 1)) * NUMBERS_PER_POSE;
}
