import { mClamp } from '../../../console/library/math.js';
import { RADIANS_PER_DEGREE } from '../../../console/math/rotations.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { View } from '../../../gfx/view.js';
import { GuiControl } from '../../../gui/control.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import { Network } from '../../../net/network.js';
import type { Amount } from '../../math/field-types.js';
import { ScenePainter } from '../../scene/scene-painter.js';
import { GameConnection } from '../connection/game-connection.js';
import { MAX_FOV, MIN_FOV } from '../connection/view-settings.js';

/** Shows the game as the client's camera sees it. @script */
export class GameTSCtrl extends GuiControl {
  /** A field of view in degrees that takes the place of the camera's, unless it is 0. @script */
  forceFOV: Amount = 0;

  /** The camera of the last frame. */
  readonly view = new View();

  get connection(): GameConnection | undefined {
    return GameConnection.toServer(this.console.service(Network));
  }

  /** Where in the control a point of the world is drawn: "x y 1", or "0 0 -1" if it is behind the camera. @script */
  project(point: Vec3): Vec3 {
    const [x, y] = this.view.project(point) ?? [];
    return x === undefined || y === undefined ? [0, 0, -1] : [x * this.extent[0], y * this.extent[1], 1];
  }

  /**
   * Returns false if there is no camera.
   * @param part Of the camera's picture, in shares of that, which is to fill the viewport.
   */
  paintScene(viewport: Rect, part?: Rect): boolean {
    const { connection } = this;
    const viewpoint = connection?.viewpoint;
    if (!viewpoint) return false;
    const { object, pose, isFirstPerson } = viewpoint;
    const { view } = this;
    view.setRange(object.world.level.nearClip, object.world.level.visibleDistance);
    view.set(
      pose.position,
      pose.rotation,
      mClamp(this.forceFOV || connection.fov, MIN_FOV, MAX_FOV) * RADIANS_PER_DEGREE,
      viewport.width / viewport.height,
    );
    if (part) view.crop(part);
    this.console.service(ScenePainter).paint(object.world, view, viewport, isFirstPerson ? object : undefined);
    return true;
  }

  protected override render(painter: Painter, area: Rect): void {
    painter.screen.flush();
    if (!this.paintScene(painter.toPixels(area))) super.render(painter, area);
    else if (this.connection) this.cover(painter, area, this.connection);
  }

  private cover(painter: Painter, area: Rect, { damageFlash, whiteOut, brightness, worlds }: GameConnection): void {
    const blackOut = 1 - brightness.opacityAt(worlds.client.time);
    if (damageFlash > 0) painter.fill(area, [255, 0, 0, 255 * damageFlash]);
    if (whiteOut > 0) painter.fill(area, [255, 255, 255, 255 * Math.min(whiteOut, 1)]);
    if (blackOut > 0) painter.fill(area, [0, 0, 0, 255 * blackOut]);
  }
}
