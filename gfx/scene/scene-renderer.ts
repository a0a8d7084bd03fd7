import { Subsystem } from '../../console/runtime/subsystem.js';
import { textEquals } from '../../console/runtime/value.js';
import type { Pass, Uniforms } from '../device/device.js';
import { GFXFormat } from '../device/formats.js';
import type { RenderTarget } from '../device/render-target.js';
import type { Rect, Size, Texture } from '../device/texture.js';
import { Graphics } from '../graphics.js';
import type { Layer } from '../materials/surface.js';
import { MESH_VERTEX_FILE } from '../shaders/built-in.js';
import { ShaderLibrary } from '../shaders/shader-library.js';
import { Textures } from '../textures/textures.js';
import type { View } from '../view.js';
import { BoneTexture } from './bone-texture.js';
import { MeshDrawer } from './mesh-drawer.js';
import { RenderList } from './render-list.js';
import { BACK_BUFFER, SCENE_DEPTH, type Frame, type PassPlan, type PassTargets, type ScenePass } from './scene-pass.js';
import { SHADOW_TARGET, standardPasses } from './standard-passes.js';
import { SunShadow } from './sun-shadow.js';

/** The picture is drawn into this while any pass reads it. */
const SCENE_COLOR = '$scene';
const COPY: readonly Layer[] = [
  {
    recipe: { name: 'copy', vertex: MESH_VERTEX_FILE, fragment: 'flywheel/copy.frag', defines: [] },
    state: {},
    uniforms: [],
  },
];

/** Where a picture goes: part of the window, or of a target. */
export interface Destination {
  readonly viewport: Rect;
  readonly target?: RenderTarget | undefined;
  readonly isMirrored?: boolean;
}

/**
 * Draws a render list, by running passes in their order.
 * @service
 */
export class SceneRenderer extends Subsystem {
  readonly list = new RenderList();
  readonly shadow = new SunShadow();
  readonly passes = new Set<ScenePass>(standardPasses(this.shadow));
  private readonly graphics = this.console.service(Graphics);
  private readonly textures = this.console.service(Textures);
  private readonly device = this.graphics.device;
  private readonly drawer = new MeshDrawer(this.console);
  private readonly bones = new BoneTexture(this.device);
  /** The targets that the passes of the last main picture named. */
  private heldNames = new Set<string>();
  private report: string[] = [];

  /** A line for each pass of the last frame, in order: its name and its draw calls, with a tab between. @script */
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

  /** Once the list has its lighting, and before it gets its meshes. */
  aimShadow(view: View): void {
    this.shadow.aim(view, this.list.lighting, this.graphics.shadowMapSize);
  }

  render(view: View, destination: Destination): void {
    const { device, drawer, list } = this;
    const { lighting, batches } = list;
    const frame: Frame = { view, size: destination.viewport, isMain: !destination.target, lighting, batches, drawer };
    const steps = [...this.passes]
      .sort((a, b) => a.order - b.order)
      .flatMap((pass) => {
        const plan = pass.plan(frame);
        return plan ? { pass, plan } : [];
      });
    const isIndirect = steps.some(
      ({ plan }) => reads(plan, BACK_BUFFER) || reads(plan, SCENE_DEPTH) || namesOf(plan.targets).includes(SCENE_DEPTH),
    );
    if (frame.isMain)
      this.holdOnly([
        ...steps.flatMap(({ plan }) => namesOf(plan.targets)),
        ...(isIndirect ? [SCENE_COLOR, SCENE_DEPTH, BACK_BUFFER] : []),
      ]);
    const picture = isIndirect ? this.offscreen(frame.size, true) : destination;
    const report: string[] = [];

    drawer.begin();
    this.bones.upload(list.bones);
    device.beginPass({ ...picture, clearColor: lighting.clearColor, clearsDepth: true });
    for (const { pass, plan } of steps) {
      const callsBefore = device.statistics.drawCalls;
      if (reads(plan, BACK_BUFFER))
        this.copy(
          SCENE_COLOR,
          this.passFor({
            ...sizeOf(frame.size),
            colors: [{ name: BACK_BUFFER, format: GFXFormat.R8G8B8A8 }],
            clearsDepth: false,
          }),
        );
      // A texture cannot be read while it is attached.
      const own = plan.targets
        ? this.passFor(plan.targets)
        : reads(plan, SCENE_DEPTH)
          ? this.offscreen(frame.size, false)
          : picture;
      device.beginPass(own);
      drawer.uniforms = [this.uniformsFor(view, own.target ?? frame.size)];
      this.console.profiler.measure(`(${pass.name} pass)`, () => pass.execute(frame));
      report.push(`${pass.name}\t${device.statistics.drawCalls - callsBefore}`);
    }
    if (isIndirect) this.copy(SCENE_COLOR, destination);
    if (frame.isMain) this.report = report;
    this.console.service(ShaderLibrary).dumpIfAsked();
  }

  /** Frees all that was kept in case the scene needed it again. */
  trim(): void {
    this.holdOnly([]);
    this.list.clear();
    this.drawer.trim();
    this.bones.trim();
    this.console.service(ShaderLibrary).trim();
    this.device.stateBlocks.trim();
    this.textures.trim();
  }

  private holdOnly(names: readonly string[]): void {
    const wanted = new Set(names.map((name) => name.toLowerCase()));
    for (const name of this.heldNames) if (!wanted.has(name)) this.textures.targets.release(name);
    this.heldNames = wanted;
  }

  private offscreen(size: Size, hasDepth: boolean): Pass {
    const depth = hasDepth ? { name: SCENE_DEPTH, format: GFXFormat.D24S8 } : undefined;
    return this.passFor({
      ...sizeOf(size),
      colors: [{ name: SCENE_COLOR, format: GFXFormat.R8G8B8 }],
      depth,
      clearsDepth: false,
    });
  }

  private passFor({ width, height, colors, depth, clearColor, clearsDepth }: PassTargets): Pass {
    const { targets, pool } = this.textures;
    const textureOf = ({ name, format }: PassTargets['colors'][number]): Texture =>
      targets.obtain(name, { width, height, format });
    return { target: pool.targetOf(colors.map(textureOf), depth && textureOf(depth)), clearColor, clearsDepth };
  }

  private copy(name: string, to: Pass): void {
    this.device.beginPass(to);
    this.drawer.drawScreen(COPY, { picture: this.textures.targets.find(name) });
  }

  private uniformsFor(view: View, { width, height }: Size): Uniforms {
    const { shadow } = this;
    const { sunDirection, sunColor, ambientColor, fogColor, fogDensity, fogOffset } = this.list.lighting;
    return {
      viewProjection: view.viewProjection,
      eyePosWorld: view.position,
      nearFar: [view.near, view.far],
      targetSize: [width, height],
      oneOverTargetSize: [1 / width, 1 / height],
      accumTime: this.console.scheduler.now / 1000,
      sunDirection,
      sunColor,
      ambientColor,
      fogColor,
      fogData: [fogDensity, fogOffset],
      shadowMap: this.textures.targets.find(SHADOW_TARGET),
      shadowMatrix: shadow.matrix,
      shadowTexelMetres: shadow.texelMetres,
      bones: this.bones.texture,
    };
  }
}

function sizeOf({ width, height }: Size): Size {
  return { width, height };
}

function reads({ inputs = [] }: PassPlan, name: string): boolean {
  return inputs.some((input) => textEquals(input, name));
}

function namesOf(targets: PassTargets | undefined): string[] {
  return [...(targets?.colors ?? []), targets?.depth].flatMap((attachment) => attachment?.name ?? []);
}
