import { SceneObject } from '../world/scene-object.js';

/** A scene object with global bounds that is always in scope, such as the sun or the sky. */
export abstract class Backdrop extends SceneObject {
  override hasGlobalBounds = true;
  protected override isScopeAlways = true;
}
