import { Signal } from '../../console/base/signal.js';
import type { Lamp } from '../../gfx/scene/lighting.js';
import type { SceneObject } from '../world/scene-object.js';
import { TypeMask } from '../world/type-masks.js';
import { WorldOf } from '../world/world-of.js';
import { GhostReplica, type Predictor } from './ghost-replica.js';
import { ServerClock } from './server-clock.js';

const SCENERY_AND_LIGHTS = TypeMask.Static | TypeMask.Light;

/** A ghost, or a part of one, that lights its surroundings. */
export interface LightSource {
  readonly isInScene: boolean;
  readonly isRenderEnabled: boolean;
  /** The light that it gives in this frame, if any. */
  shine(): Lamp | undefined;
}

export function isLightSource(object: object & Partial<LightSource>): object is LightSource {
  return object.shine !== undefined;
}

/** An object whose ghost loads textures before it is first drawn. A mission waits for them as it starts. */
export interface Preloader {
  /** Starts the loading. It is called whenever the ghost's shape has been built. */
  prepareLook(): void;
}

export function isPreloader(object: object & Partial<Preloader>): object is Preloader {
  return object.prepareLook !== undefined;
}

/** An object whose ghost holds something that only a client has, such as a sound source or a render target. */
export interface ClientLifecycle {
  /** Called when the ghost has been added to the client's world. */
  onClientAdd(): void;
  /** Called when it is removed again. */
  onClientRemove(): void;
}

export function hasClientLifecycle(object: object & Partial<ClientLifecycle>): object is ClientLifecycle {
  return object.onClientAdd !== undefined && object.onClientRemove !== undefined;
}

/** A client's ghosts: interpolated between the server's updates, lit and drawn. */
export class ClientWorld extends WorldOf<SceneObject> {
  /** The client's estimate of the server's time, and the earlier time at which ghosts are shown. */
  readonly serverClock = new ServerClock();
  /** Ghosts are added here automatically. A part of a ghost, such as a weapon, adds and removes itself. */
  readonly lights = new Set<LightSource>();
  /** Fires with the id of a ghost that may look different from when it was last drawn. */
  readonly lookChanged = new Signal<[id: number]>();
  /** Incremented when scenery or a light is added or removed. Reflection probes are then captured again. */
  sceneryRevision = 0;
  private readonly lifecycles = this.objects.matching(hasClientLifecycle);

  createReplica(ghost: SceneObject): GhostReplica {
    return new GhostReplica(ghost, this);
  }

  override add(ghost: SceneObject): void {
    if (isLightSource(ghost)) this.lights.add(ghost);
    if (ghost.typeMask & SCENERY_AND_LIGHTS) this.sceneryRevision++;
    if (hasClientLifecycle(ghost)) ghost.onClientAdd();
    super.add(ghost);
  }

  override remove(ghost: SceneObject): void {
    if (isLightSource(ghost)) this.lights.delete(ghost);
    if (ghost.typeMask & SCENERY_AND_LIGHTS) this.sceneryRevision++;
    // A script may delete a ghost before `add` has run.
    if (hasClientLifecycle(ghost) && this.lifecycles.has(ghost)) ghost.onClientRemove();
    super.remove(ghost);
  }

  prepareLook(ghost: SceneObject): void {
    if (isPreloader(ghost)) ghost.prepareLook();
  }

  /** A level is saved from the server's objects. */
  levelValueOf(): undefined {
    return undefined;
  }

  /** Lets `predictor` move a ghost in place of the server's updates. Undefined hands the ghost back to the server. */
  setPredictor(ghost: SceneObject, predictor: Predictor | undefined): void {
    replicaOf(ghost)?.setPredictor(predictor);
  }

  /** Returns whether a ghost has changed since the last call for it. After its next change, `lookChanged` fires. */
  takeLookChange(ghost: SceneObject): boolean {
    const replica = replicaOf(ghost);
    if (!replica) return true;
    const { hasLookChanged } = replica;
    replica.hasLookChanged = false;
    return hasLookChanged;
  }

  /** Moves the time at which ghosts are shown. @param tickFraction How far the frame is past the last tick. */
  advanceFrame(seconds: number, tickFraction: number): void {
    this.tickFraction = tickFraction;
    this.serverClock.advanceShown(seconds);
  }
}

function replicaOf({ replica }: SceneObject): GhostReplica | undefined {
  return replica instanceof GhostReplica ? replica : undefined;
}
