import type { Field } from '../../console/sim/classes.js';
import { SceneObject } from '../world/scene-object.js';
import { TypeMask } from '../world/type-masks.js';
import type { SceneBody } from '../world/world.js';

/** A solid part of the level, which every client has. */
export abstract class Scenery extends SceneObject {
  override typeMask = TypeMask.Static | TypeMask.StaticShape;
  protected override isScopeAlways = true;

  /** The names of the fields whose change rebuilds the shape. */
  protected abstract get shapeFields(): readonly string[];

  override createBody(): SceneBody | undefined {
    return this.collision.createObstacle();
  }

  protected override onFieldChanged(field: Field): void {
    super.onFieldChanged(field);
    if (this.shapeFields.includes(field.name)) this.refreshShape();
  }
}
