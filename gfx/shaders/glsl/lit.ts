export const SHADOW = /* glsl */ `
#ifdef CUTOUT
uniform sampler2D diffuseMap;
uniform vec4 diffuseColor = vec4(1.0);
in vec2 texturePosition;
out vec4 pixel;

void main() { pixel = texture(diffuseMap, texturePosition) * diffuseColor; }
#else
void main() {}
#endif`;

const READ_MATERIAL = /* glsl */ `
uniform sampler2D diffuseMap, normalMap = normal, ormMap, roughMap, metalMap, aoMap, glowMap, detailMap = grey;
uniform vec4 diffuseColor = vec4(1.0), glowColor;
uniform vec2 normalScale = vec2(1.0), detailScale = vec2(2.0);
uniform float roughness = 0.8, metalness;

struct Surface {
  vec3 albedo, normal, glow; // Colours are in linear light, and the normal is in world space.
  float alpha, roughness, metalness, occlusion;
};

// The tangent frame comes from screen-space derivatives, so meshes need no tangents.
vec3 bend(vec3 normal, vec3 texel, vec2 uv) {
  vec3 across = cross(dFdy(worldPosition), normal), along = cross(normal, dFdx(worldPosition));
  vec3 tangent = across * dFdx(uv).x + along * dFdy(uv).x, bitangent = across * dFdx(uv).y + along * dFdy(uv).y;
  float scale = sign(dot(dFdx(worldPosition), across)) / max(max(length(tangent), length(bitangent)), 1e-20);
  vec3 slope = texel * 2.0 - 1.0;
  return normalize((tangent * slope.x * normalScale.x + bitangent * slope.y * normalScale.y) * scale + normal * max(slope.z, 1e-3));
}

Surface readMaterial(vec2 uv) {
  vec4 texel = texture(diffuseMap, uv);
#ifdef DETAIL_MAP
  texel.rgb = clamp(texel.rgb + texture(detailMap, uv * detailScale).rgb * 2.0 - 1.0, 0.0, 1.0);
#endif
  vec4 color = vec4(toLinear(texel.rgb), texel.a) * diffuseColor;
#ifdef VERTEX_COLOR
  color *= vertexColor;
#endif
  vec3 normal = faceNormal();
  Surface surface = Surface(color.rgb, normal, glowColor.rgb, color.a, roughness, metalness, 1.0);
#if defined(NORMAL_MAP) && !defined(PLAIN_LIGHT)
  surface.normal = bend(normal, texture(normalMap, uv).rgb, uv);
#endif
#ifdef ORM_MAP
  vec3 packed = texture(ormMap, uv).rgb;
  surface.roughness *= packed.g;
  surface.metalness *= packed.b;
#endif
#ifdef ROUGH_MAP
  surface.roughness *= texture(roughMap, uv).r;
#endif
#ifdef METAL_MAP
  surface.metalness *= texture(metalMap, uv).r;
#endif
#ifdef AO_MAP
  surface.occlusion = texture(aoMap, uv).r;
#endif
#ifdef GLOW_MAP
  surface.glow *= toLinear(texture(glowMap, uv).rgb);
#endif
  return surface;
}`;

export const LIT = /* glsl */ `
#include "lamps.glsl"
#include "surroundings.glsl"
#include "screen-light.glsl"
out vec4 pixel;
${READ_MATERIAL}
uniform samplerCube cubemap = black;

#mixin Surface
Surface shadeSurface() { return readMaterial(texturePosition); }
#endmixin

#mixin Lighting
vec3 lightSurface(Surface surface, vec3 toEye) {
  vec3 normal = surface.normal;
  float facing = max(dot(normal, sunDirection), 0.0);
#ifdef PLAIN_LIGHT
  return surface.albedo * (ambientColor.rgb + sunColor.rgb * facing);
#else
  Shading shading = shadingOf(surface.albedo, normal, toEye, surface.roughness, surface.metalness);
  mat2x3 around = surroundingsOf(shading);
#ifdef CUBEMAP
  float blur = shading.roughness * log2(float(textureSize(cubemap, 0).x));
  around[0] = toLinear(textureLod(cubemap, shading.mirrored, blur).rgb);
#endif
  // Ambient occlusion affects the reflections of smooth surfaces less.
  float open = surface.occlusion * openness();
  vec4 traced = traceScreen(shading.mirrored, faceNormal(), shading.roughness);
  vec3 mirrored = mix(around[0] * mix(sqrt(open), open, shading.roughness), traced.rgb, traced.a);
  vec3 light = shading.specular * mirrored + matte(shading) * around[1] * open + lampLight(shading);
  return facing > 0.0 ? light + (matte(shading) + highlight(shading, sunDirection)) * sunColor.rgb * facing * sunlight() : light;
#endif
}
#endmixin

#mixin Output
vec4 finishPixel(vec3 color, float alpha) { return vec4(color, alpha); }
#endmixin

void main() {
  Surface surface = shadeSurface();
  float range = distance(eyePosWorld, worldPosition);
  float clearness = clearnessAt(worldPosition);
  // With additive or multiplicative blending, fog fades the colour out instead of tinting it.
#if defined(FADES_TO_BLACK) || defined(FADES_TO_WHITE)
  vec3 fog = vec3(0.0);
  clearness *= opacity;
#else
  vec3 fog = fogColor.rgb;
#endif
#if defined(UNLIT) && !defined(FADES_TO_WHITE)
  vec3 color = mix(toScreen(fog), storeLight(surface.albedo + surface.glow), clearness);
#elif defined(UNLIT)
  vec3 color = mix(vec3(1.0), storeLight(surface.albedo + surface.glow), clearness);
#else
  vec3 light = lightSurface(surface, (eyePosWorld - worldPosition) / range) + surface.glow;
#ifdef FADES_TO_WHITE
  vec3 color = mix(vec3(1.0), toScreen(light), clearness);
#else
  vec3 color = toScreen(mix(fog, light, clearness));
#endif
#endif
  pixel = finishPixel(color, surface.alpha * opacity);
}`;
