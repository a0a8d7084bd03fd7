import { Subsystem } from '../../console/runtime/subsystem.js';

type Class<Instance extends object = object> = new (...args: never[]) => Instance;

/** The points on which games expect different things of game objects. A boot profile sets them before any script runs. */
export class GameRules extends Subsystem {
  /** Images and players' arms have separate models for first person, which are preloaded. */
  hasFirstPersonModels = false;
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
  /** A client's `initialControlSet` is called again whenever it has had nothing to see from. Games show their view in it. */
  repeatsInitialControl = false;

  private readonly parts = new Map<Class, Class>();
  private readonly defaults = new Map<Class, object>();

  /** Has shapes use a subclass in place of one of their parts, such as `Movement` or `ImageSlots`. */
  replacePart<Part extends Class>(usual: Part, replacement: NoInfer<Part>): void {
    this.parts.set(usual, replacement);
  }

  /** The class to make a part from. */
  classOfPart<Part extends Class>(usual: Part): Part {
    return (this.parts.get(usual) as Part | undefined) ?? usual;
  }

  /** Replaces default field values of `PlayerData` or `ItemData`. */
  setDefaults<Data extends object>(type: Class<Data>, values: Partial<NoInfer<Data>>): void {
    this.defaults.set(type, values);
  }

  /** For the constructor of `type`. */
  applyDefaults<Data extends object>(type: Class<Data>, block: Data): void {
    Object.assign(block, this.defaults.get(type));
  }
}
