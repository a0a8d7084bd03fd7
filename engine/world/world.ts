/**
 * The world and physics types for scene objects. `SceneObject` is built on the generic forms, which do not import it.
 * Code above it uses these.
 */
import type { Contact, ContactListener } from '../physics/body-owner.js';
import type { Body } from '../physics/body.js';
import type { Hit } from './ray-hit.js';
import type { SceneObject } from './scene-object.js';
import { HomeWorldsOf, type WorldOf } from './world-of.js';

export { DEFAULT_LEVEL } from './world-of.js';

export type World = WorldOf<SceneObject>;
export type RayHit = Hit<SceneObject>;
export type SceneBody = Body<SceneObject>;
export type SceneContact = Contact<SceneObject>;
export type SceneContactListener = ContactListener<SceneObject>;

export const HomeWorlds = HomeWorldsOf<SceneObject>;
