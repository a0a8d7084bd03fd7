import { TypeMask } from '../../world/type-masks.js';
import type { ShapeBase } from '../shapes/shape-base.js';
import type { Trigger } from './trigger.js';

/** On the server, tells the triggers around a shape that it may have entered them. */
export function touchVolumes(shape: ShapeBase): void {
  for (const trigger of shape.world.container.findInBox<Trigger>(shape.worldBox, TypeMask.Trigger))
    trigger.admit(shape);
}
