export const PARTICLE_VERTEX = /* glsl */ `
#include "common.glsl"
uniform vec3 eyeRight, eyeUp;
uniform float facesAxis, litShare;
in vec2 corner;
in vec4 place, tint, bearing, frame;
out vec2 texturePosition;
out vec4 color, clip;
out float clearness;

#mixin ParticleLight
vec3 particleLight() { return toGamma(ambientColor.rgb + 0.5 * sunColor.rgb); }
#endmixin

void main() {
  vec3 right = eyeRight, up = eyeUp, axis = bearing.xyz;
  if (axis != vec3(0.0)) {
    vec3 other = facesAxis > 0.0 ? (abs(axis.z) > 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(0.0, 0.0, 1.0)) : eyePosWorld - place.xyz;
    right = normalize(cross(axis, other) + 1e-6);
    up = facesAxis > 0.0 ? cross(right, axis) : axis;
  }
  vec2 offset = mat2(cos(bearing.w), sin(bearing.w), -sin(bearing.w), cos(bearing.w)) * (corner - 0.5) * place.w;
  vec3 point = place.xyz + right * offset.x - up * offset.y;
  texturePosition = mix(frame.xy, frame.zw, corner);
  color = vec4(tint.rgb * mix(vec3(1.0), particleLight(), litShare), tint.a);
  clearness = clearnessAt(point);
  gl_Position = clip = viewProjection * vec4(point, 1.0);
}`;

export const PARTICLE_FRAGMENT = /* glsl */ `
#include "early-depth.glsl"
uniform sampler2D picture = clear;
uniform float softness;
in vec2 texturePosition;
in vec4 color, clip;
in float clearness;
out vec4 pixel;

#mixin ParticleOutput
vec4 finishParticle(vec4 color, float presence) {
#if defined(PREMULTIPLIED)
  return color * presence * clearness;
#elif defined(FADES_TO_BLACK)
  return vec4(color.rgb, color.a * presence * clearness);
#else
  return vec4(mix(toScreen(fogColor.rgb), color.rgb, clearness), color.a * presence);
#endif
}
#endmixin

void main() {
#ifdef DOT
  float inside = max(1.0 - 4.0 * dot(texturePosition - 0.5, texturePosition - 0.5), 0.0);
  pixel = color * vec4(1.0, 1.0, 1.0, inside * inside);
#else
  pixel = color * texture(picture, texturePosition);
#endif
  float presence = 1.0;
#ifdef EARLY_DEPTH
  presence = clamp((metresAt(toPicture(clip)) - clip.w) / max(softness, 1e-3), 0.0, 1.0);
#endif
  pixel = finishParticle(pixel, presence);
  pixel.a = clamp(pixel.a, 0.0, 1.0);
}`;
