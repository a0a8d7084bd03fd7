import { mClamp } from '../../../../console/library/math.js';
import * as vec3 from '../../../../console/math/vec3.js';
import type { Vec2 } from '../../../../console/runtime/script-types.js';
import { GFXFormat } from '../../../../gfx/device/formats.js';
import { screenLayer } from '../../../../gfx/scene/filters.js';
import type { Picture } from '../../../../gfx/scene/picture.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from '../../../../gfx/scene/scene-pass.js';
import type { StockEffects } from './stock-effects.js';

/** What the display pass adds to the picture. */
export const LIGHT_RAYS = '#lightRays';
const MASK = screenLayer('sky-mask');
const RAYS = screenLayer('light-rays');
/** Light rays are soft, so they are rendered at this fraction of the scene's size. */
const SCALE = 0.25;
const MAX_TAPS = 128;
/** The mask is halved to fit its texture. */
const MASK_GAIN = 2;

function sunPlaceOf({ view, lighting }: Frame): Vec2 | undefined {
  return view.project(vec3.addScaled(view.position, lighting.sunDirection, view.far));
}

/** Light shafts from the sun, around anything in front of the sky. */
export class LightRaysPass implements ScenePass {
  readonly name = 'light rays';
  readonly order = PassOrder.ToneMapping - 10;

  constructor(private readonly stock: StockEffects) {}

  plan(frame: Frame): PassPlan | undefined {
    const isOn = frame.isMain && this.stock.get('lightRays') && sunPlaceOf(frame);
    return isOn ? { targets: 'own', filtersPicture: true, keeps: [LIGHT_RAYS] } : undefined;
  }

  execute(frame: Frame, { color, depth }: Picture): void {
    const { filters, size, view, lighting } = frame;
    const settings = this.stock.get('lightRays');
    if (!settings) return;
    const spec = { width: size.width * SCALE, height: size.height * SCALE, format: GFXFormat.R8G8B8A8 };
    const facing = vec3.dot(view.forward, lighting.sunDirection);
    const strength = settings.number('brightScalar', 0.75) * settings.number('weight', 5.65);
    const uniforms = {
      picture: filters.run(MASK, { picture: color, depths: depth }, filters.borrow(spec)),
      sunPlace: sunPlaceOf(frame),
      taps: mClamp(Math.floor(settings.number('numSamples', 40) * facing), 1, MAX_TAPS),
      reach: 1 / Math.max(settings.number('density', 1), 0.01),
      decay: settings.number('decay', 1),
      gain: MASK_GAIN * facing * strength * settings.number('exposure', 0.0005),
    };
    filters.run(RAYS, uniforms, filters.keep(LIGHT_RAYS, spec));
  }
}
