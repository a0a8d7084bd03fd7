import type { ScriptConsole } from '../../../../console/script-console.js';
import type { Conventions } from '../../../../gfx/device/conventions.js';
import { Graphics } from '../../../../gfx/device/graphics.js';
import { Materials } from '../../../../gfx/materials/materials.js';
import type { Layer } from '../../../../gfx/materials/surface.js';
import { toneMapping } from '../../../../gfx/post/picture-passes.js';
import { SceneRenderer } from '../../../../gfx/scene/scene-renderer.js';
import { ShaderLibrary } from '../../../../gfx/shaders/shader-library.js';
import { SkyModel } from '../../../environment/scatter-sky.js';
import { buildClassicStage } from './classic-material.js';
import { lightClassicSky } from './classic-sky.js';
import { DisplayPass } from './display-pass.js';
import { describeGaps } from './gaps.js';
import { GlowPass } from './glow-pass.js';
import { LightRaysPass } from './light-rays-pass.js';
import { MotionBlurPass } from './motion-blur-pass.js';
import { CLASSIC_MIXINS_FILE, provideShaderFile } from './shader-files.js';
import { Steering } from './steering.js';
import { StockEffects } from './stock-effects.js';
import { stockShaderAt } from './stock-shaders.js';

export function setUpRendering(console: ScriptConsole): void {
  Object.assign(console.service(Graphics).conventions, {
    hasClassicMaterials: true,
    fallsBackFromShaders: true,
    letsEffectsRefuse: true,
    searchesParentFolders: true,
    softensParticles: true,
    scalesGroundBySquare: true,
    stockShaderAt,
  } satisfies Conventions);

  const library = console.service(ShaderLibrary);
  library.providers.add(provideShaderFile);
  library.addShaderMixins(CLASSIC_MIXINS_FILE);

  const steering = console.service(Steering);
  console.service(Materials).buildStage = (stage): Layer => buildClassicStage(stage, steering.preferences);
  console.service(SkyModel).light = lightClassicSky;

  const { passes, lightingKnown } = console.service(SceneRenderer);
  const effects = console.service(StockEffects);
  lightingKnown.connect((list, view) => steering.steer(list, view));
  passes.delete(toneMapping);
  passes.add(steering);
  for (const Pass of [GlowPass, MotionBlurPass, LightRaysPass, DisplayPass]) passes.add(new Pass(effects));
  describeGaps(console);
}
