import { mClamp } from '../../console/library/math.js';
import type { Color, Vec2, Vec3 } from '../../console/runtime/script-types.js';
import type { Uniforms } from '../device/device.js';

/** A scene's post-processing settings, at their neutral values. `PostFXSettings` documents each. */
export const NO_EFFECTS = {
  exposure: 0,
  adaptationSpeed: 0,
  adaptationRange: [-2, 2] as Readonly<Vec2>,
  toneContrast: 1,
  toneShoulder: 3,
  temperature: 6500,
  tint: 0,
  saturation: 1,
  lift: [0, 0, 0, 1] as Readonly<Color>,
  gamma: [1, 1, 1, 1] as Readonly<Color>,
  gain: [1, 1, 1, 1] as Readonly<Color>,
  bloom: 0,
  bloomThreshold: 1,
  occlusion: 0,
  occlusionRadius: 0.8,
  reflectionDistance: 0,
  focusBlur: 0,
  focusDistance: 10,
  focusRange: 4,
};

export type Effects = Readonly<typeof NO_EFFECTS>;

/** Representative wavelengths of red, green and blue, and the second radiation constant, in micrometres. */
const WAVELENGTHS = [0.61, 0.55, 0.465];
const PLANCK = 14_388;

/** The channel gains that turn black-body light of a temperature white, without changing brightness. */
function whiteBalance(kelvins: number, tint: number): Vec3 {
  const gains = WAVELENGTHS.map(
    (length) => Math.expm1(PLANCK / (length * mClamp(kelvins, 1500, 40_000))) / Math.expm1(PLANCK / (length * 6500)),
  );
  const [red = 1, green = 1, blue = 1] = gains.with(1, (gains[1] ?? 1) * 2 ** -mClamp(tint, -1, 1));
  const brightness = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return [red / brightness, green / brightness, blue / brightness];
}

/** Uniforms for exposure and tone mapping, which are cheap enough to do in every shader when there is no HDR pass. */
export function toneUniforms({ exposure, temperature, tint, toneContrast, toneShoulder }: Effects): Uniforms {
  return {
    exposure: whiteBalance(temperature, tint).map((gain) => gain * 2 ** mClamp(exposure, -16, 16)),
    toneCurve: [mClamp(toneContrast, 0.25, 4), mClamp(toneShoulder, 0.5, 8)],
  };
}
