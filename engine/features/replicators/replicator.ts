import { Random } from '../../../console/library/random.js';
import { RADIANS_PER_DEGREE } from '../../../console/math/rotations.js';
import type { Int, Vec3 } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { Field } from '../../../console/sim/classes.js';
import type { Amount, Finite } from '../../math/field-types.js';
import { SceneObject } from '../../world/scene-object.js';
import { TypeMask } from '../../world/type-masks.js';
import type { RayHit } from '../../world/world.js';
import { fxShapeReplicatedStatic } from './replicated-static.js';

/** Ground rays run from this height down to its negative. */
const RAY_REACH = 2000;
const SOLID = TypeMask.Terrain | TypeMask.StaticShape;
/** The total number of failed rays allowed, so that a replicator over empty space cannot stall the game. */
const MAX_MISSES = 100_000;

/** Returns a seeded random number from `low` to `high`. */
export type RandomRange = (low: number, high: number) => number;

export class Replicators extends Subsystem {
  readonly all = new Set<Replicator>();
}

/**
 * The base class of objects that scatter items randomly over the ground. The same `seed` gives the same positions on
 * every machine.
 * @script
 */
export abstract class Replicator extends SceneObject {
  /** The random seed for the positions. @script replicated */
  seed: Int = 1376312589;

  /** The x radius of the empty ellipse at the centre. @script replicated */
  innerRadiusX: Amount = 0;

  /** The y radius of the empty ellipse at the centre. @script replicated */
  innerRadiusY: Amount = 0;

  /** The x radius of the ellipse that is covered. @script replicated */
  outerRadiusX: Amount = 100;

  /** The y radius of the ellipse that is covered. @script replicated */
  outerRadiusY: Amount = 100;

  /** The height of each item above the ground. @script replicated */
  offsetZ: Finite = 0;

  /** Whether items may be placed on terrain. @script replicated */
  allowOnTerrain: boolean = true;

  /** Whether items may be placed on other static objects. @script replicated */
  allowOnStatics: boolean = true;

  /** Whether items may be placed in water. @script replicated */
  allowOnWater: boolean = false;

  /** Whether items in water are placed on its surface instead of its bed. @script replicated */
  allowWaterSurface: boolean = false;

  /** The steepest slope on which items are placed, in degrees. @script replicated */
  allowedTerrainSlope: Amount = 90;

  protected override isScopeAlways = true;
  private isStale = true;
  private misses = 0;

  override get needsTick(): boolean {
    return this.isStale || super.needsTick;
  }

  override onAdd(): void {
    this.console.service(Replicators).all.add(this);
    super.onAdd();
  }

  override onRemove(): void {
    this.console.service(Replicators).all.delete(this);
    this.clear();
    super.onRemove();
  }

  override processTick(): void {
    super.processTick();
    // The ground may come later in the mission, or still be on its way to this client.
    if (this.isStale && this.world.loadingScenery.size === 0 && !this.source?.ghostReceiver.isLoading) this.renew();
  }

  /** Scatters everything again, at once unless some of the ground is still loading. */
  renew(): void {
    this.markStale();
    if (this.world.loadingScenery.size > 0) return;
    this.isStale = false;
    this.misses = 0;
    this.clear();
    const random = new Random(this.console);
    random.setRandomSeed(this.seed === -1 ? 0 : this.seed);
    if (!this.hidden) this.scatter((low, high) => low + (high - low) * random.getRandom());
  }

  protected abstract scatter(randomIn: RandomRange): void;
  protected abstract clear(): void;

  protected override onFieldChanged(field: Field): void {
    super.onFieldChanged(field);
    this.markStale();
  }

  protected override onMoved(isJump: boolean): void {
    super.onMoved(isJump);
    this.markStale();
  }

  /** Calls `put` for each position found. Warns once if there are too few, or if `count` exceeds the limit. */
  protected forEachPlace(
    randomIn: RandomRange,
    count: number,
    limit: number,
    tries: number,
    put: (hit: RayHit) => void,
  ): void {
    const wanted = Math.min(count, limit);
    let found = 0;
    for (let index = 0; index < wanted; index++) {
      const hit = this.findPlace(randomIn, Math.max(tries, 1));
      if (hit) put({ ...hit, point: [hit.point[0], hit.point[1], hit.point[2] + this.offsetZ] });
      if (hit) found++;
    }
    const problem = found < wanted ? `found ground for only ${found}` : count > limit && `places only ${limit}`;
    if (problem) this.console.log.warnOnce('assets', `${this.describe()} ${problem} of its ${count} copies`);
  }

  private markStale(): void {
    this.isStale = true;
    this.wake();
  }

  private findPlace(randomIn: RandomRange, tries: number): RayHit | undefined {
    const flattest = Math.cos(this.allowedTerrainSlope * RADIANS_PER_DEGREE);
    for (let tried = 0; tried < tries && this.misses < MAX_MISSES; tried++, this.misses++) {
      const radiusX = randomIn(this.innerRadiusX, this.outerRadiusX);
      const radiusY = randomIn(this.innerRadiusY, this.outerRadiusY);
      const angle = randomIn(0, 2 * Math.PI);
      const hit = this.groundAt(
        this.position[0] + radiusX * Math.cos(angle),
        this.position[1] + radiusY * Math.sin(angle),
      );
      if (hit && hit.normal[2] >= flattest) return hit;
    }
    return undefined;
  }

  private groundAt(x: number, y: number): RayHit | undefined {
    const hit = this.castDown(x, y, SOLID | TypeMask.Water);
    const type = hit?.object.typeMask ?? 0;
    if (!(type & TypeMask.Water))
      return (type & TypeMask.Terrain ? this.allowOnTerrain : this.allowOnStatics) ? hit : undefined;
    if (!this.allowOnWater) return undefined;
    return this.allowWaterSurface ? hit : this.castDown(x, y, SOLID);
  }

  /** The ray ignores replicated copies, or positions would depend on when each machine had loaded their model. */
  private castDown(x: number, y: number, mask: number): RayHit | undefined {
    const start: Vec3 = [x, y, RAY_REACH];
    const end: Vec3 = [x, y, -RAY_REACH];
    let nearest: RayHit | undefined;
    this.world.container.trace(start, end, mask, (object) => {
      const hit = object instanceof fxShapeReplicatedStatic ? undefined : object.collision.castRay(start, end, false);
      if (hit && hit.fraction < (nearest?.fraction ?? Infinity)) nearest = hit;
      return hit?.fraction ?? Infinity;
    });
    return nearest;
  }
}
