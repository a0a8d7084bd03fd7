import type { Shader } from './device.js';
import { GAMMA } from './surface.js';

/** The bone texture holds this many bones in a row, at three texels each. */
export const BONES_PER_ROW = 128;

const COLOR = /* glsl */ `
vec3 toScreen(vec3 light) {
  // Left alone in the dark, and rolled off towards white.
  return pow(light / pow(1.0 + light * light * light, vec3(1.0 / 3.0)), vec3(1.0 / ${GAMMA}));
}`;

const MESH_VERTEX = /* glsl */ `
uniform mat4 viewProjection;
in vec3 position, normal;
in vec2 uv;
in vec4 row0, row1, row2, extras;
out vec3 worldPosition, worldNormal;
out vec2 texturePosition;
out float opacity;

#ifdef SKINNED
uniform highp sampler2D bones;
in vec4 joints, weights;

mat3x4 bone(float joint) {
  int index = int(joint + extras.y + 0.5);
  ivec2 at = ivec2(index % ${BONES_PER_ROW} * 3, index / ${BONES_PER_ROW});
  return mat3x4(texelFetch(bones, at, 0), texelFetch(bones, at + ivec2(1, 0), 0), texelFetch(bones, at + ivec2(2, 0), 0));
}
#endif

void main() {
  vec3 localPosition = position, localNormal = normal;
#ifdef SKINNED
  mat3x4 skin = bone(joints.x) * weights.x + bone(joints.y) * weights.y + bone(joints.z) * weights.z + bone(joints.w) * weights.w;
  localPosition = vec4(position, 1.0) * skin;
  localNormal = vec4(normal, 0.0) * skin;
#endif
  mat3 axes = transpose(mat3(row0.xyz, row1.xyz, row2.xyz));
  worldPosition = vec4(localPosition, 1.0) * mat3x4(row0, row1, row2);
  // The cofactors keep a normal upright under any scale.
  worldNormal = normalize(mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1])) * localNormal);
  opacity = extras.x;
  texturePosition = uv;
  if (extras.z != 0.0) {
    vec3 scale = vec3(length(axes[0]), length(axes[1]), length(axes[2]));
    vec3 metres = position * scale, facing = abs(normal / scale);
    vec2 planar = facing.z >= max(facing.x, facing.y) ? metres.xy : facing.x > facing.y ? metres.yz : metres.xz;
    texturePosition = planar * extras.zw * vec2(1.0, -1.0);
  }
  gl_Position = viewProjection * vec4(worldPosition, 1.0);
}`;

const SHADOW_FRAGMENT = /* glsl */ `
uniform sampler2D diffuseMap;
uniform vec4 finish;
in vec2 texturePosition;

void main() {
#ifdef CUTOUT
  if (texture(diffuseMap, texturePosition).a < finish.w) discard;
#endif
}`;

const LIT_FRAGMENT = /* glsl */ `${COLOR}
uniform sampler2D diffuseMap;
uniform highp sampler2D shadowMap;
uniform mat4 shadowMatrix;
uniform vec4 diffuseColor, sunColor, ambientColor, fogColor;
uniform vec4 finish; // Roughness, metalness, glow, alpha cutoff.
uniform vec3 eye, sunDirection;
uniform vec2 fog; // Density, offset.
uniform float shadowTexelMetres;
in vec3 worldPosition, worldNormal;
in vec2 texturePosition;
in float opacity;
out vec4 pixel;


float sunlight(vec3 normal) {
  if (shadowTexelMetres == 0.0) return 1.0;
  vec3 at = (shadowMatrix * vec4(worldPosition + normal * shadowTexelMetres * 1.5, 1.0)).xyz;
  float edge = length(at.xy);
  if (edge > 0.98 || at.z > 1.0) return 1.0;
  vec2 texel = (at.xy * 0.5 + 0.5) * vec2(textureSize(shadowMap, 0)) - 0.5;
  ivec2 corner = ivec2(texel);
  vec4 depths = vec4(
    texelFetch(shadowMap, corner, 0).r, texelFetch(shadowMap, corner + ivec2(1, 0), 0).r,
    texelFetch(shadowMap, corner + ivec2(0, 1), 0).r, texelFetch(shadowMap, corner + ivec2(1, 1), 0).r);
  vec4 lit = step(at.z * 0.5 + 0.5, depths);
  vec2 rows = mix(lit.xz, lit.yw, fract(texel.x));
  return max(mix(rows.x, rows.y, fract(texel.y)), smoothstep(0.85, 0.98, edge));
}

void main() {
  vec4 texel = texture(diffuseMap, texturePosition);
#ifdef CUTOUT
  if (texel.a * diffuseColor.a < finish.w) discard;
#endif
  vec3 albedo = pow(texel.rgb, vec3(${GAMMA})) * diffuseColor.rgb;
  vec3 normal = normalize(gl_FrontFacing ? worldNormal : -worldNormal);
  float range = distance(eye, worldPosition);
  vec3 halfway = normalize(sunDirection + (eye - worldPosition) / range);
  float facing = max(dot(normal, sunDirection), 0.0);

  // GGX, with Kelemen's visibility term.
  float width = pow(max(finish.x, 0.1), 4.0);
  float peak = max(dot(normal, halfway), 0.0), grazing = max(dot(sunDirection, halfway), 0.3);
  float lobe = peak * peak * (width - 1.0) + 1.0;
  vec3 reflectance = mix(vec3(0.04), albedo, finish.y);
  vec3 direct = albedo * (1.0 - finish.y) + reflectance * width / (4.0 * lobe * lobe * grazing * grazing);

  // The sky lights from above, and the ground gives some of the sun back.
  vec3 ambient = ambientColor.rgb * (0.8 + 0.2 * normal.z) + sunColor.rgb * max(sunDirection.z, 0.0) * 0.06 * (1.0 - normal.z);
  vec3 light = albedo * ambient + (facing > 0.0 ? direct * sunColor.rgb * facing * sunlight(normal) : vec3(0.0));
  light = mix(light, albedo * 1.5, finish.z);
  light = mix(fogColor.rgb, light, exp(-fog.x * max(range - fog.y, 0.0)));
  pixel = vec4(toScreen(light), texel.a * diffuseColor.a * opacity);
}`;

export const SKY_SHADER: Shader = {
  name: 'sky',
  vertex: /* glsl */ `
uniform mat4 screenToWorld;
uniform vec3 eye;
in vec2 corner;
out vec3 ray;

void main() {
  vec4 point = screenToWorld * vec4(corner, 0.9, 1.0);
  ray = point.xyz / point.w - eye;
  gl_Position = vec4(corner, 1.0, 1.0);
}`,
  fragment: /* glsl */ `${COLOR}
uniform vec4 zenith, horizon, sunColor;
uniform vec3 sunDirection;
in vec3 ray;
out vec4 pixel;

void main() {
  vec3 direction = normalize(ray);
  float nearSun = max(dot(direction, sunDirection), 0.0);
  vec3 sky = mix(zenith.rgb, horizon.rgb, pow(1.0 - clamp(direction.z, 0.0, 1.0), 5.0));
  float glare = 0.2 * pow(nearSun, 40.0) + 8.0 * smoothstep(0.9992, 0.9996, nearSun);
  pixel = vec4(toScreen(sky + sunColor.rgb * glare), 1.0);
}`,
};

function variants(name: string, fragment: string): (isSkinned: boolean, isCutout: boolean) => Shader {
  const build = (...defines: string[]): Shader => {
    const header = defines.map((define) => `#define ${define}\n`).join('');
    return { name: [name, ...defines].join(' '), vertex: header + MESH_VERTEX, fragment: header + fragment };
  };
  const [plain, cutout, skinned, both] = [build(), build('CUTOUT'), build('SKINNED'), build('SKINNED', 'CUTOUT')];
  return (isSkinned, isCutout) => {
    if (isSkinned) return isCutout ? both : skinned;
    return isCutout ? cutout : plain;
  };
}

export const litShader = variants('lit', LIT_FRAGMENT);
export const shadowShader = variants('shadow', SHADOW_FRAGMENT);
