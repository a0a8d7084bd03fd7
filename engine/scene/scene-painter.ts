import { getBoxCenter } from '../../console/math/geometry.js';
import type { Int } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { Rect } from '../../gfx/device.js';
import { SceneRenderer } from '../../gfx/scene-renderer.js';
import type { View } from '../../gfx/view.js';
import { boxAround, radiusOf } from '../math/boxes.js';
import { getRenderWorldBox } from './methods/transform-methods.js';
import type { SceneObject } from './scene-object.js';
import { ALL_TYPES } from './type-masks.js';
import { Visibility } from './visibility.js';
import type { World } from './world.js';

/**
 * Hands the renderer what a camera can see of a world, and what casts shadows into it.
 * @service
 */
export class ScenePainter extends Subsystem {
  /** The objects that were in view in the last frame. */
  readonly shown: SceneObject[] = [];

  /** How many objects were in view in the last frame, after zones and occluders. @script $Scene::visibleObjects */
  get shownCount(): Int {
    return this.shown.length;
  }

  /** @param viewer Seen from inside, so it only casts its shadow. */
  paint(world: World, view: View, viewport: Rect, viewer: SceneObject | undefined): void {
    const renderer = this.console.service(SceneRenderer);
    const { list, shadow } = renderer;
    const near = world.container.findInBox(boxAround(view.position, view.far), ALL_TYPES);
    const visibility = new Visibility(world, view);
    list.clear();
    this.shown.length = 0;
    for (const object of near.filter((each) => each.hasGlobalBounds).sort((a, b) => a.id - b.id))
      object.light?.(list.lighting);
    renderer.aimShadow(view);

    for (const object of near) {
      if (!object.submit || !object.isRenderEnabled) continue;
      const box = getRenderWorldBox(object);
      list.isInView = object !== viewer && visibility.shows(object, box);
      list.castsShadow = !object.hasGlobalBounds && shadow.reaches(getBoxCenter(box), radiusOf(box));
      if (list.isInView) this.shown.push(object);
      if (list.isInView || list.castsShadow) object.submit(list, view);
    }
    list.isInView = true;
    list.castsShadow = false;
    viewer?.submitFirstPerson?.(list, view);
    renderer.render(view, viewport);
  }
}
