import { SceneObject } from '../world/scene-object.js';

/** Something that is everywhere, and that every client has. */
export abstract class Backdrop extends SceneObject {
  override hasGlobalBounds = true;
  protected override isScopeAlways = true;
}
