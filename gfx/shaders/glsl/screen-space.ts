/** Screen-space effects, which read the depth prepass. */

export const EARLY_DEPTH = /* glsl */ `
#include "common.glsl"
uniform sampler2D earlyDepth;

float metresAt(vec2 at) { return toMetres(textureLod(earlyDepth, at, 0.0).r); }`;

const POINTS = /* glsl */ `
#include "screen-inputs.glsl"
#include "early-depth.glsl"
uniform mat3 screenToRay;

// The vector from the eye to the surface at a texel.
vec3 pointAt(vec2 at) {
  vec2 size = vec2(textureSize(earlyDepth, 0));
  at = (floor(at * size) + 0.5) / size;
  return screenToRay * vec3(at.x * 2.0 - 1.0, 1.0 - at.y * 2.0, 1.0) * metresAt(at);
}`;

/** Screen-space ambient occlusion. The sample pattern is rotated per pixel, and repeats every 4 by 4 pixels. */
export const OCCLUSION = /* glsl */ `
${POINTS}
uniform float strength, radius, zoom;
const int TAPS = 14;

// The difference to whichever neighbour is more likely to be on the same surface.
vec3 slope(vec2 at, vec3 point, vec2 step) {
  vec3 on = pointAt(at + step) - point, back = point - pointAt(at - step);
  return dot(on, on) < dot(back, back) ? on : back;
}

void main() {
  vec2 size = vec2(textureSize(earlyDepth, 0)), at = texturePosition - 0.25 / size;
  vec3 point = pointAt(at), normal = normalize(cross(slope(at, point, vec2(0.0, 1.0 / size.y)), slope(at, point, vec2(1.0 / size.x, 0.0))));
  normal *= -sign(dot(normal, point));
  float depth = metresAt(at), hidden = 0.0;
  vec2 reach = min(radius * zoom / (2.0 * depth), 0.15) * vec2(size.y / size.x, 1.0);
  ivec2 cell = ivec2(gl_FragCoord.xy) & 3;
  float jitter = (float((cell.x * 4 + cell.y) * 7 % 16) + 0.5) / 16.0;
  for (int tap = 0; tap < TAPS; tap++) {
    float turn = float(tap) * 2.399963 + float(cell.x + 4 * cell.y) * PI / 8.0;
    vec2 there = at + vec2(cos(turn), sin(turn)) * reach * (float(tap) + jitter) / float(TAPS);
    vec3 away = pointAt(there) - point;
    float range = length(away), isInside = float(there == clamp(there, 0.0, 1.0));
    hidden += isInside * max(dot(away, normal) / (range + 0.002 * depth) - 0.1, 0.0) * (1.0 - smoothstep(radius, 2.0 * radius, range));
  }
  pixel = vec4(depth > 0.99 * nearFar.y ? 1.0 : exp(-3.5 * strength * hidden / float(TAPS)));
}`;

/** A 4 by 4 depth-aware blur. */
export const SMOOTH_OCCLUSION = /* glsl */ `
#include "screen-inputs.glsl"
#include "early-depth.glsl"
uniform sampler2D picture;

void main() {
  vec2 size = vec2(textureSize(picture, 0)), corner = floor(texturePosition * size - 1.5), sum = vec2(0.0);
  float depth = metresAt(texturePosition);
  for (int tap = 0; tap < 16; tap++) {
    vec2 at = (corner + vec2(tap & 3, tap >> 2) + 0.5) / size;
    sum += vec2(textureLod(picture, at, 0.0).r, 1.0) * (1.0001 - smoothstep(0.05, 0.15, abs(metresAt(at - 0.125 / size) / depth - 1.0)));
  }
  pixel = vec4(sum.x / sum.y);
}`;

/** Occlusion and reflections for surface shaders. Blended surfaces are not in the depth prepass, and get neither. */
export const SCREEN_LIGHT = /* glsl */ `
#include "mesh-inputs.glsl"
#include "early-depth.glsl"

#if defined(SCREEN_OCCLUSION) && !defined(BLENDED)
uniform sampler2D screenOcclusion;

float openness() { return textureLod(screenOcclusion, toPicture(viewProjection * vec4(worldPosition, 1.0)), 0.0).r; }
#else
float openness() { return 1.0; }
#endif

#if defined(SCREEN_REFLECTIONS) && !defined(BLENDED)
uniform sampler2D lastPicture;
uniform mat4 toLastPicture;
uniform float reflectionDistance;

// How far a point on a ray is behind the depth buffer, in metres.
float buried(vec3 point) { return toMetres(point.z * 0.5 + 0.5) - metresAt(toPicture(vec4(point, 1.0))); }

// Returns the colour that a ray hits on screen, and a confidence in alpha.
vec4 traceScreen(vec3 direction, vec3 normal, float roughness) {
  float trust = 1.0 - smoothstep(0.15, 0.4, roughness);
  if (trust <= 0.0 || reflectionDistance <= 0.0) return vec4(0.0);
  vec3 origin = worldPosition + normal * 0.004 * distance(eyePosWorld, worldPosition);
  vec4 start = viewProjection * vec4(origin, 1.0), end = viewProjection * vec4(origin + direction * reflectionDistance, 1.0);
  if (end.w < 2.0 * nearFar.x) end = mix(start, end, (start.w - 2.0 * nearFar.x) / (start.w - end.w));
  vec3 point = start.xyz / start.w, way = end.xyz / end.w - point;
  // Skip the first pixels. At a grazing angle, the ray would hit its own starting pixel.
  point += way * min(3.0 / length(way.xy * targetSize), 1.0);
  vec2 toEdges = (1.0 - sign(way.xy) * point.xy) / max(abs(way.xy), 1e-6);
  vec3 stride = way * min(min(toEdges.x, toEdges.y), 1.0) / 40.0;
  // A ray that stays hidden has hit something unseen. Its closest approach to a surface is the fallback.
  vec4 nearest = vec4(1e9);
  for (int count = 0; count < 40; count++) {
    point += stride;
    float depth = buried(point);
    if (depth < nearest.w) nearest = vec4(point, depth > 0.0 ? depth : 1e9);
    if (depth <= 0.0) continue;
    vec3 hit = point, back = stride;
    for (int halving = 0; halving < 6; halving++) {
      back /= 2.0;
      if (buried(hit - back) > 0.0) hit -= back;
    }
    // A ray far behind a surface has passed behind it without hitting it.
    if (buried(hit) > 0.05 + 0.02 * toMetres(hit.z * 0.5 + 0.5)) continue;
    nearest = vec4(hit, 0.0);
    break;
  }
  if (nearest.w >= 1e9) return vec4(0.0);
  vec2 at = toPicture(toLastPicture * vec4(nearest.xyz, 1.0)), rim = smoothstep(0.0, 0.08, min(at, 1.0 - at));
  trust *= 1.0 - smoothstep(0.25, 0.5, nearest.w / toMetres(nearest.z * 0.5 + 0.5));
  return vec4(toLinear(textureLod(lastPicture, at, 0.0).rgb), trust * rim.x * rim.y);
}
#else
vec4 traceScreen(vec3 direction, vec3 normal, float roughness) { return vec4(0.0); }
#endif`;
