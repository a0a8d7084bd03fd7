import type { Value } from '../../console/base/value.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { Field } from '../../console/sim/classes.js';
import type { Pose } from '../math/pose.js';
import type { SceneObject } from '../world/scene-object.js';
import { matchesMask } from '../world/type-masks.js';
import { WorldOf } from '../world/world-of.js';
import type { RayHit } from '../world/world.js';
import { PlayChanges } from './play-changes.js';
import { ServerReplica } from './server-replica.js';

/** The authoritative world. It tracks what has moved, for scoping, for sending poses and for lag compensation. */
export class ServerWorld extends WorldOf<SceneObject> {
  /** Objects that have entered the scene, or jumped, since packets were last written. Scoping checks them at once. */
  readonly newcomers = new Set<SceneObject>();
  /** The replicas of the objects that have moved in the last second. */
  readonly moving: ServerReplica[] = [];
  private readonly playChanges = new PlayChanges();
  private isTicking = false;

  constructor(console: ScriptConsole) {
    super(console);
    this.hiddenSet.connect((object) => this.playChanges.noteHidden(object, !object.isInScene, this.isTicking));
    this.mountChanged.connect((object) => this.playChanges.noteMount(object, this.isTicking));
  }

  createReplica(object: SceneObject): ServerReplica {
    return new ServerReplica(object, this);
  }

  override enterScene(object: SceneObject): void {
    super.enterScene(object);
    this.newcomers.add(object);
  }

  override remove(object: SceneObject): void {
    super.remove(object);
    replicaOf(object)?.stopTracking();
  }

  prepareLook(): void {
    // The server draws nothing.
  }

  levelValueOf(object: SceneObject, field: Field): Value | undefined {
    return this.playChanges.levelValueOf(object, field);
  }

  override tick(): void {
    this.isTicking = true;
    try {
      super.tick();
    } finally {
      this.isTicking = false;
    }
  }

  /** Runs once nothing more moves in this tick. */
  finishTick(): void {
    const { moving, tickCount } = this;
    let kept = 0;
    for (const replica of moving) if (replica.finishTick(tickCount)) moving[kept++] = replica;
    moving.length = kept;
  }

  /** Whether clients have only a coarse pose of the object, as they do while it moves. */
  isSentCoarsely(object: SceneObject): boolean {
    return replicaOf(object)?.isCoarse ?? false;
  }

  /** Where a solid object was at a recent tick, which may have a fraction. */
  poseAt(object: SceneObject, tick: number): Readonly<Pose> {
    return replicaOf(object)?.poseAt(tick) ?? object.pose;
  }

  /** Like `castRay`, with every object where it was at a recent tick. */
  castRayAt(
    tick: number,
    start: Readonly<Vec3>,
    end: Readonly<Vec3>,
    mask: number,
    exempt: SceneObject | undefined,
  ): RayHit | undefined {
    const moved = this.moving.map(({ owner }) => owner);
    const candidates = new Set(moved.filter((object) => object.isInScene && matchesMask(object.typeMask, mask)));
    this.container.trace(start, end, mask, (object) => (candidates.add(object), Infinity));
    let nearest: RayHit | undefined;
    for (const object of candidates) {
      if (object === exempt || object.collision.isEmpty) continue;
      const hit = object.collision.castRay(start, end, false, this.poseAt(object, tick));
      if (hit && hit.fraction < (nearest?.fraction ?? Infinity)) nearest = hit;
    }
    return nearest;
  }
}

function replicaOf({ replica }: SceneObject): ServerReplica | undefined {
  return replica instanceof ServerReplica ? replica : undefined;
}
