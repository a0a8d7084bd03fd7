/** Emulates in GLSL the render state that WebGL lacks. Line numbers are preserved for error messages. */
import { mClamp } from '../../console/library/math.js';
import { GFXTextureAddressMode, isSmooth } from './sampler-enums.js';
import type { SamplerState } from './sampler-state.js';
import type { ShaderSource } from './shader.js';
import type { StateDesc } from './state-block.js';
import { GFXCmpFunc } from './state-enums.js';

/** 1 for the window, and -1 for a texture. Flipping puts a render target's top row first, as in any other texture. */
export const FLIP_UNIFORM = 'flywheelFlip';

const PRECISIONS = ['float', 'int', 'sampler2D', 'samplerCube', 'sampler2DShadow']
  .map((type) => `precision highp ${type};`)
  .join(' ');
const FIRST_OUTPUT = /(?:^|[;}])[ \t]*(?:layout\s*\(\s*location\s*=\s*0\s*\)\s*)?out\s+(?:\w+p\s+)?vec4\s+(\w+)/m;
const OPERATORS: Readonly<Record<GFXCmpFunc, string>> = {
  [GFXCmpFunc.Never]: '* 0.0 > 1.0 +',
  [GFXCmpFunc.Less]: '<',
  [GFXCmpFunc.Equal]: '==',
  [GFXCmpFunc.LessEqual]: '<=',
  [GFXCmpFunc.Greater]: '>',
  [GFXCmpFunc.NotEqual]: '!=',
  [GFXCmpFunc.GreaterEqual]: '>=',
  [GFXCmpFunc.Always]: '* 0.0 <=',
};

export function glslFloats(numbers: readonly number[]): string {
  return numbers.map((number) => (Number.isFinite(number) ? number : 0).toExponential()).join(', ');
}

/** Returns the complete GLSL of both stages. Each stage's own lines are numbered from 1. */
export function finishShader(source: ShaderSource, state: StateDesc): { vertex: string; fragment: string } {
  const vertexEnd = `uniform float ${FLIP_UNIFORM};
void main() { gl_PointSize = 1.0; flywheelMain(); gl_Position.y *= ${FLIP_UNIFORM}; }`;
  const fragment = source.fragment.lines.join('\n');
  const output = FIRST_OUTPUT.exec(fragment)?.[1];
  const reference = glslFloats([mClamp(state.alphaTestRef, 0, 255)]);
  const passes = `round(clamp(${output ?? ''}.a, 0.0, 1.0) * 255.0) ${OPERATORS[state.alphaTestFunc]} ${reference}`;
  const alphaTest = state.alphaTestEnable && output ? `if (!(${passes})) discard;` : '';
  return {
    vertex: wrap(source.vertex.lines.join('\n'), vertexEnd, source, state, false),
    fragment: wrap(fragment, `void main() { flywheelMain(); ${alphaTest} }`, source, state, true),
  };
}

function wrap(body: string, ending: string, source: ShaderSource, state: StateDesc, isFragment: boolean): string {
  const helpers: string[] = [];
  let text = body;
  source.samplers.forEach((name, index) => {
    const sampler = state.samplers[index];
    const isFlat = source.uniforms.some((uniform) => uniform.name === name && uniform.type === 'sampler2D');
    if (!sampler || !isFlat || !needsEmulation(sampler)) return;
    helpers.push(samplingFunction(`flywheelSample${index}`, sampler, isFragment));
    text = text.replace(new RegExp(`\\btexture(?=\\s*\\(\\s*${name}\\s*,)`, 'g'), `flywheelSample${index}`);
  });
  return [
    '#version 300 es',
    PRECISIONS,
    ...helpers,
    '#define main flywheelMain',
    '#line 1',
    text,
    '#undef main',
    ending,
  ].join('\n');
}

function needsEmulation({ addressModeU, addressModeV, mipLODBias }: SamplerState): boolean {
  const { Border, MirrorOnce } = GFXTextureAddressMode;
  return mipLODBias !== 0 || [addressModeU, addressModeV].some((mode) => mode === Border || mode === MirrorOnce);
}

/**
 * Emulates border and mirror-once addressing, and LOD bias. With linear filtering, the border blends over one texel.
 */
function samplingFunction(name: string, sampler: SamplerState, isFragment: boolean): string {
  const axesWith = (mode: GFXTextureAddressMode): string =>
    `bvec2(${String(sampler.addressModeU === mode)}, ${String(sampler.addressModeV === mode)})`;
  const inside = `(0.5 - abs(uv - 0.5)) * vec2(textureSize(map, 0))`;
  return `vec4 ${name}(sampler2D map, vec2 uv, float bias) {
  uv = mix(uv, abs(uv), ${axesWith(GFXTextureAddressMode.MirrorOnce)});
  vec2 share = ${isSmooth(sampler.magFilter) ? `clamp(${inside} + 0.5, 0.0, 1.0)` : `step(0.0, ${inside})`};
  share = mix(vec2(1.0), share, ${axesWith(GFXTextureAddressMode.Border)});
  vec4 texel = texture(map, uv${isFragment ? `, bias + ${glslFloats([sampler.mipLODBias])}` : ''});
  return mix(vec4(${glslFloats(sampler.borderColor)}) / 255.0, texel, share.x * share.y);
}
vec4 ${name}(sampler2D map, vec2 uv) { return ${name}(map, uv, 0.0); }`;
}
