import { Subsystem } from '../../console/runtime/subsystem.js';

type Class<Instance extends object = object> = new (...args: never[]) => Instance;

/** Switches for the behaviour of game objects that differs between boot profiles. Set them before any script runs. */
export class GameRules extends Subsystem {
  /** Images and players' arms have separate models for first person, which are preloaded. */
  hasFirstPersonModels = false;
  /** A player is disabled exactly while it has its `maxDamage`. Otherwise scripts set its damage state. */
  damageDisablesPlayers = false;
  /** Replacing a shape's datablock resets its damage and energy. */
  dataBlockResetsHealth = false;
  /** The sequences "damage" and "visibility" show a shape's damage, and whether it is destroyed. */
  showsDamage = false;
  /** A shape whose model has no collision mesh collides as its bounds. */
  boundsAreSolid = true;
  /** A player's `onCollision` is also called for walls and other scenery, except for the ground under it. */
  reportsScenery = false;
  /** The explosion of a projectile sends its particles away from what was hit, and not upwards. */
  explosionsFaceSurfaces = false;
  /** In first person, a client sees from its control object even if it has a camera object. */
  firstPersonIgnoresCamera = false;
  /**
   * A client's `initialControlSet` is called again after each time without a control object. Torque's games show their
   * play screen in it.
   */
  repeatsInitialControl = false;

  private readonly parts = new Map<Class, Class>();
  private readonly defaults = new Map<Class, object>();

  /** Makes shapes use a subclass in place of one of their parts, such as `Movement` or `ImageSlots`. */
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

  /** The constructor of `type` calls this. */
  applyDefaults<Data extends object>(type: Class<Data>, block: Data): void {
    Object.assign(block, this.defaults.get(type));
  }
}
