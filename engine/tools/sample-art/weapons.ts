import type { Vec3 } from '../../../console/runtime/script-types.js';
import { ModelBuilder } from './model-builder.js';
import { STEEL } from './props.js';
import { block } from './solids.js';

interface Design {
  readonly shell: Readonly<Vec3>;
  readonly glow: Readonly<Vec3>;
  /** The thickness and the length of its barrel. */
  readonly bore: number;
  readonly length: number;
}

export const RIFLE: Design = { shell: [0.9, 0.9, 0.92], glow: [0.4, 0.95, 1], bore: 0.05, length: 0.28 };
export const LAUNCHER: Design = { shell: [0.85, 0.25, 0.15], glow: [1, 0.6, 0.2], bore: 0.16, length: 0.34 };
export const RAILGUN: Design = { shell: [0.2, 0.2, 0.26], glow: [0.8, 0.4, 1], bore: 0.04, length: 0.6 };

export function buildWeapon({ shell, glow, bore, length }: Design): ModelBuilder {
  const model = new ModelBuilder();
  const body = model.node('body');
  const width = bore + 0.05;
  const muzzle = 0.26 + length;
  model.add(
    body,
    block([0, 0.1, 0.08], [width, 0.4, width + 0.03]),
    model.material('shell', shell, { roughness: 0.35 }),
  );
  const fittings = [
    ...block([0, -0.02, -0.04], [0.06, 0.08, 0.18]),
    ...block([0, muzzle - length / 2, 0.09], [bore, length, bore]),
    ...block([0, 0.06, 0.105 + width / 2], [0.03, 0.22, 0.03]),
  ];
  model.add(body, fittings, model.material('frame', STEEL));
  const coils = [0.25, 0.5, 0.75].flatMap((share) =>
    block([0, 0.26 + share * length, 0.09], [bore + 0.025, 0.025, bore + 0.025], 0.01),
  );
  model.add(
    body,
    [...coils, ...block([0, 0.14, 0.09], [width + 0.006, 0.16, 0.025], 0.004)],
    model.material('coil', glow, { glows: true }),
  );
  model.node('mountPoint');
  model.node('muzzlePoint', [0, muzzle, 0.09]);
  const kick = [0, 1, 0.4, 0];
  model.sequence('fire', 0.25, false, [
    {
      node: body,
      turns: kick.map((share) => [50 * bore * share, 0, 0]),
      shifts: kick.map((share) => [0, -0.07 * share, 0]),
    },
  ]);
  return model;
}
