import type { NetConnection } from '../../../net/session/net-connection.js';
import type { Worlds } from '../../client/worlds.js';
import type { SceneObject } from '../../world/scene-object.js';

/** The server's end of a `GameConnection`, as the code that chooses what to send it sees it. */
export interface Observer extends NetConnection {
  readonly worlds: Worlds;
  readonly camera: SceneObject | undefined;
  /** 0 for the level's visible distance. */
  readonly ghostDistance: number;
  readonly isInScopeCallback: (object: SceneObject) => boolean;
  getControlObject(): SceneObject | undefined;
}
