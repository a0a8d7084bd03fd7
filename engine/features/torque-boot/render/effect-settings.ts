/** Converts the shader constants of Torque's stock effects to Flywheel's effect settings. */
import type { Uniforms } from '../../../../gfx/device/device.js';
import type { Effects } from '../../../../gfx/post/effects.js';
import type { EffectSettings, StockEffects } from './stock-effects.js';

/** The radius of Torque's strongest blur, as a percentage of the screen's height. */
const FULL_BLUR = 1.5;
/** The stock scripts' `overallStrength`, which matches an `occlusion` of 1. */
const USUAL_OCCLUSION = 2;
const MIN_ADAPTATION_SPEED = 1e-3;
/** The tap positions of Torque's separable bloom blur. */
const BLOOM_TAPS = Array.from({ length: 9 }, (_, tap) => tap / 4 - 1);

/** The game's display gamma, if it has a gamma or HDR effect. */
export function gammaOf(stock: StockEffects): number | undefined {
  const inverse = stock.get('hdr')?.number('g_fOneOverGamma') ?? stock.get('gamma')?.number('OneOverGamma');
  return inverse ? 1 / inverse : undefined;
}

/** The weights of Torque's blur do not add up to 1, so they set how bright its bloom is. */
function bloomOf(hdr: EffectSettings): number {
  const spread = Math.max(Math.abs(hdr.number('gaussStdDev', 0.8)), 1e-3);
  const mean = hdr.number('gaussMean');
  const bell = BLOOM_TAPS.reduce((sum, at) => sum + Math.exp(-(((at - mean) / spread) ** 2) / 2), 0);
  const gain = (hdr.number('gaussMultiplier', 0.3) * bell) / (spread * Math.sqrt(2 * Math.PI));
  return hdr.number('g_fBloomScale') * gain ** 2;
}

export function effectsOf(stock: StockEffects): Partial<Effects> {
  const hdr = stock.get('hdr');
  const occlusion = stock.get('occlusion');
  const focus = stock.get('depthOfField');
  const isBlurred = focus && Math.max(focus.number('maxWorldCoC'), focus.number('maxFarCoC')) > 0;
  return {
    adaptationSpeed: hdr ? Math.max(hdr.number('adaptRate', 2), MIN_ADAPTATION_SPEED) : 0,
    bloom: hdr ? bloomOf(hdr) : 0,
    bloomThreshold: hdr?.number('brightPassThreshold', 1) ?? 1,
    occlusion: occlusion ? occlusion.number('overallStrength', USUAL_OCCLUSION) / USUAL_OCCLUSION : 0,
    occlusionRadius: Math.max(occlusion?.number('lRadius', 1) ?? 1, occlusion?.number('sRadius') ?? 0, 0.01),
    focusBlur: isBlurred ? FULL_BLUR : 0,
  };
}

/** For the mixins in glsl/effects.ts. */
export function effectUniformsOf(stock: StockEffects): Uniforms {
  const hdr = stock.get('hdr');
  const focus = stock.get('depthOfField');
  return {
    middleGrey: hdr?.number('g_fMiddleGray', 0.18),
    leastBrightness: hdr?.number('g_fMinLuminace'),
    nearBlur: focus?.vector('dofEqWorld').with(2, focus.number('maxWorldCoC')),
    farBlur: focus?.vector('dofEqFar').with(2, focus.number('maxFarCoC')),
  };
}
