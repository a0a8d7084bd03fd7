import type { Color, Vec2 } from '../../console/runtime/script-types.js';
import { NO_EFFECTS, type Effects } from '../../gfx/post/effects.js';
import type { Lighting } from '../../gfx/scene/lighting.js';
import type { SceneLighter } from '../client/drawable.js';
import type { Amount, Finite, Positive } from '../math/field-types.js';
import { Backdrop } from './backdrop.js';

/** A level's post effects, as far as each player's quality setting allows. All are off by default. @script */
export class PostFXSettings extends Backdrop implements Effects, SceneLighter {
  /** The exposure in stops: each 1 doubles the light. @script replicated */
  exposure: Finite = NO_EFFECTS.exposure;
  /**
   * How fast the eye gets used to the picture's brightness: at 1, by two thirds in a second. 0 is off.
   * @script replicated
   */
  adaptationSpeed: Amount = NO_EFFECTS.adaptationSpeed;
  /** The least and the most that adaptation adds to `exposure`. @script replicated */
  adaptationRange: Vec2 = [...NO_EFFECTS.adaptationRange];
  /** The steepness of the tone curve at middle grey. @script replicated */
  toneContrast: Positive = NO_EFFECTS.toneContrast;
  /** How late the curve bends towards white, from 0.5 for gently to 8 for sharply. @script replicated */
  toneShoulder: Positive = NO_EFFECTS.toneShoulder;

  /** The light that is shown as white, in kelvins. Less than 6500 makes the picture bluer. @script replicated */
  temperature: Positive = NO_EFFECTS.temperature;
  /** From -1 for greener to 1 for more magenta. @script replicated */
  tint: Finite = NO_EFFECTS.tint;
  /** 0 is grey, and more than 1 is vivid. @script replicated */
  saturation: Amount = NO_EFFECTS.saturation;
  /** The colour that black is mapped to. @script replicated */
  lift: Color = [...NO_EFFECTS.lift];
  /** Above 1, brightens the middle tones of a channel. @script replicated */
  gamma: Color = [...NO_EFFECTS.gamma];
  /** The colour that white is mapped to. @script replicated */
  gain: Color = [...NO_EFFECTS.gain];

  /** The share of bright light that is spread round its source. 0 is off. @script replicated */
  bloom: Amount = NO_EFFECTS.bloom;
  /** The brightness above which light blooms, where white is 1. @script replicated */
  bloomThreshold: Amount = NO_EFFECTS.bloomThreshold;
  /** The strength of ambient occlusion; 1 is usual, and 0 is off. @script replicated */
  occlusion: Amount = NO_EFFECTS.occlusion;
  /** The radius of ambient occlusion, in metres. @script replicated */
  occlusionRadius: Positive = NO_EFFECTS.occlusionRadius;
  /** How far polished surfaces mirror what is on the screen, in metres. 0 is off. @script replicated */
  reflectionDistance: Amount = NO_EFFECTS.reflectionDistance;

  /** The radius of the greatest blur, in percent of the picture's height, up to 3. 0 is off. @script replicated */
  focusBlur: Amount = NO_EFFECTS.focusBlur;
  /** The distance that is in focus, in metres. @script replicated */
  focusDistance: Positive = NO_EFFECTS.focusDistance;
  /** The depth of the range that is in focus, in metres. @script replicated */
  focusRange: Amount = NO_EFFECTS.focusRange;

  light(lighting: Lighting): void {
    if (this.isRenderEnabled) lighting.effects = this;
  }
}
