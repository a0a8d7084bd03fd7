import { ScriptError } from '../../console/base/errors.js';
import { repeated, type Color, type Vec2 } from '../../console/runtime/script-types.js';
import { textEquals } from '../../console/base/value.js';
import { SimObject } from '../../console/sim/sim-object.js';
import { GFXFormat, isDepthFormat } from '../device/formats.js';
import { MAX_COLOR_SURFACES } from '../device/render-target.js';
import type { Material } from '../materials/material.js';
import { Materials } from '../materials/materials.js';
import { SCENE_DEPTH } from './picture.js';
import type { Frame, PassPlan, PassTargets, ScenePass } from './scene-pass.js';
import { SceneRenderer } from './scene-renderer.js';

/** What a `RenderPass` draws. @script */
export enum RenderPassContents {
  /** The pass's `material`, over the whole target. */
  Screen = 'Screen',
  /** Objects whose material has this pass as its `renderPass`. */
  Assigned = 'Assigned',
  /** Everything that is in view. */
  Scene = 'Scene',
}

/** A custom pass that a script adds to the renderer. @script */
export class RenderPass extends SimObject implements ScenePass {
  /** Whether the pass runs. @script */
  enabled: boolean = true;

  /**
   * The pass's position in the frame. Shadows are at 100, opaque objects at 200, the sky at 300, translucent objects at
   * 400, and tone mapping at 700.
   * @script renderOrder
   */
  order: number = 500;

  /**
   * What the pass draws: `Screen` for a full-screen `material`, `Assigned` for objects whose material names this pass,
   * or `Scene` for everything in view.
   * @script
   */
  draws: RenderPassContents = RenderPassContents.Screen;

  /** The material to draw with. For objects, it overrides their own. @script */
  material: Material | undefined = undefined;

  /**
   * The names of the render targets to draw into, such as "#glow". Without any, the pass draws into the scene.
   * @script
   */
  target: string[] = repeated(MAX_COLOR_SURFACES, '');

  /** The format of each `target`. @script */
  targetFormat: GFXFormat[] = repeated(MAX_COLOR_SURFACES, GFXFormat.R8G8B8A8);

  /**
   * The name of the depth and stencil target. "$depth" shares the scene's, and gives the pass the scene's size.
   * @script
   */
  targetDepth: string = '';

  /** The format of `targetDepth`. @script */
  targetDepthFormat: GFXFormat = GFXFormat.D24S8;

  /** The size of the targets, as a fraction of the scene's size. @script */
  targetScale: Vec2 = [1, 1];

  /** The size of the targets in pixels. It overrides `targetScale` unless it is "0 0". @script */
  targetSize: Vec2 = [0, 0];

  /** Whether the targets are cleared before drawing. The scene's depth buffer is never cleared. @script */
  targetClear: boolean = true;

  /** The colour that the targets are cleared to. @script */
  targetClearColor: Color = [0, 0, 0, 0];

  /** The scene textures that the drawn objects' materials sample: "$backBuffer", "$depth" or both. @script */
  inputs: string = '';

  override onAdd(): void {
    const problem = this.findProblem();
    if (problem) throw new ScriptError(problem);
    this.console.service(SceneRenderer).passes.add(this);
    this.console.service(Materials).noteChange();
  }

  override onRemove(): void {
    this.console.service(SceneRenderer).passes.delete(this);
    this.console.service(Materials).noteChange();
  }

  /** A render-to-texture camera runs only the passes that draw objects into the scene. */
  plan({ isMain, size }: Frame): PassPlan | undefined {
    const problem = this.findProblem();
    if (problem) this.console.log.warnOnce('gfx', `${this.describe()}: ${problem}`);
    if (!this.enabled || problem) return undefined;
    const targets = this.targetsFor(size);
    if (!isMain) return targets || this.draws === RenderPassContents.Screen ? undefined : {};
    return { targets, inputs: [...this.inputs.split(/\s+/), ...(this.liveMaterial?.targetNames ?? [])] };
  }

  execute({ drawer, batches, view }: Frame): void {
    const surface = this.liveMaterial?.surface;
    if (this.draws === RenderPassContents.Screen) return drawer.drawScreen(surface?.layers ?? []);
    const own = batches.filter((batch) => this.draws === RenderPassContents.Scene || batch.surface.passId === this.id);
    drawer.drawOpaque(own, surface);
    drawer.drawTranslucent(own, view.forward, surface);
  }

  private get liveMaterial(): Material | undefined {
    return this.material?.isRegistered ? this.material : undefined;
  }

  private get sharesDepth(): boolean {
    return textEquals(this.targetDepth, SCENE_DEPTH);
  }

  private findProblem(): string | undefined {
    const names = [...this.target, this.sharesDepth ? '' : this.targetDepth].filter(Boolean);
    if (!names.every((name) => /^#\S+$/.test(name))) return 'the name of a target starts with #';
    if (new Set(names.map((name) => name.toLowerCase())).size < names.length) return 'two of its targets have one name';
    if (this.target.some((name, index) => name && index > 0 && !this.target[index - 1]))
      return 'its targets must be numbered from 0, without gaps';
    const fits = !this.targetFormat.some(isDepthFormat) && isDepthFormat(this.targetDepthFormat);
    return fits ? undefined : 'only targetDepthFormat is a format of depth';
  }

  private targetsFor(picture: Frame['size']): PassTargets | undefined {
    const { targetSize, targetScale, targetClear, sharesDepth } = this;
    const colors = this.target.flatMap((name, index) =>
      name ? { name, format: this.targetFormat[index] ?? GFXFormat.R8G8B8A8 } : [],
    );
    if (colors.length === 0 && (sharesDepth || !this.targetDepth)) return undefined;
    const sideOf = (axis: 0 | 1, whole: number): number =>
      sharesDepth ? whole : targetSize[axis] || whole * targetScale[axis];
    const ownDepth = this.targetDepth ? { name: this.targetDepth, format: this.targetDepthFormat } : undefined;
    return {
      width: sideOf(0, picture.width),
      height: sideOf(1, picture.height),
      colors,
      depth: sharesDepth ? { name: SCENE_DEPTH, format: GFXFormat.D24S8 } : ownDepth,
      clearColor: targetClear ? this.targetClearColor : undefined,
      clearsDepth: targetClear && !sharesDepth,
    };
  }
}
