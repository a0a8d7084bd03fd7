import * as vec3 from '../../../console/math/vec3.js';
import type { Color, Vec2 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiBitmapCtrl } from '../../../gui/controls/bitmap.js';
import { toInk, type Painter } from '../../../gui/drawing/painter.js';
import { rect } from '../../../gui/base/geometry.js';
import { Network } from '../../../net/session/network.js';
import { GameConnection, type Viewpoint } from '../../game/connection/game-connection.js';
import { ShapeBase } from '../../game/shapes/shape-base.js';
import { getDamagePercent } from '../../game/shapes/shape-methods.js';
import { FORWARD } from '../../math/pose.js';
import { SOLID_TYPES, TypeMask } from '../../world/type-masks.js';

/**
 * A crosshair, shown in a player's first-person view. It also shows the health of a named shape that it points at.
 * @script
 */
export class GuiCrossHairHud extends GuiBitmapCtrl {
  /** The colour of the health bar. @script */
  damageFillColor: Color = [0, 1, 0, 1];

  /** The colour of the health bar's frame. @script */
  damageFrameColor: Color = [1, 0.6, 0, 1];

  /** The health bar's width and height. @script */
  damageRect: Vec2 = [50, 4];

  /** The offset from the control's centre to the centre of the health bar's top edge. @script */
  damageOffset: Vec2 = [0, 32];

  /** The bar usually lies outside the control, so it is drawn afterwards, without the control's clipping. */
  override paint(painter: Painter): void {
    const view = GameConnection.toServer(this.console.service(Network))?.viewpoint;
    if (!this.visible || !view?.isFirstPerson || !(view.object.typeMask & (TypeMask.Player | TypeMask.Vehicle))) return;
    super.paint(painter);
    const target = findTarget(view);
    if (target?.label) this.drawHealth(painter, this.bounds, 1 - getDamagePercent(target));
  }

  private drawHealth(painter: Painter, { x, y, width, height }: Readonly<Rect>, share: number): void {
    const [length, thickness] = this.damageRect;
    const frame = rect(
      x + (width - length) / 2 + this.damageOffset[0],
      y + height / 2 + this.damageOffset[1],
      length,
      thickness,
    );
    painter.fill({ ...frame, width: length * share }, toInk(this.damageFillColor));
    painter.outline(frame, 1, toInk(this.damageFrameColor));
  }
}

function findTarget({ object, pose }: Viewpoint): ShapeBase | undefined {
  const { world } = object;
  const end = vec3.addScaled(pose.position, vec3.rotate(FORWARD, pose.rotation), world.level.visibleDistance);
  const hit = world.castRay(pose.position, end, SOLID_TYPES | TypeMask.ShapeBase, { exempt: object });
  return hit?.object instanceof ShapeBase ? hit.object : undefined;
}
