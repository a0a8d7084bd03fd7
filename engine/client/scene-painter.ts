import { getBoxCenter, type Box } from '../../console/math/geometry.js';
import type { Int } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { Rect } from '../../gfx/device/texture.js';
import { Graphics } from '../../gfx/device/graphics.js';
import { Materials } from '../../gfx/materials/materials.js';
import { Quality } from '../../gfx/scene/quality.js';
import type { Probe } from '../../gfx/scene/lighting.js';
import type { Destination } from '../../gfx/scene/picture.js';
import { SceneRenderer } from '../../gfx/scene/scene-renderer.js';
import { StillInstances } from '../../gfx/scene/still-instances.js';
import type { View } from '../../gfx/scene/view.js';
import { Shapes } from '../assets/shapes.js';
import { boxAround, radiusOf } from '../math/boxes.js';
import { posesEqual } from '../math/pose.js';
import { getRenderWorldBox } from '../world/methods/transform-methods.js';
import type { SceneObject } from '../world/scene-object.js';
import type { ClientWorld } from './client-world.js';
import { isDrawable, isFirstPersonDrawable, isSceneLighter, type Drawable } from './drawable.js';
import { Painters } from './painters.js';
import { Visibility } from './visibility.js';
import { Worlds } from './worlds.js';

/** Draws the scene into a texture. */
interface OffscreenCamera {
  paint(world: ClientWorld): void;
}

/** A reflection probe. */
interface ProbeSource {
  /** Captures its surroundings if a capture is due, and returns whether it did. */
  refresh(world: ClientWorld): boolean;
  describeProbe(): Probe | undefined;
}

/**
 * Culls the client's world for a view, and submits the visible objects and the shadow casters to the renderer.
 * @service
 */
export class ScenePainter extends Subsystem {
  /** The objects that were in view in the last frame. */
  readonly shown: SceneObject[] = [];
  readonly cameras = new Set<OffscreenCamera>();
  readonly probes = new Set<ProbeSource>();
  private readonly renderer = this.console.service(SceneRenderer);
  private readonly graphics = this.console.service(Graphics);
  private readonly painters = this.console.service(Painters);
  private readonly still = new StillInstances(this.renderer.list);
  /** The sum of the revisions of materials, shapes and datablocks when `still` was last cleared. */
  private stillRevision = -1;
  private paintedFrame = -1;

  constructor(console: ScriptConsole) {
    super(console);
    const { container, objectRemoved, lookChanged } = console.service(Worlds).client;
    lookChanged.connect((id) => this.still.forget(id));
    objectRemoved.connect(({ id }) => {
      this.still.forget(id);
      // When a mission's last object goes, the caches for drawing that mission are freed.
      if (container.size <= 1) this.trim();
    });
  }

  /** How many objects were in view in the last frame, after zones and occluders. @script $Scene::visibleObjects */
  get shownCount(): Int {
    return this.shown.length;
  }

  private get activeProbes(): ProbeSource[] {
    return this.console.service(Quality).hasImageLight ? [...this.probes] : [];
  }

  /** Draws the player's view. @param viewer An object that is seen in first person, and so only casts a shadow. */
  paint(world: ClientWorld, view: View, viewport: Rect, viewer: SceneObject | undefined): void {
    const { frameCount } = this.graphics.device;
    if (frameCount !== this.paintedFrame) {
      // A capture is slow, so at most one probe is captured in a frame.
      this.activeProbes.some((probe) => probe.refresh(world));
      for (const camera of this.cameras) camera.paint(world);
    }
    this.paintedFrame = frameCount;
    this.paintView(world, view, { viewport }, viewer);
  }

  paintView(world: ClientWorld, view: View, destination: Destination, viewer: SceneObject | undefined): void {
    const { renderer, still } = this;
    const { list } = renderer;
    const { console } = this;
    const revision =
      console.service(Materials).revision + console.service(Shapes).revision + console.sim.dataBlockRevision;
    if (revision !== this.stillRevision) still.clear();
    this.stillRevision = revision;
    this.shown.length = 0;
    renderer.begin(view, destination.viewport);
    still.begin();
    const visibility = new Visibility(world, view, this.graphics.ignoresOccluders);
    this.gatherLight(world, visibility);
    renderer.aimShadows(view);
    this.painters.submit(list, view, destination.isHdr ?? false);
    const box: Box = [0, 0, 0, 0, 0, 0];
    world.container.survey(boxAround(view.position, view.far), (object, id, _typeMask, boxes, at) => {
      if (object !== viewer && still.has(id)) {
        for (let part = 0; part < 6; part++) box[part] = boxes[at + part] ?? 0;
        this.setVisibility(visibility.shows(object, box), box);
        if (list.isInView) this.shown.push(object);
        if ((list.isInView || list.castsShadow) && !still.replay(id) && isDrawable(object))
          still.record(id, () => object.submit(list, view));
      } else if (isDrawable(object) && object.isRenderEnabled) {
        this.submit(world, object, view, visibility, viewer);
      }
    });
    list.isInView = true;
    list.castsShadow = false;
    if (!destination.target && viewer && isFirstPersonDrawable(viewer)) viewer.submitFirstPerson(list, view);
    renderer.render(view, destination);
  }

  private gatherLight({ container, lights }: ClientWorld, visibility: Visibility): void {
    const { list } = this.renderer;
    for (const object of container.findGlobal().sort((a, b) => a.id - b.id))
      if (isSceneLighter(object)) object.light(list.lighting);
    list.probes.push(...this.activeProbes.flatMap((probe) => probe.describeProbe() ?? []));
    for (const light of lights) {
      const lamp = light.isInScene && light.isRenderEnabled ? light.shine() : undefined;
      if (lamp && visibility.whole.touches(boxAround(lamp.position, lamp.radius + (lamp.sourceLength ?? 0) / 2)))
        list.lamps.push(lamp);
    }
  }

  private submit(
    world: ClientWorld,
    object: SceneObject & Drawable,
    view: View,
    visibility: Visibility,
    viewer: SceneObject | undefined,
  ): void {
    const { list } = this.renderer;
    const box = getRenderWorldBox(object);
    if (object.hasGlobalBounds) {
      list.isInView = true;
      list.castsShadow = false;
    } else this.setVisibility(object !== viewer && visibility.shows(object, box), box);
    if (list.isInView) this.shown.push(object);
    if (!list.isInView && !list.castsShadow) return;
    // An object that has just changed will probably change again, so it is not worth caching yet.
    const isStill =
      !world.takeLookChange(object) &&
      object.looksStill &&
      !object.isMounted &&
      posesEqual(object.renderPose, object.pose);
    if (isStill) this.still.record(object.id, () => object.submit(list, view));
    else object.submit(list, view);
  }

  private setVisibility(isInView: boolean, box: Readonly<Box>): void {
    const { renderer } = this;
    renderer.list.isInView = isInView;
    renderer.list.castsShadow = renderer.hasShadows && renderer.isInShadowMap(...getBoxCenter(box), radiusOf(box));
  }

  private trim(): void {
    this.shown.length = 0;
    this.still.clear();
    this.painters.missionDropped.emit();
    this.renderer.trim();
  }
}
