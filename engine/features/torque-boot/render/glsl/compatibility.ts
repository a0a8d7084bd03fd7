/** Replacements for the stock files that a game's GLSL includes. Torque's own are for desktop OpenGL. */

const aliases = (pairs: string): string =>
  pairs
    .trim()
    .split(/\s+/)
    .map((pair) => `#define ${pair.replace('=', ' ')}`)
    .join('\n');

const HLSL_WORDS = /* glsl */ `
${aliases(`
  float2=vec2 float3=vec3 float4=vec4 half=float half2=vec2 half3=vec3 half4=vec4 float2x2=mat2 float3x3=mat3 float4x4=mat4
  tex2D=texture texCUBE=texture tex2Dproj=textureProj lerp=mix frac=fract ddx=dFdx ddy=dFdy rsqrt=inversesqrt`)}
#define tex2Dlod(map, at) textureLod(map, (at).xy, (at).w)
#define saturate(value) clamp(value, 0.0, 1.0)
#define tMul(a, b) ((a) * (b))
#define clip(value) if ((value) < 0.0) discard
#define correctSSP(position)`;

const HELPERS = /* glsl */ `
const float M_HALFPI_F = 1.5707963, M_PI_F = 3.1415927, M_2PI_F = 6.2831853;
#define hdrEncode(color) (color)
#define hdrDecode(color) (color)
float hdrLuminance(vec3 color) { return dot(color, vec3(0.2126, 0.7152, 0.0722)); }
vec3 toLinear(vec3 color) { return pow(abs(color), vec3(2.2)); }
vec3 toGamma(vec3 color) { return pow(abs(color), vec3(1.0 / 2.2)); }
vec4 toLinear(vec4 color) { return vec4(toLinear(color.rgb), color.a); }
vec4 toGamma(vec4 color) { return vec4(toGamma(color.rgb), color.a); }
vec2 viewportCoordToRenderTarget(vec2 at, vec4 part) { return part.xy + at * part.zw; }
vec2 viewportCoordToRenderTarget(vec4 at, vec4 part) { return part.xy + at.xy / at.w * part.zw; }`;

/** There is no normal buffer, so every normal faces the camera. Depth is a fraction of the visible distance. */
const DEPTH_READER = /* glsl */ `
uniform vec2 depthRange;
vec4 prepassUncondition(sampler2D depths, vec2 at) {
  return vec4(0.0, -1.0, 0.0, depthRange.x / mix(depthRange.y, depthRange.x, textureLod(depths, at, 0.0).r));
}`;

const UVS = ['uv0', 'uv1', 'uv2', 'uv3'];

const EFFECT_INPUTS = /* glsl */ `
in vec2 ${UVS.join()};
in vec3 wsEyeRay;
${aliases([...UVS, 'wsEyeRay'].map((name) => `IN_${name}=${name}`).join(' '))}`;

const EFFECT_VERTEX = /* glsl */ `
uniform mat3 screenToRay;
uniform vec2 depthRange;
in vec3 vPosition;
in vec2 vTexCoord0;
out vec2 ${UVS.join()};
out vec3 wsEyeRay;

void main() {
  ${UVS.join(' = ')} = vTexCoord0;
  wsEyeRay = screenToRay * vec3(vPosition.xy, 1.0) * depthRange.y;
  gl_Position = vec4(vPosition.xy, 1.0, 1.0);
}`;

const COPY = /* glsl */ `
uniform sampler2D inputTex;
in vec2 uv0;
out vec4 pixel;

void main() { pixel = texture(inputTex, uv0); }`;

/** By the names of Torque's files, in lower case. */
export const GAME_SHADER_SUPPORT: ReadonlyMap<string, string> = new Map([
  ['hlslcompat.glsl', HLSL_WORDS],
  ['torque.glsl', HELPERS],
  ['autogenconditioners.h', DEPTH_READER],
  ['postfx.glsl', EFFECT_INPUTS],
  ['postfxv.glsl', EFFECT_VERTEX],
  ['passthrup.glsl', COPY],
]);
