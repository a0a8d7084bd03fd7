import { mSaturate } from '../../../console/library/math.js';
import { getBoxCenter } from '../../../console/math/geometry.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Color, Vec2, Vec3 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { faded, toInk, type Painter } from '../../../gui/drawing/painter.js';
import { rect } from '../../../gui/base/geometry.js';
import type { Amount, Finite } from '../../math/field-types.js';
import { getRenderWorldBox } from '../../world/methods/transform-methods.js';
import { ScenePainter } from '../../client/scene-painter.js';
import { SCENERY_TYPES } from '../../world/type-masks.js';
import { ShapeBase } from '../shapes/shape-base.js';
import { GameTSCtrl } from './game-ts-ctrl.js';

const SHADOW_OPACITY = 160 / 255;

/** Draws the name of each visible shape above it. Put it inside a `GameTSCtrl`. @script */
export class GuiShapeNameHud extends GuiControl {
  /** The colour of the names. @script */
  textColor: Color = [0, 1, 0, 1];

  /** How far above a shape its name is, in metres. @script */
  verticalOffset: Finite = 0.5;

  /** The share of the visible distance at which names start to fade. @script */
  distanceFade: Amount = 0.1;

  /** Whether the whole control is filled with `fillColor`. @script */
  showFill: boolean = false;

  /** The colour of the control's background. @script */
  fillColor: Color = [0.25, 0.25, 0.25, 0.25];

  /** Whether the control has a frame. @script */
  showFrame: boolean = false;

  /** The colour of the control's frame. @script */
  frameColor: Color = [0, 1, 0, 1];

  /** Whether each name has a background. @script */
  showLabelFill: boolean = false;

  /** The colour of each name's background. @script */
  labelFillColor: Color = [0.25, 0.25, 0.25, 0.25];

  /** Whether each name has a frame. @script */
  showLabelFrame: boolean = false;

  /** The colour of each name's frame. @script */
  labelFrameColor: Color = [0, 1, 0, 1];

  /** The space between a name and the edge of its background and frame. @script */
  labelPadding: Vec2 = [0, 0];

  protected override render(painter: Painter, area: Rect): void {
    super.render(painter, area);
    if (this.showFill) painter.fill(area, toInk(this.fillColor));
    const { parent } = this;
    if (!(parent instanceof GameTSCtrl)) return;
    const { view } = parent;
    const [left, top] = this.position;
    for (const shape of this.console.service(ScenePainter).shown) {
      if (!(shape instanceof ShapeBase) || !shape.label || shape.replica.isPredicted) continue;
      const box = getRenderWorldBox(shape);
      const head = getBoxCenter(box).with(2, box[5]) as Vec3;
      const [x, y, side] = parent.project([head[0], head[1], head[2] + this.verticalOffset]);
      if (side < 0 || shape.world.castRay(view.position, head, SCENERY_TYPES, { exempt: shape })) continue;
      const opacity = mSaturate(
        (1 - vec3.distance(head, view.position) / view.far) / Math.max(1 - this.distanceFade, 1e-6),
      );
      this.drawLabel(painter, shape.label, x - left, y - top, opacity);
    }
    if (this.showFrame) painter.outline(area, 1, toInk(this.frameColor));
  }

  /** The point is the middle of the label's bottom edge. */
  private drawLabel(painter: Painter, label: string, x: number, y: number, opacity: number): void {
    const { font } = this.look;
    const [padX, padY] = this.labelPadding;
    const width = font.measure(label);
    const box = rect(x - width / 2 - padX, y - font.size - padY, width + 2 * padX, font.size + 2 * padY);
    const ink = faded(toInk(this.textColor), opacity);
    if (this.showLabelFill) painter.fill(box, toInk(this.labelFillColor));
    painter.text(box.x + padX + 1, box.y + padY + 1, label, font, [0, 0, 0, SHADOW_OPACITY * ink[3]]);
    painter.text(box.x + padX, box.y + padY, label, font, ink);
    if (this.showLabelFrame) painter.outline(box, 1, toInk(this.labelFrameColor));
  }
}
