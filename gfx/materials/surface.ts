import type { Color, Vec2 } from '../../console/runtime/script-types.js';
import type { Uniforms } from '../device/device.js';
import { ALPHA_BLENDING, blending, type StateDesc } from '../device/state-block.js';
import { GFXBlend, GFXBlendOp, GFXCullMode } from '../device/state-enums.js';
import type { Texture, TextureSource } from '../device/texture.js';
import { LIT_FRAGMENT_FILE, MESH_VERTEX_FILE } from '../shaders/built-in.js';
import type { ShaderRecipe } from '../shaders/shader-library.js';

/** How a translucent material is blended with what is behind it. @script */
export enum MaterialBlendOp {
  None = 'None',
  Mul = 'Mul',
  Add = 'Add',
  AddAlpha = 'AddAlpha',
  Sub = 'Sub',
  LerpAlpha = 'LerpAlpha',
}

/** One pass over a mesh: a shader, its render state and its uniforms. */
export interface Layer {
  readonly recipe: ShaderRecipe;
  readonly state: Partial<StateDesc>;
  /** Searched in order for each uniform. */
  readonly uniforms: readonly Uniforms[];
  /** Whether the glow pass draws this layer too. */
  readonly glows?: boolean;
  /** Updates the animated uniforms for a time in seconds. */
  readonly animate?: ((seconds: number) => void) | undefined;
}

/** The immutable, renderable form of a material, whether that comes from a script or from a model file. */
export interface Surface {
  readonly layers: readonly Layer[];
  /** Translucent surfaces are drawn after opaque ones, from back to front. */
  readonly isTranslucent: boolean;
  readonly castsShadows: boolean;
  /** The id of the pass that draws the surface instead of the standard passes. */
  readonly passId?: number | undefined;
}

/** Each texture map, with the macro that enables it in the lit shader. */
const MAP_DEFINES = {
  diffuseMap: '',
  normalMap: 'NORMAL_MAP',
  /** Roughness in green, and metalness in blue. */
  ormMap: 'ORM_MAP',
  roughMap: 'ROUGH_MAP',
  metalMap: 'METAL_MAP',
  aoMap: 'AO_MAP',
  glowMap: 'GLOW_MAP',
  detailMap: 'DETAIL_MAP',
  cubemap: 'CUBEMAP',
};

export type Maps = Partial<Record<keyof typeof MAP_DEFINES, TextureSource | undefined>>;

/** The inputs of the lit shader. Colours are linear, and each value multiplies its map. */
export interface Look {
  readonly diffuseColor: Readonly<Color>;
  readonly roughness: number;
  readonly metalness: number;
  readonly glowColor: Readonly<Color>;
  readonly normalScale: Readonly<Vec2>;
  readonly detailScale: Readonly<Vec2>;
  readonly maps: Maps;
  readonly isUnlit: boolean;
  readonly hasVertexColors: boolean;
  readonly isDoubleSided: boolean;
  readonly blendOp: MaterialBlendOp;
  readonly writesDepth: boolean;
  /** From 0 to 255. Pixels with less alpha are not drawn. */
  readonly alphaRef: number;
}

export const PLAIN_LOOK: Look = {
  diffuseColor: [0.6, 0.6, 0.6, 1],
  roughness: 0.8,
  metalness: 0,
  glowColor: [0, 0, 0, 1],
  normalScale: [1, 1],
  detailScale: [2, 2],
  maps: {},
  isUnlit: false,
  hasVertexColors: false,
  isDoubleSided: false,
  blendOp: MaterialBlendOp.None,
  writesDepth: true,
  alphaRef: 0,
};

const BLENDS: Readonly<Record<MaterialBlendOp, readonly [state: Partial<StateDesc>, define: string]>> = {
  [MaterialBlendOp.None]: [{}, ''],
  [MaterialBlendOp.Mul]: [blending(GFXBlend.DestColor, GFXBlend.Zero), 'FADES_TO_WHITE'],
  [MaterialBlendOp.Add]: [blending(GFXBlend.One, GFXBlend.One), 'FADES_TO_BLACK'],
  [MaterialBlendOp.AddAlpha]: [blending(GFXBlend.SrcAlpha, GFXBlend.One), 'FADES_TO_BLACK'],
  [MaterialBlendOp.Sub]: [blending(GFXBlend.SrcAlpha, GFXBlend.One, GFXBlendOp.RevSubtract), 'FADES_TO_BLACK'],
  [MaterialBlendOp.LerpAlpha]: [ALPHA_BLENDING, ''],
};

export function layerOf(look: Look): Layer {
  const { maps, diffuseColor, roughness, metalness, glowColor, normalScale, detailScale, alphaRef } = look;
  const [blend, blendDefine] = BLENDS[look.blendOp];
  const mapDefines = (Object.keys(MAP_DEFINES) as (keyof Maps)[]).map((name) => (maps[name] ? MAP_DEFINES[name] : ''));
  const defines = [...mapDefines, blendDefine, look.isUnlit ? 'UNLIT' : '', look.hasVertexColors ? 'VERTEX_COLOR' : ''];
  return {
    recipe: { name: 'lit', vertex: MESH_VERTEX_FILE, fragment: LIT_FRAGMENT_FILE, defines: defines.filter(Boolean) },
    state: {
      ...blend,
      zWriteEnable: look.writesDepth,
      ...(look.isDoubleSided && { cullMode: GFXCullMode.None }),
      ...(alphaRef > 0 && { alphaTestEnable: true, alphaTestRef: alphaRef }),
    },
    uniforms: [{ ...maps, diffuseColor, roughness, metalness, glowColor, normalScale, detailScale }],
  };
}

export function surfaceOf(changes: Partial<Look>): Surface {
  const look = { ...PLAIN_LOOK, ...changes };
  const isTranslucent = look.blendOp !== MaterialBlendOp.None;
  return { layers: [layerOf(look)], isTranslucent, castsShadows: !isTranslucent };
}

/** Starts loading a surface's textures before it is drawn. Returns those that have already loaded. */
export function requestTextures({ layers }: Surface): Texture[] {
  const values = layers.flatMap(({ uniforms }) => uniforms.flatMap((set) => Object.values(set)));
  return values.flatMap((value) => (typeof value === 'object' && 'texture' in value ? (value.texture ?? []) : []));
}

export const PLAIN_SURFACE = surfaceOf({});
/** For a model that could not be loaded. */
export const PLACEHOLDER_SURFACE = surfaceOf({ diffuseColor: [1, 0, 1, 1], glowColor: [0.6, 0, 0.6, 1] });
