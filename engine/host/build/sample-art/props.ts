import { ModelBuilder } from './model-builder.js';
import { cratePicture } from './pictures.js';
import { ball, block, lathe } from './solids.js';

const STEEL = [0.3, 0.33, 0.4] as const;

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

export function buildBlaster(): ModelBuilder {
  const model = new ModelBuilder();
  const body = model.node('body');
  model.add(
    body,
    block([0, 0.1, 0.08], [0.1, 0.4, 0.13]),
    model.material('shell', [0.9, 0.9, 0.92], { roughness: 0.35 }),
  );
  const fittings = [
    ...block([0, -0.02, -0.03], [0.06, 0.08, 0.16]),
    ...block([0, 0.38, 0.09], [0.06, 0.24, 0.06]),
    ...block([0, 0.06, 0.155], [0.03, 0.22, 0.03]),
  ];
  model.add(body, fittings, model.material('frame', STEEL));
  const coils = [0.33, 0.39, 0.45].flatMap((y) => block([0, y, 0.09], [0.085, 0.025, 0.085], 0.01));
  model.add(
    body,
    [...coils, ...block([0, 0.14, 0.09], [0.106, 0.16, 0.025], 0.004)],
    model.material('coil', [1, 0.6, 0.2], { glows: true }),
  );
  model.node('mountPoint');
  model.node('muzzlePoint', [0, 0.5, 0.09]);
  model.sequence('fire', 0.25, false, [
    {
      node: body,
      turns: [
        [0, 0, 0],
        [7, 0, 0],
        [3, 0, 0],
        [0, 0, 0],
      ],
      shifts: [
        [0, 0, 0],
        [0, -0.08, 0],
        [0, -0.03, 0],
        [0, 0, 0],
      ],
    },
  ]);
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

export function buildGem(): ModelBuilder {
  const model = new ModelBuilder();
  const facets = lathe([0, 0, 0], 6, [
    [0, -0.35],
    [0.3, 0.1],
    [0.18, 0.28],
    [0, 0.28],
  ]);
  model.add(model.node('gem'), facets, model.material('gem', [0.2, 1, 0.6], { roughness: 0.3 }));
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
