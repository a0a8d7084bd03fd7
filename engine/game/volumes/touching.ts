import * as vec3 from '../../../console/math/vec3.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import type { SceneObject } from '../../world/scene-object.js';
import { TypeMask } from '../../world/type-masks.js';
import type { ShapeBase } from '../shapes/shape-base.js';
import type { Trigger } from './trigger.js';

/** An object with `TypeMask.PhysicalZone`. */
export interface ForceZone extends SceneObject {
  readonly active: boolean;
  readonly gravityMod: number;
  readonly velocityMod: number;
  readonly appliedForce: Readonly<Vec3>;
}

export interface ZoneEffect {
  readonly isInside: boolean;
  readonly gravityShare: number;
  readonly velocityShare: number;
  readonly force: Readonly<Vec3>;
}

const NO_EFFECT: ZoneEffect = { isInside: false, gravityShare: 1, velocityShare: 1, force: [0, 0, 0] };

/** What the physical zones that a shape is in do to it together. */
export function feelZones(shape: ShapeBase): ZoneEffect {
  const near = shape.world.container.findInBox<ForceZone>(shape.worldBox, TypeMask.PhysicalZone);
  return near
    .filter((zone) => zone.active && zone.collision.overlaps(shape.collision))
    .reduce(
      (effect, { gravityMod, velocityMod, appliedForce }) => ({
        isInside: true,
        gravityShare: effect.gravityShare * gravityMod,
        velocityShare: effect.velocityShare * velocityMod,
        force: vec3.add(effect.force, appliedForce),
      }),
      NO_EFFECT,
    );
}

/** On the server, enters the triggers that a shape is in. */
export function touchVolumes(shape: ShapeBase): void {
  for (const trigger of shape.world.container.findInBox<Trigger>(shape.worldBox, TypeMask.Trigger))
    trigger.admit(shape);
}
