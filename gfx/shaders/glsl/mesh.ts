/** The bone texture holds this many bones in a row, at three texels each. */
export const BONES_PER_ROW = 128;

/** The outputs of `MESH`, as fragment shader inputs. */
export const MESH_INPUTS = /* glsl */ `
#include "common.glsl"
in vec3 worldPosition, worldNormal;
in vec2 texturePosition;
in vec4 vertexColor;
in float opacity;`;

export const MESH = /* glsl */ `
#include "common.glsl"
uniform mat3 textureMatrix = mat3(1.0);
in vec3 vPosition, vNormal;
in vec2 vTexCoord0;
in vec4 vColor;
// Per instance: three matrix rows; then opacity, first bone and two planar texture scales.
in vec4 row0, row1, row2, extras;
out vec3 worldPosition, worldNormal;
out vec2 texturePosition;
out vec4 vertexColor;
out float opacity;
// Every pass over a mesh must produce identical depths.
invariant gl_Position;

#ifdef SKINNED
uniform sampler2D bones;
in vec4 joints, weights;

mat3x4 bone(float joint) {
  int index = int(joint + extras.y + 0.5);
  ivec2 at = ivec2(index % ${BONES_PER_ROW} * 3, index / ${BONES_PER_ROW});
  return mat3x4(texelFetch(bones, at, 0), texelFetch(bones, at + ivec2(1, 0), 0), texelFetch(bones, at + ivec2(2, 0), 0));
}
#endif

#ifdef SECOND_UV
in vec4 vTexCoord1;
out vec3 secondPosition; // z is 0 if the mesh has no second UV set.
#endif

#mixin Vertex
void moveVertex(inout vec3 position, inout vec3 normal) {}
#endmixin

void main() {
  vec3 localPosition = vPosition, localNormal = vNormal;
#ifdef SKINNED
  mat3x4 skin = bone(joints.x) * weights.x + bone(joints.y) * weights.y + bone(joints.z) * weights.z + bone(joints.w) * weights.w;
  localPosition = vec4(vPosition, 1.0) * skin;
  localNormal = vec4(vNormal, 0.0) * skin;
#endif
  mat3 axes = transpose(mat3(row0.xyz, row1.xyz, row2.xyz));
  worldPosition = vec4(localPosition, 1.0) * mat3x4(row0, row1, row2);
  // The cofactor matrix keeps normals perpendicular under non-uniform scale.
  worldNormal = normalize(mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1])) * localNormal);
  opacity = extras.x;
  vertexColor = vColor;
#ifdef SECOND_UV
  secondPosition = vTexCoord1.xyw;
#endif
  vec2 uv = vTexCoord0;
  if (extras.z != 0.0) {
    vec3 scale = vec3(length(axes[0]), length(axes[1]), length(axes[2]));
    vec3 metres = vPosition * scale, facing = abs(vNormal / scale);
    vec2 planar = facing.z >= max(facing.x, facing.y) ? metres.xy : facing.x > facing.y ? metres.yz : metres.xz;
    uv = planar * extras.zw * vec2(1.0, -1.0);
  }
  texturePosition = (textureMatrix * vec3(uv, 1.0)).xy;
  moveVertex(worldPosition, worldNormal);
  gl_Position = viewProjection * vec4(worldPosition, 1.0);
}`;
