import type { Vec3 } from '../../console/runtime/script-types.js';
import { Signal } from '../../console/base/signal.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';
import type { Lamp } from '../../gfx/scene/lighting.js';
import type { Pose } from '../math/pose.js';
import type { BodyOwner } from '../physics/body-owner.js';
import { PhysicsWorld } from '../physics/physics-world.js';
import { PhysX } from '../physics/physx.js';
import { Container, type Occupant } from './container.js';
import { ObjectIndex } from './object-index.js';
import { PersistentIds } from './persistent-ids.js';
import { ProcessList, type Tickable } from './process-list.js';
import type { Hit } from './ray-hit.js';
import { ServerClock } from './server-clock.js';
import { matchesMask } from './type-masks.js';

/** What a world needs of its objects. `Member` is their own type, which queries return. */
export interface WorldMember<Member> extends Occupant, Tickable, BodyOwner<Member> {
  readonly isInScene: boolean;
  readonly collision: {
    readonly isEmpty: boolean;
    castRay(
      start: Readonly<Vec3>,
      end: Readonly<Vec3>,
      isRendered: boolean,
      pose?: Readonly<Pose>,
    ): Hit<Member> | undefined;
  };
  readonly replica: { poseAt(tick: number): Readonly<Pose> };
}

/** Tracks the motion of a server object that has moved lately. */
export interface MotionTracker<Member> {
  readonly owner: Member;
  /** Returns whether it must be called after the next tick too. */
  finishTick(tick: number): boolean;
}

export interface RayOptions<Member> {
  readonly exempt?: Member | undefined;
  /** Hit what is drawn, and not what collides. */
  readonly isRendered?: boolean;
}

/** A source of light or of particles: a ghost, or a part of one. */
export interface Effect {
  readonly isInScene: boolean;
  readonly isRenderEnabled: boolean;
  /** The light that it gives in this frame. */
  shine?(): Lamp | undefined;
  /** Runs each frame, seen or not. */
  emitParticles?(seconds: number): void;
}

/** What a `LevelInfo` sets. */
export interface LevelSettings {
  readonly gravity: number;
  readonly visibleDistance: number;
  readonly nearClip: number;
  readonly soundAmbience: string;
}

export const DEFAULT_LEVEL: LevelSettings = { gravity: -20, visibleDistance: 1000, nearClip: 0.1, soundAmbience: '' };

/** The objects of one side: the server's own, or a client's ghosts. */
export class WorldOf<Member extends WorldMember<Member>> {
  readonly container = new Container<Member>();
  /** Every object, hidden or not. `objects.matching(guard)` finds those that have some interface. */
  readonly objects = new ObjectIndex<Member>();
  readonly processList = new ProcessList();
  /** A prefab swaps in its own while it loads, since each instance declares the same ids. */
  persistentIds = new PersistentIds<Member>();
  readonly objectAdded = new Signal<[Member]>();
  readonly objectRemoved = new Signal<[Member]>();
  /** On a client, with the id of a ghost that may look different now. */
  readonly lookChanged = new Signal<[id: number]>();
  /** Scenery whose shape has not arrived yet. Newcomers wait for it, or they would fall through. */
  readonly loadingScenery = new Set<Member>();
  /** On a client. */
  readonly effects = new Set<Effect>();
  /** Rises when scenery or a light comes or goes. */
  sceneryRevision = 0;
  /** The last one added is in effect. */
  readonly levels: LevelSettings[] = [];
  /** Rises when a zone or a portal changes, which is how objects know to look up their zones again. */
  zoneRevision = 0;
  /** On the server: what has come into the scene, or jumped, since packets were last written. */
  readonly newcomers = new Set<Member>();
  /** On the server: what has moved in the last second. */
  readonly moving: MotionTracker<Member>[] = [];
  /** An inert client reads every update, and does nothing with it. A load test needs no more. */
  isInert = false;
  tickCount = 0;
  /** How far the frame is past the last tick, from 0 to 1. */
  tickFraction = 0;
  /** On a client, the server's time that ghosts are shown at. */
  readonly serverClock = new ServerClock();
  private createdPhysics: PhysicsWorld<Member> | undefined = undefined;

  constructor(private readonly console: ScriptConsole) {}

  get physics(): PhysicsWorld<Member> {
    return (this.createdPhysics ??= new PhysicsWorld<Member>(this.console.service(PhysX)));
  }

  get level(): LevelSettings {
    return this.levels.at(-1) ?? DEFAULT_LEVEL;
  }

  /** In seconds. */
  get time(): number {
    return (this.tickCount + this.tickFraction) * TICK_SECONDS;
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

  /** Like `castRay`, with everything where it was at a recent tick. */
  castRayAt(
    tick: number,
    start: Readonly<Vec3>,
    end: Readonly<Vec3>,
    mask: number,
    exempt: Member | undefined,
  ): Hit<Member> | undefined {
    const moved = this.moving.map(({ owner }) => owner);
    const candidates = new Set(moved.filter((object) => object.isInScene && matchesMask(object.typeMask, mask)));
    this.container.trace(start, end, mask, (object) => (candidates.add(object), Infinity));
    let nearest: Hit<Member> | undefined;
    for (const object of candidates) {
      const hit =
        object === exempt || object.collision.isEmpty
          ? undefined
          : object.collision.castRay(start, end, false, object.replica.poseAt(tick));
      if (hit && hit.fraction < (nearest?.fraction ?? Infinity)) nearest = hit;
    }
    return nearest;
  }

  /** On the server, once nothing more moves in this tick. */
  finishTick(): void {
    const { moving, tickCount } = this;
    let kept = 0;
    for (const tracker of moving) if (tracker.finishTick(tickCount)) moving[kept++] = tracker;
    moving.length = kept;
  }

  dispose(): void {
    this.createdPhysics?.dispose();
  }
}

/** One engine can be a server and a client at once. The two share nothing but datablocks. */
export class WorldsOf<Member extends WorldMember<Member>> extends Subsystem {
  readonly server = new WorldOf<Member>(this.console);
  readonly client = new WorldOf<Member>(this.console);

  override dispose(): void {
    this.server.dispose();
    this.client.dispose();
  }
}
