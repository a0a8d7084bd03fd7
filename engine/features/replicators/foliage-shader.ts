import { GFXCullMode } from '../../../gfx/device/state-enums.js';
import type { TextureSource } from '../../../gfx/device/texture.js';
import type { Uniforms } from '../../../gfx/device/device.js';
import { layerOf, MaterialBlendOp, PLAIN_LOOK, type Surface } from '../../../gfx/materials/surface.js';

/**
 * All four vertices of a billboard are at its root. `vColor` is a corner's offset to the right and up, then the
 * billboard's phase and its sway in radians a second.
 */
const MIXINS = {
  path: 'flywheel/foliage.glsl',
  text: /* glsl */ `
#mixin Vertex
uniform vec4 foliageFade; // The distances at which it starts to show, is whole, starts to go, and is gone.
uniform vec4 foliageSway; // To the side, to the front; the phases' share in the sway, in the light.
uniform vec4 foliageLight; // Mean, swing, radians a second; alpha at the ground.
uniform float foliageTilt;

void moveVertex(inout vec3 position, inout vec3 normal) {
  float range = distance(position, eyePosWorld), isTop = step(1e-6, vColor.y);
  vec3 right = normalize(vec3(viewProjection[0][0], viewProjection[1][0], viewProjection[2][0]));
  vec3 screenUp = normalize(vec3(viewProjection[0][1], viewProjection[1][1], viewProjection[2][1]));
  vec3 up = mix(vec3(0.0, 0.0, 1.0), screenUp * (screenUp.z < 0.0 ? -1.0 : 1.0), foliageTilt);
  float sway = accumTime * vColor.w + vColor.z * foliageSway.z;
  position += right * (vColor.x + isTop * cos(sway) * foliageSway.x) + up * vColor.y;
  position += cross(up, right) * isTop * sin(sway) * foliageSway.y;
  normal = vec3(0.0, 0.0, 1.0);
  float luminance = foliageLight.x + foliageLight.y * cos(accumTime * foliageLight.z + vColor.z * foliageSway.w);
  vec2 shown = (vec2(range, foliageFade.w) - vec2(foliageFade.x, range)) / max(foliageFade.yw - foliageFade.xz, 1e-3);
  float alpha = clamp(min(shown.x, shown.y), 0.0, 1.0) * mix(foliageLight.w, 1.0, isTop);
  vertexColor = vec4(toLinear(vec3(luminance)), alpha);
}
#endmixin`,
};

/** @param alphaCutoff From 0 to 1. */
export function foliageSurface(diffuseMap: TextureSource, alphaCutoff: number, uniforms: Uniforms): Surface {
  const plain = layerOf({
    ...PLAIN_LOOK,
    diffuseColor: [1, 1, 1, 1],
    maps: { diffuseMap },
    isUnlit: true,
    hasVertexColors: true,
    blendOp: MaterialBlendOp.LerpAlpha,
    alphaRef: Math.max(Math.min(Math.round(255 * alphaCutoff), 255), 1),
  });
  const layer = {
    recipe: { ...plain.recipe, name: 'foliage', mixinFile: MIXINS.path, generated: MIXINS },
    state: { ...plain.state, cullMode: GFXCullMode.None },
    uniforms: [uniforms, ...plain.uniforms],
  };
  return { layers: [layer], isTranslucent: true, castsShadows: false };
}
