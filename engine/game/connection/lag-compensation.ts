/** Lag compensation. A client shows other objects slightly in the past, so its shots are tested against that past. */
import type { Transform } from '../../../console/math/geometry.js';
import type { AnyValue, Int } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { TICK_MS } from '../../../console/sim/ticker.js';
import { requireServerEnd } from '../../../net/session/connection-methods.js';
import type { Amount, FiniteVec3 } from '../../math/field-types.js';
import { toTransform } from '../../math/pose.js';
import { describeHit } from '../../world/methods/container-queries.js';
import { TRAIL_TICKS } from '../../server/pose-trail.js';
import type { SceneObject } from '../../world/scene-object.js';
import type { GameConnection } from './game-connection.js';

/** @service */
export class LagCompensation extends Subsystem {
  /**
   * The most milliseconds, up to 990, by which a hit test is rewound, whatever lag a client claims.
   * @script $Pref::Server::MaxRewind
   */
  maxRewind: Amount = 500;
}

/**
 * On the server: returns by how many milliseconds the client's view lagged when it made its latest move.
 * @script GameConnection::getViewLag
 */
export function getViewLag(client: GameConnection): number {
  requireServerEnd(client);
  const limit = Math.min(client.console.service(LagCompensation).maxRewind, (TRAIL_TICKS - 1) * TICK_MS);
  return Math.min(client.moves.lagTicks * TICK_MS, limit);
}

function seenTick(client: GameConnection): number {
  return client.worlds.server.tickCount - getViewLag(client) / TICK_MS;
}

/**
 * On the server: like `containerRayCast`, with every object where the client saw it when it made its latest move.
 * @script GameConnection::castRayAsSeen
 */
export function castRayAsSeen(
  client: GameConnection,
  start: FiniteVec3,
  end: FiniteVec3,
  mask: Int,
  exempt?: SceneObject,
): AnyValue {
  return describeHit(client.worlds.server.castRayAt(seenTick(client), start, end, mask | 0, exempt), start);
}

/**
 * On the server: returns where the client saw a solid object when it made its latest move.
 * @script GameConnection::getTransformAsSeen
 */
export function getTransformAsSeen(client: GameConnection, object: SceneObject): Transform {
  return toTransform(client.worlds.server.poseAt(object, seenTick(client)));
}
