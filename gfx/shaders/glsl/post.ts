export const PICTURE = /* glsl */ `
#include "screen-inputs.glsl"
uniform sampler2D picture;

// Samples the picture at an offset in texels.
vec3 near(vec2 texels) { return textureLod(picture, texturePosition + texels / vec2(textureSize(picture, 0)), 0.0).rgb; }`;

/**
 * Depth of field. Each pixel gathers the neighbours whose blur reaches it. The background never bleeds over sharp
 * objects.
 */
export const FOCUS = /* glsl */ `
${PICTURE}
uniform sampler2D depths;
uniform vec3 focus; // Focus distance, sharp range, maximum blur radius in pixels.
const mat2 GOLDEN_TURN = mat2(-0.737369, 0.675490, -0.675490, -0.737369);

float depthAt(vec2 texels) { return toMetres(textureLod(depths, texturePosition + texels / targetSize, 0.0).r); }

#mixin Blur
const int TAPS = 48;

float blurAt(float depth) { return focus.z * min(max(abs(depth - focus.x) - focus.y / 2.0, 0.0) / depth, 1.0); }
#endmixin

void main() {
  float depth = depthAt(vec2(0.0)), blur = blurAt(depth), count = 1.0;
  vec3 sum = loadLight(near(vec2(0.0)));
  vec2 way = vec2(1.0, 0.0);
  for (int tap = 0; tap < TAPS; tap++, way *= GOLDEN_TURN) {
    float range = focus.z * (float(tap) + 0.5) / float(TAPS);
    // Sample whole texels, or a sharp object's colour would be paired with the background's depth.
    vec2 offset = round(way * range);
    float there = depthAt(offset), reach = there > depth ? min(blurAt(there), blur) : blurAt(there);
    // Taps are denser near the centre, for small blurs, so outer taps weigh more.
    float weight = 1.0 + float(tap) / 4.0;
    sum += mix(sum / count, loadLight(near(offset)), clamp(reach - range, 0.0, 1.0)) * weight;
    count += weight;
  }
  pixel = vec4(storeLight(sum / count), 1.0);
}`;

export const SHRINK = /* glsl */ `
${PICTURE}
uniform float threshold;

#mixin BrightParts
vec3 brightPartOf(vec3 light) {
  float peak = max(light.r, max(light.g, light.b));
  return light * max(peak - threshold, 0.0) / max(peak, 1e-4);
}
#endmixin

vec3 lightAt(float x, float y) {
#ifdef BRIGHT_PARTS
  // Clamp, or one very bright pixel would flicker over half of the screen.
  return brightPartOf(min(loadLight(near(vec2(x, y))), 30.0));
#else
  return near(vec2(x, y));
#endif
}

void main() {
  pixel = vec4((4.0 * lightAt(0.0, 0.0) + lightAt(-1.0, -1.0) + lightAt(1.0, -1.0) + lightAt(-1.0, 1.0) + lightAt(1.0, 1.0)) / 8.0, 1.0);
}`;

export const SPREAD = /* glsl */ `
${PICTURE}

void main() {
  vec3 sum = vec3(0.0);
  for (int tap = 0; tap < 9; tap++) {
    vec2 offset = vec2(tap % 3, tap / 3) - 1.0;
    sum += near(offset) * (2.0 - abs(offset.x)) * (2.0 - abs(offset.y));
  }
  pixel = vec4(sum / 16.0, 0.0);
}`;

/** The mean brightness of each part of the picture, in stops. */
export const METER = /* glsl */ `
${PICTURE}

#mixin Metering
float readingOf(float brightness) { return log2(max(brightness, 1e-3)); }
#endmixin

void main() {
  vec2 stride = vec2(textureSize(picture, 0)) / targetSize / 4.0;
  float sum = 0.0;
  for (int tap = 0; tap < 16; tap++) sum += readingOf(dot(loadLight(near((vec2(tap & 3, tap >> 2) - 1.5) * stride)), LUMA));
  pixel = vec4(sum / 16.0);
}`;

/** Computes the exposure, in stops, that brings the image to middle grey. Metering is centre-weighted. */
export const ADAPT = /* glsl */ `
#include "screen-inputs.glsl"
uniform sampler2D readings, last;
uniform float share;
uniform vec2 range;

#mixin Adapting
float adaptedTo(float reading) { return clamp(log2(0.18) - reading, range.x, range.y); }
#endmixin

void main() {
  int size = textureSize(readings, 0).x;
  vec2 sum = vec2(0.0);
  for (int texel = 0; texel < size * size; texel++) {
    ivec2 at = ivec2(texel % size, texel / size);
    sum += vec2(texelFetch(readings, at, 0).r, 1.0) * (1.0 - length((vec2(at) + 0.5) / float(size) - 0.5));
  }
  pixel = vec4(mix(texelFetch(last, ivec2(0), 0).r, adaptedTo(sum.x / sum.y), share));
}`;

export const TONES = /* glsl */ `
${PICTURE}
uniform sampler2D bloom, adaptation;
uniform float bloomShare, saturation;
uniform vec4 lift, gamma, gain;

void main() {
  vec3 light = toLinear(near(vec2(0.0)));
#ifdef BLOOM
  light += textureLod(bloom, texturePosition, 0.0).rgb * bloomShare;
#endif
#ifdef ADAPTATION
  light *= exp2(texelFetch(adaptation, ivec2(0), 0).r);
#endif
#ifdef GRADING
  light = max(mix(vec3(dot(light, LUMA)), light, saturation), 0.0);
#endif
  vec3 color = toGamma(mapTones(light));
#ifdef GRADING
  color = pow(max(mix(lift.rgb, gain.rgb, color), 0.0), 1.0 / gamma.rgb);
#endif
  // Dither, to hide banding in smooth gradients.
  float noise = fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
  pixel = vec4(color + (noise - 0.5) / 256.0, 1.0);
}`;

/** Finds an edge by brightness, follows it to its ends, and blends across it by how near to an end the pixel is. */
export const FXAA = /* glsl */ `
${PICTURE}

float lumaAt(vec2 texels) { return dot(near(texels), LUMA); }

void main() {
  float here = lumaAt(vec2(0.0));
  vec4 sides = vec4(lumaAt(vec2(-1.0, 0.0)), lumaAt(vec2(1.0, 0.0)), lumaAt(vec2(0.0, -1.0)), lumaAt(vec2(0.0, 1.0)));
  float most = max(here, max(max(sides.x, sides.y), max(sides.z, sides.w))), least = min(here, min(min(sides.x, sides.y), min(sides.z, sides.w)));
  pixel = vec4(near(vec2(0.0)), 1.0);
  if (most - least < max(0.04, 0.125 * most)) return;

  vec4 corners = vec4(lumaAt(vec2(-1.0)), lumaAt(vec2(1.0, -1.0)), lumaAt(vec2(-1.0, 1.0)), lumaAt(vec2(1.0)));
  float changeDown = dot(abs(vec3(corners.x + corners.z, sides.z + sides.w, corners.y + corners.w) - 2.0 * vec3(sides.x, here, sides.y)), vec3(1.0, 2.0, 1.0));
  float changeAcross = dot(abs(vec3(corners.x + corners.y, sides.x + sides.y, corners.z + corners.w) - 2.0 * vec3(sides.z, here, sides.w)), vec3(1.0, 2.0, 1.0));
  vec2 along = changeDown >= changeAcross ? vec2(1.0, 0.0) : vec2(0.0, 1.0), steps = (along.x > 0.0 ? sides.zw : sides.xy) - here;
  bool isBefore = abs(steps.x) > abs(steps.y);
  vec2 across = along.yx * (isBefore ? -1.0 : 1.0);
  float rise = isBefore ? steps.x : steps.y, middle = here + rise / 2.0;

  vec2 reach = vec2(0.0), change = vec2(0.0);
  for (int way = 0; way < 2; way++) {
    for (int count = 0; count < 10 && abs(change[way]) < abs(rise) / 4.0; count++) {
      reach[way] += count < 4 ? 1.0 : float(count) / 2.0;
      change[way] = lumaAt(across / 2.0 + along * reach[way] * float(2 * way - 1)) - middle;
    }
  }
  bool endsTowardsOther = (reach.x < reach.y ? change.x : change.y) * rise > 0.0;
  pixel.rgb = near(across * (endsTowardsOther ? 0.5 - min(reach.x, reach.y) / (reach.x + reach.y + 1.0) : 0.0));
}`;
