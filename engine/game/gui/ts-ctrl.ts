import { mLerp, mSaturate } from '../../../console/library/math.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Vec2, Vec3 } from '../../../console/runtime/script-types.js';
import { View } from '../../../gfx/scene/view.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import type { Amount, FiniteVec3 } from '../../math/field-types.js';

/** A control that shows a scene through a camera. Its methods work from the camera of the last frame. @script */
export abstract class GuiTSCtrl extends GuiControl {
  /** A field of view in degrees that takes the place of the camera's, unless it is 0. @script */
  forceFOV: Amount = 0;

  /** The camera of the last frame. */
  readonly view = new View();

  /** Where in the control a point of the world is drawn: "x y 1", or "0 0 -1" if it is behind the camera. @script */
  project(point: Vec3): Vec3 {
    const [x, y] = this.view.project(point) ?? [];
    return x === undefined || y === undefined ? [0, 0, -1] : [x * this.extent[0], y * this.extent[1], 1];
  }

  /** The point of the world that is drawn at "x y depth". A depth of 0 is the nearest, and 1 the farthest. @script */
  unproject([x, y, depth]: FiniteVec3): Vec3 {
    const { view, extent } = this;
    const ray = vec3.transform([(2 * x) / extent[0] - 1, 1 - (2 * y) / extent[1], 1], view.screenToRay);
    return vec3.addScaled(view.position, ray, mLerp(view.near, view.far, mSaturate(depth)));
  }

  /** Returns the pixels, across and down, that one metre covers at 1 m from the camera. @script */
  getWorldToScreenScale(): Vec2 {
    const scale = (this.view.zoom * this.extent[1]) / 2;
    return [scale, scale];
  }

  /** Returns the distance at which a sphere of that radius just fits into the view. @script */
  calculateViewDistance(radius: Amount): number {
    const [width, height] = this.extent;
    return radius * this.view.zoom * Math.max(height / width, 1);
  }
}
