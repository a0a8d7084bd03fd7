import * as vec3 from '../../../console/math/vec3.js';
import { boxAround } from '../../math/boxes.js';
import { KinematicBody } from '../../physics/body.js';
import { SceneMask } from '../../world/scene-masks.js';
import type { SceneObject } from '../../world/scene-object.js';
import { SCENERY_TYPES } from '../../world/type-masks.js';
import { touchesScenery } from '../control/predictable.js';
import type { Observer } from './observer.js';

const SEARCH_TICKS = 8;
/**
 * The search radius is the distance that a player may cover before an update arrives: metres, plus seconds at its
 * speed.
 */
const MIN_REACH = 3;
const REACH_SECONDS = 0.5;

/** Sends a client the exact poses of moving scenery near its player. Prediction needs them. */
export class NearbyPlatforms {
  private objects: readonly SceneObject[] = [];

  constructor(private readonly connection: Observer) {}

  /** Runs each tick. */
  update(): void {
    const { connection } = this;
    const { container, tickCount, newcomers } = connection.worlds.server;
    const player = connection.getControlObject();
    if (!player || !touchesScenery(player)) return;
    if ((tickCount + connection.id) % SEARCH_TICKS === 0 || newcomers.has(player)) {
      const reach = MIN_REACH + REACH_SECONDS * vec3.length(player.velocity);
      this.objects = container.findInBox(boxAround(player.position, reach), SCENERY_TYPES);
    }
    for (const object of this.objects)
      if (connection.worlds.server.isSentCoarsely(object) && object.collision.body instanceof KinematicBody)
        connection.ghostSender.hurry(object, SceneMask.Transform);
  }
}
