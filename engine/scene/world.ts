import type { Vec3 } from '../../console/runtime/script-types.js';
import { Signal } from '../../console/runtime/signal.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';
import { PhysicsWorld } from '../physics/physics-world.js';
import { PhysX } from '../physics/physx.js';
import { Container } from './container.js';
import { PersistentIds } from './persistent-ids.js';
import { ProcessList } from './process-list.js';
import type { SceneObject } from './scene-object.js';
import type { SceneReplica } from './scene-replica.js';
import { ServerClock } from './server-clock.js';
import { matchesMask } from './type-masks.js';

export interface RayHit {
  readonly object: SceneObject;
  /** How far along the ray, from 0 to 1. */
  readonly fraction: number;
  readonly point: Vec3;
  readonly normal: Vec3;
}

export interface RayOptions {
  readonly exempt?: SceneObject | undefined;
  /** Hit what is drawn, and not what collides. */
  readonly isRendered?: boolean;
}

/** A source of light or of particles: a ghost, or a part of one. */
export type Effect = Pick<SceneObject, 'isInScene' | 'isRenderEnabled' | 'shine' | 'emitParticles'>;

/** What a `LevelInfo` sets. */
export interface LevelSettings {
  readonly gravity: number;
  readonly visibleDistance: number;
  readonly nearClip: number;
  readonly soundAmbience: string;
}

export const DEFAULT_LEVEL: LevelSettings = { gravity: -20, visibleDistance: 1000, nearClip: 0.1, soundAmbience: '' };

/** The objects of one side: the server's own, or a client's ghosts. */
export class World {
  readonly container = new Container<SceneObject>();
  readonly processList = new ProcessList();
  /** A prefab swaps in its own while it loads, since each instance declares the same ids. */
  persistentIds = new PersistentIds();
  readonly objectAdded = new Signal<[SceneObject]>();
  readonly objectRemoved = new Signal<[SceneObject]>();
  /** On a client, with the id of a ghost that may look different now. */
  readonly lookChanged = new Signal<[id: number]>();
  /** Scenery whose shape has not arrived yet. Newcomers wait for it, or they would fall through. */
  readonly loadingScenery = new Set<SceneObject>();
  /** On a client. */
  readonly effects = new Set<Effect>();
  /** Rises when scenery or a light comes or goes. */
  sceneryRevision = 0;
  /** The newest counts. */
  readonly levels: LevelSettings[] = [];
  /** Rises when a zone or a portal changes, which is how objects know to look up their zones again. */
  zoneRevision = 0;
  /** On the server: what has come into the scene, or jumped, since packets were last written. */
  readonly newcomers = new Set<SceneObject>();
  /** On the server: what has moved in the last second. */
  readonly moving: SceneReplica[] = [];
  /** An inert client reads every update, and does nothing with it. A load test needs no more. */
  isInert = false;
  tickCount = 0;
  /** How far the frame is past the last tick, from 0 to 1. */
  tickFraction = 0;
  /** On a client, the server's time that ghosts are shown at. */
  readonly serverClock = new ServerClock();
  private createdPhysics: PhysicsWorld | undefined = undefined;

  constructor(private readonly console: ScriptConsole) {}

  get physics(): PhysicsWorld {
    return (this.createdPhysics ??= new PhysicsWorld(this.console.service(PhysX)));
  }

  get level(): LevelSettings {
    return this.levels.at(-1) ?? DEFAULT_LEVEL;
  }

  /** In seconds. */
  get time(): number {
    return (this.tickCount + this.tickFraction) * TICK_SECONDS;
  }

  noteLoading(scenery: SceneObject, isLoading: boolean): void {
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
    { exempt, isRendered = false }: RayOptions = {},
  ): RayHit | undefined {
    let nearest: RayHit | undefined;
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
    exempt: SceneObject | undefined,
  ): RayHit | undefined {
    const moved = this.moving.map(({ owner }) => owner);
    const candidates = new Set(moved.filter((object) => object.isInScene && matchesMask(object.typeMask, mask)));
    this.container.trace(start, end, mask, (object) => (candidates.add(object), Infinity));
    let nearest: RayHit | undefined;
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
    for (const replica of moving) if (replica.finishTick(tickCount)) moving[kept++] = replica;
    moving.length = kept;
  }

  dispose(): void {
    this.createdPhysics?.dispose();
  }
}

/** One engine can be a server and a client at once. The two share nothing but datablocks. */
export class Worlds extends Subsystem {
  readonly server = new World(this.console);
  readonly client = new World(this.console);

  override dispose(): void {
    this.server.dispose();
    this.client.dispose();
  }
}
