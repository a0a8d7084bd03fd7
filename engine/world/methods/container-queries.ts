import { getBoxCenter, type Box } from '../../../console/math/geometry.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { AnyValue, Int, Vec3 } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { boxAround, cornersOf, inflate } from '../../math/boxes.js';
import type { Amount, Finite, FiniteVec3 } from '../../math/field-types.js';
import { SceneObject } from '../scene-object.js';
import { HomeWorlds, type RayHit, type World } from '../world.js';

const EVERYWHERE = boxAround([0, 0, 0], Infinity);
/** Keeps the points that a blast is traced to off the floor that the object stands on. */
const COVERAGE_INSET = 0.05;

/** A hit as scripts get it: "id x y z nx ny nz distance", or 0 for none. */
export function describeHit(hit: RayHit | undefined, start: Readonly<Vec3>): AnyValue {
  return hit ? [hit.object.id, ...hit.point, ...hit.normal, vec3.distance(start, hit.point)] : 0;
}

/** The results of a search, which a script reads one at a time. Objects that are deleted meanwhile are skipped. */
class Search {
  current: SceneObject | undefined = undefined;

  /** @param remaining The results, in reverse order. */
  constructor(
    private readonly remaining: SceneObject[] = [],
    readonly center: Readonly<Vec3> = [0, 0, 0],
  ) {}

  next(): SceneObject | undefined {
    do this.current = this.remaining.pop();
    while (this.current && !this.current.isRegistered);
    return this.current;
  }
}

/** @service */
export class ContainerQueries extends Subsystem {
  private readonly worlds = this.console.service(HomeWorlds);
  private readonly searches = new Map<World, Search>();
  private boxSearch = new Search();

  /**
   * The first object of the kinds in `mask` that a ray hits, as "id x y z nx ny nz distance"; or 0. The ray passes
   * through `exempt`, and through whatever it starts inside.
   * @script
   */
  containerRayCast(
    start: FiniteVec3,
    end: FiniteVec3,
    mask: Int,
    exempt: AnyValue = '',
    useClientContainer: boolean = false,
  ): AnyValue {
    return describeHit(
      this.worldOf(useClientContainer).castRay(start, end, mask | 0, { exempt: this.find(exempt) }),
      start,
    );
  }

  /** Like `containerRayCast`, against what is drawn, at rest. @script */
  containerRayCastRendered(
    start: FiniteVec3,
    end: FiniteVec3,
    mask: Int,
    exempt: AnyValue = '',
    useClientContainer: boolean = false,
  ): AnyValue {
    const options = { exempt: this.find(exempt), isRendered: true };
    return describeHit(this.worldOf(useClientContainer).castRay(start, end, mask | 0, options), start);
  }

  /** Whether a box is clear of the collision shapes of those kinds. A radius that is left out is `radiusX`. @script */
  containerBoxEmpty(
    mask: Int,
    center: FiniteVec3,
    radiusX: Amount,
    radiusY: Finite = -1,
    radiusZ: Finite = -1,
    useClientContainer: boolean = false,
  ): boolean {
    const box = boxAround(center, radiusX, radiusY < 0 ? radiusX : radiusY, radiusZ < 0 ? radiusX : radiusZ);
    return !this.worldOf(useClientContainer)
      .container.findInBox(box, mask | 0)
      .some(({ collision }) => collision.touchesBox(box));
  }

  /**
   * The first object of those kinds whose bounds touch a box, which reaches so far from its centre: as
   * "x y z", or as three arguments.
   * @script
   */
  containerFindFirst(
    mask: Int,
    center: FiniteVec3,
    reach: FiniteVec3,
    y: Amount = reach[1],
    z: Amount = reach[2],
  ): SceneObject | undefined {
    this.boxSearch = this.newestLast(this.worlds.server, boxAround(center, reach[0], y, z), mask);
    return this.boxSearch.next();
  }

  /** The next object of `containerFindFirst`'s search. @script */
  containerFindNext(): SceneObject | undefined {
    return this.boxSearch.next();
  }

  /** Starts a search for the objects whose bounds are within a radius, nearest first. @script */
  initContainerRadiusSearch(center: FiniteVec3, radius: Amount, mask: Int, useClientContainer: boolean = false): void {
    const world = this.worldOf(useClientContainer);
    this.searches.set(world, new Search(world.container.findInSphere(center, radius, mask | 0), center));
  }

  /** Starts a search for all objects of those kinds, oldest first. @script */
  initContainerTypeSearch(mask: Int, useClientContainer: boolean = false): void {
    const world = this.worldOf(useClientContainer);
    this.searches.set(world, this.newestLast(world, EVERYWHERE, mask));
  }

  /** The id of the search's next object, or 0. @script */
  containerSearchNext(useClientContainer: boolean = false): Int {
    return this.searches.get(this.worldOf(useClientContainer))?.next()?.id ?? 0;
  }

  /** How far the centre of the search's current object is from that of the search. @script */
  containerSearchCurrDist(useClientContainer: boolean = false): number {
    const search = this.searches.get(this.worldOf(useClientContainer));
    return search?.current ? vec3.distance(getBoxCenter(search.current.worldBox), search.center) : 0;
  }

  /** Like `containerSearchCurrDist`, less half of the object's shortest side. @script */
  containerSearchCurrRadiusDist(useClientContainer: boolean = false): number {
    const [x0, y0, z0, x1, y1, z1] = this.searches.get(this.worldOf(useClientContainer))?.current?.worldBox ?? [
      0, 0, 0, 0, 0, 0,
    ];
    return Math.max(this.containerSearchCurrDist(useClientContainer) - Math.min(x1 - x0, y1 - y0, z1 - z0) / 2, 0);
  }

  /** How much of an object, from 0 to 1, a blast at a point reaches past the kinds in `mask`. @script */
  calcExplosionCoverage(point: FiniteVec3, object: SceneObject, mask: Int): number {
    const reaches = (target: Vec3): boolean => !object.world.castRay(point, target, mask | 0, { exempt: object });
    if (reaches(getBoxCenter(object.worldBox))) return 1;
    return cornersOf(inflate(object.worldBox, -COVERAGE_INSET)).filter(reaches).length / 8;
  }

  private worldOf(isClient: boolean): World {
    return isClient ? this.worlds.client : this.worlds.server;
  }

  private find(reference: AnyValue): SceneObject | undefined {
    return this.console.sim.findAs(SceneObject, reference);
  }

  private newestLast(world: World, box: Readonly<Box>, mask: number): Search {
    return new Search(world.container.findInBox(box, mask | 0).sort((a, b) => b.id - a.id));
  }
}
