import { tupleType } from '../../../console/runtime/script-types.js';

/**
 * An easing: a direction (0 in and out, 1 in, 2 out), a curve such as `$Ease::Cubic`, and two parameters (-1 for their
 * defaults).
 * @script easingType
 */
export type Easing = [direction: number, curve: number, first: number, second: number];
export const LINEAR: Readonly<Easing> = [0, 0, -1, -1];
export const easingType = tupleType<Easing>('EaseF', LINEAR);

type Curve = (share: number, first: number, second: number) => number;

function elastic(share: number, wantedAmplitude: number, wantedPeriod: number): number {
  const amplitude = Math.max(wantedAmplitude, 1);
  const period = wantedPeriod > 0 ? wantedPeriod : 0.3;
  const phase = ((share - 1) * 2 * Math.PI) / period - Math.asin(1 / amplitude);
  return share === 0 ? 0 : -amplitude * 2 ** (10 * (share - 1)) * Math.sin(phase);
}

function back(share: number, wantedOvershoot: number): number {
  const overshoot = wantedOvershoot < 0 ? 1.70158 : wantedOvershoot;
  return share ** 2 * ((overshoot + 1) * share - overshoot);
}

/** The highest of four parabolas, each a quarter as high as the next. */
function bounce(share: number): number {
  return Math.max(...[2.75, 1.25, 0.5, 0.125].map((peak, index) => 0.25 ** index - (2.75 * share - peak) ** 2));
}

/** Penner's curves as they ease in, in Torque's order. */
const CURVES: readonly Curve[] = [
  ...[1, 2, 3, 4, 5].map(
    (power): Curve =>
      (share) =>
        share ** power,
  ),
  (share): number => 1 - Math.cos((share * Math.PI) / 2),
  (share): number => (share === 0 ? 0 : 2 ** (10 * (share - 1))),
  (share): number => 1 - Math.sqrt(1 - share ** 2),
  elastic,
  back,
  bounce,
];

/** From 0 to 1, as `share` goes from 0 to 1. */
export function ease([direction, curve, first, second]: Readonly<Easing>, share: number): number {
  const easeIn = (at: number): number => CURVES[curve]?.(at, first, second) ?? at;
  if (direction === 1) return easeIn(share);
  if (direction === 2) return 1 - easeIn(1 - share);
  return share < 0.5 ? easeIn(2 * share) / 2 : 1 - easeIn(2 - 2 * share) / 2;
}
