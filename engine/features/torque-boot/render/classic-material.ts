/** Interprets a `Material` layer as Torque 3 does. The `Surface` mixin in glsl/lighting.ts draws it. */
import { mSaturate } from '../../../../console/library/math.js';
import type { Color } from '../../../../console/runtime/script-types.js';
import type { TextureSource } from '../../../../gfx/device/texture.js';
import type { Stage } from '../../../../gfx/materials/materials.js';
import { layerOf, MaterialBlendOp, type Layer } from '../../../../gfx/materials/surface.js';
import type { VideoPreferences } from './preferences.js';

const WHITE: Readonly<Color> = [1, 1, 1, 1];
const MAX_STRENGTH = 5;
const MAX_POWER = 128;

/** The maps that use the second texture coordinates, in order of precedence. */
const BAKED_MAPS = [
  ['toneMap', 'TONE_MAP'],
  ['lightMap', 'LIGHT_MAP'],
  ['overlayMap', 'OVERLAY_MAP'],
] as const;

export function buildClassicStage({ fields, index, look, textureAt }: Stage, preferences: VideoPreferences): Layer {
  // Only a missing diffuse map shows the placeholder texture.
  const mapOf = (paths: readonly string[]): TextureSource | undefined => textureAt(paths[index] ?? '')?.orNothing;
  const { diffuseMap } = look.maps;
  const detailMap = mapOf(fields.detailMap);
  const hasHighlights = !preferences.disablesHighlights && !look.isUnlit;
  const normalMap = preferences.disablesNormalMaps || look.isUnlit ? undefined : mapOf(fields.normalMap);
  const detailNormalMap = normalMap && mapOf(fields.detailNormalMap);
  const specularMap = hasHighlights ? mapOf(fields.specularMap) : undefined;
  const isGlossy = hasHighlights && fields.pixelSpecular[index] === true;
  const [bakedField, bakedDefine] = BAKED_MAPS.find(([name]) => fields[name][index]) ?? [];
  // Torque has no subtractive blending.
  const blendOp = look.blendOp === MaterialBlendOp.Sub ? MaterialBlendOp.LerpAlpha : look.blendOp;
  const isTranslucent = fields.translucent && fields.translucentBlendOp !== MaterialBlendOp.None;
  const isShiny = isTranslucent || isGlossy || specularMap !== undefined;
  const canReflect = index === 0 && !preferences.disablesCubemaps && isShiny;
  const reflectedMap = canReflect ? look.maps.cubemap : undefined;
  const color = fields.diffuseColor[index] ?? WHITE;

  const layer = layerOf({
    ...look,
    maps: { diffuseMap, detailMap, normalMap },
    // The colour is used without gamma conversion. Old exporters wrote "0 0 0 0" for no colour.
    diffuseColor: diffuseMap && color[3] <= 0 ? WHITE : color,
    blendOp,
    writesDepth: index === 0 && (!isTranslucent || fields.translucentZWrite),
  });
  const traits = {
    CLASSIC_MATERIAL: true,
    DETAIL_NORMAL_MAP: detailNormalMap,
    SPECULAR_MAP: specularMap,
    REFLECTS: reflectedMap,
    SUBSURFACE: fields.subSurface[index],
    SECOND_UV: bakedField,
    FORWARD_LIT: isTranslucent && !(fields.translucentZWrite && blendOp === MaterialBlendOp.LerpAlpha),
  };
  const defines = Object.entries(traits).flatMap(([name, holds]) => (holds ? name : []));
  const strength = mSaturate((fields.specularStrength[index] ?? 0) / MAX_STRENGTH);
  const gloss = mSaturate((fields.specularPower[index] ?? 0) / MAX_POWER);
  const swizzled = [0, 0];
  const uniforms = {
    specular: isGlossy ? [strength, gloss] : [0, 0],
    detailNormalStrength: fields.detailNormalMapStrength[index],
    bakedMap: bakedField && mapOf(fields[bakedField]),
    specularMap,
    detailNormalMap,
    reflectedMap,
    swizzled,
  };
  return {
    ...layer,
    recipe: { ...layer.recipe, defines: [...layer.recipe.defines, ...defines, ...(bakedDefine ? [bakedDefine] : [])] },
    uniforms: [uniforms, ...layer.uniforms],
    glows: fields.glow[index] ?? false,
    // How a normal map is packed is known only once it has loaded.
    animate(): void {
      swizzled[0] = Number(normalMap?.texture?.image.isSwizzled ?? false);
      swizzled[1] = Number(detailNormalMap?.texture?.image.isSwizzled ?? false);
    },
  };
}
