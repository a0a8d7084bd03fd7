/** The interfaces by which a scene object takes part in the picture. `ScenePainter` calls them, on ghosts only. */
import type { Lighting } from '../../gfx/scene/lighting.js';
import type { RenderList } from '../../gfx/scene/render-list.js';
import type { View } from '../../gfx/scene/view.js';

export interface Drawable {
  /** Adds the object's meshes to the render list. It is called if the object is in view, or casts a shadow into it. */
  submit(list: RenderList, view: View): void;
}

export function isDrawable(object: object & Partial<Drawable>): object is Drawable {
  return object.submit !== undefined;
}

/** An object that is partly visible to a player who looks through its eyes. */
export interface FirstPersonDrawable {
  /** Adds those parts, such as arms and a weapon. */
  submitFirstPerson(list: RenderList, view: View): void;
}

export function isFirstPersonDrawable(object: object & Partial<FirstPersonDrawable>): object is FirstPersonDrawable {
  return object.submitFirstPerson !== undefined;
}

/** An object with global bounds that sets the sun, the sky, the fog or the post effects of the whole scene. */
export interface SceneLighter {
  /** Called for each view before anything is submitted, oldest object first. */
  light(lighting: Lighting): void;
}

export function isSceneLighter(object: object & Partial<SceneLighter>): object is SceneLighter {
  return object.light !== undefined;
}
