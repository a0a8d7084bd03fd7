/** Draws a mesh's unlit colour, or its normals in the shape's space. Alpha is the coverage. */
export const CAPTURE_FRAGMENT = /* glsl */ `
#include "flywheel/mesh-inputs.glsl"
uniform sampler2D diffuseMap;
uniform vec4 diffuseColor = vec4(1.0);
uniform float cutoff;
uniform vec3 toViewer;
out vec4 pixel;

void main() {
  vec4 texel = texture(diffuseMap, texturePosition);
  if (texel.a * diffuseColor.a < cutoff) discard;
#ifdef NORMALS
  // The back of a double-sided triangle is lit as a front.
  vec3 face = cross(dFdx(worldPosition), dFdy(worldPosition));
  bool isBack = dot(face, toViewer) * dot(face, worldNormal) < 0.0;
  pixel = vec4(normalize(worldNormal) * (isBack ? -0.5 : 0.5) + 0.5, 1.0);
#else
  pixel = vec4(toGamma(toLinear(texel.rgb) * diffuseColor.rgb), 1.0);
#endif
}`;

/**
 * Mixins that make the lit shader turn a quad to the camera and show the nearest captured view. Each instance is just
 * the shape's matrix, so a whole forest is one draw call with no per-frame CPU work.
 */
export const IMPOSTER_MIXINS = /* glsl */ `
#mixin Vertex
uniform vec4 imposterSphere; // Centre, radius.
uniform vec4 imposterViews; // Steps round the equator, rings above it, their angle, the elevation of the poles.
uniform vec2 imposterGrid; // Columns, rows.
out vec3 shapeX, shapeY, shapeZ;

void moveVertex(inout vec3 position, inout vec3 normal) {
  mat3 axes = transpose(mat3(row0.xyz, row1.xyz, row2.xyz));
  vec3 center = vec4(imposterSphere.xyz, 1.0) * mat3x4(row0, row1, row2);
  vec3 toEye = normalize(inverse(axes) * (eyePosWorld - center) + vec3(1e-5, 0.0, 0.0));
  float steps = imposterViews.x, rings = imposterViews.y, elevation = asin(clamp(toEye.z, -1.0, 1.0));
  float ring = clamp(round(elevation / imposterViews.z), -rings, rings) + rings;
  float view = ring * steps + mod(round(atan(toEye.y, toEye.x) * steps / (2.0 * PI)) + 0.5, steps) - 0.5;
  bool isPole = abs(elevation) > imposterViews.w;
  if (isPole) view = (2.0 * rings + 1.0) * steps + (elevation > 0.0 ? 0.0 : 1.0);
  vec3 right = normalize(cross(isPole ? vec3(0.0, 1.0, 0.0) : vec3(0.0, 0.0, 1.0), toEye)), up = cross(toEye, right);
  vec2 corner = (vTexCoord0 * 2.0 - 1.0) * imposterSphere.w;
  position = center + axes * (right * corner.x - up * corner.y);
  normal = normalize(axes * toEye);
  float row = floor((view + 0.5) / imposterGrid.x);
  texturePosition = (vec2(view - row * imposterGrid.x, row) + vTexCoord0) / imposterGrid;
  shapeX = normalize(axes[0]);
  shapeY = normalize(axes[1]);
  shapeZ = normalize(axes[2]);
}
#endmixin

#mixin Surface
in vec3 shapeX, shapeY, shapeZ;

Surface shadeSurface() {
  Surface surface = readMaterial(texturePosition);
  vec3 normal = texture(normalMap, texturePosition).rgb * 2.0 - 1.0;
  surface.normal = normalize(mat3(shapeX, shapeY, shapeZ) * normal + 1e-3 * worldNormal);
  return surface;
}
#endmixin`;
