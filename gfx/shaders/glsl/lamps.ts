export const LIGHT_DATA_WIDTH = 1024;
export const LAMP_TEXELS = 5;
/** The near plane of a lamp's shadow maps, in metres from the lamp's surface. */
export const LAMP_SHADOW_GAP = 0.1;

/** See `LightPass` for the texture's layout. */
export const LIGHT_DATA = /* glsl */ `
uniform sampler2D lightData;
uniform vec3 lightLayout;

vec4 lightTexel(int index) { return texelFetch(lightData, ivec2(index & ${LIGHT_DATA_WIDTH - 1}, index >> ${Math.log2(LIGHT_DATA_WIDTH)}), 0); }`;

export const LAMPS = /* glsl */ `
#include "brdf.glsl"
#include "shadows.glsl"
#include "light-data.glsl"
#ifdef LAMPS
uniform vec4 clusterGrid;

#ifdef LAMP_SHADOWS
uniform sampler2DShadow lampShadows;

// spread is tan(half the maps' field of view), negated for a lamp with six maps.
float lampShadow(vec3 away, vec3 forward, float spread, float near, float far, float row) {
  vec2 size = vec2(textureSize(lampShadows, 0));
  float tile = size.x / 6.0, column = 0.0;
  away += faceNormal() * length(away) * abs(spread) * 2.0 / tile * SHADOW_LIFT;
  if (spread < 0.0) {
    vec3 reach = abs(away);
    int axis = reach.x > max(reach.y, reach.z) ? 0 : reach.y > reach.z ? 1 : 2;
    forward = vec3(equal(ivec3(axis), ivec3(0, 1, 2))) * sign(away);
    column = float(2 * axis) + step(away[axis], 0.0);
  }
  vec3 right = normalize(cross(forward, abs(forward.z) > 0.9 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 0.0, 1.0)));
  float depth = max(dot(away, forward), near);
  vec2 at = clamp(vec2(dot(away, right), -dot(away, cross(right, forward))) / (depth * abs(spread)), -0.98, 0.98);
  return filterShadow(lampShadows, (at * 0.5 + 0.5 + vec2(column, row)) * tile / size, far / (far - near) * (1.0 - near / depth));
}
#endif

#mixin Lamp
// Area lights use Karis's representative point: the one nearest to the reflected ray.
vec3 shineOf(int lamp, Shading shading, vec3 back) {
  vec4 place = lightTexel(${LAMP_TEXELS} * lamp), axis = lightTexel(${LAMP_TEXELS} * lamp + 2);
  vec3 toLamp = place.xyz - worldPosition, along = axis.xyz * axis.w;
  vec3 toNearest = toLamp - axis.xyz * clamp(dot(toLamp, axis.xyz), -axis.w, axis.w);
  float edge = dot(toNearest, toNearest) / (place.w * place.w);
  if (edge >= 1.0) return vec3(0.0);

  vec4 color = lightTexel(${LAMP_TEXELS} * lamp + 1), shape = lightTexel(${LAMP_TEXELS} * lamp + 3); // Cone scale, cone offset, source radius, shadow spread.
  vec3 start = toLamp - along, end = toLamp + along;
  float toStart = length(start), toEnd = length(end), range = length(toLamp);
  float facing = dot(shading.normal, start / toStart + end / toEnd);
  float light = max(facing, 0.0) / max(toStart * toEnd + dot(start, end), 2.0 * max(shape.z * shape.z, 1e-3));
  float fade = (1.0 - edge * edge) * clamp(shape.y - shape.x * dot(toLamp, axis.xyz) / range, 0.0, 1.0);
  light *= fade * fade;
  if (light <= 0.0) return vec3(0.0);
#ifdef LAMP_SHADOWS
  if (color.w >= 0.0) light *= lampShadow(back - toLamp, axis.xyz, shape.w, shape.z + ${LAMP_SHADOW_GAP}, place.w, color.w);
#endif

  vec3 mirrored = shading.mirrored, point = toLamp;
  float slant = dot(mirrored, axis.xyz);
  point += axis.xyz * clamp((dot(toLamp, mirrored) * slant - dot(toLamp, axis.xyz)) / max(1.0 - slant * slant, 1e-4), -axis.w, axis.w);
  vec3 toRay = mirrored * dot(point, mirrored) - point;
  point += toRay * min(shape.z / max(length(toRay), 1e-5), 1.0);
  // A larger highlight must be dimmer, to conserve energy.
  vec2 dimming = shading.width / min(shading.width + vec2(shape.z, axis.w) / (2.0 * range), 1.0);
  return color.rgb * light * (matte(shading) + highlight(shading, normalize(point)) * dimming.x * dimming.x * dimming.y);
}
#endmixin

vec3 lampLight(Shading shading) {
  vec4 clip = viewProjection * vec4(worldPosition, 1.0);
  vec3 at = vec3((clip.xy / clip.w * 0.5 + 0.5) * clusterGrid.xy, log(max(clip.w, 1.0)) * clusterGrid.w);
  ivec3 size = ivec3(clusterGrid.xyz), cell = clamp(ivec3(at), ivec3(0), size - 1);
  ivec2 list = ivec2(lightTexel(int(lightLayout.z) + (cell.z * size.y + cell.y) * size.x + cell.x).xy);
  // With multisampling, a pixel's centre can lie outside its triangle, inside the next wall.
  vec3 back = shading.toEye * min(length(fwidth(worldPosition)), 0.3), sum = vec3(0.0);
  for (int index = list.x; index < list.x + list.y; index++) sum += shineOf(int(lightTexel(index >> 2)[index & 3]), shading, back);
  return sum;
}
#else
vec3 lampLight(Shading shading) { return vec3(0.0); }
#endif`;
