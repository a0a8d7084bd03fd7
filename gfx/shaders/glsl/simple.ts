import { GAMMA } from '../../color.js';

/** What the renderer gives every shader. */
export const COMMON = /* glsl */ `
uniform mat4 viewProjection;
uniform vec3 eyePosWorld;
uniform vec3 sunDirection; // Towards it.
uniform vec4 sunColor, ambientColor, fogColor; // In linear light.
uniform vec2 fogData; // Density, offset.
uniform vec2 nearFar, targetSize;
uniform float accumTime; // In seconds.

vec3 toLinear(vec3 color) { return pow(color, vec3(${GAMMA})); }
vec3 toGamma(vec3 light) { return pow(light, vec3(1.0 / ${GAMMA})); }

// Left alone in the dark, and rolled off towards white.
vec3 toScreen(vec3 light) { return toGamma(light / pow(1.0 + light * light * light, vec3(1.0 / 3.0))); }

// From a texel of a depth target to metres along the view.
float toMetres(float depth) { return nearFar.x * nearFar.y / (nearFar.y - depth * (nearFar.y - nearFar.x)); }`;

export const COPY = /* glsl */ `
uniform sampler2D picture;
in vec2 texturePosition;
out vec4 pixel;

void main() { pixel = texture(picture, texturePosition); }`;

export const SKY_VERTEX = /* glsl */ `
#include "common.glsl"
uniform mat4 screenToWorld;
in vec3 vPosition;
out vec3 ray;

void main() {
  vec4 point = screenToWorld * vec4(vPosition.xy, 0.9, 1.0);
  ray = point.xyz / point.w - eyePosWorld;
  gl_Position = vec4(vPosition.xy, 1.0, 1.0);
}`;

export const SKY_FRAGMENT = /* glsl */ `
#include "common.glsl"
in vec3 ray;
out vec4 pixel;

#mixin Sky
#ifdef SKY_BOX
uniform samplerCube cubemap = black;
uniform float fogBandHeight, drawsBottom;

vec3 skyColor(vec3 direction) {
  vec3 size = abs(direction);
  if (drawsBottom == 0.0 && -direction.z > max(size.x, size.y)) discard;
  float haze = fogBandHeight > 0.0 ? 1.0 - clamp(direction.z / fogBandHeight, 0.0, 1.0) : 0.0;
  return mix(texture(cubemap, direction).rgb, toScreen(fogColor.rgb), haze);
}
#else
uniform vec4 zenith, horizon;

vec3 skyColor(vec3 direction) {
  float nearSun = max(dot(direction, sunDirection), 0.0);
  vec3 sky = mix(zenith.rgb, horizon.rgb, pow(1.0 - clamp(direction.z, 0.0, 1.0), 5.0));
  float glare = 0.2 * pow(nearSun, 40.0) + 8.0 * smoothstep(0.9992, 0.9996, nearSun);
  return toScreen(sky + sunColor.rgb * glare);
}
#endif
#endmixin

void main() { pixel = vec4(skyColor(normalize(ray)), 1.0); }`;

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
