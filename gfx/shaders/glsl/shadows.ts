export const SHADOWS = /* glsl */ `
#include "mesh-inputs.glsl"
#ifdef SHADOW_TAPS
// The normal offset in texels, which prevents shadow acne on slopes.
const float SHADOW_LIFT = 0.9 + 0.6 * float(SHADOW_TAPS);

// Percentage-closer filtering. The GPU compares and blends four texels for each tap.
float filterShadow(sampler2DShadow map, vec2 at, float depth) {
  vec2 texel = 1.0 / vec2(textureSize(map, 0));
  float sum = 0.0;
  for (int tap = 0; tap < SHADOW_TAPS * SHADOW_TAPS; tap++) {
    vec2 offset = vec2(tap % SHADOW_TAPS, tap / SHADOW_TAPS) - 0.5 * float(SHADOW_TAPS - 1);
    sum += textureLod(map, vec3(at + offset * texel, depth), 0.0);
  }
  return sum / float(SHADOW_TAPS * SHADOW_TAPS);
}
#endif

vec3 faceNormal() { return normalize(gl_FrontFacing ? worldNormal : -worldNormal); }

#ifdef SUN_CASCADES
uniform sampler2DShadow sunShadow;
uniform mat4 shadowMatrix;
uniform mat4 cascades; // Each column: centre, 1 / radius, texel size.

// The fraction of sunlight at this point, from the smallest cascade that covers it, blended at the edge.
float sunlight() {
  const vec2 TILES = vec2(min(SUN_CASCADES, 2), (SUN_CASCADES + 1) / 2);
  vec3 point = (shadowMatrix * vec4(worldPosition, 1.0)).xyz, normal = mat3(shadowMatrix) * faceNormal();
  float lit = 0.0, left = 1.0;
  for (int index = 0; index < SUN_CASCADES && left > 0.0 && point.z < 1.0; index++) {
    vec3 lifted = point + normal * cascades[index].w * SHADOW_LIFT;
    vec2 at = (lifted.xy - cascades[index].xy) * cascades[index].z;
    float share = left * (1.0 - smoothstep(0.85, 0.98, length(at)));
    if (share > 0.0) lit += share * filterShadow(sunShadow, (at * vec2(0.5, -0.5) + 0.5 + vec2(index % 2, index / 2)) / TILES, lifted.z);
    left -= share;
  }
  return lit + left;
}
#else
float sunlight() { return 1.0; }
#endif`;
