import { ModelBuilder } from './model-builder.js';
import { cratePicture } from './pictures.js';
import { ball, block, lathe } from './solids.js';

export const STEEL = [0.3, 0.33, 0.4] as const;

export function buildCrate(): ModelBuilder {
  const model = new ModelBuilder();
  model.add(
    model.node('crate'),
    block([0, 0, 0], [1, 1, 1], 0.03),
    model.material('crate', [1, 1, 1], { roughness: 0.85, texture: cratePicture() }),
  );
  model.add(model.node('Col-1'), block([0, 0, 0], [1, 1, 1], 0.01));
  return model;
}

export function buildGlow(): ModelBuilder {
  const model = new ModelBuilder();
  model.add(model.node('glow'), ball(0.5, 8), model.material('glow', [1, 0.7, 0.3], { glows: true }));
  return model;
}

export function buildBall(): ModelBuilder {
  const model = new ModelBuilder();
  model.add(model.node('ball'), ball(0.5, 24), model.material('base', [1, 1, 1]), true);
  return model;
}

export function buildMedkit(): ModelBuilder {
  const model = new ModelBuilder();
  const kit = model.add(
    model.node('kit'),
    block([0, 0, 0], [0.6, 0.3, 0.5]),
    model.material('shell', [0.92, 0.92, 0.94]),
  );
  const cross = [...block([0, 0, 0], [0.36, 0.33, 0.12], 0.005), ...block([0, 0, 0], [0.12, 0.33, 0.36], 0.005)];
  model.add(kit, cross, model.material('cross', [0.2, 1, 0.5], { glows: true }));
  return model;
}

export function buildAmmo(): ModelBuilder {
  const model = new ModelBuilder();
  const box = model.add(model.node('box'), block([0, 0, -0.12], [0.6, 0.3, 0.26]), model.material('frame', STEEL));
  const cells = [-0.18, 0, 0.18].flatMap((x) =>
    lathe([x, 0, 0], 8, [
      [0.07, 0],
      [0.07, 0.2],
      [0, 0.32],
    ]),
  );
  model.add(box, cells, model.material('cell', [1, 0.75, 0.25], { glows: true }));
  return model;
}

/** The model's "base.armor" material is swapped for a team's colour, as the robot's is. */
export function buildFlag(): ModelBuilder {
  const model = new ModelBuilder();
  const pole = model.add(model.node('pole'), block([0, 0, 1.3], [0.07, 0.07, 2.6]), model.material('frame', STEEL));
  model.add(pole, block([0, -0.55, 2.2], [0.04, 1.05, 0.7]), model.material('base.armor', [1, 1, 1]));
  return model;
}

export function buildPad(): ModelBuilder {
  const model = new ModelBuilder();
  const base = lathe([0, 0, 0], 12, [
    [0, 0],
    [1.3, 0],
    [1.15, 0.15],
    [0, 0.15],
  ]);
  const pad = model.add(model.node('pad'), base, model.material('frame', STEEL));
  model.add(
    pad,
    lathe([0, 0, 0.15], 12, [
      [0.95, 0],
      [0.9, 0.03],
      [0.7, 0.03],
      [0.65, 0],
    ]),
    model.material('lamp', [0.4, 0.95, 1], { glows: true }),
  );
  model.add(model.node('Col-1'), base);
  return model;
}
