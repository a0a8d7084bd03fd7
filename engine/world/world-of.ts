import type { Value } from '../../console/base/value.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { Signal } from '../../console/base/signal.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { Field } from '../../console/sim/classes.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';
import { PhysicsWorld } from '../physics/physics-world.js';
import { PhysX } from '../physics/physx.js';
import { Container, type Occupant } from './container.js';
import { ObjectIndex } from './object-index.js';
import { PersistentIds } from './persistent-ids.js';
import { ProcessList, type Tickable } from './process-list.js';
import type { Hit } from './ray-hit.js';
import type { Replica, Replicated } from './replica.js';

/** What a world needs of its objects. `Member` is their own type, which queries return. */
export interface WorldMember<Member extends WorldMember<Member>> extends Replicated<Member>, Occupant, Tickable {
  isInScene: boolean;
  id: number;
  isRegistered: boolean;
  readonly collision: Replicated<Member>['collision'] & {
    castRay(start: Readonly<Vec3>, end: Readonly<Vec3>, isRendered: boolean): Hit<Member> | undefined;
  };
}

export interface RayOptions<Member> {
  readonly exempt?: Member | undefined;
  /** Hit what is drawn, and not what collides. */
  readonly isRendered?: boolean;
}

/** What a `LevelInfo` sets. */
export interface LevelSettings {
  readonly gravity: number;
  readonly visibleDistance: number;
  readonly nearClip: number;
  readonly soundAmbience: string;
}

export const DEFAULT_LEVEL: LevelSettings = { gravity: -20, visibleDistance: 1000, nearClip: 0.1, soundAmbience: '' };

/** The objects of one side, with their container and physics scene. `ServerWorld` and `ClientWorld` extend it. */
export abstract class WorldOf<Member extends WorldMember<Member>> {
  /** The objects that are in the scene, by place. */
  readonly container = new Container<Member>();
  /** Every object, hidden or not. `objects.matching(guard)` finds those that have some interface. */
  readonly objects = new ObjectIndex<Member>();
  readonly processList = new ProcessList();
  /** A prefab swaps in its own while it loads, since each instance declares the same ids. */
  persistentIds = new PersistentIds<Member>();
  readonly objectAdded = new Signal<[Member]>();
  /** Fires as an object's removal begins, while it is still in the container. */
  readonly objectRemoved = new Signal<[Member]>();
  /** Fires when an object's `hidden` has been set, while its `isInScene` is still as it was. */
  readonly hiddenSet = new Signal<[Member]>();
  /** Fires when an object has been mounted or unmounted, before it moves onto its mount. */
  readonly mountChanged = new Signal<[Member]>();
  /** Scenery whose shape is still loading. New players and bodies wait for it, or they would fall through. */
  readonly loadingScenery = new Set<Member>();
  /** The last one added is in effect. */
  readonly levels: LevelSettings[] = [];
  /** Incremented when a zone or a portal changes, which invalidates each object's cache of its rooms. */
  zoneRevision = 0;
  tickCount = 0;
  /** How far the frame is past the last tick, from 0 to 1. It is always 0 on the server. */
  tickFraction = 0;
  private createdPhysics: PhysicsWorld<Member> | undefined = undefined;

  constructor(private readonly console: ScriptConsole) {}

  get physics(): PhysicsWorld<Member> {
    return (this.createdPhysics ??= new PhysicsWorld<Member>(this.console.service(PhysX), this.console.log));
  }

  get level(): LevelSettings {
    return this.levels.at(-1) ?? DEFAULT_LEVEL;
  }

  /** In seconds. */
  get time(): number {
    return (this.tickCount + this.tickFraction) * TICK_SECONDS;
  }

  /** Makes the network side of an object that belongs to this world. */
  abstract createReplica(object: Member): Replica<Member>;

  /** Called whenever an object's shape has been built, so that a client can start to load its textures. */
  abstract prepareLook(object: Member): void;

  /** What a saved level should hold for a field that play has changed. Undefined stands for the present value. */
  abstract levelValueOf(object: Member, field: Field): Value | undefined;

  /** Called as an object's `onAdd` begins, and whenever it is hidden or shown. */
  enterScene(object: Member): void {
    object.isInScene = !object.hidden;
  }

  /** Called at the end of an object's `onAdd`. */
  add(object: Member): void {
    this.objects.add(object);
    this.objectAdded.emit(object);
  }

  /** Called at the end of an object's `onRemove`. */
  remove(object: Member): void {
    this.container.remove(object);
    this.processList.remove(object);
    this.loadingScenery.delete(object);
    this.objects.delete(object);
  }

  /** Ticks an object from now on, until it no longer needs that. */
  wake(object: Member): void {
    if (object.needsTick) this.processList.add(object);
  }

  noteLoading(scenery: Member, isLoading: boolean): void {
    if (isLoading) this.loadingScenery.add(scenery);
    else this.loadingScenery.delete(scenery);
  }

  tick(): void {
    this.tickCount++;
    this.tickFraction = 0;
    this.processList.tick(() => {
      this.console.profiler.measure('(physics)', () => this.createdPhysics?.step(TICK_SECONDS, this.level.gravity));
    });
  }

  castRay(
    start: Readonly<Vec3>,
    end: Readonly<Vec3>,
    mask: number,
    { exempt, isRendered = false }: RayOptions<Member> = {},
  ): Hit<Member> | undefined {
    let nearest: Hit<Member> | undefined;
    this.container.trace(start, end, mask, (object) => {
      const hit = object === exempt ? undefined : object.collision.castRay(start, end, isRendered);
      if (hit && hit.fraction < (nearest?.fraction ?? Infinity)) nearest = hit;
      return hit?.fraction ?? Infinity;
    });
    return nearest;
  }

  dispose(): void {
    this.createdPhysics?.dispose();
  }
}

/** The service that says which world a new server object joins, and which a new ghost joins. */
export class HomeWorldsOf<Member extends WorldMember<Member>> {
  constructor(
    readonly server: WorldOf<Member>,
    public client: WorldOf<Member>,
  ) {}
}
