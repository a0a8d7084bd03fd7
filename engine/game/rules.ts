import { Subsystem } from '../../console/runtime/subsystem.js';
import type { ImageSlots } from './images/image-slots.js';
import type { Movement } from './player/movement.js';
import type { PlayerAnimation } from './player/player-animation.js';
import type { PlayerData } from './player/player-data.js';
import type { ItemData } from './shapes/item.js';

/** The points on which games expect different things of game objects. A boot profile sets them before any script runs. */
export class GameRules extends Subsystem {
  /** Subclasses that take the place of the usual parts of a shape and of a player. */
  readonly parts: { images?: typeof ImageSlots; movement?: typeof Movement; animation?: typeof PlayerAnimation } = {};
  /** In place of the usual defaults of these datablocks. */
  readonly defaults: { player?: Partial<PlayerData>; item?: Partial<ItemData> } = {};
  /** A player is disabled exactly while it has its `maxDamage`. Otherwise scripts set its damage state. */
  damageDisablesPlayers = false;
  /** Another datablock takes away a shape's damage and energy. */
  dataBlockResetsHealth = false;
  /** The sequences "damage" and "visibility" show a shape's damage, and whether it is destroyed. */
  showsDamage = false;
  /** A shape whose model has no collision mesh collides as its bounds. */
  boundsAreSolid = true;
  /** A player's `onCollision` is also told of walls and other scenery, except for what it stands on. */
  reportsScenery = false;
  /** The explosion of a projectile sends its particles away from what was hit, and not upwards. */
  explosionsFaceSurfaces = false;
  /** In first person, a client sees from what it controls even if it has a camera object. */
  firstPersonIgnoresCamera = false;
}
