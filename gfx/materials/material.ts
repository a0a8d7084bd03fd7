import { ScriptError } from '../../console/base/errors.js';
import type { AnyValue, Int } from '../../console/runtime/script-types.js';
import { textEquals, toText } from '../../console/base/value.js';
import type { Field } from '../../console/sim/classes.js';
import type { Assignment } from '../../console/sim/sim-object.js';
import { toLinear } from '../textures/color.js';
import type { UniformInfo } from '../device/shader.js';
import type { TextureSource } from '../device/texture.js';
import { Graphics } from '../device/graphics.js';
import { ShaderLibrary } from '../shaders/shader-library.js';
import { besideDeclaration, CubemapData } from '../textures/cubemap-data.js';
import { isTargetName } from '../textures/named-targets.js';
import { TextureSlot } from '../textures/textures.js';
import { BaseMaterialDefinition } from './material-fields.js';
import { Materials } from './materials.js';
import { Parameters, unknownUniform } from './parameters.js';
import { MaterialBlendOp, PLAIN_LOOK, requestTextures, type Layer, type Look, type Surface } from './surface.js';
import { animateTexture, AnimFlag, MaterialWaveType, type TextureAnimation } from './texture-animation.js';

/**
 * The appearance of a surface. Materials are not networked: each client declares its own, and objects refer to them by
 * name.
 * @script
 */
export class Material extends BaseMaterialDefinition {
  protected readonly library = this.console.service(ShaderLibrary);
  protected readonly materials = this.console.service(Materials);
  protected readonly conventions = this.console.service(Graphics).conventions;
  private readonly parameters = new Parameters(this.console);
  /** Parameter assignments wait for the end of the declaration, since their types depend on the shader. */
  private postponed: (() => void)[] = [];
  private readonly handles: string[] = [];
  private slots = new Map<string, TextureSlot>();
  private previousSlots = new Map<string, TextureSlot>();
  private built: { readonly layers: readonly Layer[]; readonly revision: number } | undefined = undefined;
  private joined: { readonly surface: Surface; readonly revision: number } | undefined = undefined;

  /**
   * Sets a shader parameter, as "name value" or "name[index] value". Assign it once for each parameter.
   * @script transient
   */
  get parameter(): string {
    return '';
  }

  set parameter(text: string) {
    const [, name = '', index = '0', value = ''] = /^\s*(\w*)(?:\[(\d+)\])?\s*(.*)$/s.exec(text) ?? [];
    this.whenDeclared(() => this.setParameter(name, value, Number(index)));
  }

  /**
   * Animates a shader parameter: "name loop" or "name once", a tab, then the keys. See `setParameterCurve`.
   * @script transient
   */
  get parameterCurve(): string {
    return '';
  }

  set parameterCurve(text: string) {
    const [, name = '', index = '0', mode, keys = ''] = /^\s*(\w*)(?:\[(\d+)\])? *(loop|once)?(.*)$/s.exec(text) ?? [];
    this.whenDeclared(() => this.setParameterCurve(name, keys, mode !== 'once', Number(index)));
  }

  get mappedName(): string {
    const [picture = ''] = this.diffuseMap;
    return this.mapTo || (this.conventions.hasClassicMaterials ? picture.slice(picture.lastIndexOf('/') + 1) : '');
  }

  get surface(): Surface {
    const { revision } = this.materials;
    if (this.joined?.revision !== revision) this.joined = { surface: this.join(), revision };
    return this.joined.surface;
  }

  /** The names of the render targets that the material samples. */
  get targetNames(): string[] {
    return this.ownLayers.length > 0
      ? [...this.slots.keys(), ...this.parameters.texturePaths].filter(isTargetName)
      : [];
  }

  get cubemapSource(): TextureSource | undefined {
    const { cubemap, console } = this;
    if (!cubemap || isTargetName(cubemap)) return this.textureAt(cubemap);
    return console.sim.findAs(CubemapData, cubemap);
  }

  private get ownLayers(): readonly Layer[] {
    const revision = this.materials.sharedRevision;
    return (this.built?.revision === revision ? this.built : this.rebuild(revision)).layers;
  }

  override onAdd(): void {
    this.materials.add(this);
    this.refresh();
    if (this.preload && !this.conventions.hasClassicMaterials) requestTextures(this.surface);
    for (const work of this.postponed.splice(0)) {
      try {
        work();
      } catch (error) {
        this.console.reportCaught(this.describe(), error);
      }
    }
  }

  override onRemove(): void {
    this.materials.remove(this);
    this.parameters.dispose();
    for (const slot of this.slots.values()) slot.set('');
  }

  override savedAssignments(standard: Assignment[]): Assignment[] {
    return [...standard, ...this.parameters.saved];
  }

  /**
   * Rebuilds the material. Call this after changing a `CustomMaterial`'s `sampler[name]`, which is not detected.
   * @script reload flush
   */
  reload(): void {
    this.refresh();
    this.materials.noteChange();
  }

  /** A layer's `animFlags` as a script would write them, such as "$Scroll | $Wave". @script */
  getAnimFlags(layer: Int): string {
    const flags = this.animFlags[layer] ?? 0;
    return Object.entries(AnimFlag)
      .flatMap(([name, bit]) => (typeof bit === 'number' && flags & bit ? `$${name}` : []))
      .join(' | ');
  }

  /**
   * Lists the shader's uniforms, one per line, with tab-separated fields: name, type and, for an array, length.
   * @script
   */
  getParameters(): string {
    return this.uniformInfos()
      .map(({ name, type, length }) => [name, type, length || ''].join('\t').trim())
      .join('\n');
  }

  /** Returns a number to use in place of a parameter's name. It is valid for the material's lifetime. @script */
  getParameterHandle(name: string): Int {
    const found = this.findUniform(name, 0).name;
    return this.handles.indexOf(found) + 1 || this.handles.push(found);
  }

  /**
   * Sets a shader uniform, by name or handle. The value is numbers that fit its type, or a texture path for a sampler.
   * @script
   */
  setParameter(parameter: string, value: AnyValue, index: Int = 0): void {
    const info = this.findUniform(parameter, index);
    this.parameters.set(
      info,
      index,
      info.size === 0 ? besideDeclaration(this, this.console.expandPath(toText(value))) : value,
    );
  }

  /**
   * Animates a uniform by linear interpolation between keys, starting now. Each key is a time in seconds and a value.
   * Tabs or newlines separate the keys.
   * @script setParameterCurve setParameterGradient
   */
  setParameterCurve(parameter: string, keys: string, loops: boolean = true, index: Int = 0): void {
    this.parameters.setCurve(this.findUniform(parameter, index), index, keys, loops, this.console.scheduler.now / 1000);
  }

  /**
   * Returns a uniform's current value: the one that was set, or else the one from the material's fields, or else the
   * shader's default.
   * @script
   */
  getParameter(parameter: string, index: Int = 0): AnyValue {
    const info = this.findUniform(parameter, index);
    const [layer] = this.ownLayers;
    layer?.animate?.(this.console.scheduler.now / 1000);
    if (info.size === 0) return this.parameters.get(info, index) ?? '';
    const given = layer?.uniforms.find((set) => set[info.name] !== undefined)?.[info.name];
    return [given ?? info.fallback].flat().slice(index * info.size, (index + 1) * info.size) as number[];
  }

  protected override onFieldChanged({ name }: Field): void {
    if (!name.startsWith('parameter')) this.reload();
  }

  protected buildLayers(): Layer[] {
    return [...this.diffuseMap.keys()]
      .filter((index) => index === 0 || this.diffuseMap[index])
      .map((index) => this.buildLayer(index));
  }

  protected buildLayer(index: number): Layer {
    const textureAt = (path: string): TextureSlot | undefined => this.textureAt(path);
    const layer = this.materials.buildStage({ fields: this, index, look: this.lookOf(index), textureAt });
    const animation = this.animationOf(index);
    const textureMatrix = [1, 0, 0, 0, 1, 0, 0, 0, 1];
    const animate = (seconds: number): void => {
      if (animation.animFlags !== 0) animateTexture(textureMatrix, animation, seconds);
      this.parameters.animate(seconds);
      layer.animate?.(seconds);
    };
    return { ...layer, uniforms: [this.parameters.uniforms, { textureMatrix }, ...layer.uniforms], animate };
  }

  protected diffusePathOf(index: number): string {
    return this.diffuseMap[index] ?? '';
  }

  /** The texture stays loaded until a rebuild of the layers no longer uses it. */
  protected textureAt(path: string): TextureSlot | undefined {
    const full = besideDeclaration(this, path);
    if (!full) return undefined;
    const slot = this.slots.get(full) ?? this.previousSlots.get(full) ?? new TextureSlot(this.console).set(full);
    this.slots.set(full, slot);
    return slot;
  }

  /**
   * Builds at once, so that errors appear at the declaration. Torque games declare hundreds of unused materials, so
   * theirs are built lazily.
   */
  private refresh(): void {
    if (this.conventions.hasClassicMaterials) this.built = undefined;
    else this.rebuild(-1);
  }

  private rebuild(revision: number): NonNullable<Material['built']> {
    this.previousSlots = this.slots;
    this.slots = new Map<string, TextureSlot>();
    this.built = { layers: this.buildLayers(), revision };
    for (const [path, slot] of this.previousSlots) if (!this.slots.has(path)) slot.set('');
    this.previousSlots.clear();
    return this.built;
  }

  private join(): Surface {
    const chain = new Set<Material>([this]);
    for (const { nextPass } of chain) {
      const next = nextPass ? this.console.sim.find(nextPass) : undefined;
      if (next instanceof Material) chain.add(next);
    }
    const layers = [...chain].flatMap(({ ownLayers }) => ownLayers);
    const isTranslucent =
      (this.translucent && !this.conventions.hasClassicMaterials) || layers[0]?.state.blendEnable === true;
    const passId = this.renderPass ? this.console.sim.find(this.renderPass)?.id : undefined;
    return { layers, isTranslucent, castsShadows: this.castShadows && !isTranslucent, passId };
  }

  private lookOf(index: number): Look {
    const at = (paths: readonly string[]): TextureSource | undefined => this.textureAt(paths[index] ?? '');
    const ormMap = at(this.ORMConfigMap);
    const roughMap = at(this.roughMap);
    const metalMap = at(this.metalMap);
    const glowMap = at(this.glowMap);
    const diffuseMap = this.textureAt(this.diffusePathOf(index));
    const normalMap = at(this.normalMap);
    const detailMap = at(this.detailMap);
    const blendOp = this.translucent ? this.translucentBlendOp : MaterialBlendOp.None;
    const glow = glowMap ? (this.glowMul[index] ?? 1) : 0;
    return {
      ...PLAIN_LOOK,
      maps: {
        diffuseMap,
        normalMap,
        detailMap,
        ormMap,
        roughMap,
        metalMap,
        glowMap,
        aoMap: at(this.aoMap) ?? ormMap,
        cubemap: this.cubemapSource,
      },
      diffuseColor: toLinear(this.diffuseColor[index] ?? [1, 1, 1, 1]),
      roughness: (ormMap ?? roughMap) ? 1 : (this.roughness[index] ?? 1),
      metalness: (ormMap ?? metalMap) ? 1 : (this.metalness[index] ?? 0),
      glowColor: [glow, glow, glow, 1],
      detailScale: this.detailScale[index] ?? PLAIN_LOOK.detailScale,
      isUnlit: this.emissive[index] ?? false,
      hasVertexColors: this.vertColor[index] ?? false,
      isDoubleSided: this.doubleSided,
      blendOp: index > 0 && blendOp === MaterialBlendOp.None ? MaterialBlendOp.LerpAlpha : blendOp,
      writesDepth: index === 0 && (!this.translucent || this.translucentZWrite),
      alphaRef: this.alphaTest ? this.alphaRef : 0,
    };
  }

  private animationOf(index: number): TextureAnimation {
    const at = (numbers: readonly number[]): number => numbers[index] ?? 0;
    return {
      animFlags: at(this.animFlags),
      scrollDir: this.scrollDir[index] ?? [0, 0],
      scrollSpeed: at(this.scrollSpeed),
      rotSpeed: at(this.rotSpeed),
      rotPivotOffset: this.rotPivotOffset[index] ?? [0, 0],
      waveType: this.waveType[index] ?? MaterialWaveType.Sin,
      waveFreq: at(this.waveFreq),
      waveAmp: at(this.waveAmp),
      sequenceFramePerSec: at(this.sequenceFramePerSec),
      sequenceSegmentSize: at(this.sequenceSegmentSize),
    };
  }

  private whenDeclared(work: () => void): void {
    if (this.isRegistered) work();
    else this.postponed.push(work);
  }

  private uniformInfos(): readonly UniformInfo[] {
    const [layer] = this.ownLayers;
    return (layer && this.library.sourceOf(layer.recipe)?.uniforms) ?? [];
  }

  private findUniform(parameter: string, index: number): UniformInfo {
    const infos = this.uniformInfos();
    const wanted = this.handles[Number(parameter) - 1] ?? parameter;
    const info = infos.find(({ name }) => name === wanted) ?? infos.find(({ name }) => textEquals(name, wanted));
    if (!info) throw unknownUniform(wanted, infos);
    if (index < 0 || index >= Math.max(info.length, 1)) throw new ScriptError(`${info.name} has no element ${index}`);
    return info;
  }
}
