import { PICTURE } from '../../../../../gfx/shaders/glsl/post.js';

/** Torque's settings, for Flywheel's depth of field, eye adaptation and bloom. */
export const EFFECT_MIXINS = /* glsl */ `
#mixin Blur
uniform vec3 nearBlur, farBlur; // Each a slope and an offset over the share of the visible distance, and a limit.
const int TAPS = 16;

float blurAt(float depth) {
  vec2 share = vec2(depth / nearFar.y, 1.0);
  return focus.z * clamp(max(min(dot(nearBlur.xy, share), nearBlur.z), min(dot(farBlur.xy, share), farBlur.z)), 0.0, 1.0);
}
#endmixin

#mixin Metering
uniform float leastBrightness;

float readingOf(float brightness) { return brightness + leastBrightness; }
#endmixin

#mixin Adapting
float adaptedTo(float reading) { return reading; }
#endmixin

#mixin BrightParts
uniform sampler2D adaptation;
uniform float middleGrey;

vec3 brightPartOf(vec3 light) {
  return light * step(threshold, dot(light, LUMA) * middleGrey / (texelFetch(adaptation, ivec2(0), 0).r + 1e-4));
}
#endmixin`;

/** Converts scene light to screen colours, applying every effect that needs no pass of its own. */
export const DISPLAY = /* glsl */ `
${PICTURE}
uniform sampler2D bloom = black, adaptation, glow = black, lightRays = black, colorRamp;
uniform vec3 lensBend, lensFringe, blueShiftColor;
uniform vec2 vignette; // The distances from the middle at which it starts, and is black.
uniform float bloomShare, toneShare, blueShift, middleGrey, oneOverGamma, contrast, brightness;

vec3 readPicture(vec2 at) {
#ifdef LENS
  float squared = dot(at - 0.5, at - 0.5);
  vec3 scale = 1.0 + squared * (lensBend.x + lensBend.y * sqrt(squared)) + lensFringe, stored;
  for (int channel = 0; channel < 3; channel++) stored[channel] = textureLod(picture, (at - 0.5) * scale[channel] + 0.5, 0.0)[channel];
  return loadLight(stored);
#else
  return loadLight(textureLod(picture, at, 0.0).rgb);
#endif
}

void main() {
  vec2 at = texturePosition;
#ifdef TURBULENCE
  at += 0.01 * sin(at * 6.0 + accumTime * 2.0 + vec2(0.0, PI / 2.0));
#endif
  vec3 light = readPicture(at);
#ifdef GLOW
  light += loadLight(textureLod(glow, at, 0.0).rgb) * 1.7;
#endif
#ifdef VIGNETTE
  float inside = clamp((distance(at, vec2(0.5)) - vignette.y) / (vignette.x - vignette.y), 0.0, 1.0);
  light *= smoothstep(0.0, 1.0, inside);
#endif
#ifdef ADAPTATION
  float usual = texelFetch(adaptation, ivec2(0), 0).r;
  light += textureLod(bloom, at, 0.0).rgb * bloomShare;
  light = mix(light, dot(light, LUMA) * blueShiftColor, clamp(blueShift * (2.6 - usual) / 4.1, 0.0, 1.0));
  light *= mix(1.0, dot(light, LUMA) * middleGrey / (usual + 1e-4), toneShare);
#endif
  light = clamp(light, 0.0, 1.0);
#ifdef COLOR_RAMP
  float width = float(textureSize(colorRamp, 0).x);
  for (int channel = 0; channel < 3; channel++)
    light[channel] = textureLod(colorRamp, vec2((light[channel] * (width - 1.0) + 0.5) / width, 0.5), 0.0)[channel];
#endif
  vec3 color = (pow(light, vec3(oneOverGamma)) - 0.5) * contrast + 0.5 + brightness;
#ifdef LIGHT_RAYS
  color += textureLod(lightRays, at, 0.0).rgb;
#endif
  pixel = vec4(color, 1.0);
}`;

/** The sky's displayed colour, and black wherever geometry hides it. */
export const SKY_MASK = /* glsl */ `
${PICTURE}
uniform sampler2D depths;

void main() {
  vec3 color = toGamma(min(loadLight(near(vec2(0.0))), 1.0));
  float isSky = step(0.999 * nearFar.y, toMetres(textureLod(depths, texturePosition, 0.0).r));
  pixel = vec4((color + dot(color, LUMA)) * 0.5 * isSky, 1.0);
}`;

/** Accumulates the visible sky along the line from each pixel to the sun. */
export const LIGHT_RAYS = /* glsl */ `
${PICTURE}
uniform vec2 sunPlace;
uniform float taps, reach, decay, gain;

void main() {
  vec2 stride = (sunPlace - texturePosition) * reach / taps;
  vec3 sum = vec3(0.0);
  float weight = gain;
  for (float tap = 1.0; tap <= taps; tap++, weight *= decay) sum += textureLod(picture, texturePosition + stride * tap, 0.0).rgb * weight;
  pixel = vec4(sum, 1.0);
}`;

/** Blurs each pixel along its screen-space motion since the last frame. */
export const MOTION_BLUR = /* glsl */ `
${PICTURE}
uniform sampler2D depths;
uniform mat4 lastViewProjection;
const int TAPS = 8;

void main() {
  vec4 before = lastViewProjection * vec4(eyePosWorld + ray * toMetres(textureLod(depths, texturePosition, 0.0).r), 1.0);
  vec2 way = before.w > 0.0 ? clamp(toPicture(before) - texturePosition, -0.05, 0.05) : vec2(0.0);
  vec3 sum = vec3(0.0);
  for (int tap = 0; tap < TAPS; tap++) sum += textureLod(picture, texturePosition + way * float(tap) / float(TAPS), 0.0).rgb;
  pixel = vec4(sum / float(TAPS), 1.0);
}`;
