import { mSaturate } from '../../../console/library/math.js';
import { VectorDist } from '../../../console/library/vectors.js';
import { getBoxCenter } from '../../../console/math/geometry.js';
import type { Color, Vec3 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../../gui/control.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import type { Amount, Finite } from '../../math/field-types.js';
import { getRenderWorldBox } from '../../scene/methods/transform-methods.js';
import { ScenePainter } from '../../scene/scene-painter.js';
import { SCENERY_TYPES } from '../../scene/type-masks.js';
import { ShapeBase } from '../shapes/shape-base.js';
import { GameTSCtrl } from './game-ts-ctrl.js';

/** Writes the names of the shapes that are in sight above them. It goes inside a `GameTSCtrl`. @script */
export class GuiShapeNameHud extends GuiControl {
  /** The colour of the names. @script */
  textColor: Color = [0, 1, 0, 1];

  /** How far above a shape its name is, in metres. @script */
  verticalOffset: Finite = 0.5;

  /** The share of the visible distance at which names start to fade. @script */
  distanceFade: Amount = 0.1;

  protected override render(painter: Painter, area: Rect): void {
    super.render(painter, area);
    const { parent } = this;
    if (!(parent instanceof GameTSCtrl)) return;
    const { view } = parent;
    const { font } = this.look;
    const [left, top] = this.position;
    for (const shape of this.console.service(ScenePainter).shown) {
      if (!(shape instanceof ShapeBase) || !shape.label || shape.replica.predictor) continue;
      const box = getRenderWorldBox(shape);
      const head = getBoxCenter(box).with(2, box[5]) as Vec3;
      const [x, y, side] = parent.project([head[0], head[1], head[2] + this.verticalOffset]);
      if (side < 0 || shape.world.castRay(view.position, head, SCENERY_TYPES, { exempt: shape })) continue;
      const opacity = mSaturate(
        (1 - VectorDist(head, view.position) / view.far) / Math.max(1 - this.distanceFade, 1e-6),
      );
      const [red, green, blue, alpha] = this.textColor;
      const start = x - left - font.measure(shape.label) / 2;
      painter.text(start + 1, y - top - font.size + 1, shape.label, font, [0, 0, 0, 160 * alpha * opacity]);
      painter.text(start, y - top - font.size, shape.label, font, [
        255 * red,
        255 * green,
        255 * blue,
        255 * alpha * opacity,
      ]);
    }
  }
}
