import type { Material, Texture as GltfTexture } from '@gltf-transform/core';
import type { TextureSource } from '../../gfx/device/texture.js';
import { MaterialBlendOp, surfaceOf, type Surface } from '../../gfx/materials/surface.js';

/** A material's textures, by sampler name. Only the base colour of a converted model is reliable. */
export function texturesOf(material: Material, isConverted: boolean): Record<string, GltfTexture | null> {
  const diffuseMap = material.getBaseColorTexture();
  if (isConverted) return { diffuseMap };
  return {
    diffuseMap,
    normalMap: material.getNormalTexture(),
    ormMap: material.getMetallicRoughnessTexture(),
    aoMap: material.getOcclusionTexture(),
    glowMap: material.getEmissiveTexture(),
  };
}

/** COLLADA exporters disagree on whether 0 is clear or opaque, so a converted material is always opaque. */
export function readSurface(
  material: Material,
  textures: ReadonlyMap<GltfTexture, TextureSource>,
  isConverted: boolean,
): Surface {
  const [red, green, blue, alpha] = material.getBaseColorFactor();
  const maps = Object.fromEntries(
    Object.entries(texturesOf(material, isConverted)).map(([name, texture]) => [
      name,
      texture ? textures.get(texture) : undefined,
    ]),
  );
  const isDoubleSided = material.getDoubleSided();
  if (isConverted) return surfaceOf({ maps, isDoubleSided, diffuseColor: [red, green, blue, 1] });
  const mode = material.getAlphaMode();
  return surfaceOf({
    maps,
    isDoubleSided,
    diffuseColor: [red, green, blue, alpha],
    roughness: material.getRoughnessFactor(),
    metalness: material.getMetallicFactor(),
    glowColor: [...material.getEmissiveFactor(), 1],
    // In glTF, green points to the top of the texture.
    normalScale: [material.getNormalScale(), -material.getNormalScale()],
    hasVertexColors: true,
    blendOp: mode === 'BLEND' ? MaterialBlendOp.LerpAlpha : MaterialBlendOp.None,
    writesDepth: mode !== 'BLEND',
    alphaRef: mode === 'MASK' ? Math.round(255 * material.getAlphaCutoff()) : 0,
  });
}
