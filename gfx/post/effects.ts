import { mClamp } from '../../console/library/math.js';
import type { Color, Vec2, Vec3 } from '../../console/runtime/script-types.js';
import type { Uniforms } from '../device/device.js';

/** What a scene asks to be done to its picture. `PostFXSettings` describes each. */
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

/** The wavelengths that stand for red, green and blue, in micrometres; and Planck's second constant to match. */
const WAVELENGTHS = [0.61, 0.55, 0.465];
const PLANCK = 14_388;

/** What makes the light of a glowing body at that temperature white, and leaves brightness as it is. */
function whiteBalance(kelvins: number, tint: number): Vec3 {
  const gains = WAVELENGTHS.map(
    (length) => Math.expm1(PLANCK / (length * mClamp(kelvins, 1500, 40_000))) / Math.expm1(PLANCK / (length * 6500)),
  );
  const [red = 1, green = 1, blue = 1] = gains.with(1, (gains[1] ?? 1) * 2 ** -mClamp(tint, -1, 1));
  const brightness = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return [red / brightness, green / brightness, blue / brightness];
}

/** What is cheap enough to be done in every shader, where there is no pass to do it. */
export function toneUniforms({ exposure, temperature, tint, toneContrast, toneShoulder }: Effects): Uniforms {
  return {
    exposure: whiteBalance(temperature, tint).map((gain) => gain * 2 ** mClamp(exposure, -16, 16)),
    toneCurve: [mClamp(toneContrast, 0.25, 4), mClamp(toneShoulder, 0.5, 8)],
  };
}
