import type { ScriptConsole } from '../../console/script-console.js';
import type { Shader } from '../device/shader.js';
import { ALPHA_BLENDING, type StateBlock, type StateDesc } from '../device/state-block.js';
import { GFXCullMode } from '../device/state-enums.js';
import { Graphics } from '../device/graphics.js';
import { Materials } from '../materials/materials.js';
import type { Layer } from '../materials/surface.js';
import { MESH_VERTEX_FILE } from '../shaders/built-in.js';
import { ShaderLibrary, type ShaderRecipe } from '../shaders/shader-library.js';

/** What a layer is being drawn for. */
export enum Purpose {
  Color,
  /** Colour, for an object that is partly faded out. */
  Fading,
  Shadow,
  /** Depth only, from the camera. */
  Depth,
  /** A full-screen draw, without depth testing or culling unless a state block enables them. */
  Screen,
}

export interface Technique {
  /** Undefined if the shader's files have errors. */
  readonly shader: Shader | undefined;
  readonly state: StateBlock;
  /** Whether it takes an object's matrix as a uniform, as Torque's shaders do, and so cannot be instanced. */
  readonly isPerObject: boolean;
}

const OBJECT_UNIFORMS = ['modelview', 'objTrans', 'worldToObj'];
const SHADOW_BIAS = { zBias: 2 ** -22, zSlopeBias: 1.5 };
const MIN_FULL_LIGHT_VERSION = 2;

/** Selects and caches the shader variant and state block for each use of a layer. */
export class Techniques {
  /** A cache for each set of features. */
  private readonly caches = new Map<string, WeakMap<Layer, Technique[]>>();
  private byLayer = new WeakMap<Layer, Technique[]>();
  private features: readonly string[] = [];
  private revision = -1;

  constructor(private readonly console: ScriptConsole) {}

  /** Runs before each view is rendered. */
  refresh(): void {
    const { sharedRevision } = this.console.service(Materials);
    if (sharedRevision !== this.revision) this.caches.clear();
    this.revision = sharedRevision;
  }

  /** Sets the macros that tell surface shaders which features this view uses. */
  setFeatures(features: readonly string[]): void {
    const key = features.join();
    this.features = features;
    this.caches.set(key, (this.byLayer = this.caches.get(key) ?? new WeakMap<Layer, Technique[]>()));
  }

  of(layer: Layer, purpose: Purpose, isSkinned: boolean): Technique {
    let known = this.byLayer.get(layer);
    if (!known) this.byLayer.set(layer, (known = []));
    return (known[2 * purpose + Number(isSkinned)] ??= this.create(layer, purpose, isSkinned));
  }

  private create(layer: Layer, purpose: Purpose, isSkinned: boolean): Technique {
    const graphics = this.console.service(Graphics);
    const isDepthOnly = purpose === Purpose.Shadow || purpose === Purpose.Depth;
    const [recipe, state] = isDepthOnly ? depthOf(layer, purpose) : [layer.recipe, stateFor(layer.state, purpose)];
    // An unused macro would only cause a needless recompile.
    const features = this.features.filter((name) => !isDepthOnly && (name === 'HDR' || purpose !== Purpose.Screen));
    const isPlain = graphics.getPixelShaderVersion() < MIN_FULL_LIGHT_VERSION;
    const traits = { SKINNED: isSkinned, PLAIN_LIGHT: isPlain, BLENDED: state.blendEnable };
    const defines = [
      ...recipe.defines,
      ...features,
      ...Object.entries(traits).flatMap(([name, holds]) => (holds ? name : [])),
    ];
    const shader = this.console.service(ShaderLibrary).shaderOf({ ...recipe, defines });
    const isPerObject = shader?.source.uniforms.some(({ name }) => OBJECT_UNIFORMS.includes(name)) ?? false;
    return { shader, state: graphics.device.stateBlocks.intern(state), isPerObject };
  }
}

function stateFor(state: Partial<StateDesc>, purpose: Purpose): Partial<StateDesc> {
  if (purpose === Purpose.Screen) return { zEnable: false, cullMode: GFXCullMode.None, ...state };
  return purpose === Purpose.Fading && !state.blendEnable
    ? { ...state, ...ALPHA_BLENDING, zWriteEnable: false }
    : state;
}

/** The depth-only version of a layer. It keeps the vertex shader, so that vertex animation also moves the shadow. */
function depthOf({ recipe, state }: Layer, purpose: Purpose): [ShaderRecipe, Partial<StateDesc>] {
  const { cullMode, alphaTestEnable, alphaTestFunc, alphaTestRef } = state;
  const isCutout = alphaTestEnable === true && recipe.vertex === MESH_VERTEX_FILE;
  const isStandard = recipe.vertex === MESH_VERTEX_FILE && !recipe.mixinFile;
  const defines = [...(isStandard ? [] : recipe.defines), ...(isCutout ? ['CUTOUT'] : [])];
  return [
    {
      name: isStandard ? 'shadow' : `${recipe.name} shadow`,
      vertex: recipe.vertex,
      fragment: 'flywheel/shadow.frag',
      mixinFile: recipe.mixinFile ?? '',
      generated: recipe.generated,
      optionalAs: recipe.optionalAs,
      isPartial: true,
      defines,
    },
    {
      ...(purpose === Purpose.Shadow && SHADOW_BIAS),
      cullMode,
      ...(isCutout && { alphaTestEnable, alphaTestFunc, alphaTestRef }),
    },
  ];
}
