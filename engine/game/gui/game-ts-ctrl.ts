import { mClamp } from '../../../console/library/math.js';
import { RADIANS_PER_DEGREE } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Vec2, Vec3 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import type { Pointer } from '../../../gui/input/events.js';
import { Network } from '../../../net/session/network.js';
import { ScenePainter } from '../../client/scene-painter.js';
import { CameraSettings } from '../camera.js';
import { GameConnection } from '../connection/game-connection.js';
import { MAX_FOV, MIN_FOV } from '../connection/view-settings.js';
import { GuiTSCtrl } from './ts-ctrl.js';

const LEAST_DISTANCE_SHARE = 0.01;
const BUTTONS = ['Mouse', 'RightMouse', 'MiddleMouse'] as const;

/** Shows the game as the client's camera sees it. @script */
export class GameTSCtrl extends GuiTSCtrl {
  /**
   * The left button has been pressed. The arguments are the point on the canvas, the camera's position, and the
   * direction of the click.
   * @script
   */
  declare readonly onMouseDownCallback: (at: Vec2, eye: Vec3, ray: Vec3) => void;

  /** The left button has come up. @script */
  declare readonly onMouseUpCallback: (at: Vec2, eye: Vec3, ray: Vec3) => void;

  /** The right button has gone down. @script */
  declare readonly onRightMouseDownCallback: (at: Vec2, eye: Vec3, ray: Vec3) => void;

  /** The right button has come up. @script */
  declare readonly onRightMouseUpCallback: (at: Vec2, eye: Vec3, ray: Vec3) => void;

  /** The middle button has gone down. @script */
  declare readonly onMiddleMouseDownCallback: (at: Vec2, eye: Vec3, ray: Vec3) => void;

  /** The middle button has come up. @script */
  declare readonly onMiddleMouseUpCallback: (at: Vec2, eye: Vec3, ray: Vec3) => void;

  get connection(): GameConnection | undefined {
    return GameConnection.toServer(this.console.service(Network));
  }

  /** The control takes a press only if a script has a callback for that button. */
  override onMouseDown(pointer: Pointer): boolean {
    return this.report(pointer, 'Down');
  }

  override onMouseUp(pointer: Pointer): void {
    this.report(pointer, 'Up');
  }

  /**
   * Returns false if there is no camera.
   * @param part The part of the camera's picture that fills the viewport, from 0 to 1.
   */
  paintScene(viewport: Rect, part?: Rect): boolean {
    const { connection } = this;
    const viewpoint = connection?.viewpoint;
    if (!viewpoint) return false;
    const { object, pose, isFirstPerson } = viewpoint;
    const { view } = this;
    const share = mClamp(this.console.service(CameraSettings).distanceScale, LEAST_DISTANCE_SHARE, 1);
    view.setRange(object.world.level.nearClip, object.world.level.visibleDistance * share);
    view.set(
      pose.position,
      pose.rotation,
      mClamp(this.forceFOV || connection.fov, MIN_FOV, MAX_FOV) * RADIANS_PER_DEGREE,
      viewport.width / viewport.height,
    );
    if (part) view.crop(part);
    this.console
      .service(ScenePainter)
      .paint(connection.worlds.client, view, viewport, isFirstPerson ? object : undefined);
    return true;
  }

  protected override render(painter: Painter, area: Rect): void {
    painter.screen.flush();
    if (!this.paintScene(painter.toPixels(area))) super.render(painter, area);
    else if (this.connection) this.cover(painter, area, this.connection);
  }

  private report({ at, button }: Pointer, change: 'Down' | 'Up'): boolean {
    const name = BUTTONS[button];
    if (!name || !['down', 'up'].some((end) => this.namespace.lookup(`on${name.toLowerCase()}${end}`))) return false;
    const { position } = this.view;
    const ray = vec3.normalize(vec3.subtract(this.unproject([at[0], at[1], 1]), position));
    this[`on${name}${change}Callback`]([...this.gui.mouse.position], [...position], ray);
    return true;
  }

  private cover(painter: Painter, area: Rect, { damageFlash, whiteOut, brightness, worlds }: GameConnection): void {
    const blackOut = 1 - brightness.opacityAt(worlds.client.time);
    if (damageFlash > 0) painter.fill(area, [255, 0, 0, 255 * damageFlash]);
    if (whiteOut > 0) painter.fill(area, [255, 255, 255, 255 * Math.min(whiteOut, 1)]);
    if (blackOut > 0) painter.fill(area, [0, 0, 0, 255 * blackOut]);
  }
}
