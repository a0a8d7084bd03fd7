import type { Node } from '@gltf-transform/core';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { ModelBuilder, type Track } from './model-builder.js';
import { block } from './solids.js';

const KEYS_IN_STRIDE = 8;

interface Leg {
  readonly side: number;
  readonly thigh: Node;
  readonly shin: Node;
}

/** One key for each eighth of a cycle, and the first again. */
function cycle(at: (radians: number) => Vec3): Vec3[] {
  return Array.from({ length: KEYS_IN_STRIDE + 1 }, (_, key) => at((2 * Math.PI * key) / KEYS_IN_STRIDE));
}

/** The player: 1.8 m tall, facing along y. Its "base.armor" is swapped for each player's colour. */
export function buildRobot(): ModelBuilder {
  const model = new ModelBuilder();
  const armor = model.material('base.armor', [0.85, 0.85, 0.88], { roughness: 0.4 });
  const frame = model.material('frame', [0.25, 0.27, 0.32]);
  const lamp = model.material('lamp', [0.4, 0.95, 1], { glows: true });

  const hips = model.add(model.node('hips', [0, 0, 0.9]), block([0, 0, 0.06], [0.38, 0.26, 0.24]), frame);
  model.add(hips, block([0, 0, 0.36], [0.58, 0.38, 0.44], 0.08), armor);
  model.add(hips, [...block([0, -0.24, 0.38], [0.38, 0.18, 0.36]), ...block([0, 0, 0.6], [0.14, 0.14, 0.1])], frame);
  model.add(hips, [...block([0, 0.19, 0.42], [0.14, 0.03, 0.08]), ...block([0, 0.15, 0.77], [0.28, 0.08, 0.1])], lamp);
  model.add(hips, block([0, 0, 0.76], [0.36, 0.34, 0.28], 0.06), armor);
  const legs = [-1, 1].map((side): Leg => {
    const thigh = model.add(
      model.node(`thigh${side}`, [0.14 * side, 0, 0], hips),
      block([0, 0, -0.2], [0.17, 0.19, 0.44]),
      frame,
    );
    const shin = model.add(
      model.node(`shin${side}`, [0, 0, -0.42], thigh),
      block([0, 0, -0.19], [0.21, 0.23, 0.4]),
      armor,
    );
    return { side, thigh, shin: model.add(shin, block([0, 0.05, -0.42], [0.21, 0.36, 0.12]), frame) };
  });
  const [freeArm = hips] = [-1, 1].map((side) => {
    const arm = model.add(
      model.node(`arm${side}`, [0.39 * side, 0, 0.48], hips),
      block([0, 0, 0], [0.22, 0.26, 0.22], 0.05),
      armor,
    );
    model.add(arm, block([0, 0, -0.2], [0.12, 0.13, 0.3]), frame);
    return model.add(
      arm,
      side > 0 ? block([0, 0.12, -0.32], [0.16, 0.38, 0.16]) : block([0, 0.02, -0.46], [0.16, 0.17, 0.3]),
      armor,
    );
  });
  model.node('mount0', [0.39, 0.34, 0.18], hips);
  model.node('eye', [0, 0, 1.66]);
  model.node('cam', [0.5, 0, 2]);

  const stride = (swing: (phase: number, side: number) => Vec3): Track[] => [
    ...legs.flatMap(({ side, thigh, shin }) => [
      { node: thigh, turns: cycle((phase) => swing(phase, side)) },
      { node: shin, turns: cycle((phase) => [-35 - 35 * side * Math.cos(phase), 0, 0]) },
    ]),
    { node: freeArm, turns: cycle((phase) => [40 * Math.sin(phase), 0, 0]) },
    { node: hips, shifts: cycle((phase) => [0, 0, -0.04 + 0.03 * Math.cos(2 * phase)]) },
  ];
  const tuck = (forward: number, back: number): Track[] => [
    ...legs.flatMap(({ side, thigh, shin }): Track[] => [
      { node: thigh, turns: [[side > 0 ? forward : back, 0, 0]] },
      { node: shin, turns: [[-forward, 0, 0]] },
    ]),
    { node: freeArm, turns: [[0, 50, 0]] },
  ];
  model.sequence('root', 2.4, true, [{ node: freeArm, turns: cycle((phase) => [4 * Math.sin(phase), 4, 0]) }]);
  model.sequence(
    'run',
    0.55,
    true,
    stride((phase, side) => [12 + 45 * side * Math.sin(phase), 0, 0]),
  );
  model.sequence(
    'back',
    0.6,
    true,
    stride((phase, side) => [12 - 35 * side * Math.sin(phase), 0, 0]),
  );
  model.sequence(
    'side',
    0.5,
    true,
    stride((phase, side) => [18 + 18 * side * Math.cos(phase), -8 * side - 14 * side * Math.sin(phase), 0]),
  );
  model.sequence('jump', 0, true, tuck(65, -10));
  model.sequence('fall', 0, true, tuck(25, 5));
  model.sequence('death', 0.5, false, [
    {
      node: hips,
      turns: [
        [0, 0, 0],
        [30, 0, 0],
        [88, 0, 0],
      ],
      shifts: [
        [0, 0, 0],
        [0, -0.1, -0.15],
        [0, -0.3, -0.62],
      ],
    },
  ]);
  return model;
}
