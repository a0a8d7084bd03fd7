import { mSaturate } from '../../console/library/math.js';
import { tupleType } from '../../console/runtime/script-types.js';

/**
 * An easing curve, as in Torque: a direction (0 in and out, 1 in, 2 out), then a kind (0 linear, 1 to 4 the powers 2 to
 * 5, 5 sine, 6 exponential, 7 circular).
 * @script easeType
 */
export type Ease = [direction: number, kind: number];
export const easeType = tupleType<Ease>('EaseF', [0, 0]);

const IN = 1;
const OUT = 2;
const CURVES: readonly ((progress: number) => number)[] = [
  ...[1, 2, 3, 4, 5].map((power) => (progress: number) => progress ** power),
  (progress): number => 1 - Math.cos((progress * Math.PI) / 2),
  (progress): number => (2 ** (10 * progress) - 1) / 1023,
  (progress): number => 1 - Math.sqrt(1 - progress * progress),
];

/** Maps 0 to 0 and 1 to 1. Torque's overshooting curves make no sense for a volume, so they are linear here. */
export function ease([direction, kind]: Readonly<Ease>, progress: number): number {
  const curve = CURVES[kind];
  if (progress <= 0 || progress >= 1 || !curve) return mSaturate(progress);
  if (direction === IN) return curve(progress);
  if (direction === OUT) return 1 - curve(1 - progress);
  return progress < 0.5 ? curve(2 * progress) / 2 : 1 - curve(2 - 2 * progress) / 2;
}
