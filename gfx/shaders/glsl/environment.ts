/** Image-based lighting. Each environment map is octahedral, with a one-texel border. */

export const ATLAS_ROW = { width: 384, height: 256 } as const;
/** The position and size of each prefiltered map in an atlas row, in order of increasing roughness. */
export const SPECULAR_TILES = [
  [0, 0, 256],
  [256, 0, 128],
  [256, 128, 64],
  [320, 128, 64],
  [256, 192, 32],
  [288, 192, 32],
] as const;
export const IRRADIANCE_TILE = [320, 192, 32] as const;

const LEVELS = SPECULAR_TILES.length;

/** For the shaders that fill the atlas. */
export const ENVIRONMENT_MAKING = /* glsl */ `
#include "screen-inputs.glsl"
uniform samplerCube cubemap = black;

vec3 lightFrom(vec3 direction) { return toLinear(textureLod(cubemap, direction, 0.0).rgb); }

// The direction of this texel. The border repeats the texels across the seam.
vec3 mapDirection() {
  vec2 at = (texturePosition * 2.0 - 1.0) * targetSize / (targetSize - 2.0);
  if (abs(at.x) > 1.0) at = vec2(2.0 * sign(at.x) - at.x, -at.y);
  if (abs(at.y) > 1.0) at = vec2(-at.x, 2.0 * sign(at.y) - at.y);
  float height = 1.0 - abs(at.x) - abs(at.y);
  return normalize(vec3(height >= 0.0 ? at : (1.0 - abs(at.yx)) * sign(at), height));
}

// The spherical harmonics of the first three orders.
float harmonic(int index, vec3 d) {
  return float[](0.282095, 0.488603 * d.y, 0.488603 * d.z, 0.488603 * d.x, 1.092548 * d.x * d.y, 1.092548 * d.y * d.z,
    0.315392 * (3.0 * d.z * d.z - 1.0), 1.092548 * d.x * d.z, 0.546274 * (d.x * d.x - d.y * d.y))[index];
}`;

/** Halves a cubemap, averaging in linear space. */
export const SCALE_CUBE = /* glsl */ `
#include "environment-making.glsl"

void main() {
  vec3 across = dFdx(ray) / 4.0, down = dFdy(ray) / 4.0;
  vec3 sum = lightFrom(ray - across - down) + lightFrom(ray + across - down) + lightFrom(ray - across + down) + lightFrom(ray + across + down);
  pixel = vec4(toGamma(sum / 4.0), 1.0);
}`;

export const PREFILTER = /* glsl */ `
#include "environment-making.glsl"
uniform float roughness;

void main() {
  vec3 normal = mapDirection();
  vec3 tangent = normalize(cross(normal, abs(normal.z) < 0.999 ? vec3(0.0, 0.0, 1.0) : vec3(1.0, 0.0, 0.0))), bitangent = cross(normal, tangent);
  float width = roughness * roughness;
  int count = int(1.0 + 40.0 * sign(roughness) + 200.0 * width);
  vec4 sum = vec4(0.0);
  for (int index = 0; index < count; index++) {
    // Importance-sample GGX normals along a spiral.
    float share = (float(index) + 0.5) / float(count), turn = float(index) * 2.399963;
    float cosine = sqrt((1.0 - share) / (1.0 + (width * width - 1.0) * share));
    vec3 facet = normal * cosine + (tangent * cos(turn) + bitangent * sin(turn)) * sqrt(max(1.0 - cosine * cosine, 0.0));
    vec3 toLight = reflect(-normal, facet);
    sum += vec4(lightFrom(toLight), 1.0) * max(dot(normal, toLight), 0.0);
  }
  pixel = vec4(sum.rgb / sum.a, 1.0);
}`;

/** One texel for each harmonic. */
export const HARMONICS = /* glsl */ `
#include "environment-making.glsl"

void main() {
  int size = textureSize(cubemap, 0).x, own = int(gl_FragCoord.x);
  vec4 sum = vec4(0.0);
  for (int texel = 0; texel < 6 * size * size; texel++) {
    int side = texel / (size * size);
    vec3 point = vec3((vec2(texel % size, texel / size % size) + 0.5) / float(size) * 2.0 - 1.0, side % 2 == 0 ? 1.0 : -1.0);
    point = side < 2 ? point : side < 4 ? point.yzx : point.zxy;
    float solidAngle = pow(length(point), -3.0);
    sum += vec4(lightFrom(point) * harmonic(own, normalize(point)), 1.0) * solidAngle;
  }
  pixel = vec4(sum.rgb / sum.a * 4.0 * PI, 1.0);
}`;

/** Evaluates the harmonics into an irradiance map, so that surface shaders need only one lookup. */
export const IRRADIANCE = /* glsl */ `
#include "environment-making.glsl"
uniform sampler2D harmonics;

void main() {
  vec3 normal = mapDirection(), sum = vec3(0.0);
  for (int index = 0; index < 9; index++)
    sum += texelFetch(harmonics, ivec2(index, 0), 0).rgb * harmonic(index, normal) * (index == 0 ? 1.0 : index < 4 ? 2.0 / 3.0 : 0.25);
  pixel = vec4(max(sum, 0.0), 1.0);
}`;

/** Ambient lighting, for surface shaders. */
export const SURROUNDINGS = /* glsl */ `
#include "brdf.glsl"
#include "shadows.glsl"
#include "light-data.glsl"

// Hemisphere light: the sky from above, and sunlight bounced off the ground from below.
vec3 plainAmbient(vec3 direction) {
  return ambientColor.rgb * (0.8 + 0.2 * direction.z) + sunColor.rgb * max(sunDirection.z, 0.0) * 0.06 * (1.0 - direction.z);
}

#if defined(SKYLIGHT) || defined(PROBES)
uniform sampler2D environment;
uniform float skyBrightness;
const vec3 MAPS[${LEVELS + 1}] = vec3[](${[...SPECULAR_TILES, IRRADIANCE_TILE].map((tile) => `vec3(${tile.join()})`).join()});

vec3 readMap(int map, float row, vec3 direction) {
  direction /= abs(direction.x) + abs(direction.y) + abs(direction.z);
  vec2 at = direction.z >= 0.0 ? direction.xy : (1.0 - abs(direction.yx)) * (step(0.0, direction.xy) * 2.0 - 1.0);
  vec2 texel = MAPS[map].xy + vec2(0.0, row * ${ATLAS_ROW.height}.0) + 1.0 + (at * 0.5 + 0.5) * (MAPS[map].z - 2.0);
  return textureLod(environment, texel / vec2(textureSize(environment, 0)), 0.0).rgb;
}

// Returns the reflected light and the irradiance.
mat2x3 readRow(float row, vec3 mirrored, Shading shading) {
  float level = min(shading.roughness * ${LEVELS - 1}.0, ${LEVELS - 1}.0 - 1e-3);
  vec3 blurred = mix(readMap(int(level), row, mirrored), readMap(int(level) + 1, row, mirrored), fract(level));
  return mat2x3(blurred, readMap(${LEVELS}, row, shading.normal));
}
#endif

#ifdef PROBES
// Adds a probe's light, and returns the weight that remains for larger probes.
float addProbe(int first, vec3 mirrored, Shading shading, float left, inout mat2x3 sum) {
  vec4 place = lightTexel(first), x = lightTexel(first + 1), y = lightTexel(first + 2), z = lightTexel(first + 3), more = lightTexel(first + 4);
  mat3 axes = mat3(x.xyz, y.xyz, z.xyz);
  vec3 size = vec3(x.w, y.w, z.w), away = worldPosition - place.xyz;
  // Test a point in front of the surface, so the two sides of a wall can use different probes.
  vec3 air = abs((away + faceNormal() * more.y) * axes);
  float outside = place.w > 0.0 ? length(air) - size.x : length(max(air - size, 0.0));
  float share = left * (1.0 - smoothstep(0.0, more.y, outside));
  if (share <= 0.0) return left;

  // Parallax correction: intersect the ray with the probe's box or sphere.
  vec3 heading = mirrored * axes + 1e-6, toWalls = (sign(heading) * size - away * axes) / heading;
  float ahead = dot(away, mirrored), toSphere = sqrt(max(ahead * ahead - dot(away, away) + size.x * size.x, 0.0)) - ahead;
  float reach = max(place.w > 0.0 ? toSphere : min(toWalls.x, min(toWalls.y, toWalls.z)), 0.0);
  sum += readRow(more.x, mix(normalize(away + mirrored * reach), mirrored, shading.width), shading) * (share * more.z);
  return left - share;
}
#endif

mat2x3 surroundingsOf(Shading shading) {
  // A rough surface's reflection bends towards its normal.
  vec3 mirrored = normalize(mix(shading.mirrored, shading.normal, shading.width * shading.width));
  mat2x3 sum = mat2x3(0.0);
  float left = 1.0;
#ifdef PROBES
  for (int probe = 0; probe < int(lightLayout.y) && left > 0.0; probe++) left = addProbe(int(lightLayout.x) + 5 * probe, mirrored, shading, left, sum);
#endif
#ifdef SKYLIGHT
  return sum + readRow(0.0, mirrored, shading) * (left * skyBrightness);
#else
  return sum + mat2x3(plainAmbient(mirrored), plainAmbient(shading.normal)) * left;
#endif
}`;
