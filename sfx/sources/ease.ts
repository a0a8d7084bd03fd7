import { mSaturate } from '../../console/library/math.js';
import { tupleType } from '../../console/runtime/script-types.js';

/**
 * Torque's curve for a change: a direction (0 in and out, 1 in, 2 out), then a kind (0 linear, 1 to 4 the powers 2 to
 * 5, 5 a sine, 6 exponential, 7 circular).
 * @script easeType
 */
export type Ease = [direction: number, kind: number];
export const easeType = tupleType<Ease>('EaseF', [0, 0]);

const IN = 1;
const OUT = 2;
const CURVES: readonly ((share: number) => number)[] = [
  ...[1, 2, 3, 4, 5].map((power) => (share: number) => share ** power),
  (share): number => 1 - Math.cos((share * Math.PI) / 2),
  (share): number => (2 ** (10 * share) - 1) / 1023,
  (share): number => 1 - Math.sqrt(1 - share * share),
];

/** From 0 at 0 to 1 at 1. Torque's kinds that overshoot make no sense for a volume, and are linear. */
export function ease([direction, kind]: Readonly<Ease>, share: number): number {
  const curve = CURVES[kind];
  if (share <= 0 || share >= 1 || !curve) return mSaturate(share);
  if (direction === IN) return curve(share);
  if (direction === OUT) return 1 - curve(1 - share);
  return share < 0.5 ? curve(2 * share) / 2 : 1 - curve(2 - 2 * share) / 2;
}
