import type { FilePath } from '../../../console/files/paths.js';
import { mClamp } from '../../../console/library/math.js';
import { getBoxCenter } from '../../../console/math/geometry.js';
import { RADIANS_PER_DEGREE } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Color, Vec2 } from '../../../console/runtime/script-types.js';
import { toLinear } from '../../../gfx/textures/color.js';
import { GFXFormat } from '../../../gfx/device/formats.js';
import type { Rect } from '../../../gfx/device/texture.js';
import type { RenderList } from '../../../gfx/scene/render-list.js';
import { SceneRenderer } from '../../../gfx/scene/scene-renderer.js';
import { Textures } from '../../../gfx/textures/textures.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import type { Pointer } from '../../../gui/input/events.js';
import { ShapeInstance } from '../../assets/shape-instance.js';
import type { Shape } from '../../assets/shape.js';
import { Thread } from '../../assets/thread.js';
import { MAX_FOV, MIN_FOV } from '../../game/connection/view-settings.js';
import { GuiTSCtrl } from '../../game/gui/ts-ctrl.js';
import { UNSCALED } from '../../game/images/mounted-image.js';
import { lookRotation, toSteps } from '../../math/angles.js';
import type { Amount, Finite, FiniteVec3 } from '../../math/field-types.js';
import { composePoses, createPose, FORWARD, invertPose } from '../../math/pose.js';

/** Torque passes 45 to its camera where radians are expected, which works out to this many degrees. */
const FOV = 58.3;
const NEAR = 0.05;
const FAR = 2100;
const ZOOM_BUTTON = 1;

/** Shows a single model. Dragging orbits the camera, and dragging with the right button zooms. @script */
export class GuiObjectView extends GuiTSCtrl {
  /** The path of the model. @script */
  shapeFile: FilePath = '';

  /** Swaps the model's materials, as a shape's `skin` does. @script */
  skin: string = '';

  /** The name or index of an animation sequence to play. @script */
  animSequence: string = '';

  /** The path of a second model, which is mounted on the first. @script */
  mountedShapeFile: FilePath = '';

  /** The mounted model's skin. @script */
  mountedSkin: string = '';

  /** The node that the second model is mounted on. @script */
  mountedNode: string = 'mount0';

  /** The colour of the directional light. @script */
  lightColor: Color = [1, 1, 1, 1];

  /** The colour of the ambient light. @script */
  lightAmbient: Color = [0.5, 0.5, 0.5, 1];

  /** The direction in which the light shines. @script */
  lightDirection: FiniteVec3 = [0, 0.707, -0.707];

  /** How far the camera moves for each unit of dragging, in radians or metres. @script */
  cameraSpeed: Finite = 0.01;

  /** The camera's "pitch 0 yaw", in radians. @script */
  cameraRotation: FiniteVec3 = [0, 0, 3.9];

  /**
   * The camera's distance from the model. The camera always stays outside the model's radius.
   * @script orbitDiststance
   */
  orbitDistance: Amount = 5;

  /** The minimum distance that `setOrbitDistance` allows. @script minOrbitDiststance */
  minOrbitDistance: Amount = 0;

  /** The maximum distance that `setOrbitDistance` allows. @script maxOrbitDiststance */
  maxOrbitDistance: Amount = 5;

  private readonly model = new ShapeInstance(this.console);
  private readonly mounted = new ShapeInstance(this.console);
  private readonly textures = this.console.service(Textures);
  private drag: { readonly at: Readonly<Vec2>; readonly zooms: boolean } | undefined = undefined;

  /** Called when the mouse moves onto the control. @script */
  declare readonly onMouseEnterCallback: () => void;

  /** Called when the mouse moves off the control. @script */
  declare readonly onMouseLeaveCallback: () => void;

  private get targetName(): string {
    return `#objectView${this.id}`;
  }

  override onHover(isOver: boolean): void {
    if (isOver) this.onMouseEnterCallback();
    else this.onMouseLeaveCallback();
  }

  override onMouseDown({ at, button }: Pointer): boolean {
    this.drag = { at: [...at], zooms: button === ZOOM_BUTTON };
    return true;
  }

  override onMouseDrag({ at }: Pointer): void {
    const { drag, cameraSpeed } = this;
    if (!drag) return;
    const [pitch, , yaw] = this.cameraRotation;
    const right = (at[0] - drag.at[0]) * cameraSpeed;
    const down = (at[1] - drag.at[1]) * cameraSpeed;
    if (drag.zooms) this.setOrbitDistance(this.orbitDistance + down);
    else this.cameraRotation = [pitch + down, 0, yaw + right];
    this.drag = { ...drag, at: [...at] };
  }

  /** Sets the camera's distance from the model, clamped to the minimum and maximum. @script */
  setOrbitDistance(distance: Finite): void {
    this.orbitDistance = mClamp(distance, this.minOrbitDistance, this.maxOrbitDistance);
  }

  /** Models stay loaded only while the control is awake, since a menu may have many of these. */
  protected override setAwake(awake: boolean): void {
    super.setAwake(awake);
    if (this.isAwake()) return;
    this.model.load('');
    this.mounted.load('');
    this.textures.targets.release(this.targetName);
  }

  protected override render(painter: Painter, area: Rect): void {
    const { model, view } = this;
    const { targets, pool } = this.textures;
    model.load(this.shapeFile);
    this.mounted.load(this.mountedShapeFile);
    const { shape } = model;
    if (!shape) return;
    const { width, height } = painter.toPixels(area);
    const color = targets.obtain(this.targetName, { width, height, format: GFXFormat.R8G8B8A8, isCube: false });
    const viewport = { x: 0, y: 0, width: color.width, height: color.height };
    const depth = pool.acquire({ ...viewport, format: GFXFormat.D24S8 });
    const renderer = this.console.service(SceneRenderer);
    painter.screen.flush();
    this.aim(shape, width / height);
    renderer.begin(view, viewport);
    this.light(renderer.list);
    renderer.aimShadows(view);
    this.submit(renderer.list, shape);
    renderer.render(view, { viewport, target: pool.targetOf([color], depth, 0) });
    pool.release(depth);
    painter.picture(area, color);
  }

  private aim({ bounds, radius }: Shape, aspect: number): void {
    const [pitch, , yaw] = this.cameraRotation;
    const rotation = lookRotation(toSteps(yaw), toSteps(pitch));
    const back = vec3.scale(vec3.rotate(FORWARD, rotation), Math.max(this.orbitDistance, radius));
    this.view.setRange(NEAR, FAR);
    this.view.set(
      vec3.subtract(getBoxCenter(bounds), back),
      rotation,
      mClamp(this.forceFOV || FOV, MIN_FOV, MAX_FOV) * RADIANS_PER_DEGREE,
      aspect,
    );
  }

  private light({ lighting }: RenderList): void {
    lighting.sunDirection = vec3.scale(vec3.normalize(this.lightDirection), -1);
    lighting.sunColor = toLinear(this.lightColor, 1);
    lighting.ambientColor = toLinear(this.lightAmbient, 1);
    lighting.clearColor = [0, 0, 0, 0];
  }

  private submit(list: RenderList, shape: Shape): void {
    const { model, mounted, animSequence } = this;
    const time = this.console.scheduler.now / 1000;
    const name = /^\d+$/.test(animSequence) ? (shape.sequences[Number(animSequence)]?.name ?? '') : animSequence;
    if (model.threads[0]?.sequenceName !== name) model.threads[0] = new Thread(name, time);
    model.skin = this.skin;
    mounted.skin = this.mountedSkin;
    list.isInView = true;
    list.castsShadow = false;
    model.submit(list, createPose(), UNSCALED, time);
    const hand = model.nodePose(this.mountedNode, time);
    const grip = mounted.nodePose('mountPoint') ?? createPose();
    if (hand) mounted.submit(list, composePoses(hand, invertPose(grip)), UNSCALED, time);
  }
}
