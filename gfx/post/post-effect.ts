import type { FilePath } from '../../console/files/paths.js';
import { repeated, type AnyValue, type Color, type Int, type Vec2 } from '../../console/runtime/script-types.js';
import { textEquals, type Value } from '../../console/base/value.js';
import type { Field } from '../../console/sim/classes.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import { SimGroup } from '../../console/sim/sim-set.js';
import type { Uniform } from '../device/device.js';
import { GFXFormat, isDepthFormat } from '../device/formats.js';
import type { Size, Texture, TextureSource } from '../device/texture.js';
import { Graphics } from '../device/graphics.js';
import { Parameters, unknownUniform } from '../materials/parameters.js';
import type { GFXStateBlockData } from '../materials/state-block-data.js';
import type { Layer } from '../materials/surface.js';
import { COPY } from '../scene/filters.js';
import { SCENE_DEPTH, type Picture } from '../scene/picture.js';
import { BACK_BUFFER, PassOrder, type Frame, type PassPlan, type ScenePass } from '../scene/scene-pass.js';
import { SceneRenderer } from '../scene/scene-renderer.js';
import { ShaderData } from '../shaders/shader-data.js';
import { macroOf, ShaderLibrary } from '../shaders/shader-library.js';
import { besideDeclaration } from '../textures/cubemap-data.js';
import type { TargetSpec } from '../textures/texture-pool.js';
import { TextureSlot } from '../textures/textures.js';

const IN_TEXTURE = '$inTex';
const OUT_TEXTURE = '$outTex';
/** Torque's name for the scene's depth texture. */
const PREPASS = '#prepass';
/** The offset and scale of the texture area that holds the image. */
const WHOLE_TEXTURE = [0, 0, 1, 1];
const MAX_TEXTURES = 8;

/**
 * When a post effect runs. BeforeBin and AfterBin run before and after translucent objects. AfterDiffuse runs after
 * tone mapping, and EndOfFrame after FXAA. A TexGenOnDemand effect need not be enabled: it runs before any effect that
 * reads its `target`.
 * @script
 */
export enum PFXRenderTime {
  BeforeBin = 'PFXBeforeBin',
  AfterBin = 'PFXAfterBin',
  AfterDiffuse = 'PFXAfterDiffuse',
  EndOfFrame = 'PFXEndOfFrame',
  TexGenOnDemand = 'PFXTexGenOnDemand',
}

const ORDERS = {
  [PFXRenderTime.BeforeBin]: PassOrder.Translucent - 50,
  [PFXRenderTime.AfterBin]: PassOrder.Translucent + 50,
  [PFXRenderTime.AfterDiffuse]: PassOrder.ToneMapping + 50,
  [PFXRenderTime.EndOfFrame]: PassOrder.Antialiasing + 50,
  [PFXRenderTime.TexGenOnDemand]: PassOrder.Depth,
};

/**
 * A full-screen shader effect. Its child effects run after it, and each gets the previous output as "$inTex".
 * @script
 */
export class PostEffect extends SimGroup implements ScenePass {
  /** The name of the effect's `ShaderData`. @script */
  shader: string = '';
  /** The effect's blend and sampler states. @script */
  stateBlock: GFXStateBlockData | undefined = undefined;
  /**
   * The texture for each sampler: "$backBuffer", "$depth", "$inTex", a render target such as "#glow", or a file.
   * @script
   */
  texture: FilePath[] = repeated(MAX_TEXTURES, '');
  /** Where the effect draws: "$backBuffer", "$outTex", or a named render target such as "#glow". @script */
  target: string = BACK_BUFFER;
  /** The size of an offscreen target, as a fraction of the scene's size. @script */
  targetScale: Vec2 = [1, 1];
  /** The size of an offscreen target in pixels. It overrides `targetScale` unless it is "0 0". @script */
  targetSize: Vec2 = [0, 0];
  /** The format of an offscreen target. @script */
  targetFormat: GFXFormat = GFXFormat.R8G8B8A8;
  /** The colour that an offscreen target is cleared to before drawing. @script */
  targetClearColor: Color = [0, 0, 0, 1];
  /** The point in the frame at which the effect runs. @script */
  renderTime: PFXRenderTime = PFXRenderTime.AfterDiffuse;
  /** Orders effects with the same `renderTime`. The highest runs first. @script */
  renderPriority: number = 1;
  /** Whether the effect runs. A child effect runs whenever its parent does. @script isEnabled */
  enabled: boolean = false;
  /** Whether the effect and its children are skipped for now. @script */
  skip: boolean = false;
  /** Whether the effect runs only in frames for which `onThisFrame` is set. @script */
  oneFrameOnly: boolean = false;
  /** Runs a `oneFrameOnly` effect in the next frame. It is then cleared. @script */
  onThisFrame: boolean = false;

  /** The values from `setShaderConst`, keyed by lower-case name, for the code that emulates a stock shader. */
  readonly settings = new Map<string, Value>();
  private readonly renderer = this.console.service(SceneRenderer);
  private readonly conventions = this.console.service(Graphics).conventions;
  private readonly library = this.console.service(ShaderLibrary);
  private readonly constants = new Parameters(this.console);
  private readonly slots = this.texture.map(() => new TextureSlot(this.console));
  private readonly macros = new Map<string, string>();
  /** The state that the last `onEnabled` or `onDisabled` callback reported. */
  private wasEnabled = false;
  private built: { readonly layer: Layer | undefined; readonly revision: number } | undefined = undefined;

  /** Called when the effect is created. @script */
  declare readonly onAddCallback: () => void;
  /** Called when the effect is enabled. In a Torque game, returning false keeps it off. @script */
  declare readonly onEnabledCallback: () => string;
  /** Called when the effect is disabled. @script */
  declare readonly onDisabledCallback: () => void;
  /** Called each frame before anything is drawn, so that a script can change the effect's fields. @script */
  declare readonly preProcessCallback: () => void;
  /** Called each frame after `preProcess`, so that a script can call `setShaderConst`. @script */
  declare readonly setShaderConstsCallback: () => void;

  get order(): number {
    return ORDERS[this.renderTime] - Math.atan(this.renderPriority);
  }

  /** This effect and its descendants, in running order. */
  get chain(): PostEffect[] {
    return this.skip ? [] : [this, ...(this.toArray() as PostEffect[]).flatMap(({ chain }) => chain)];
  }

  get shaderData(): ShaderData | undefined {
    const data = this.console.sim.find(this.shader);
    return data instanceof ShaderData ? data : undefined;
  }

  /** The stock shaders in the chain. A chain with any is not drawn, because the renderer implements them itself. */
  get stockNames(): string[] {
    return this.chain.flatMap(({ shaderData }) => shaderData?.stockName ?? []);
  }

  get isDue(): boolean {
    return this.enabled && !(this.group instanceof PostEffect) && (this.onThisFrame || !this.oneFrameOnly);
  }

  /** Whether this effect is in a chain that has a stock shader. */
  private get isStock(): boolean {
    return this.group instanceof PostEffect ? this.group.isStock : this.stockNames.length > 0;
  }

  private get layer(): Layer | undefined {
    const { stateBlock, library } = this;
    if (this.built?.revision === library.revision) return this.built.layer;
    const data = this.shaderData;
    const recipe =
      data && !data.isDoneWithout()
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
    this.renderer.passes.add(this);
    this.wasEnabled = this.enabled && !this.conventions.letsEffectsRefuse;
    this.onAddCallback();
    if (this.isRegistered) this.announceSwitch();
  }

  override onRemove(): void {
    this.renderer.passes.delete(this);
    this.constants.dispose();
    for (const slot of this.slots) slot.set('');
    super.onRemove();
  }

  override refusalOf(object: SimObject): string | undefined {
    return object instanceof PostEffect ? super.refusalOf(object) : 'an effect can hold only effects';
  }

  /** Turns the effect on. @script */
  enable(): void {
    if (!this.enabled) this.setField('isEnabled', 1);
  }

  /** Turns the effect off. @script */
  disable(): void {
    if (this.enabled) this.setField('isEnabled', 0);
  }

  /** Turns the effect on or off, and returns whether it is now on. @script */
  toggle(): boolean {
    this.setField('isEnabled', Number(!this.enabled));
    return this.enabled;
  }

  /** Whether the effect is on. @script isEnabled */
  getEnabled(): boolean {
    return this.enabled;
  }

  /** Reloads all shaders from their files. @script */
  reload(): void {
    this.library.reloadShaders();
  }

  /** Sets one element of `texture`. @script */
  setTexture(index: Int, path: FilePath): void {
    this.setElement('texture', String(index), path);
  }

  /** Sets a uniform. Its name may start with "$". @script */
  setShaderConst(name: string, value: AnyValue): void {
    this.settings.set(name.replace(/^\$/, '').toLowerCase(), value);
    if (this.isStock) return;
    const infos = this.layer && this.library.sourceOf(this.layer.recipe)?.uniforms;
    const info = infos?.find((each) => textEquals(each.name, name.replace(/^\$/, '')));
    if (info) this.constants.set(info, 0, value);
    // Torque ignores a constant that the shader lacks.
    else if (infos && !this.conventions.fallsBackFromShaders) throw unknownUniform(name, infos);
  }

  /** Defines a macro in the effect's shader. @script */
  setShaderMacro(name: string, value: string = ''): void {
    this.macros.set(name, macroOf(name, value));
    this.built = undefined;
  }

  /**
   * Removes a macro set by `setShaderMacro`. Without a name, removes all of them.
   * @script removeShaderMacro clearShaderMacros
   */
  removeShaderMacro(name: string = ''): void {
    if (name) this.macros.delete(name);
    else this.macros.clear();
    this.built = undefined;
  }

  /** Runs the chain's per-frame script callbacks. */
  prepare(): void {
    for (const effect of this.chain) effect.preProcessCallback();
    for (const effect of this.chain) effect.setShaderConstsCallback();
    this.onThisFrame = false;
  }

  /** The aspect ratio (width over height) of the effect's target. @script */
  getAspectRatio(): number {
    const { width, height } = this.specFor(this.console.service(Graphics).device.window);
    return height > 0 ? width / height : 1;
  }

  plan({ isMain }: Frame): PassPlan | undefined {
    if (!isMain || !(this.isDue || this.isInDemand()) || this.isStock) return undefined;
    // Skip the whole chain if any of its shaders is unusable.
    if (this.chain.some(({ shaderData }) => shaderData?.isDoneWithout())) return undefined;
    this.prepare();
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
    if (name === 'isEnabled') this.announceSwitch();
  }

  private announceSwitch(): void {
    this.enabled &&= this.renderTime !== PFXRenderTime.TexGenOnDemand;
    if (this.enabled === this.wasEnabled) return;
    this.wasEnabled = this.enabled;
    if (!this.enabled) return this.onDisabledCallback();
    const refuses = /^(0|false)$/i.test(this.onEnabledCallback());
    if (refuses && this.conventions.letsEffectsRefuse) this.enabled = this.wasEnabled = false;
  }

  private isInDemand(): boolean {
    if (this.renderTime !== PFXRenderTime.TexGenOnDemand) return false;
    const reads = ({ texture }: PostEffect): boolean => texture.some((name) => textEquals(name, this.target));
    return [...this.renderer.passes].some((pass) => pass instanceof PostEffect && pass.isDue && pass.chain.some(reads));
  }

  private specFor(picture: Size): TargetSpec {
    const { targetSize, targetScale, targetFormat: format } = this;
    return {
      width: targetSize[0] || picture.width * targetScale[0],
      height: targetSize[1] || picture.height * targetScale[1],
      format,
    };
  }

  /** Returns the input texture for the next effect. */
  private draw({ filters, size }: Frame, picture: Picture, input: Texture | undefined): Texture | undefined {
    const { layer, target, targetFormat: format } = this;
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

    const isTorque = this.conventions.hasClassicMaterials;
    const special = {
      [IN_TEXTURE]: input,
      [BACK_BUFFER]: picture.color,
      [SCENE_DEPTH]: picture.depth,
      ...(isTorque && { [PREPASS]: picture.depth }),
    };
    const textureAt = (index: number): TextureSource | undefined => {
      const given = this.texture[index] ?? '';
      const path = isTorque ? besideDeclaration(this, given) : given;
      return Object.entries(special).find(([name]) => textEquals(name, path))?.[1] ?? this.slots[index]?.set(path);
    };
    const uniforms: Record<string, Uniform | undefined> = {};
    source.source.samplers.forEach((name, index) => {
      const { width = 1, height = 1 } = (uniforms[name] = textureAt(index))?.texture ?? {};
      uniforms[`texSize${index}`] = [width, height];
      uniforms[`rtParams${index}`] = WHOLE_TEXTURE;
    });
    if (target && !textEquals(target, BACK_BUFFER)) {
      const spec = this.specFor(size);
      return filters.run(layer, uniforms, target.startsWith('#') ? filters.keep(target, spec) : filters.borrow(spec), {
        clearColor: this.targetClearColor,
      });
    }
    // The effect may blend or discard pixels, so it draws over a copy.
    picture.filter((last, next) => filters.run(layer, uniforms, filters.run(COPY, { picture: last }, next)));
    return input;
  }
}
