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

/** Ground is looked for between this height and its negative. */
const RAY_REACH = 2000;
const SOLID = TypeMask.Terrain | TypeMask.StaticShape;
/** How many rays may miss in all, so that a replicator over nothing cannot stall the game. */
const MAX_MISSES = 100_000;

/** A number from `low` to `high`, from a seeded sequence. */
export type Dice = (low: number, high: number) => number;

export class Replicators extends Subsystem {
  readonly all = new Set<Replicator>();
}

/** Scatters things at random over the ground around it. The same `seed` gives the same places everywhere. @script */
export abstract class Replicator extends SceneObject {
  /** Chooses the places. @script replicated */
  seed: Int = 1376312589;

  /** Half the width of the ellipse in its middle that stays empty. @script replicated */
  innerRadiusX: Amount = 0;

  /** Half the length of that ellipse. @script replicated */
  innerRadiusY: Amount = 0;

  /** Half the width of the ellipse that it covers. @script replicated */
  outerRadiusX: Amount = 100;

  /** Half the length of that ellipse. @script replicated */
  outerRadiusY: Amount = 100;

  /** How far above the ground each thing stands. @script replicated */
  offsetZ: Finite = 0;

  /** Whether things may stand on terrain. @script replicated */
  allowOnTerrain: boolean = true;

  /** Whether they may stand on other scenery. @script replicated */
  allowOnStatics: boolean = true;

  /** Whether they may stand where there is water. @script replicated */
  allowOnWater: boolean = false;

  /** Whether they then stand on its surface, and not on its bed. @script replicated */
  allowWaterSurface: boolean = false;

  /** The steepest ground that they stand on, in degrees. @script replicated */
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

  protected abstract scatter(dice: Dice): void;
  protected abstract clear(): void;

  protected override onFieldChanged(field: Field): void {
    super.onFieldChanged(field);
    this.markStale();
  }

  protected override onMoved(isJump: boolean): void {
    super.onMoved(isJump);
    this.markStale();
  }

  /** Calls `put` for each place that it finds, and says once if it finds too few or is asked for too many. */
  protected forEachPlace(dice: Dice, count: number, limit: number, tries: number, put: (hit: RayHit) => void): void {
    const wanted = Math.min(count, limit);
    let found = 0;
    for (let index = 0; index < wanted; index++) {
      const hit = this.findPlace(dice, Math.max(tries, 1));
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

  private findPlace(dice: Dice, tries: number): RayHit | undefined {
    const flattest = Math.cos(this.allowedTerrainSlope * RADIANS_PER_DEGREE);
    for (let tried = 0; tried < tries && this.misses < MAX_MISSES; tried++, this.misses++) {
      const radiusX = dice(this.innerRadiusX, this.outerRadiusX);
      const radiusY = dice(this.innerRadiusY, this.outerRadiusY);
      const angle = dice(0, 2 * Math.PI);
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

  /** It passes through copies, or the places would depend on when each side has loaded their model. */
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
