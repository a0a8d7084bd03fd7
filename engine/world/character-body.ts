import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { boxAround } from '../math/boxes.js';
import { CapsuleBody } from '../physics/capsule-body.js';
import { SKIN } from '../physics/capsule.js';
import type { SceneObject } from './scene-object.js';
import { TypeMask } from './type-masks.js';
import type { SceneContact } from './world.js';

/** A capsule that slides along scenery, rigid bodies and the other players of its world. */
export class CharacterBody extends CapsuleBody<SceneObject> {
  /** Sweeps the capsule, updates `feet`, and returns the contacts. The body itself moves only when its owner does. */
  slide(feet: Vec3, displacement: Readonly<Vec3>, climbsSteps: boolean = true): SceneContact[] {
    const others = this.isPassable ? [] : this.findInTheWay(feet, vec3.length(displacement));
    return this.world.mover.move(climbsSteps ? this.capsule : this.capsule.withoutStep(), feet, displacement, others);
  }

  /** The characters that a move may hit. One that overlaps this one already is left out, so the two can walk apart. */
  private findInTheWay(feet: Readonly<Vec3>, distance: number): CharacterBody[] {
    const { capsule } = this;
    // A move begins by rising a step, and sliding can turn it any way.
    const reach = distance + capsule.stepHeight + 2 * SKIN;
    const across = capsule.radius + reach;
    const area = boxAround(capsule.centreAt(feet), across, across, capsule.halfHeight + reach);
    const found: CharacterBody[] = [];
    for (const { collision, position } of this.owner.world.container.findInBox(area, TypeMask.Player)) {
      const { body } = collision;
      if (body === this || !(body instanceof CharacterBody) || body.isPassable) continue;
      if (capsule.gapTo(feet, body.capsule, position) > 0) found.push(body);
    }
    return found;
  }
}
