import { expandPath } from '../../console/files/paths.js';
import { ScriptError } from '../../console/base/errors.js';
import { toText } from '../../console/base/value.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import type { TextureSource } from '../device/texture.js';
import { Graphics } from '../device/graphics.js';
import { fixedFunctionRecipe } from '../shaders/fixed-function.js';
import { parseDefines, ShaderData } from '../shaders/shader-data.js';
import { ShaderGraph } from '../shaders/shader-graph.js';
import type { ShaderRecipe } from '../shaders/shader-library.js';
import { isTargetName } from '../textures/named-targets.js';
import { Material } from './material.js';
import type { GFXStateBlockData } from './state-block-data.js';
import type { Layer } from './surface.js';

const SAMPLER_FIELD = 'sampler';

/**
 * A material with its own shader and render state. `sampler["name"] = "path";` binds a texture to a sampler. The fields
 * of the first layer are available to the shader as uniforms.
 * @script
 */
export class CustomMaterial extends Material {
  /**
   * The name of a `ShaderData` or `ShaderGraph`. Without one, the state block's texture stages combine
   * `sampler["texture0"]` and the following samplers.
   * @script
   */
  shader: string = '';

  /** A state block that overrides the render state derived from the material's other fields. @script */
  stateBlock: GFXStateBlockData | undefined = undefined;

  /** Extra shader macros, written as in `ShaderData`. Each distinct set compiles a shader variant. @script */
  defines: string = '';

  /** The shader model that the material requires. @script */
  version: number = 1;

  /** The material to draw instead if the shader model is below `version`. @script */
  fallback: Material | undefined = undefined;

  private isBuilding = false;
  /** Whether the layers are being built with the built-in shader instead of the material's own. */
  private isPlain = false;

  protected override buildLayers(): Layer[] {
    const { console, shader } = this;
    const data = shader ? console.sim.find(shader) : undefined;
    if (data instanceof ShaderGraph) return this.layersFromGraph(data);
    if (this.conventions.fallsBackFromShaders && this.lacksShader(data)) return this.plainLayers();
    if (shader && !(data instanceof ShaderData)) return this.giveUp(`there is no ShaderData named ${shader}`);
    const needed = data instanceof ShaderData ? Math.max(this.version, data.pixVersion) : 0;
    if (needed > console.service(Graphics).getPixelShaderVersion()) return this.fallBack(needed);

    return this.layersFrom(data instanceof ShaderData ? data.recipe : undefined, (name) => this.samplerPath(name));
  }

  /** When the built-in shader is the fallback, its diffuse map is the custom shader's first texture. */
  protected override diffusePathOf(index: number): string {
    const own = super.diffusePathOf(index);
    if (own || index > 0 || !this.isPlain) return own;
    const data = this.console.sim.findAs(ShaderData, this.shader);
    const given = this.dynamicFields.list().flatMap(({ name }) => /^sampler(.+)/i.exec(name)?.[1] ?? []);
    const paths = ['diffuseMap', ...(data?.recipe.samplerNames ?? []), ...given].map((name) => this.samplerPath(name));
    return paths.find((path) => path && !isTargetName(path)) ?? '';
  }

  private lacksShader(data: SimObject | undefined): boolean {
    if (data instanceof ShaderData) return data.isDoneWithout();
    if (this.shader) this.library.giveUp(this.shader, 'there is no ShaderData of that name');
    return this.shader !== '';
  }

  private plainLayers(): Layer[] {
    if (this.fallback?.isRegistered && !this.isBuilding) return this.fallBack(this.version);
    this.isPlain = true;
    const layers = super.buildLayers();
    this.isPlain = false;
    return layers;
  }

  private layersFromGraph(graph: ShaderGraph): Layer[] {
    try {
      const { recipe, textures } = graph.compile();
      return this.layersFrom(recipe, (name) => textures.get(name) ?? this.samplerPath(name));
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      return this.giveUp(error.message);
    }
  }

  private layersFrom(shader: ShaderRecipe | undefined, pathOf: (sampler: string) => string): Layer[] {
    const { stateBlock } = this;
    const layer = this.buildLayer(0);
    const state = { ...layer.state, ...(stateBlock?.isRegistered && stateBlock.changes) };
    const base = shader ?? fixedFunctionRecipe('stages', state);
    const recipe = { ...base, defines: [...layer.recipe.defines, ...base.defines, ...parseDefines(this.defines)] };
    const samplers = this.library.sourceOf(recipe)?.samplers ?? [];
    const textures = samplers.map((name): [string, TextureSource | undefined] => {
      return [name, this.textureAt(pathOf(name) || (name === 'texture0' ? (this.diffuseMap[0] ?? '') : ''))];
    });
    return [{ ...layer, recipe, state, uniforms: layer.uniforms.toSpliced(1, 0, Object.fromEntries(textures)) }];
  }

  private samplerPath(name: string): string {
    return expandPath(toText(this.getField(SAMPLER_FIELD + name)), this.declaredIn?.path ?? '');
  }

  private fallBack(needed: number): Layer[] {
    // Fallbacks may form a cycle.
    if (!this.fallback?.isRegistered || this.isBuilding)
      return this.giveUp(`it needs shader model ${needed}, and has no fallback`);
    this.isBuilding = true;
    const { layers } = this.fallback.surface;
    this.isBuilding = false;
    return [...layers];
  }

  /** Reports the problem only when the material is drawn, since what it refers to may be declared later. */
  private giveUp(problem: string): Layer[] {
    const warn = (): void => this.console.log.warnOnce('gfx', `${this.describe()}: ${problem}`);
    return this.materials.warning.layers.map((layer) => ({ ...layer, animate: warn }));
  }
}
