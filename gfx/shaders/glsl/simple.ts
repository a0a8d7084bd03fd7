import { GAMMA } from '../../textures/color.js';
import { SKY_TABLE_SIZE } from '../../textures/sky-scattering.js';

/** Uniforms and functions that every shader can use. */
export const COMMON = /* glsl */ `
uniform mat4 viewProjection;
uniform vec3 eyePosWorld;
uniform vec3 sunDirection; // Towards the sun.
uniform vec4 sunColor, ambientColor, fogColor; // In linear light.
uniform vec3 fogData; // Density, offset, height.
uniform vec2 nearFar, targetSize;
uniform float accumTime; // In seconds.
uniform vec3 exposure = vec3(1.0);
uniform vec2 toneCurve = vec2(1.0, 3.0); // Contrast, shoulder.

const float PI = 3.14159265;
const vec3 LUMA = vec3(0.2126, 0.7152, 0.0722);

// The tone curve: contrast around middle grey, then a shoulder towards white.
vec3 mapTones(vec3 light) {
  light = min(light * exposure, 1e3);
  if (toneCurve.x != 1.0) light = min(0.18 * pow(light / 0.18, vec3(toneCurve.x)), 1e3);
  vec3 bent = toneCurve.y == 3.0 ? light * light * light : pow(light, vec3(toneCurve.y));
  return light * pow(1.0 + bent, vec3(-1.0 / toneCurve.y));
}

#mixin Encoding
vec3 toLinear(vec3 color) { return pow(max(color, 0.0), vec3(${GAMMA})); }
vec3 toGamma(vec3 light) { return pow(max(light, 0.0), vec3(1.0 / ${GAMMA})); }

// Convert between linear light and stored values, without tone mapping.
vec3 storeLight(vec3 light) { return toGamma(light); }
vec3 loadLight(vec3 stored) { return toLinear(stored); }

// Converts linear light to the value to output.
#ifdef HDR
vec3 toScreen(vec3 light) { return toGamma(min(light, 1e3)); }
#else
vec3 toScreen(vec3 light) { return toGamma(mapTones(light)); }
#endif
#endmixin

// Converts a depth buffer value to view depth in metres.
float toMetres(float depth) { return nearFar.x * nearFar.y / (nearFar.y - depth * (nearFar.y - nearFar.x)); }

// Converts clip coordinates to texture coordinates, from the top left.
vec2 toPicture(vec4 clip) { return clip.xy / clip.w * vec2(0.5, -0.5) + 0.5; }

#mixin Fog
// The fraction of a point's light that passes through the fog.
float clearnessAt(vec3 point) {
  float depth = fogData.x * max(distance(eyePosWorld, point) - fogData.y, 0.0);
  if (fogData.z > 0.0) {
    float low = min(eyePosWorld.z, point.z) / fogData.z, rise = max(abs(eyePosWorld.z - point.z) / fogData.z, 1e-3);
    depth *= exp(-max(low, -4.0)) * (1.0 - exp(-rise)) / rise;
  }
  return exp(-depth);
}
#endmixin`;

/** `ray` points from the eye through the pixel, and has a view depth of 1 m. */
export const SCREEN_VERTEX = /* glsl */ `
uniform mat3 screenToRay;
in vec3 vPosition;
in vec2 vTexCoord0;
out vec2 texturePosition;
out vec3 ray;

void main() {
  texturePosition = vTexCoord0;
  ray = screenToRay * vec3(vPosition.xy, 1.0);
  gl_Position = vec4(vPosition.xy, 1.0, 1.0);
}`;

export const SCREEN_INPUTS = /* glsl */ `
#include "common.glsl"
in vec2 texturePosition;
in vec3 ray;
out vec4 pixel;`;

export const COPY = /* glsl */ `
#include "screen-inputs.glsl"
uniform sampler2D picture;

void main() { pixel = textureLod(picture, texturePosition, 0.0); }`;

export const SKY_FRAGMENT = /* glsl */ `
#include "screen-inputs.glsl"
uniform vec4 groundLight;

// The sun is a direct light, so it is left out when the sky is captured as ambient light.
vec3 sunDisc(vec3 direction) {
#ifdef SKY_AS_LIGHT
  return vec3(0.0);
#else
  return sunColor.rgb * 40.0 * smoothstep(0.99975, 0.99988, dot(direction, sunDirection));
#endif
}

#mixin Sky
#if defined(SKY_BOX)
uniform samplerCube cubemap = black;
uniform float fogBandHeight, drawsBottom;

vec3 skyColor(vec3 direction) {
  vec3 size = abs(direction), color = texture(cubemap, direction).rgb;
  float haze = fogBandHeight > 0.0 ? 1.0 - clamp(direction.z / fogBandHeight, 0.0, 1.0) : 0.0;
#ifndef SKY_AS_LIGHT
  if (drawsBottom == 0.0 && -direction.z > max(size.x, size.y)) discard;
#endif
  return mix(color, toScreen(fogColor.rgb), haze);
}
#elif defined(SKY_SCATTER)
uniform sampler2D skyTable;
uniform vec4 skyTint, nightLight;

vec3 skyColor(vec3 direction) {
  float turn = abs(atan(direction.x * sunDirection.y - direction.y * sunDirection.x, dot(direction.xy, sunDirection.xy) + 1e-9));
  vec2 at = (sqrt(vec2(turn / PI, max(direction.z, 0.0))) * ${SKY_TABLE_SIZE - 1}.0 + 0.5) / ${SKY_TABLE_SIZE}.0;
  vec3 sky = textureLod(skyTable, at, 0.0).rgb * skyTint.rgb + nightLight.rgb + sunDisc(direction);
  return toScreen(mix(fogColor.rgb, sky, smoothstep(-0.01, 0.04, direction.z)));
}
#else
uniform vec4 zenith, horizon;

vec3 skyColor(vec3 direction) {
  vec3 sky = mix(zenith.rgb, horizon.rgb, pow(1.0 - clamp(direction.z, 0.0, 1.0), 5.0));
  return toScreen(sky + sunColor.rgb * 0.2 * pow(max(dot(direction, sunDirection), 0.0), 40.0) + sunDisc(direction));
}
#endif
#endmixin

void main() {
  vec3 direction = normalize(ray);
  pixel = vec4(skyColor(direction), 1.0);
#ifdef SKY_AS_LIGHT
  if (groundLight.a > 0.0) pixel.rgb = toGamma(mix(toLinear(pixel.rgb), groundLight.rgb, 1.0 - smoothstep(-0.08, 0.0, direction.z)));
#endif
}`;

export const LINE_VERTEX = /* glsl */ `
#include "common.glsl"
in vec3 vPosition;
in vec4 vColor;
out vec4 color;

void main() {
  color = vColor;
  gl_Position = viewProjection * vec4(vPosition, 1.0);
}`;

export const LINE_FRAGMENT = /* glsl */ `
in vec4 color;
out vec4 pixel;

void main() { pixel = color; }`;
