/**
 * The world and physics types for scene objects. `SceneObject` is built on the generic forms, which do not import it.
 * Code above it uses these.
 */
import type { Contact } from '../physics/body-owner.js';
import type { Body } from '../physics/body.js';
import type { Hit } from './ray-hit.js';
import type { SceneObject } from './scene-object.js';
import { WorldsOf, type WorldOf } from './world-of.js';

export { DEFAULT_LEVEL, type Effect } from './world-of.js';

export type World = WorldOf<SceneObject>;
export type RayHit = Hit<SceneObject>;
export type SceneBody = Body<SceneObject>;
export type SceneContact = Contact<SceneObject>;

/** The service that holds the server's world and the client's. */
export const Worlds = WorldsOf<SceneObject>;
export type Worlds = WorldsOf<SceneObject>;
