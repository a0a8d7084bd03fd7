import { AssetLoads } from '../../console/assets/asset-loads.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Color, Int } from '../../console/runtime/script-types.js';
import { toLinear } from '../../gfx/textures/color.js';
import { GFXFormat } from '../../gfx/device/formats.js';
import { CAPTURE, MAX_PROBES } from '../../gfx/light/environment.js';
import { Materials } from '../../gfx/materials/materials.js';
import { Quality } from '../../gfx/scene/quality.js';
import type { Lighting, Probe } from '../../gfx/scene/lighting.js';
import { SceneRenderer } from '../../gfx/scene/scene-renderer.js';
import { CubemapData } from '../../gfx/textures/cubemap-data.js';
import { Textures } from '../../gfx/textures/textures.js';
import { View } from '../../gfx/scene/view.js';
import { NetMask } from '../../net/ghosts/sections.js';
import type { ClientLifecycle, ClientWorld } from '../client/client-world.js';
import type { SceneLighter } from '../client/drawable.js';
import type { Amount, Positive } from '../math/field-types.js';
import { forEachSide } from '../client/cube-views.js';
import { SceneObject } from '../world/scene-object.js';
import { ScenePainter } from '../client/scene-painter.js';
import { TypeMask } from '../world/type-masks.js';
import { Backdrop } from './backdrop.js';

/** A probe is captured once its surroundings have stayed as they are for this long, in milliseconds. */
const SETTLING_MS = 100;

/** Lights the scene with the sky or a cubemap, in place of the sun's `ambient`, and adds its reflections. @script */
export class Skylight extends Backdrop implements SceneLighter {
  /** The name of a `CubemapData` to use, and not the sky. @script replicated */
  cubemap: string = '';
  /** Multiplies the skylight's intensity. @script replicated */
  brightness: Amount = 1;
  /**
   * The colour of the light from below the horizon. With an alpha of 0, the sky is used there too.
   * @script replicated
   */
  groundColor: Color = [0.45, 0.43, 0.4, 1];

  override typeMask = TypeMask.Environment | TypeMask.Light;

  light(lighting: Lighting): void {
    const { console, cubemap: name, brightness } = this;
    const cubemap = console.sim.findAs(CubemapData, name);
    if (name && !cubemap) console.log.warnOnce('gfx', `a Skylight has no CubemapData named ${name}`);
    if (this.isRenderEnabled) lighting.skylight = { cubemap, brightness, groundColor: toLinear(this.groundColor) };
  }
}

/**
 * Captures the scene from the probe's centre, and uses that instead of the sky to light objects inside it. A scene can
 * have 7, and smaller ones take priority. Each client captures it again when scenery, lights or the sky are added or
 * removed.
 * @script
 */
export abstract class ReflectionProbe extends SceneObject implements ClientLifecycle {
  /** Multiplies the probe's intensity. @script replicated */
  brightness: Amount = 1;
  /** The width, in metres, of the border in which it fades out. @script replicated */
  blendDistance: Positive = 0.4;
  /** Milliseconds from one capture to the next, for a scene that changes; 0 for none. @script replicated */
  refreshRateMS: Int = 0;

  override typeMask = TypeMask.Light;
  protected override isScopeAlways = true;
  protected abstract readonly isSphere: boolean;
  private slot: number | undefined = undefined;
  /** A key of the scene's revisions at the last capture; and the present key, with the time when it changed. */
  private captured = { state: '', at: -Infinity };
  private seen = { state: '', since: 0 };
  private updates = 0;
  private isCapturing = false;

  onClientAdd(): void {
    this.slot = this.console.service(SceneRenderer).environment.takeSlot();
    if (this.slot === undefined)
      this.console.log.warnOnce('gfx', `a scene can have ${MAX_PROBES} probes, and the rest are left out`);
    else this.console.service(ScenePainter).probes.add(this);
  }

  onClientRemove(): void {
    if (this.slot === undefined) return;
    this.console.service(SceneRenderer).environment.freeSlot(this.slot);
    this.console.service(ScenePainter).probes.delete(this);
  }

  /** Makes every client capture it again. @script */
  bake(): void {
    this.setMaskBits(NetMask.Fields);
  }

  override announceChanges(): void {
    super.announceChanges();
    this.updates++;
  }

  /** While it is captured it gives no light, so that none leaks in from the sky outside. */
  describeProbe(): Probe | undefined {
    const { slot, pose, isSphere, blendDistance, isCapturing } = this;
    if (slot === undefined || !this.isInScene || (!this.captured.state && !isCapturing)) return undefined;
    const halfSize = vec3.scale(isSphere ? [this.scale[0], this.scale[0], this.scale[0]] : this.scale, 0.5);
    return { ...pose, slot, halfSize, isSphere, blendDistance, brightness: isCapturing ? 0 : this.brightness };
  }

  /** Captures the probe if that is due, and returns whether it was. */
  refresh(world: ClientWorld): boolean {
    const { console, refreshRateMS } = this;
    const { now } = console.scheduler;
    const { environment } = console.service(SceneRenderer);
    const quality = console.service(Quality);
    const stateNow = (): string =>
      [
        environment.revision,
        this.updates,
        world.sceneryRevision,
        console.service(Materials).revision,
        quality.preset,
      ].join();
    if (stateNow() !== this.seen.state || console.service(AssetLoads).pending > 0)
      this.seen = { state: stateNow(), since: now };
    const isStale = this.seen.state !== this.captured.state && now - this.seen.since >= SETTLING_MS;
    if (!isStale && !(refreshRateMS > 0 && now - this.captured.at >= refreshRateMS)) return false;
    this.capture(world);
    // The capture may have started to load textures, which it then lacks.
    this.captured = { state: console.service(AssetLoads).pending > 0 ? 'incomplete' : stateNow(), at: now };
    return true;
  }

  private capture(world: ClientWorld): void {
    const { console } = this;
    const { pool } = console.service(Textures);
    const view = new View();
    const cubemap = pool.acquire(CAPTURE);
    const depth = pool.acquire({ ...CAPTURE, format: GFXFormat.D24S8, isCube: false });
    view.setRange(world.level.nearClip, world.level.visibleDistance);
    this.isCapturing = true;
    forEachSide(view, this.position, (side) => {
      const viewport = { x: 0, y: 0, width: cubemap.width, height: cubemap.height };
      const destination = { viewport, target: pool.targetOf([cubemap], depth, side), isMirrored: true, isHdr: true };
      console.service(ScenePainter).paintView(world, view, destination, undefined);
    });
    this.isCapturing = false;
    if (this.slot !== undefined) console.service(SceneRenderer).environment.filter(this.slot, cubemap);
    for (const texture of [cubemap, depth]) pool.release(texture);
  }
}

/** A probe for a room. Reflections are projected onto its box. @script */
export class BoxEnvironmentProbe extends ReflectionProbe {
  protected readonly isSphere = false;
}

/** A probe that is a ball, as wide as its scale along x. @script */
export class SphereEnvironmentProbe extends ReflectionProbe {
  protected readonly isSphere = true;
}
