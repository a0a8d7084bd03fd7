/**
 * The BRDF: Lambert diffuse and GGX specular, with Fdez-Agüera's multiple-scattering compensation, so a white surface
 * conserves energy. A light of intensity 1 that falls straight on white gives 1.
 */
export const BRDF = /* glsl */ `
struct Shading {
  vec3 normal, toEye, mirrored;
  vec3 reflectance; // At normal incidence.
  vec3 diffuse, specular, scattered; // The fraction of uniform light that each term reflects.
  float roughness, width, facingEye;
};

Shading shadingOf(vec3 albedo, vec3 normal, vec3 toEye, float roughness, float metalness) {
  roughness = clamp(roughness, 0.0, 1.0);
  float facingEye = clamp(abs(dot(normal, toEye)), 1e-4, 1.0);
  // Karis's approximation of the environment BRDF.
  vec4 fit = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
  vec2 terms = vec2(-1.04, 1.04) * (min(fit.x * fit.x, exp2(-9.28 * facingEye)) * fit.x + fit.y) + fit.zw;
  vec3 reflectance = mix(vec3(0.04), albedo, metalness), mean = mix(reflectance, vec3(1.0), 1.0 / 21.0);
  vec3 specular = reflectance * terms.x + terms.y;
  float lost = 1.0 - terms.x - terms.y;
  vec3 scattered = specular * mean * lost / (1.0 - lost * mean);
  vec3 diffuse = albedo * (1.0 - metalness) * (1.0 - specular - scattered);
  float width = max(roughness * roughness, 0.004);
  return Shading(normal, toEye, reflect(-toEye, normal), reflectance, diffuse, specular, scattered, roughness, width, facingEye);
}

// The specular term for one light direction, without the cosine factor.
vec3 highlight(Shading shading, vec3 toLight) {
  vec3 halfway = normalize(toLight + shading.toEye), across = cross(shading.normal, halfway);
  float facing = max(dot(shading.normal, toLight), 0.0), peak = dot(shading.normal, halfway) * shading.width;
  float lobe = shading.width / (dot(across, across) + peak * peak);
  float unshaded = 0.5 / max(mix(2.0 * facing * shading.facingEye, facing + shading.facingEye, shading.width), 1e-4);
  vec3 fresnel = mix(shading.reflectance, vec3(1.0), pow(1.0 - clamp(dot(toLight, halfway), 0.0, 1.0), 5.0));
  return fresnel * min(lobe * lobe * unshaded, 1e4);
}

vec3 matte(Shading shading) { return shading.diffuse + shading.scattered; }`;
