/** The part of the lit shader that blends a terrain's layers. */
import { LIT_FRAGMENT_FILE, MESH_VERTEX_FILE } from '../../../../gfx/shaders/built-in.js';
import type { ShaderRecipe } from '../../../../gfx/shaders/shader-library.js';

/** WebGL 2 guarantees 16 texture units. Lighting uses up to 7, and the layer map 1. */
const FREE_SAMPLERS = 8;

/** The textures that a shader variant reads. */
export interface Variant {
  readonly kind: 'indices' | 'weights';
  /** Whether one base texture replaces the layers' diffuse maps. */
  readonly hasBase: boolean;
  readonly hasMacro: boolean;
  readonly hasDetail: boolean;
}

/** How many layers one pass can draw. */
export function slotsOf({ hasBase, hasMacro, hasDetail }: Variant): number {
  const perLayer = Number(!hasBase) + Number(hasMacro) + Number(hasDetail);
  return perLayer === 0 ? 0 : Math.floor((FREE_SAMPLERS - Number(hasBase)) / perLayer);
}

function eachSlot(write: (slot: number) => string): string {
  return Array.from({ length: FREE_SAMPLERS }, (_, slot) => `#if SLOTS > ${slot}\n${write(slot)}\n#endif`).join('\n');
}

const declareSlot = (slot: number): string => /* glsl */ `
#ifndef BASE_MAP
uniform sampler2D layerDiffuse${slot};
#endif
#ifdef MACRO_MAPS
uniform sampler2D layerMacro${slot};
#endif
#ifdef DETAIL_MAPS
uniform sampler2D layerDetail${slot};
#endif`;

const paintSlot = (slot: number): string => /* glsl */ `
  weight = dot(shares, vec4(equal(ids, vec4(layerInfo[${slot}].x)))) / max(own, 1e-9);
  if (weight > 0.0) {
#ifndef BASE_MAP
    color += weight * lookUp(layerDiffuse${slot}, place, ivec2(0, 1), layerInfo[${slot}].y);
#endif
#ifdef MACRO_MAPS
    grain += weight * grainOf(layerMacro${slot}, place, layerMacros[${slot}], layerInfo[${slot}].z);
#endif
#ifdef DETAIL_MAPS
    grain += weight * grainOf(layerDetail${slot}, place, layerDetails[${slot}], layerInfo[${slot}].z);
#endif
  }`;

/** The texture's coordinates are metres east and south of the terrain's corner. */
const TEXT = /* glsl */ `
#mixin Surface
uniform sampler2D layerMap;
uniform vec4 layerPlacement; // Scale, offset.
uniform vec3 layerRange; // The first and the last layer of this pass, and the terrain's last.
#if SLOTS > 0
uniform vec3 layerInfo[SLOTS]; // Its number, its diffuse map's repeats in a metre, whether it is projected from the side.
uniform vec3 layerMacros[SLOTS], layerDetails[SLOTS]; // Repeats in a metre, strength, distance.
#endif
#ifdef BASE_MAP
uniform sampler2D baseMap;
uniform float baseScale;
#endif
${eachSlot(declareSlot)}

// The columns of "place" are a point and its screen-space derivatives, which are undefined inside a branch.
vec3 lookUp(sampler2D map, mat3 place, ivec2 axes, float scale) {
  mat3 rows = transpose(place) * scale;
  vec3 u = rows[axes.x], v = rows[axes.y];
  return textureGrad(map, vec2(u.x, v.x), vec2(u.y, v.y), vec2(u.z, v.z)).rgb;
}

vec3 grainOf(sampler2D map, mat3 place, vec3 info, float isFromSide) {
  float range = distance(eyePosWorld, worldPosition) / info.z;
  if (range >= 1.0 || info.y == 0.0) return vec3(0.0);
  vec3 texel;
  if (isFromSide > 0.0) {
    float facesNorth = pow(abs(worldNormal.y) / max(length(worldNormal.xy), 1e-6), 10.0);
    texel = mix(lookUp(map, place, ivec2(1, 2), info.x), lookUp(map, place, ivec2(0, 2), info.x), min(facesNorth, 1.0));
  } else texel = lookUp(map, place, ivec2(0, 1), info.x);
#ifdef LAYER_INDICES
  return (texel * 2.0 - 1.0) * info.y * (1.0 - range);
#else
  return (texel * 2.0 - 1.0) * info.y * (1.0 - smoothstep(0.5, 1.0, range));
#endif
}

float layerAt(ivec2 at) {
  int last = textureSize(layerMap, 0).y - 1;
  at = clamp(at, 0, last);
  return floor(texelFetch(layerMap, ivec2(at.x >> 2, at.y), 0)[at.x & 3] * 255.0 + 0.5);
}

Surface shadeSurface() {
  vec3 point = vec3(texturePosition, -worldPosition.z), color = vec3(0.0), grain = vec3(0.0);
  mat3 place = mat3(point, dFdx(point), dFdy(point));
  vec2 metres = texturePosition * vec2(1.0, -1.0), onMap = metres * layerPlacement.xy + layerPlacement.zw;
#ifdef BASE_MAP
  color = texture(baseMap, metres * baseScale).rgb;
#endif
  float alpha = 1.0;
#if SLOTS > 0
#ifdef LAYER_INDICES
  ivec2 corner = ivec2(floor(onMap));
  vec2 inner = clamp(fract(onMap), 1e-3, 1.0 - 1e-3), outer = 1.0 - inner;
  vec4 ids = vec4(layerAt(corner), layerAt(corner + ivec2(1, 0)), layerAt(corner + ivec2(0, 1)), layerAt(corner + 1));
  vec4 shares = vec4(outer.x * outer.y, inner.x * outer.y, outer.x * inner.y, inner.x * inner.y);
#else
  vec4 ids = vec4(0.0, 1.0, 2.0, 3.0), shares = texture(layerMap, onMap);
#endif
  // Blend by this pass's share of the weights so far, so only passes that paint a pixel shade it.
  float soFar = dot(shares, step(ids, vec4(layerRange.y))), weight;
  float own = dot(shares, step(vec4(layerRange.x), ids) * step(ids, vec4(layerRange.y)));
  if (own == 0.0 && (layerRange.x > 0.0 || dot(shares, step(ids, vec4(layerRange.z))) > 0.0)) discard;
  if (own > 0.0) alpha = own / soFar;
${eachSlot(paintSlot)}
#endif
#ifdef LAYER_INDICES
  // Torque adds detail in linear space.
  vec3 albedo = clamp(toLinear(color) + grain, 0.0, 1.0);
#else
  vec3 albedo = toLinear(clamp(color + grain, 0.0, 1.0));
#endif
  return Surface(albedo, normalize(worldNormal), vec3(0.0), alpha, 0.95, 0.0, 1.0);
}
#endmixin`;

const MIXINS = { path: 'flywheel/terrain-layers.glsl', text: TEXT };

export function recipeOf(variant: Variant): ShaderRecipe {
  const flags = {
    LAYER_INDICES: variant.kind === 'indices',
    BASE_MAP: variant.hasBase,
    MACRO_MAPS: variant.hasMacro,
    DETAIL_MAPS: variant.hasDetail,
  };
  return {
    name: 'terrain',
    vertex: MESH_VERTEX_FILE,
    fragment: LIT_FRAGMENT_FILE,
    mixinFile: MIXINS.path,
    generated: MIXINS,
    defines: [`SLOTS=${slotsOf(variant)}`, ...Object.entries(flags).flatMap(([name, isOn]) => (isOn ? name : []))],
  };
}
