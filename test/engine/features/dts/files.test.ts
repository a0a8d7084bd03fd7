/** The readers and writers of .dts and .dsq files. */
import fc from 'fast-check';
import t from 'tap';
import { buildShape } from '../../../../engine/assets/build-shape.js';
import type { ShapeData } from '../../../../engine/assets/shape-data.js';
import { ShapePose } from '../../../../engine/assets/shape-pose.js';
import { Thread } from '../../../../engine/assets/thread.js';
import { canWriteVersion24, readDsq, readDts, writeDsq, writeDts } from '../../../../engine/features/dts/feature.js';
import { cube, dsqOf, dtsOf, turn, VERSIONS, type TestModel } from '../../../support/dts.js';
import { near, SEED } from '../../../support/engine.js';

/** It faces -y: top left, top right, bottom left, bottom right. */
const SQUARE = [
  [0, 0, 1],
  [1, 0, 1],
  [0, 0, 0],
  [1, 0, 0],
];
const UVS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
];
const STRIP = [{ indices: [0, 1, 2, 3], material: 0, kind: 'strip' as const }];
const SKIN = {
  nodes: [1, 0],
  binds: [
    [0, 0, -1],
    [0, 0, 0],
  ],
  influences: [
    [0, 0, 0.75],
    [0, 1, 0.25],
    [1, 0, 1],
    [2, 1, 1],
    [3, 1, 1],
  ],
};
const NONE = undefined;

/** Something of everything. The hand comes before its parent. */
const MODEL: TestModel = {
  bounds: [-1, -2, -3, 4, 5, 6],
  materials: ['c:\\art\\base.wood', 'métal'],
  nodes: [
    { name: 'root' },
    { name: 'hand', parent: 2, translation: [0, 1, 0] },
    { name: 'arm', parent: 0, translation: [0, 0, 1], rotation: turn(2, 90) },
  ],
  details: [
    { name: 'detail100', size: 100 },
    { name: 'detail10', size: 10 },
    { name: 'bbDetail1', size: 1, imposter: [1, 6, 64, 1] },
    { name: 'Collision-1', size: -1 },
  ],
  objects: [
    {
      name: 'sign',
      node: 1,
      meshes: [
        {
          vertices: SQUARE,
          uvs: UVS,
          primitives: STRIP,
          billboard: 'z',
          uvs2: UVS.toReversed(),
          colors: Array(4).fill([255, 51, 0, 102]),
        },
        {
          vertices: SQUARE.slice(0, 3),
          uvs: UVS.slice(0, 3),
          parent: 0,
          primitives: [{ indices: [0, 1, 2], material: 1 }],
        },
      ],
    },
    {
      name: 'flag',
      node: 0,
      visibility: 0.5,
      meshes: [
        {
          vertices: [...SQUARE, ...SQUARE.map(([x, , z]) => [x, 2, z])],
          uvs: [...UVS, ...UVS.toReversed()],
          frames: 2,
          materialFrames: 2,
          primitives: [{ indices: [0, 1, 3, 2], material: 1, kind: 'fan' }],
        },
        { isDecal: true },
      ],
    },
    {
      name: 'leaves',
      meshes: [
        {
          vertices: SQUARE,
          clusters: [
            [0, 1, 2],
            [1, 2, -1],
            [2, 3, -1],
          ],
          primitives: [
            [0, 1, 2],
            [0, 1, 2],
            [2, 1, 3],
          ].map((indices) => ({ indices, material: 0 })),
        },
      ],
    },
    { name: 'Col', node: 0, meshes: [NONE, NONE, NONE, cube([0, 0, 0, 1, 2, 3])] },
    { name: 'body', meshes: [{ vertices: SQUARE, primitives: STRIP, skin: SKIN }] },
  ],
  sequences: [
    {
      name: 'wave',
      keys: 2,
      duration: 2,
      priority: 3,
      isCyclic: true,
      rotations: { 1: [turn(0, 0), turn(0, 60)], 2: [turn(2, 0), turn(2, 90)] },
      translations: {
        1: [
          [0, 1, 0],
          [0, 3, 0],
        ],
        2: [
          [0, 0, 1],
          [0, 0, 2],
        ],
      },
      visibilities: { 0: [1, 0.5] },
      frames: { 1: [0, 1] },
      materialFrames: { 1: [1, 0] },
      triggers: [
        [1, 0.25, 1],
        [-30, 0.5],
      ],
      ground: [
        [0, 1, 0],
        [0, 4, 0],
      ],
    },
    {
      name: 'nod',
      keys: 1,
      isBlend: true,
      rotations: { 0: [turn(1, 20)] },
      translations: { 0: [[1, 2, 3]] },
      triggers: [[2, 0]],
      ground: [[5, 0, 0]],
    },
    { name: 'grow', keys: 2, scales: { 0: [[1], [2]] } },
    {
      name: 'stretch',
      keys: 2,
      scales: {
        0: [
          [1, 1, 1],
          [1, 2, 3],
        ],
      },
    },
    { name: 'shear', keys: 1, scales: { 0: [[2, 1, 1, ...turn(2, 45)]] } },
  ],
};

const rounded = (numbers) => numbers && Array.from(numbers, (number: number) => Math.round(1000 * number) / 1000 + 0);
const anticlockwise = (axis: 0 | 1 | 2, degrees: number) => rounded(turn(axis, -degrees));

/** Plain data, with names in place of references. */
function plain(value, key = '') {
  if (['parent', 'node', 'material'].includes(key)) return value?.name;
  if (key === 'bones') return value.map(({ name }) => name);
  if (value instanceof Map) return Object.fromEntries([...value].map(([{ name }, each]) => [name, plain(each)]));
  if (ArrayBuffer.isView(value) || Array.isArray(value)) return Array.from(value as never[], (each) => plain(each));
  if (typeof value === 'number') return rounded([value])[0];
  if (typeof value !== 'object') return value;
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return Object.fromEntries(entries.map(([name, each]) => [name, plain(each, name)]));
}

function expectSequences(t, { sequences }: ShapeData, version: number, isDsq: boolean) {
  const [wave, nod, ...scaling] = plain(sequences);
  const hasGround = isDsq || version < 22 || version > 23;
  const groundOf = (...steps: number[][]) =>
    (hasGround ? steps : []).map((translation) => ({ translation, rotation: [0, 0, 0, 1] }));
  t.strictSame(wave, {
    name: 'wave',
    duration: 2,
    frameCount: 2,
    isCyclic: true,
    isBlend: false,
    priority: 3,
    nodeTracks: {
      hand: { rotations: [0, 0, 0, 1, ...anticlockwise(0, 60)], translations: [0, 1, 0, 0, 3, 0] },
      arm: { rotations: [0, 0, 0, 1, ...anticlockwise(2, 90)], translations: [0, 0, 1, 0, 0, 2] },
    },
    objectTracks: isDsq ? {} : { sign: { visibilities: [1, 0.5] }, flag: { frames: [0, 1], materialFrames: [1, 0] } },
    triggers: [
      { position: 0.25, state: 1, isOn: true, invertsOnReverse: true },
      { position: 0.5, state: 30, isOn: false, invertsOnReverse: false },
    ],
    ground: groundOf([0, 1, 0], [0, 4, 0]),
  });
  t.strictSame(
    [nod.isBlend, nod.nodeTracks, nod.triggers[0].state, nod.ground],
    [true, { root: { rotations: anticlockwise(1, 20), translations: [1, 2, 3] } }, 2, groundOf([5, 0, 0])],
  );
  if (version >= 22)
    t.strictSame(
      scaling.map(({ nodeTracks }) => nodeTracks.root),
      [
        { scales: [1, 1, 1, 2, 2, 2] },
        { scales: [1, 1, 1, 1, 2, 3] },
        { scales: [2, 1, 1], scaleRotations: anticlockwise(2, 45) },
      ],
    );
}

for (const version of VERSIONS) {
  await t.test(`version ${version}`, async (t) => {
    const data = readDts(dtsOf(MODEL, version));
    const { bounds, materials, nodes, objects, details } = plain(data);
    t.strictSame([bounds, materials.map(({ name }) => name)], [MODEL.bounds, ['base.wood', 'métal']]);
    t.strictSame(nodes[2], {
      name: 'arm',
      parent: 'root',
      translation: [0, 0, 1],
      rotation: anticlockwise(2, 90),
      scale: [1, 1, 1],
    });
    t.strictSame(objects[1], { name: 'flag', node: 'root', visibility: 0.5, frame: 0, materialFrame: 0 });
    const [{ meshes: fine }, { meshes: coarse }, { imposter }, { meshes: solid }] = details;
    t.strictSame(fine.sign, {
      positions: SQUARE.flat(),
      normals: Array(4).fill([0, -1, 0]).flat(),
      uvs: UVS.flat(),
      ...(version >= 26 && { uvs2: UVS.toReversed().flat(), colors: Array(4).fill([1, 0.2, 0, 0.4]).flat() }),
      primitives: [{ material: 'base.wood', indices: [0, 2, 1, 1, 2, 3] }],
      billboard: 'z',
    });
    t.strictSame(
      [Object.keys(coarse), coarse.sign.positions],
      [['sign'], SQUARE.slice(0, 3).flat()],
      'shared vertices, and no decal',
    );
    t.strictSame(
      [fine.flag.primitives[0].indices, fine.flag.frames[0].positions.slice(0, 3), fine.flag.uvFrames],
      [[0, 3, 1, 0, 2, 3], [0, 2, 1], [UVS.toReversed().flat()]],
      'a fan with frames',
    );
    t.strictSame(
      fine.leaves.primitives.flatMap(({ indices }) => indices),
      [0, 2, 1, 2, 3, 1],
      'each sorted triangle once',
    );
    t.strictSame(imposter, {
      detailLevel: 1,
      equatorSteps: 6,
      polarSteps: 0,
      polarAngle: 0,
      dimension: 64,
      includePoles: true,
    });
    t.equal(solid.Col.primitives[0].indices.length, 36);
    const { positions, skin } = fine[version < 23 ? '' : 'body'];
    t.strictSame(
      [positions, skin.bones, skin.inverseBinds[0].slice(12), skin.joints.slice(0, 2), skin.weights.slice(0, 5)],
      [SQUARE.flat(), ['hand', 'root'], [0, 0, -1, 1], [0, 1], [0.75, 0.25, 0, 0, 1]],
    );
    expectSequences(t, data, version, false);
    expectSequences(t, readDsq(dsqOf(MODEL, version)), version, true);
    const shape = buildShape(data);
    near(t, shape.restMatrices[shape.findNode('hand')].slice(12, 15), [1, 0, 1], 1e-4, 'a quarter turn clockwise');
    t.strictSame([shape.bounds, shape.collisionMeshes[0].bounds], [MODEL.bounds, [0, 0, 0, 1, 2, 3]]);
  });
}

await t.test('a vertex keeps its four largest weights', async (t) => {
  const influences = [0.1, 0.05, 0.4, 0.05, 0.2, 0.2].map((weight, bone) => [0, bone, weight]);
  const skin = { nodes: Array(6).fill(0), binds: Array(6).fill([0, 0, 0]), influences };
  for (const version of [26, 28]) {
    const objects = [{ name: 'body', meshes: [{ vertices: SQUARE, primitives: STRIP, skin }] }];
    const { joints, weights } = plain(readDts(dtsOf({ nodes: MODEL.nodes, objects }, version))).details[0].meshes.body
      .skin;
    const byBone = Object.fromEntries(joints.slice(0, 4).map((bone, slot) => [bone, weights[slot]]));
    t.strictSame([byBone, weights[4]], [{ 0: 0.111, 2: 0.444, 4: 0.222, 5: 0.222 }, 1]);
  }
});

await t.test('what is written reads back the same', async (t) => {
  const data = readDts(dtsOf(MODEL, 28));
  const byName = (model: ShapeData) => ({
    ...plain(model),
    nodes: plain(model.nodes.toSorted((a, b) => a.name.localeCompare(b.name))),
  });
  t.strictSame(byName(readDts(writeDts(data))), byName(data));
  expectSequences(t, readDsq(writeDsq(data, data.sequences)), 26, true);
  t.throws(() => writeDts(data, 24), /version 24 cannot hold/);
  const old = readDts(dtsOf({ ...MODEL, details: MODEL.details.slice(0, 2) }, 24));
  t.ok(canWriteVersion24(old));
  t.strictSame([writeDts(old, 24)[0], byName(readDts(writeDts(old, 24)))], [24, byName(old)]);
  old.nodes[1].scale = [2, 2, 2];
  t.throws(() => writeDts(old), /its node "hand" has a scale/);
});

await t.test('a fault is named', async (t) => {
  const withMesh = (mesh) =>
    dtsOf({ nodes: [{ name: 'root' }], objects: [{ name: 'one', meshes: [{ vertices: SQUARE, ...mesh }] }] });
  const good = dtsOf(MODEL);
  for (const [bytes, cause] of [
    [new Uint8Array(), 'it ends in the middle of its header'],
    [dtsOf({}, 18), 'it is not a .dts file of version 19 to 28: its version is 18'],
    [good.with(0, 29), 'its version is 29'],
    [good.subarray(0, 500), 'it ends in the middle of its body'],
    [good.subarray(0, -1), 'it ends in the middle of its materials'],
    [good.with(16 + 3, 0x7f), 'it ends in the middle of its nodes'],
    [good.with(16 + 4 * 19, 9), 'it is corrupt in its header: a check value is wrong'],
    [
      dtsOf({
        nodes: [
          { name: 'a', parent: 1 },
          { name: 'b', parent: 0 },
        ],
      }),
      'in its nodes: one is its own ancestor',
    ],
    [dtsOf({ nodes: [{ name: 'a', translation: [NaN, 0, 0] }] }), 'in its nodes: a number is not finite'],
    [withMesh({ primitives: [{ indices: [0, 1, 4] }] }), 'in its meshes: a triangle names a vertex that is not there'],
    [dtsOf({ nodes: [{ name: 'n'.repeat(1025) }] }), 'in its names: a name is longer than 1024 bytes'],
    [withMesh({ parent: 0 }), 'a mesh shares the vertices of one that is not there'],
    [withMesh({ skin: SKIN }), 'a bone is a node that is not there'],
    [
      dtsOf({ ...MODEL, sequences: [{ name: 'long', keys: 9, rotations: { 0: [turn(0, 0)] } }] }),
      'its sequence "long": it names keys',
    ],
  ] as const)
    t.throws(() => readDts(bytes), { message: cause });
});

await t.test('a small file cannot ask for much memory by sharing its data', async (t) => {
  const vertices = Array(5000).fill([0, 0, 0]);
  const meshes = [{ vertices }, ...Array(200).fill({ vertices, parent: 0 })];
  t.throws(
    () => readDts(dtsOf({ objects: [{ name: 'bomb', meshes }] }, 24)),
    /more than 64 times as much data as it holds/,
  );
});

await t.test('every cut file is refused', async (t) => {
  for (const [bytes, read] of [
    [dtsOf(MODEL, 21), readDts],
    [dsqOf(MODEL, 21), readDsq],
    [dsqOf(MODEL), readDsq],
  ] as const) {
    const causes = Array.from(bytes, (_, length) => outcomeOf(() => read(bytes.subarray(0, length))));
    t.strictSame(
      causes.filter((cause) => !cause.startsWith('it ends in the middle of')),
      [],
    );
  }
});

await t.test('a damaged file is refused with a cause, or gives a shape that can be used', async (t) => {
  const files = [19, 22, 24, 26, 28].flatMap((version) => [
    { bytes: dtsOf(MODEL, version), read: readDts },
    { bytes: dsqOf(MODEL, version), read: readDsq },
  ]);
  const word = fc.oneof(
    fc.integer({ min: -2, max: 9 }),
    fc.integer(),
    fc.constantFrom(0x7fc00000, 0x7f800000, 0x7f7fffff),
  );
  const outcomes = new Set<string>();
  fc.assert(
    fc.property(
      fc.constantFrom(...files),
      fc.array(fc.tuple(fc.noBias(fc.nat()), word, fc.boolean()), { minLength: 1, maxLength: 3 }),
      (file, edits) => {
        const bytes = file.bytes.slice();
        for (const [place, value, isAligned] of edits)
          new DataView(bytes.buffer).setInt32((place % (bytes.length - 3)) & (isAligned ? ~3 : ~0), value, true);
        const outcome = outcomeOf(() => useWholly(file.read(bytes)));
        outcomes.add(outcome.replace(/".*"|-?\d+/gs, ''));
        return (
          /^(used$|it (is corrupt in|ends in|is not a|describes more|reaches further))/.test(outcome) || fail(outcome)
        );
      },
    ),
    { ...SEED, numRuns: 3000 },
  );
  t.ok(outcomes.has('used') && outcomes.size > 30, 'the edits reach most checks', { outcomes });
});

function fail(message: string): never {
  throw new Error(message);
}

function outcomeOf(action: () => unknown): string {
  try {
    action();
    return 'used';
  } catch (error) {
    return error.message;
  }
}

function useWholly(data: ShapeData) {
  const shape = buildShape(data);
  const { objects } = new ShapePose(shape).update(
    shape.sequences.map(({ name }) => new Thread(name, 0)),
    0.7,
  );
  const parts = shape.details.flatMap(({ parts }) => parts);
  for (const { indices, positions } of [shape.visibleMesh, ...parts.map((part) => part.meshAt(objects[part.object]))])
    if (indices.some((index) => 3 * index >= positions.length)) fail('a triangle has no vertex');
}
