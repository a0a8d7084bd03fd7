import { AIR_SCALE, DOME_RADIUS, GLARE_ANISOTROPY, SCALE_DEPTH, OPTICAL_DEPTH_FIT } from '../classic-sky.js';

/** See classic-sky.ts for the model. In Torque, fog also covers the sky, which is at the visible distance. */
export const SKY_MIXIN = /* glsl */ `
#mixin Sky
#if defined(SKY_BOX)
uniform samplerCube cubemap = black;
uniform float fogBandHeight, drawsBottom;

vec3 skyLight(vec3 direction) {
  vec3 size = abs(direction);
  if (drawsBottom == 0.0 && -direction.z > max(size.x, size.y)) discard;
  float haze = fogBandHeight > 0.0 ? 1.0 - clamp(direction.z / fogBandHeight, 0.0, 1.0) : 0.0;
  return mix(toLinear(texture(cubemap, direction).rgb), fogColor.rgb, haze);
}
#elif defined(SKY_SCATTER)
uniform samplerCube nightSky = black;
uniform vec3 extinction, airBrightness;
uniform vec4 skyHue, nightColor;
uniform float glareBrightness, night, showsNightSky;

float thicknessAt(float cosine) {
  float x = 1.0 - cosine;
  return ${SCALE_DEPTH} * exp(${OPTICAL_DEPTH_FIT.reduceRight((rest: string, term) => `${term} + x * (${rest})`, '0.0')});
}

vec3 skyLight(vec3 direction) {
  vec3 way = normalize(vec3(direction.xy, max(direction.z, 0.0))), gathered = vec3(0.0);
  for (float share = 0.25; share < 1.0; share += 0.5) {
    vec3 point = vec3(0.0, 0.0, 1.0) + way * (share * ${DOME_RADIUS}), up = normalize(point);
    float density = exp((1.0 - length(point)) * ${AIR_SCALE / SCALE_DEPTH}.0);
    float crossed = thicknessAt(way.z) + density * (thicknessAt(dot(sunDirection, up)) - thicknessAt(dot(way, up)));
    gathered += exp(-crossed * extinction) * density * ${(DOME_RADIUS / 2) * AIR_SCALE};
  }
  vec3 air = gathered * airBrightness;
  if (skyHue.a > 0.0) air = skyHue.rgb * dot(air, vec3(0.3, 0.59, 0.11));
  const float g = ${GLARE_ANISOTROPY};
  float toSun = dot(sunDirection, direction);
  float glare = 1.5 * (1.0 - g * g) / (2.0 + g * g) * (1.0 + toSun * toSun) / pow(1.0 + g * g - 2.0 * g * toSun, 1.5);
  vec3 dark = mix(nightColor.rgb, texture(nightSky, direction).rgb, showsNightSky);
  return clamp(mix(air + gathered * glare * glareBrightness, dark, night), 0.0, 1.0);
}
#else
uniform vec4 zenith, horizon;

vec3 skyLight(vec3 direction) { return mix(zenith.rgb, horizon.rgb, pow(1.0 - clamp(direction.z, 0.0, 1.0), 5.0)); }
#endif

vec3 skyColor(vec3 direction) {
  return toScreen(mix(fogColor.rgb, skyLight(direction), clearnessAt(eyePosWorld + ray * nearFar.y)));
}
#endmixin`;
