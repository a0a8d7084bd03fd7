import { quat } from 'gl-matrix';
import t from 'tap';
import { applySequence } from '../../../engine/assets/sequence.js';
import { near } from '../../support/engine.js';

const turn = (degrees: number) => [...quat.fromEuler([0, 0, 0, 1], 0, 0, degrees)];
const nodeOf = (x: number, degrees: number, size: number) => ({
  translation: [x, 0, 0],
  rotation: turn(degrees),
  scale: [size, 1, 1],
});

function sequenceTo(node, isAdditive: boolean) {
  const channels = Object.keys(node).map((property) => ({
    node: 0,
    property,
    times: Float32Array.of(0),
    values: Float32Array.from(node[property]),
    isStepped: false,
  }));
  return { name: '', duration: 0, isCyclic: false, isAdditive, channels };
}

await t.test('a thread replaces those below it by its weight, and a blend adds to them', async (t) => {
  const rest = nodeOf(1, 10, 2);
  for (const [isAdditive, weight, expected] of [
    [false, 1, nodeOf(2, 30, 4)],
    [false, 0.5, nodeOf(3.5, 40, 3.5)],
    [true, 1, nodeOf(6, 70, 6)],
    [true, 0.5, nodeOf(5.5, 60, 4.5)],
  ] as const) {
    const below = nodeOf(5, 50, 3);
    applySequence(sequenceTo(nodeOf(2, 30, 4), isAdditive), 0, weight, [below], [rest]);
    near(t, Object.values(below).flat(), Object.values(expected).flat(), 1e-5);
  }
});
