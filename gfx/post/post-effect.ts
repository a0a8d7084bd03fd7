import type { FilePath } from '../../console/files/paths.js';
import { ScriptError } from '../../console/runtime/errors.js';
import { repeated, type AnyValue, type Color, type Int, type Vec2 } from '../../console/runtime/script-types.js';
import { textEquals } from '../../console/runtime/value.js';
import type { Field } from '../../console/sim/classes.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import { SimGroup } from '../../console/sim/sim-set.js';
import { GFXFormat, isDepthFormat } from '../device/formats.js';
import type { Texture, TextureSource } from '../device/texture.js';
import { Parameters, unknownUniform } from '../materials/parameters.js';
import type { GFXStateBlockData } from '../materials/state-block-data.js';
import type { Layer } from '../materials/surface.js';
import { COPY } from '../scene/filters.js';
import type { Picture } from '../scene/picture.js';
import { BACK_BUFFER, PassOrder, SCENE_DEPTH, type Frame, type PassPlan, type ScenePass } from '../scene/scene-pass.js';
import { SceneRenderer } from '../scene/scene-renderer.js';
import { ShaderData } from '../shaders/shader-data.js';
import { ShaderLibrary } from '../shaders/shader-library.js';
import { TextureSlot } from '../textures/textures.js';

const IN_TEXTURE = '$inTex';
const OUT_TEXTURE = '$outTex';
const MAX_TEXTURES = 8;

/**
 * When an effect runs: before or after what is translucent, on the light; or after tone mapping, before or after FXAA.
 * @script
 */
export enum PFXRenderTime {
  BeforeBin = 'PFXBeforeBin',
  AfterBin = 'PFXAfterBin',
  AfterDiffuse = 'PFXAfterDiffuse',
  EndOfFrame = 'PFXEndOfFrame',
}

const ORDERS = {
  [PFXRenderTime.BeforeBin]: PassOrder.Translucent - 50,
  [PFXRenderTime.AfterBin]: PassOrder.Translucent + 50,
  [PFXRenderTime.AfterDiffuse]: PassOrder.ToneMapping + 50,
  [PFXRenderTime.EndOfFrame]: PassOrder.Antialiasing + 50,
};

/**
 * A shader over the whole picture. Those inside it run after it, each with the last one's output as "$inTex".
 * @script
 */
export class PostEffect extends SimGroup implements ScenePass {
  /** The name of a `ShaderData`. @script */
  shader: string = '';
  /** Its blending and its samplers. @script */
  stateBlock: GFXStateBlockData | undefined = undefined;
  /** For its samplers, in their order: "$backBuffer", "$depth", "$inTex", a name such as "#glow", or a file. @script */
  texture: FilePath[] = repeated(MAX_TEXTURES, '');
  /** What it draws into: "$backBuffer", "$outTex", or a name such as "#glow". @script */
  target: string = BACK_BUFFER;
  /** The size of those last two, as a share of the picture's. @script */
  targetScale: Vec2 = [1, 1];
  /** Their size in pixels, unless it is "0 0". @script */
  targetSize: Vec2 = [0, 0];
  /** Their format. @script */
  targetFormat: GFXFormat = GFXFormat.R8G8B8A8;
  /** What they are cleared to first. @script */
  targetClearColor: Color = [0, 0, 0, 1];
  /** When it runs. @script */
  renderTime: PFXRenderTime = PFXRenderTime.AfterDiffuse;
  /** Of those at one time, the one with the most runs first. @script */
  renderPriority: number = 1;
  /** Whether it runs. One that is inside another runs whenever that does. @script isEnabled */
  enabled: boolean = false;
  /** Whether it is left out for now, with those inside it. @script */
  skip: boolean = false;

  private readonly library = this.console.service(ShaderLibrary);
  private readonly constants = new Parameters(this.console);
  private readonly slots = this.texture.map(() => new TextureSlot(this.console));
  private readonly macros = new Map<string, string>();
  private built: { readonly layer: Layer | undefined; readonly revision: number } | undefined = undefined;

  /** It has been made. @script */
  declare readonly onAddCallback: () => void;
  /** It has been enabled. @script */
  declare readonly onEnabledCallback: () => void;
  /** It has been disabled. @script */
  declare readonly onDisabledCallback: () => void;
  /** Called in each frame, before anything is drawn, to change its fields. @script */
  declare readonly preProcessCallback: () => void;
  /** Called after that, to call `setShaderConst`. @script */
  declare readonly setShaderConstsCallback: () => void;

  get order(): number {
    return ORDERS[this.renderTime] - Math.atan(this.renderPriority);
  }

  /** Itself, and then those inside it. */
  private get chain(): PostEffect[] {
    return this.skip ? [] : [this, ...(this.toArray() as PostEffect[]).flatMap(({ chain }) => chain)];
  }

  private get layer(): Layer | undefined {
    const { stateBlock, library } = this;
    if (this.built?.revision === library.revision) return this.built.layer;
    const data = this.console.sim.find(this.shader);
    const recipe =
      data instanceof ShaderData
        ? { ...data.recipe, defines: [...data.recipe.defines, ...this.macros.values()] }
        : undefined;
    const layer = recipe && {
      recipe,
      state: stateBlock?.isRegistered ? stateBlock.changes : {},
      uniforms: [this.constants.uniforms],
    };
    return (this.built = { layer, revision: library.revision }).layer;
  }

  override onAdd(): void {
    this.console.service(SceneRenderer).passes.add(this);
    this.onAddCallback();
  }

  override onRemove(): void {
    this.console.service(SceneRenderer).passes.delete(this);
    this.constants.dispose();
    for (const slot of this.slots) slot.set('');
    super.onRemove();
  }

  override refusalOf(object: SimObject): string | undefined {
    return object instanceof PostEffect ? super.refusalOf(object) : 'an effect can hold only effects';
  }

  /** Turns it on. @script */
  enable(): void {
    if (!this.enabled) this.setField('isEnabled', 1);
  }

  /** Turns it off. @script */
  disable(): void {
    if (this.enabled) this.setField('isEnabled', 0);
  }

  /** Turns it on or off, and returns which. @script */
  toggle(): boolean {
    this.setField('isEnabled', Number(!this.enabled));
    return this.enabled;
  }

  /** Whether it is on. @script isEnabled */
  getEnabled(): boolean {
    return this.enabled;
  }

  /** Reads the shaders from their files again. @script */
  reload(): void {
    this.library.reloadShaders();
  }

  /** Sets a `texture`. @script */
  setTexture(index: Int, path: FilePath): void {
    this.setElement('texture', String(index), path);
  }

  /** Sets a uniform. Its name may start with "$". @script */
  setShaderConst(name: string, value: AnyValue): void {
    const infos = this.layer && this.library.sourceOf(this.layer.recipe)?.uniforms;
    const info = infos?.find((each) => textEquals(each.name, name.replace(/^\$/, '')));
    if (info) this.constants.set(info, 0, value);
    else if (infos) throw unknownUniform(name, infos);
  }

  /** Defines a macro for its shader. @script */
  setShaderMacro(name: string, value: string = ''): void {
    if (!/^\w+=[^\r\n]*$/.test(`${name}=${value}`))
      throw new ScriptError('a macro has a name of one word, and a value of one line');
    this.macros.set(name, `${name}=${value}`);
    this.built = undefined;
  }

  /** Undoes `setShaderMacro`, or without a name, every one. @script removeShaderMacro clearShaderMacros */
  removeShaderMacro(name: string = ''): void {
    if (name) this.macros.delete(name);
    else this.macros.clear();
    this.built = undefined;
  }

  plan({ isMain }: Frame): PassPlan | undefined {
    if (!isMain || !this.enabled || this.group instanceof PostEffect) return undefined;
    for (const effect of this.chain) effect.preProcessCallback();
    for (const effect of this.chain) effect.setShaderConstsCallback();
    const targets = this.chain.map(({ target }) => target);
    return targets.length > 0
      ? { targets: 'own', filtersPicture: true, keeps: targets.filter((name) => name.startsWith('#')) }
      : undefined;
  }

  execute(frame: Frame, picture: Picture): void {
    this.chain.reduce<Texture | undefined>((input, effect) => effect.draw(frame, picture, input), undefined);
  }

  protected override onFieldChanged({ name }: Field): void {
    this.built = undefined;
    if (name === 'isEnabled') {
      if (this.enabled) this.onEnabledCallback();
      else this.onDisabledCallback();
    }
  }

  /** Returns what the next effect has as its input. */
  private draw({ filters, size }: Frame, picture: Picture, input: Texture | undefined): Texture | undefined {
    const { layer, target, targetSize, targetScale, targetFormat: format } = this;
    const isTargetKnown =
      target.startsWith('#') || [BACK_BUFFER, OUT_TEXTURE, ''].some((name) => textEquals(name, target));
    const problem = layer
      ? isTargetKnown && !isDepthFormat(format)
        ? ''
        : 'it cannot draw into its target'
      : `there is no ShaderData named ${this.shader}`;
    if (problem) this.console.log.warnOnce('gfx', `${this.describe()}: ${problem}`);
    const source = layer && !problem ? this.library.shaderOf(layer.recipe) : undefined;
    if (!layer || !source || source.isBroken) return input;

    const special = { [IN_TEXTURE]: input, [BACK_BUFFER]: picture.color, [SCENE_DEPTH]: picture.depth };
    const textureAt = (index: number): TextureSource | undefined => {
      const path = this.texture[index] ?? '';
      return Object.entries(special).find(([name]) => textEquals(name, path))?.[1] ?? this.slots[index]?.set(path);
    };
    const uniforms = Object.fromEntries(source.source.samplers.map((name, index) => [name, textureAt(index)]));
    if (target && !textEquals(target, BACK_BUFFER)) {
      const spec = {
        width: targetSize[0] || size.width * targetScale[0],
        height: targetSize[1] || size.height * targetScale[1],
        format,
      };
      return filters.run(layer, uniforms, target.startsWith('#') ? filters.keep(target, spec) : filters.borrow(spec), {
        clearColor: this.targetClearColor,
      });
    }
    // It may blend, or leave pixels out, so it starts from a copy.
    picture.filter((last, next) => filters.run(layer, uniforms, filters.run(COPY, { picture: last }, next)));
    return input;
  }
}
