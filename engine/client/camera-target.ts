import { mClamp } from '../../console/library/math.js';
import type { Transform } from '../../console/math/geometry.js';
import { RADIANS_PER_DEGREE } from '../../console/math/rotations.js';
import { ScriptError } from '../../console/base/errors.js';
import type { Int, Vec2 } from '../../console/runtime/script-types.js';
import { SimObject } from '../../console/sim/sim-object.js';
import { GFXFormat, isDepthFormat } from '../../gfx/device/formats.js';
import { Graphics } from '../../gfx/device/graphics.js';
import { Textures } from '../../gfx/textures/textures.js';
import { View } from '../../gfx/scene/view.js';
import type { Positive } from '../math/field-types.js';
import { composePoses, fromTransform } from '../math/pose.js';
import type { ClientWorld } from './client-world.js';
import { forEachSide } from './cube-views.js';
import type { SceneObject } from '../world/scene-object.js';
import { ScenePainter } from './scene-painter.js';

/** On a client: a camera that draws the scene into a texture, which materials and controls show by its name. @script */
export class CameraTarget extends SimObject {
  /** The texture's name, such as "#monitor". @script */
  target: string = '';

  /** The texture's size in pixels. A cubemap's faces are square, and use the first number. @script */
  size: Vec2 = [256, 256];

  /** The texture's format. A cubemap uses the format from `setReflectFormat` instead. @script */
  format: GFXFormat = GFXFormat.R8G8B8A8;

  /** Whether the target renders all six faces of a cubemap, for a material's `cubemap`. @script */
  isCubemap: boolean = false;

  /** The camera's transform, in the world or relative to its `mount`. @script */
  transform: Transform = { position: [0, 0, 0], rotation: [1, 0, 0, 0] };

  /** A ghost that it moves with, and does not see. @script */
  mount: SceneObject | undefined = undefined;

  /** The camera's vertical field of view, in degrees. @script */
  fov: Positive = 60;

  /** Milliseconds from one picture to the next; 0 for each frame. @script */
  interval: Int = 0;

  /** Whether the target renders. While it is disabled, the texture keeps its last image. @script */
  enabled: boolean = true;

  private readonly view = new View();
  private readonly textures = this.console.service(Textures);
  private heldName = '';
  private drawnAt = -Infinity;

  override onAdd(): void {
    if (!/^#\S+$/.test(this.target)) throw new ScriptError('it needs a target, whose name starts with #');
    this.console.service(ScenePainter).cameras.add(this);
  }

  override onRemove(): void {
    this.console.service(ScenePainter).cameras.delete(this);
    this.textures.targets.release(this.heldName);
  }

  /** Runs before the player's own picture is drawn. */
  paint(world: ClientWorld): void {
    const { console, view, isCubemap, target } = this;
    const { targets, pool } = this.textures;
    if (!this.enabled || console.scheduler.now < this.drawnAt + this.interval) return;
    if (this.heldName !== target) targets.release(this.heldName);
    this.heldName = target;
    this.drawnAt = console.scheduler.now;
    const format = isCubemap ? console.service(Graphics).reflectFormat : this.format;
    if (isDepthFormat(format))
      return console.log.warnOnce('gfx', `${this.describe()}: its format must be one of colours`);
    const color = targets.obtain(target, {
      width: this.size[0],
      height: this.size[isCubemap ? 0 : 1],
      format,
      isCube: isCubemap,
    });
    const viewport = { x: 0, y: 0, width: color.width, height: color.height };
    const depth = pool.acquire({ ...viewport, format: GFXFormat.D24S8 });
    const mount = this.mount?.isRegistered ? this.mount : undefined;
    const pose = mount ? composePoses(mount.renderPose, fromTransform(this.transform)) : fromTransform(this.transform);
    view.setRange(world.level.nearClip, world.level.visibleDistance);
    const draw = (side: number): void =>
      console
        .service(ScenePainter)
        .paintView(
          world,
          view,
          { viewport, target: pool.targetOf([color], depth, side), isMirrored: isCubemap },
          mount,
        );
    view.set(pose.position, pose.rotation, mClamp(this.fov, 1, 179) * RADIANS_PER_DEGREE, color.width / color.height);
    if (isCubemap) forEachSide(view, pose.position, draw);
    else draw(0);
    pool.release(depth);
  }
}
