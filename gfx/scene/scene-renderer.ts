import { Signal } from '../../console/base/signal.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { textEquals } from '../../console/base/value.js';
import type { Pass, Uniforms } from '../device/device.js';
import type { Size, Texture } from '../device/texture.js';
import { Graphics } from '../device/graphics.js';
import { Environment } from '../light/environment.js';
import { LampShadows } from '../light/lamp-shadows.js';
import { LightPass } from '../light/light-pass.js';
import { SunShadow } from '../light/sun-shadow.js';
import { toneUniforms } from '../post/effects.js';
import { picturePasses } from '../post/picture-passes.js';
import { screenSpacePasses } from '../post/screen-space-passes.js';
import { Quality } from './quality.js';
import { BONES_PER_ROW } from '../shaders/glsl/mesh.js';
import { ShaderLibrary } from '../shaders/shader-library.js';
import { DataTexture } from '../textures/data-texture.js';
import { Textures } from '../textures/textures.js';
import type { View } from './view.js';
import { COPY, Filters } from './filters.js';
import { MeshDrawer } from './mesh-drawer.js';
import { PassRegistry } from './pass-registry.js';
import { Picture, SCENE_COLOR, SCENE_DEPTH, type Destination } from './picture.js';
import { RenderList } from './render-list.js';
import {
  BACK_BUFFER,
  type Attachment,
  type Frame,
  type PassPlan,
  type PassTargets,
  type ScenePass,
} from './scene-pass.js';
import { standardPasses } from './standard-passes.js';

interface Step {
  readonly pass: ScenePass;
  readonly plan: PassPlan;
}

/**
 * Draws a render list, by running passes in their order.
 * @service
 */
export class SceneRenderer extends Subsystem {
  /**
   * Whether each pass is timed for `getRenderPassStats`. This stalls the GPU, so it is slow.
   * @script $gfx::timePasses
   */
  timesPasses: boolean = false;

  readonly list = new RenderList();
  private readonly graphics = this.console.service(Graphics);
  private readonly quality = this.console.service(Quality);
  private readonly textures = this.console.service(Textures);
  private readonly device = this.graphics.device;
  private readonly drawer = new MeshDrawer(this.console);
  private readonly filters = new Filters(this.textures, this.drawer);
  private readonly bones = new DataTexture(this.device, '(bones)', 3 * BONES_PER_ROW);
  private readonly sunShadow = new SunShadow();
  private readonly lampShadows = new LampShadows();
  readonly environment = new Environment(this.device, this.filters);
  readonly passes = new Set<ScenePass>([
    this.environment,
    this.sunShadow,
    this.lampShadows,
    new LightPass(this.device, this.lampShadows),
    ...screenSpacePasses(),
    ...standardPasses(),
    ...picturePasses(),
  ]);
  /** Overrides by pass name: a different order, or false to disable the pass. */
  readonly orders = new Map<string, number | false>();
  /**
   * Fires for each view once its lighting and lamps are collected. A listener may change them, and the quality
   * settings.
   */
  readonly lightingKnown = new Signal<[list: RenderList, view: View]>();
  /** The named targets that the last main view's passes used. */
  private heldNames = new Set<string>();
  private report: string[] = [];

  constructor(console: ScriptConsole) {
    super(console);
    console.service(PassRegistry).fill(this.passes);
  }

  /**
   * Returns a line for each pass that drew in the last frame, with tab-separated fields: name, draw calls and, with
   * `$gfx::timePasses`, milliseconds.
   * @script
   */
  getRenderPassStats(): string {
    return this.report.join('\n');
  }

  /** Empties the list for a camera. */
  begin(view: View, { height }: Size): void {
    const { list } = this;
    list.clear();
    list.eye = view.position;
    list.detailScale = (height / 2) * view.zoom * this.graphics.detailAdjust;
  }

  /** Sets up the shadow maps. Call this after adding lighting and lamps to the list, and before adding meshes. */
  aimShadows(view: View): void {
    const { list, quality } = this;
    this.lightingKnown.emit(list, view);
    this.sunShadow.aim(view, list.lighting, quality, this.device.capabilities.maxTextureSize);
    this.lampShadows.choose(view, list.lamps, quality);
  }

  /** Whether an object inside the sphere could cast a visible shadow. */
  isInShadowMap(x: number, y: number, z: number, radius: number): boolean {
    return this.sunShadow.reaches(x, y, z, radius) || this.lampShadows.reaches(x, y, z, radius);
  }

  get hasShadows(): boolean {
    return this.sunShadow.isOn || this.lampShadows.chosen.length > 0;
  }

  render(view: View, destination: Destination): void {
    const { device, drawer, list, filters, quality } = this;
    const { lighting, batches } = list;
    const time = this.console.scheduler.now / 1000;
    const isMain = !destination.target;
    const frame: Frame = {
      view,
      size: destination.viewport,
      isMain,
      time,
      quality,
      list,
      lighting,
      batches,
      drawer,
      filters,
    };
    const orderOf = ({ name, order }: ScenePass): number => Number(this.orders.get(name) ?? order);
    const steps = [...this.passes]
      .filter(({ name }) => this.orders.get(name) !== false)
      .sort((a, b) => orderOf(a) - orderOf(b))
      .flatMap((pass) => {
        const plan = pass.plan(frame);
        return plan ? { pass, plan } : [];
      });
    const plans = steps.map(({ plan }) => plan);
    const isIndirect = plans.some(needsTextures);
    if (isMain)
      this.holdOnly([...plans.flatMap(namesOf), ...(isIndirect ? [SCENE_COLOR, SCENE_DEPTH, BACK_BUFFER] : [])]);
    const offscreen = {
      isHdr: plans.some(({ mapsTones }) => mapsTones),
      samples: Math.min(quality.samples, device.capabilities.maxSamples),
    };
    const picture = new Picture(this.textures, destination, isIndirect ? offscreen : undefined);

    drawer.begin();
    this.bones.upload(list.bones);
    const report = this.run(steps, frame, picture);
    if (picture.color) {
      device.beginPass(destination);
      drawer.drawScreen([COPY], { picture: picture.color });
    }
    picture.release();
    if (isMain) this.report = report;
    this.console.service(ShaderLibrary).dumpIfAsked();
  }

  /** Frees all cached rendering resources. */
  trim(): void {
    for (const pass of this.passes) pass.trim?.();
    this.holdOnly([]);
    this.list.clear();
    this.drawer.trim();
    this.bones.trim();
    this.console.service(ShaderLibrary).trim();
    this.device.stateBlocks.trim();
    this.textures.trim();
  }

  private run(steps: readonly Step[], frame: Frame, picture: Picture): string[] {
    const { device, drawer, console } = this;
    const shared = this.uniformsFor(frame, steps);
    const defines = steps.flatMap(({ plan }) => plan.defines ?? []);
    let isCleared = false;
    return steps.flatMap(({ pass, plan }) => {
      const callsBefore = device.statistics.drawCalls;
      const start = this.timesPasses ? this.waitForDevice() : 0;
      // Bind and clear the scene's target as late as possible, since switching targets is expensive.
      if (!isCleared && (!plan.targets || needsTextures(plan))) {
        device.beginPass({ ...picture.pass(true), clearColor: frame.lighting.clearColor, clearsDepth: true });
        isCleared = true;
      }
      const { width, height } = this.beginStep(plan, picture) ?? frame.size;
      drawer.uniforms = [{ targetSize: [width, height], oneOverTargetSize: [1 / width, 1 / height] }, shared];
      drawer.setFeatures(defines, picture.isHdr);
      console.profiler.measure(`(${pass.name} pass)`, () => pass.execute(frame, picture));
      this.filters.releaseBorrowed();
      const calls = device.statistics.drawCalls - callsBefore;
      const time = this.timesPasses ? [(this.waitForDevice() - start).toFixed(2)] : [];
      return calls > 0 || this.timesPasses ? [pass.name, calls, ...time].join('\t') : [];
    });
  }

  /** Binds a pass's target. Returns it if it is offscreen. */
  private beginStep(plan: PassPlan, picture: Picture): Size | undefined {
    const { color } = picture;
    if (color && reads(plan, BACK_BUFFER))
      this.filters.run(COPY, { picture: color }, this.filters.keep(BACK_BUFFER, { ...color.image }));
    if (plan.targets === 'own') return undefined;
    const pass = plan.targets ? this.passFor(plan.targets) : picture.pass(!reads(plan, SCENE_DEPTH));
    this.device.beginPass(pass);
    return pass.target;
  }

  private waitForDevice(): number {
    this.device.finish?.();
    return this.console.gauges.now();
  }

  private holdOnly(names: readonly string[]): void {
    const wanted = new Set(names.map((name) => name.toLowerCase()));
    for (const name of this.heldNames) if (!wanted.has(name)) this.textures.targets.release(name);
    this.heldNames = wanted;
    this.textures.pool.freeStale();
  }

  private passFor({ width, height, colors, depth, clearColor, clearsDepth }: PassTargets): Pass {
    const textureOf = ({ name, format }: Attachment): Texture => this.filters.keep(name, { width, height, format });
    return {
      target: this.textures.pool.targetOf(colors.map(textureOf), depth && textureOf(depth)),
      clearColor,
      clearsDepth,
    };
  }

  private uniformsFor({ view, lighting, time }: Frame, steps: readonly Step[]): Uniforms {
    const { sunDirection, sunColor, ambientColor, fogColor, hazeColor, fogDensity, fogOffset, fogHeight, effects } =
      lighting;
    const uniforms: Uniforms = {
      viewProjection: view.viewProjection,
      screenToRay: view.screenToRay,
      eyePosWorld: view.position,
      nearFar: [view.near, view.far],
      accumTime: time,
      bones: this.bones,
      sunDirection,
      sunColor,
      ambientColor,
      fogColor: hazeColor ?? fogColor,
      fogData: [fogDensity, fogOffset, fogHeight],
      ...toneUniforms(effects),
    };
    for (const { plan } of steps) Object.assign(uniforms, plan.uniforms);
    return uniforms;
  }
}

function reads({ inputs = [] }: PassPlan, name: string): boolean {
  return inputs.some((input) => textEquals(input, name));
}

function namesOf({ targets, keeps = [] }: PassPlan): string[] {
  const attachments = typeof targets === 'object' ? [...targets.colors, targets.depth] : [];
  return [...keeps, ...attachments.flatMap((attachment) => attachment?.name ?? [])];
}

function needsTextures(plan: PassPlan): boolean {
  return (
    plan.filtersPicture === true ||
    reads(plan, BACK_BUFFER) ||
    reads(plan, SCENE_DEPTH) ||
    namesOf(plan).includes(SCENE_DEPTH)
  );
}
