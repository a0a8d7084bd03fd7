/** Tells `flywheel check` why some of Torque's fields have no effect, and which of a game's shaders cannot be used. */
import { Gaps, type Declaration, type Gap } from '../../../../console/checker/gaps.js';
import { directoryOf, joinPath, simplifyPath } from '../../../../console/files/paths.js';
import type { ScriptConsole } from '../../../../console/script-console.js';
import { ShaderLibrary } from '../../../../gfx/shaders/shader-library.js';
import { stockShaderAt } from './stock-shaders.js';

const SHADOW_TUNING = `shadowType texSize overDarkFactor shadowSoftness numSplits logWeight fadeStartDistance
  lastSplitTerrainOnly staticRefreshFreq dynamicRefreshFreq`;
const BAKED_LIGHT = 'representedInLightmap shadowDarkenColor includeLightmappedGeometryInShadow';
const LIGHTS = 'Sun LightBase LightDescription';

const IGNORED_FIELDS: readonly (readonly [classes: string, fields: string, reason: string])[] = [
  [
    LIGHTS,
    SHADOW_TUNING,
    'Flywheel sizes, filters and updates shadow maps by itself, from the `$pref::Shadows` variables.',
  ],
  [LIGHTS, BAKED_LIGHT, 'A light map is multiplied by live light, and is never mixed with it in another way.'],
  ['LightBase', 'priority shadowDistance', 'Every light in view shines, and the nearest cast shadows.'],
  ['Sun', 'attenuationRatio', 'Sunlight does not fall with distance.'],
  ['Material', 'useAnisotropic', '`$pref::Video::defaultAnisotropy` applies to every material.'],
  ['Material', 'castDynamicShadows', 'Whatever has `castShadows` casts them, whether it moves or not.'],
  ['Material', 'specular', "Highlights have the colour of the light, as they do with Torque 3.10's Advanced Lighting."],
  [
    'Material',
    'subSurfaceColor subSurfaceRolloff',
    '`subSurface` chooses its colour from the surface, as in Torque 3.10.',
  ],
  ['Material', 'parallaxScale', 'Normal maps are drawn without parallax.'],
  ['Material', 'dynamicCubemap planarReflection', 'Only a fixed `cubemap` is reflected.'],
  ['CustomMaterial', 'forwardLit target', 'Every material is lit as it is drawn, and is drawn into the picture.'],
  [
    'LevelInfo',
    'ambientLightBlendPhase ambientLightBlendCurve',
    'Zones have no ambient light of their own to blend to.',
  ],
  ['LevelInfo', 'advancedLightmapSupport', 'A light map is always multiplied by live light.'],
  ['ScatterSky', 'zOffset', 'The sky is drawn infinitely far off, so it cannot be raised.'],
  ['ParticleEmitterData', 'useEmitterColors useEmitterSizes', 'Particles always have their own colours and sizes.'],
  ['ParticleEmitterData', 'overrideAdvance', 'A new particle is always moved on by the time since it was due.'],
  ['ParticleEmitterData', 'highResOnly renderReflection', 'Particles are drawn at full size, and in no reflection.'],
  ['RenderBinManager', 'processAddOrder basicOnly', 'Flywheel sorts what it draws into its own passes.'],
  ['RenderFormatToken', 'depthFormat copyEffect resolveEffect', 'Flywheel makes and copies the picture by itself.'],
  ['PostEffect', 'renderBin', 'An effect runs before or after all that is translucent, whichever bin it names.'],
  ['PostEffect', 'allowReflectPass', "Effects run only on the player's own picture."],
  [
    'PostEffect',
    'targetClear targetViewport targetDepthStencil',
    'A target is always cleared and drawn whole, without depths.',
  ],
];

function examineShader(console: ScriptConsole, declaration: Declaration): Gap[] {
  const pathOf = (field: string): string => {
    const path = declaration.field(field) ?? '';
    return path.startsWith('.') ? simplifyPath(joinPath(directoryOf(declaration.path), path)) : path;
  };
  const [vertex, fragment, hlsl] = ['OGLVertexShaderFile', 'OGLPixelShaderFile', 'DXPixelShaderFile'].map(pathOf);
  const name = [fragment, hlsl].find(Boolean);
  if (!name || stockShaderAt(name) || /\bpassthruP\.[gh]lsl$/i.test(name)) return [];
  const gap = (cause: string): Gap[] => [
    { kind: 'shader', name, reason: `${cause} Its materials are drawn without it, and its effects are left out.` },
  ];
  if (!vertex || !fragment) return gap('It has no GLSL, and HLSL cannot be used.');
  const problem = console.service(ShaderLibrary).problemOf({ name, vertex, fragment, defines: [] });
  if (problem) return gap(`${problem}.`);
  return [
    { kind: 'shader', name, reason: 'It is used only if it compiles as GLSL ES 3.00, which only a page can tell.' },
  ];
}

export function describeGaps(console: ScriptConsole): void {
  const gaps = console.service(Gaps);
  for (const [classes, fields, reason] of IGNORED_FIELDS)
    for (const className of classes.split(' ')) gaps.ignoreFields(className, fields, reason);
  gaps.inspect('ShaderData', (declaration) => examineShader(console, declaration));
}
