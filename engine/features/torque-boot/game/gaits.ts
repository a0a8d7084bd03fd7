import * as vec3 from '../../../../console/math/vec3.js';
import type { Vec3 } from '../../../../console/runtime/script-types.js';
import { groundVelocityOf, type Sequence } from '../../../assets/sequence.js';
import type { Stance } from './movement.js';

/** The sequence names for each stance: idle, then one for each of `DIRECTIONS`. */
const NAMES: Readonly<Record<Stance, readonly string[]>> = {
  Stand: ['root', 'run', 'back', 'side', 'side_right'],
  Sprint: ['sprint_root', 'sprint_forward', 'sprint_backward', 'sprint_side', 'sprint_right'],
  Crouch: ['crouch_root', 'crouch_forward', 'crouch_backward', 'crouch_side', 'crouch_right'],
};
const DIRECTIONS: readonly Readonly<Vec3>[] = [
  [0, 1, 0],
  [0, -1, 0],
  [-1, 0, 0],
  [1, 0, 0],
];
/** Weights that make a diagonal run use the forward sequence. */
const PREFERENCE: Readonly<Vec3> = [0.5, 1, 0];
/** A penalty for playing a sequence backwards. */
const BACKWARDS_FIT = 0.75;
const RESTING_SPEED = 0.1;
const MIN_GROUND_SPEED = 0.01;

export interface Gait {
  readonly sequence: Sequence | undefined;
  /** Negative to play the sequence backwards. */
  readonly speed: number;
}

/**
 * @param velocity In the player's own space.
 * @param find Looks up a sequence by its unprefixed name.
 */
export function chooseGait(
  stance: Stance,
  velocity: Readonly<Vec3>,
  maxTimeScale: number,
  find: (name: string) => Sequence | undefined,
): Gait {
  const lookUp = (index: number): Sequence | undefined =>
    find(NAMES[stance][index] ?? '') ?? find(NAMES.Stand[index] ?? '');
  let best: Gait = { sequence: lookUp(0), speed: 1 };
  let bestFit = 0;
  if (vec3.length(velocity) <= RESTING_SPEED) return best;
  for (const [index, usual] of DIRECTIONS.entries()) {
    const sequence = lookUp(index + 1);
    if (!sequence) continue;
    // A sequence with root motion is played at the speed that keeps the feet from sliding.
    const ground = groundVelocityOf(sequence);
    const groundSpeed = vec3.length(ground);
    const isMeasured = groundSpeed >= MIN_GROUND_SPEED;
    const direction = isMeasured ? vec3.scale(ground, 1 / groundSpeed) : usual;
    const along = vec3.dot(vec3.multiply(velocity, PREFERENCE), direction);
    const fit = Math.max(along, -BACKWARDS_FIT * along);
    if (fit <= bestFit) continue;
    const pace = isMeasured ? Math.min(Math.abs(vec3.dot(velocity, direction)) / groundSpeed, maxTimeScale) : 1;
    best = { sequence, speed: Math.sign(along) * pace };
    bestFit = fit;
  }
  return best;
}
