import { LAMP_SHADOW_GAP, LAMP_TEXELS } from '../../../../../gfx/shaders/glsl/lamps.js';

/** Torque blends linear light in a float target, and has no tone curve: values above white are clipped. */
const ENCODING = /* glsl */ `
#mixin Encoding
uniform float encodingGamma = 2.2;

vec3 toLinear(vec3 color) { return pow(max(color, 0.0), vec3(encodingGamma)); }
vec3 toGamma(vec3 light) { return pow(max(light, 0.0), vec3(1.0 / encodingGamma)); }
#ifdef HDR
vec3 storeLight(vec3 light) { return clamp(light, 0.0, 1e3); }
vec3 loadLight(vec3 stored) { return max(stored, 0.0); }
#else
vec3 storeLight(vec3 light) { return toGamma(light); }
vec3 loadLight(vec3 stored) { return toLinear(stored); }
#endif
vec3 toScreen(vec3 light) { return storeLight(light); }
#endmixin`;

/** Height fog depends only on the far point's height, and ends at the top of the atmosphere. */
const FOG = /* glsl */ `
#mixin Fog
float clearnessAt(vec3 point) {
  float thickness = fogData.z != 0.0 ? 1.0 - point.z / fogData.z : 1.0;
  return exp(min(-fogData.x * (distance(eyePosWorld, point) - fogData.y) * thickness, 0.0));
}
#endmixin`;

const SURFACE = /* glsl */ `
#mixin Surface
#ifdef CLASSIC_MATERIAL
uniform sampler2D specularMap = black, detailNormalMap = normal, bakedMap;
uniform samplerCube reflectedMap = black;
uniform vec2 specular; // The strength and the gloss.
uniform vec2 swizzled; // Whether each normal map keeps x in alpha.
uniform float detailNormalStrength;
#ifdef SECOND_UV
in vec3 secondPosition;
#endif
vec2 sheen;

vec3 slopeOf(vec4 texel, float isSwizzled) {
  vec2 across = texel.ag * 2.0 - 1.0;
  return isSwizzled > 0.0 ? vec3(across, sqrt(max(1.0 - dot(across, across), 0.0))) : texel.rgb * 2.0 - 1.0;
}

vec3 withBakedMap(vec3 albedo) {
#ifdef SECOND_UV
  vec4 baked = texture(bakedMap, secondPosition.xy);
#if defined(TONE_MAP)
  vec3 mapped = 1.0 - pow(max(1.0 - baked.rgb, 1e-4), -log(max(1.0 - albedo, 1e-4)));
#elif defined(LIGHT_MAP)
  vec3 mapped = albedo * baked.rgb;
#else
  vec3 mapped = mix(albedo, baked.rgb, baked.a);
#endif
  albedo = mix(albedo, mapped, secondPosition.z);
#endif
  return albedo;
}

Surface shadeSurface() {
  vec2 uv = texturePosition;
  vec4 texel = texture(diffuseMap, uv), color = vec4(toLinear(texel.rgb), texel.a) * diffuseColor;
#ifdef VERTEX_COLOR
  color *= vertexColor;
#endif
#ifdef DETAIL_MAP
  color.rgb += texture(detailMap, uv * detailScale).rgb * 2.0 - 1.0;
#endif
  color.rgb = withBakedMap(clamp(color.rgb, 0.0, 1.0));
  vec3 normal = faceNormal();
#if defined(NORMAL_MAP) && !defined(PLAIN_LIGHT)
  vec3 slope = slopeOf(texture(normalMap, uv), swizzled.x);
#ifdef DETAIL_NORMAL_MAP
  slope.xy += slopeOf(texture(detailNormalMap, uv * detailScale), swizzled.y).xy * detailNormalStrength;
#endif
  normal = bend(normal, slope * 0.5 + 0.5, uv);
#endif
  sheen = specular;
#ifdef SPECULAR_MAP
  vec4 shine = texture(specularMap, uv);
  sheen = vec2(dot(shine.rgb, vec3(0.3, 0.59, 0.11)), shine.a);
#endif
#ifdef REFLECTS
  vec3 mirrored = reflect(worldPosition - eyePosWorld, normal);
#ifdef BLENDED
  color.rgb = mix(color.rgb, texture(reflectedMap, mirrored).rgb, color.a);
#else
  color.rgb = mix(color.rgb, textureLod(reflectedMap, mirrored, (1.0 - sheen.y) * 6.0).rgb, sheen.x);
#endif
#endif
  return Surface(color.rgb, normal, vec3(0.0), color.a, 1.0, 0.0, 1.0);
}
#else
Surface shadeSurface() { return readMaterial(texturePosition); }
#endif
#endmixin`;

/** A Phong highlight with a power of 12, which is added to the surface colour before lighting. */
const HIGHLIGHT = 'shading.reflectance * pow(max(dot(shading.mirrored, toLight), 0.0), 12.0)';

const LAMP = /* glsl */ `
#mixin Lamp
vec3 shineOf(int lamp, Shading shading, vec3 back) {
  int first = ${LAMP_TEXELS} * lamp;
  vec4 place = lightTexel(first);
  vec3 toLamp = place.xyz - worldPosition, toLight = normalize(toLamp);
  float way = length(toLamp) / place.w, facing = dot(shading.normal, toLight);
  if (way >= 1.0 || facing <= 0.0) return vec3(0.0);

  vec4 color = lightTexel(first + 1), axis = lightTexel(first + 2), shape = lightTexel(first + 3);
  float fade = 1.0 - dot(lightTexel(first + 4).xy, vec2(way, way * way));
  // Inside the inner cone, the cone factor is above 1, and offsets distance attenuation.
  fade = clamp(fade * (shape.y - shape.x * dot(toLight, axis.xyz)), 0.0, 1.0);
#ifdef LAMP_SHADOWS
  if (color.w >= 0.0 && fade > 0.0) fade *= lampShadow(back - toLamp, axis.xyz, shape.w, shape.z + ${LAMP_SHADOW_GAP}, place.w, color.w);
#endif
  return color.rgb * facing * fade * (shading.diffuse + ${HIGHLIGHT} * fade);
}
#endmixin`;

const LIGHTING = /* glsl */ `
#mixin Lighting
uniform vec4 plainSunColor, plainAmbientColor; // As scripts gave them, and not in linear light.

vec3 lightSurface(Surface surface, vec3 toEye) {
  Shading shading = shadingOf(surface.albedo, surface.normal, toEye, 1.0, 0.0);
  shading.diffuse = surface.albedo;
#ifdef CLASSIC_MATERIAL
  shading.reflectance = vec3(sheen.x * sheen.y);
#else
  shading.reflectance = vec3(0.0);
#endif
  vec3 toLight = sunDirection;
  float facing = max(dot(surface.normal, toLight), 0.0);
#ifdef FORWARD_LIT
  float lit = 1.0;
  vec3 sun = plainSunColor.rgb, ambient = plainAmbientColor.rgb;
#else
  float lit = facing > 0.0 ? sunlight() : 0.0;
  vec3 sun = sunColor.rgb, ambient = ambientColor.rgb * (0.7 + 0.3 * max(dot(surface.normal, toEye), 0.0));
#endif
#ifdef SUBSURFACE
  sun += vec3(surface.albedo.r > surface.albedo.g ? vec2(0.77, 0.34) : vec2(0.34, 0.77), 0.26) * (1.0 - facing * lit);
#endif
  vec3 light = ambient * surface.occlusion * openness() + sun * facing * lit;
  return (surface.albedo + ${HIGHLIGHT} * lit) * light + lampLight(shading);
}
#endmixin`;

/** A particle's colour and texture are used without gamma conversion, and ignore fog. */
const PARTICLES = /* glsl */ `
#mixin ParticleLight
uniform vec4 plainAmbientColor;

vec3 particleLight() { return plainAmbientColor.rgb; }
#endmixin

#mixin ParticleOutput
vec4 finishParticle(vec4 color, float presence) {
#ifdef PREMULTIPLIED
  color.rgb *= presence;
#endif
  return vec4(storeLight(min(color.rgb, 1.0)), color.a * presence);
}
#endmixin`;

export const LIGHTING_MIXINS = [ENCODING, FOG, SURFACE, LAMP, LIGHTING, PARTICLES].join('\n');
