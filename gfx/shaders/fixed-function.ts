/** Generates a shader that emulates a state block's Direct3D 9 texture stages. */
import { glslFloats } from '../device/emulation.js';
import { GFXTextureOp, TextureArgument, TextureTransform } from '../device/sampler-enums.js';
import type { SamplerState } from '../device/sampler-state.js';
import { DEFAULT_STATE, type StateDesc } from '../device/state-block.js';
import { MESH_VERTEX_FILE } from './built-in.js';
import type { ShaderRecipe } from './shader-library.js';

const STAGES_FILE = 'flywheel/stages.frag';
const MAX_STAGES = 8;
const STAGE_TEXTURES = Array.from({ length: MAX_STAGES }, (_, stage) => `texture${stage}`);

/** Indexed by `TextureArgument`. */
const SOURCES = ['diffuse', 'current', 'texel', 'factor', 'specular', 'temp', 'constant'];

/** GLSL expressions in the arguments a, b and c. */
const OPERATIONS: Readonly<Record<GFXTextureOp, string>> = {
  [GFXTextureOp.Disable]: 'current',
  [GFXTextureOp.SelectArg1]: 'a',
  [GFXTextureOp.SelectArg2]: 'b',
  [GFXTextureOp.Modulate]: 'a * b',
  [GFXTextureOp.Modulate2X]: 'a * b * 2.0',
  [GFXTextureOp.Modulate4X]: 'a * b * 4.0',
  [GFXTextureOp.Add]: 'a + b',
  [GFXTextureOp.AddSigned]: 'a + b - 0.5',
  [GFXTextureOp.AddSigned2X]: '(a + b - 0.5) * 2.0',
  [GFXTextureOp.Subtract]: 'a - b',
  [GFXTextureOp.AddSmooth]: 'a + b - a * b',
  [GFXTextureOp.BlendDiffuseAlpha]: 'mix(b, a, diffuse.a)',
  [GFXTextureOp.BlendTextureAlpha]: 'mix(b, a, texel.a)',
  [GFXTextureOp.BlendFactorAlpha]: 'mix(b, a, factor.a)',
  [GFXTextureOp.BlendTextureAlphaPM]: 'a + b * (1.0 - texel.a)',
  [GFXTextureOp.BlendCurrentAlpha]: 'mix(b, a, current.a)',
  [GFXTextureOp.PreModulate]: 'a',
  [GFXTextureOp.ModulateAlphaAddColor]: 'a + a.a * b',
  [GFXTextureOp.ModulateColorAddAlpha]: 'a * b + a.a',
  [GFXTextureOp.ModulateInvAlphaAddColor]: 'a + (1.0 - a.a) * b',
  [GFXTextureOp.ModulateInvColorAddAlpha]: '(1.0 - a) * b + a.a',
  [GFXTextureOp.BumpEnvMap]: 'current',
  [GFXTextureOp.BumpEnvMapLuminance]: 'current',
  [GFXTextureOp.DotProduct3]: 'vec4(4.0 * dot(a.rgb - 0.5, b.rgb - 0.5))',
  [GFXTextureOp.Lerp]: 'mix(b, a, c)',
};

const LIGHTING = `vec3 normal = normalize(worldNormal);
  diffuse.rgb *= toGamma(min(ambientColor.rgb + sunColor.rgb * max(dot(normal, sunDirection), 0.0), 1.0));
  specular.rgb = toGamma(sunColor.rgb) * pow(max(dot(normal, normalize(sunDirection + normalize(eyePosWorld - worldPosition))), 0.0), 32.0);`;

export function fixedFunctionRecipe(name: string, changes: Partial<StateDesc>): ShaderRecipe {
  const { samplers, ffLighting, vertexColorEnable, textureFactor } = { ...DEFAULT_STATE, ...changes };
  const end = STAGE_TEXTURES.findIndex(
    (_, stage) => (samplers[stage]?.textureColorOp ?? GFXTextureOp.Disable) === GFXTextureOp.Disable,
  );
  const stages = samplers.slice(0, end < 0 ? MAX_STAGES : end).filter((stage) => stage !== undefined);
  const generated = `#include "mesh-inputs.glsl"
uniform sampler2D ${STAGE_TEXTURES.join(', ')};
uniform mat4 stageMatrix[${MAX_STAGES}] = mat4(1.0);
uniform vec4 diffuseColor = vec4(1.0);
out vec4 pixel;

void main() {
  vec4 diffuse = vec4(toGamma(diffuseColor.rgb), diffuseColor.a)${vertexColorEnable ? ' * vertexColor' : ''}, specular = vec4(0.0);
  ${ffLighting ? LIGHTING : ''}
  vec4 factor = vec4(${glslFloats(textureFactor)}) / 255.0, current = diffuse, temp = vec4(0.0);
  vec4 texel, constant, at, a, b, c, result;
${stages.map((stage, index) => writeStage(stage, index, stages[index - 1])).join('\n')}
  pixel = vec4(current.rgb, current.a * opacity);
}`;
  return {
    name,
    vertex: MESH_VERTEX_FILE,
    fragment: STAGES_FILE,
    generated: { path: STAGES_FILE, text: generated },
    defines: [],
    samplerNames: STAGE_TEXTURES,
  };
}

function writeArgument(argument: number): string {
  const source = `${SOURCES[argument & 0xf] ?? ''}${argument & TextureArgument.AlphaReplicate ? '.aaaa' : ''}`;
  return argument & TextureArgument.OneMinus ? `1.0 - ${source}` : source;
}

function writeOperation(operation: GFXTextureOp, args: readonly number[], channels: string): string {
  const [a, b, c] = args.map(writeArgument);
  return `a = ${a ?? ''}; b = ${b ?? ''}; c = ${c ?? ''}; result.${channels} = (${OPERATIONS[operation]}).${channels};`;
}

/** The matrix is applied to (u, v, 1, 1), so that either of its last two columns can translate the texture. */
function writeCoordinates({ textureTransform }: SamplerState, index: number): string {
  const count = textureTransform & 0xff;
  const transformed = `at = ${count > 0 ? `stageMatrix[${index}] * ` : ''}vec4(texturePosition, 1.0, 1.0);`;
  const isProjected = (textureTransform & TextureTransform.GFXTTFProjected) !== 0 && count > 1;
  return `${transformed} ${isProjected ? `at /= at[${count - 1}];` : ''} ${count - Number(isProjected) === 1 ? 'at.y = 0.0;' : ''}`;
}

function writeStage(stage: SamplerState, index: number, before: SamplerState | undefined): string {
  const { textureColorOp: colorOp, alphaOp } = stage;
  const hasLuminance = before?.textureColorOp === GFXTextureOp.BumpEnvMapLuminance;
  const isBumped = hasLuminance || before?.textureColorOp === GFXTextureOp.BumpEnvMap;
  const lines = [
    writeCoordinates(stage, index),
    before && isBumped && `at.xy += mat2(${glslFloats(before.bumpMatrix)}) * (texel.rg * 2.0 - 1.0);`,
    `at.z = ${hasLuminance ? `clamp(dot(vec2(${glslFloats(before.bumpLuminance)}), vec2(texel.b, 1.0)), 0.0, 1.0)` : '1.0'};`,
    `texel = texture(texture${index}, at.xy) * vec4(at.zzz, 1.0); constant = vec4(${glslFloats(stage.constantColor)}) / 255.0;`,
    before?.textureColorOp === GFXTextureOp.PreModulate && 'current.rgb *= texel.rgb;',
    before?.alphaOp === GFXTextureOp.PreModulate && 'current.a *= texel.a;',
    writeOperation(alphaOp, [stage.alphaArg1, stage.alphaArg2, stage.alphaArg3], 'a'),
    writeOperation(
      colorOp,
      [stage.colorArg1, stage.colorArg2, stage.colorArg3],
      colorOp === GFXTextureOp.DotProduct3 ? 'rgba' : 'rgb',
    ),
    `${SOURCES[stage.resultArg] === 'temp' ? 'temp' : 'current'} = clamp(result, 0.0, 1.0);`,
  ];
  return lines
    .filter((line) => typeof line === 'string')
    .map((line) => `  ${line}`)
    .join('\n');
}
