/** What the engine does with a .dts model: animation, detail levels, materials and collision. */
import t from 'tap';
import { groundPoseAt, groundVelocityOf } from '../../../../engine/assets/sequence.js';
import { ShapeInstance } from '../../../../engine/assets/shape-instance.js';
import { Thread } from '../../../../engine/assets/thread.js';
import { createPose } from '../../../../engine/math/pose.js';
import { Materials } from '../../../../gfx/materials/materials.js';
import { RenderList, sortsByOrigin } from '../../../../gfx/scene/render-list.js';
import { View } from '../../../../gfx/scene/view.js';
import { cube, dtsOf, turn, type TestModel, type TestSequence } from '../../../support/dts.js';
import { expectAll, expectRefusals, near, start, startSession } from '../../../support/engine.js';
import { blocksOf } from '../../../support/guides.js';
import { RED, solid } from '../../../support/pictures.js';

const UNIT = [-1, -1, -1, 1, 1, 1];
const ARM = [
  { name: 'root' },
  { name: 'arm', parent: 0, translation: [0, 0, 1] },
  { name: 'hand', parent: 1, translation: [0, 1, 0] },
];
const MATERIAL = 'new Material(Plain) { mapTo = "plain"; };';

async function load(t, model: TestModel, script = MATERIAL, files = {}) {
  const game = await start(t, script, {
    files: { 'art/model.dts': dtsOf({ materials: ['plain'], ...model }), ...files },
  });
  const instance = new ShapeInstance(game.console);
  instance.load('art/model.dts');
  t.teardown(() => instance.load(''));
  const handAt = (time: number) => instance.nodePose('hand', time).position;
  return {
    game,
    instance,
    handAt,
    draw: (time = 0, eye = [0, -5, 0]) => drawn((list) => instance.submit(list, createPose(), [1, 1, 1], time), eye),
  };
}

/** What is in view. A radius of 1 m covers 1,000 pixels at a distance of 1 m. */
function drawn(submit: (list: RenderList) => void, eye: number[]) {
  const list = Object.assign(new RenderList(), { eye, detailScale: 1000 });
  submit(list);
  const seen = list.batches.filter(({ opaque, translucent }) => opaque.length + translucent.length > 0);
  return seen.map(({ mesh, surface, opaque, translucent }) => {
    const numbers = (opaque.length > 0 ? opaque : translucent).view();
    return { mesh, surface, numbers, opacity: numbers[12], bones: list.bones.view() };
  });
}

const slide = (name: string, node: number, to: number[], more: Partial<TestSequence> = {}): TestSequence => ({
  name,
  keys: 1,
  translations: { [node]: [to] },
  ...more,
});

await t.test('the last key of a cyclic sequence leads back to the first', async (t) => {
  const translations = {
    0: [
      [0, 0, 0],
      [4, 0, 0],
    ],
  };
  const sequences = [
    { name: 'once', keys: 2, translations },
    { name: 'loop', keys: 2, translations, isCyclic: true },
  ];
  const { instance, handAt } = await load(t, { nodes: ARM, sequences });
  for (const [name, expected] of Object.entries({ once: [1, 2, 3, 4], loop: [2, 4, 2, 2] })) {
    instance.threads[0] = new Thread(name, 0);
    near(
      t,
      [0.25, 0.5, 0.75, 1.25].map((time) => handAt(time)[0]),
      expected,
      1e-4,
      name,
    );
  }
});

await t.test('priorities, blends and transitions', async (t) => {
  const { instance, handAt } = await load(t, {
    nodes: ARM,
    sequences: [
      slide('high', 0, [1, 0, 0], { priority: 5 }),
      slide('low', 0, [2, 0, 0]),
      slide('lift', 1, [0, 0, 5]),
      { name: 'east', keys: 1, rotations: { 1: [turn(2, 90)] } },
      slide('reach', 1, [0, 2, 0], { isBlend: true, keys: 1 }),
      { name: 'look', keys: 2, isBlend: true, isCyclic: false, rotations: { 1: [turn(0, 0), turn(0, 90)] } },
    ],
  });
  const play = (...threads: (string | Thread)[]) => {
    instance.threads.splice(0, 9, ...threads.map((each) => (typeof each === 'string' ? new Thread(each, 0) : each)));
    return handAt(0.25);
  };
  near(
    t,
    [...play('high', 'low'), ...play('low', 'high')],
    [1, 1, 1, 1, 1, 1],
    1e-4,
    'the higher wins in either order',
  );
  near(t, play('reach', 'east'), [3, 0, 1], 1e-3, 'a blend moves along the axes that the others have left');
  near(t, play(new Thread('look', 0).hold(1), 'east'), [0, 0, 0], 1e-3, 'and turns about them');
  const fading = new Thread('lift', 0).transitionFrom(new Thread('high', 0), 1);
  near(t, play(fading), [0.75, 1, 2], 1e-4, 'what only the old sequence moved fades out');
  near(t, handAt(1), [0, 1, 5], 1e-4);
});

await t.test('each kind of scale', async (t) => {
  const scales = { uniform: [2], aligned: [1, 3, 5], arbitrary: [1, 3, 1, ...turn(2, 45)] };
  const sequences = Object.entries(scales).map(([name, key]) => ({ name, keys: 1, scales: { 0: [key] } }));
  const { instance, handAt } = await load(t, { nodes: ARM, sequences });
  for (const [name, expected] of Object.entries({ uniform: [0, 2, 2], aligned: [0, 3, 5], arbitrary: [1, 2, 1] })) {
    instance.threads[0] = new Thread(name, 0);
    near(t, handAt(0), expected, 1e-3, name);
  }
});

await t.test('triggers and ground motion', async (t) => {
  const run = {
    name: 'run',
    keys: 1,
    duration: 2,
    isCyclic: true,
    triggers: [
      [1, 0, 1],
      [2, 0.5],
    ],
    ground: [
      [0, 2, 0],
      [0, 10, 0],
    ],
  };
  const sequence = (await load(t, { sequences: [run] })).instance.shape.findSequence('run');
  const passed = (thread: Thread, from: number, to: number) =>
    thread.triggersBetween(from, to, sequence).map(({ state, isOn }) => (isOn ? state : -state));
  const forward = new Thread('run', 0);
  const ticks = Array.from({ length: 16 }, (_, tick) => passed(forward, tick / 4, (tick + 1) / 4));
  t.same(ticks.flat(), [1, 2, 1, 2], 'each once in each loop');
  t.same(passed(forward, 0.5, 100.5), [2, 1], 'and once in a long wait');
  t.same(passed(Object.assign(new Thread('run', 0), { speed: -1 }), 0.5, 2.25), [2, -1], 'backwards');
  near(
    t,
    [...groundVelocityOf(sequence), ...[0.25, 0.75].map((at) => groundPoseAt(sequence, at).position[1])],
    [0, 5, 0, 1, 6],
  );
});

await t.test('visibility, mesh frames, material frames and hidden meshes', async (t) => {
  const triangle = (x: number) => [
    [x, 0, 0],
    [x, 0, 1],
    [x + 1, 0, 0],
  ];
  const uvs = [0, 0.5].flatMap((u) => Array(3).fill([u, 0]));
  const flag = {
    vertices: [...triangle(0), ...triangle(7)],
    uvs,
    frames: 2,
    materialFrames: 2,
    primitives: [{ indices: [0, 1, 2], material: 0 }],
  };
  const { instance, draw } = await load(t, {
    objects: [
      { name: 'Flag', meshes: [flag] },
      { name: 'Flash', visibility: 0, meshes: [cube(UNIT)] },
    ],
    sequences: [
      {
        name: 'flap',
        keys: 2,
        frames: { 0: [0, 1] },
        materialFrames: { 0: [1, 0] },
        visibilities: { 0: [1, 0.5], 1: [0, 1] },
      },
    ],
  });
  const shown = (time: number) => draw(time).map(({ mesh, opacity }) => [mesh.bounds[0], mesh.uvs[0], opacity]);
  t.same(shown(0), [[0, 0, 1]]);
  instance.threads[0] = new Thread('flap', 0);
  t.same(shown(0.25), [[0, 0.5, 0.875]], 'from 0 to 1 is a switch, and any other change a fade');
  t.same(shown(0.75), [
    [7, 0, 0.625],
    [-1, 0, 1],
  ]);
  instance.setMeshHidden('flag', true);
  t.same([instance.shape.meshNames, shown(0.75)], [['Flag', 'Flash'], [[-1, 0, 1]]]);
});

await t.test('a skin follows its bones, and collides in its rest pose', async (t) => {
  const skin = {
    nodes: [0, 1],
    binds: [
      [0, 0, 0],
      [0, 0, -3],
    ],
    influences: [
      [0, 0, 1],
      [1, 1, 1],
      [2, 0, 0.5],
      [2, 1, 0.5],
    ],
  };
  const mesh = {
    vertices: [
      [0, 0, 0],
      [0, 0, 4],
      [1, 0, 4],
    ],
    primitives: [{ indices: [0, 1, 2], material: 0 }],
    skin,
  };
  const { instance, draw } = await load(t, {
    nodes: ARM,
    objects: [{ name: 'body', meshes: [mesh] }],
    sequences: [slide('lift', 1, [0, 0, 8])],
  });
  t.same([...instance.shape.visibleMesh.positions], [0, 0, 0, 1, 0, 3, 0, 0, 2]);
  instance.threads[0] = new Thread('lift', 0);
  t.same([draw()[0].bones[11], draw()[0].bones[23]], [0, 5]);
});

await t.test('a normal of no length is replaced by that of its triangles', async (t) => {
  const vertices = [
    [0, 0, 0],
    [0, 0, 3],
    [3, 0, 0],
  ];
  const normals = [
    [1, 0, 0],
    [0, 0, 0],
    [NaN, NaN, NaN],
  ];
  const mesh = { vertices, normals, primitives: [{ indices: [0, 1, 2], material: 0 }] };
  const { draw } = await load(t, { objects: [{ name: 'leaf', meshes: [mesh] }] });
  near(t, [...draw()[0].mesh.normals], [1, 0, 0, 0, -1, 0, 0, -1, 0]);
});

await t.test('a billboard turns its y axis to the camera', async (t) => {
  for (const [billboard, expected] of [
    ['full', [0.6, 0, 0.8]],
    ['z', [1, 0, 0]],
  ] as const) {
    const { instance, draw } = await load(t, { objects: [{ name: 'glow', meshes: [{ ...cube(UNIT), billboard }] }] });
    const [{ numbers }] = draw(0, [3, 0, 4]);
    near(t, [numbers[1], numbers[5], numbers[9]], [...expected], 1e-5, billboard);
    t.notOk(instance.isStill);
  }
});

/** Its radius is 1 m, and a level's cube is as large as its index plus 1. */
const levelsOf = (sizes: number[], errors: number[] = []): TestModel => ({
  bounds: [-1, 0, 0, 1, 0, 0],
  materials: ['plain'],
  details: sizes.map((size, level) => ({ name: `detail${size}`, size, error: errors[level] })),
  objects: [{ name: 'box', meshes: sizes.map((_, level) => cube([0, 0, 0, level + 1, 1, 1])) }],
});

await t.test('a level is drawn while twice the radius, in whole pixels, is more than its size', async (t) => {
  const { game, draw } = await load(t, levelsOf([199, 19, 2]));
  const levels = (script: string, ...distances: number[]) => {
    game.eval(script);
    return distances.map((distance) => (draw(0, [0, -distance, 0])[0]?.mesh.bounds[3] ?? 0) - 1);
  };
  t.same(levels('', 9.99, 10.01, 99.9, 100.1, 1e5), [0, 1, 1, 2, 2]);
  t.same(levels('$pref::TS::smallestVisiblePixelSize = 10;', 199, 201), [2, -1]);
  t.same(levels('$pref::TS::skipRenderDLs = 1;', 1, 101), [1, 2]);
  t.same(levels('$pref::TS::skipLoadDLs = 9;', 1), [2]);
  const byError = await load(t, levelsOf([199, 19], [0.001, 0.01]));
  t.same(
    [39, 41].map((distance) => byError.draw(0, [0, -distance, 0])[0].mesh.bounds[3]),
    [1, 2],
    'or by its errors',
  );
});

await t.test('a material is found by mapTo, then as a picture beside the model, and skins rename it', async (t) => {
  const materials = ['base.body', 'base.hat', 'face', 'lost'];
  const { game, instance, draw } = await load(
    t,
    { materials, objects: materials.map((name, index) => ({ name, meshes: [cube(UNIT, index)] })) },
    'new Material(Body) { mapTo = "base.body"; }; new Material(Blue) { mapTo = "blue.body"; }; new Material(Glad) { mapTo = "glad"; };',
    Object.fromEntries(['base.body', 'base.hat', 'face', 'red.hat'].map((name) => [`art/${name}.png`, solid(RED)])),
  );
  const surfaces = () => draw().map(({ surface }) => surface);
  const [body, hat, , lost] = surfaces();
  t.equal(body, game.object('Body').surface);
  t.equal(lost, game.console.service(Materials).warning);
  t.match(
    game.takeProblems(),
    /^[^\n]*art\/model.dts: no Material maps to "lost", and no picture beside it has that name$/,
  );
  const pictureOf = async ({ layers }) => {
    const { diffuseMap } = layers[0].uniforms.find((set) => set.diffuseMap);
    await (diffuseMap.texture ?? game.engine.assetsLoaded());
    return diffuseMap.texture.name;
  };
  t.equal(await pictureOf(hat), 'art/base.hat.png');
  instance.skin = 'blue;face=glad';
  t.same(instance.materialNames, ['blue.body', 'base.hat', 'glad', 'lost']);
  t.equal(surfaces()[0], game.object('Blue').surface);
  instance.skin = 'red';
  t.equal(await pictureOf(surfaces()[1]), 'art/red.hat.png');
});

const HOUSE: TestModel = {
  bounds: [-5, -5, 0, 5, 5, 5],
  materials: ['base.wall'],
  nodes: [{ name: 'mount1', translation: [1, 2, 3] }],
  details: ['detail2', 'Collision-1', 'Collision-2', 'LOS-10'].map((name, level) => ({
    name,
    size: level ? -level : 2,
  })),
  objects: [
    {
      name: 'wall',
      meshes: [
        cube([-4, -1, 0, 4, 1, 1]),
        cube([-3, -1, 0, 3, 1, 1]),
        cube([-1, -1, 0, 1, 1, 3]),
        cube([-2, -1, 0, 2, 1, 1]),
      ],
    },
  ],
};

await t.test('a TSStatic is there on the next line, and rays hit its line-of-sight meshes', async (t) => {
  const game = await start(t, 'new TSStatic(House) { shapeName = "house.dts"; };', {
    files: { 'house.dts': dtsOf(HOUSE) },
  });
  const ray = (z: number) => `mRound(getWord(containerRayCast("-9 0 ${z}", "9 0 ${z}", -1), 1))`;
  const withType = (type: string) =>
    `new TSStatic(Other) { shapeName = "house.dts"; ${type}; position = "0 0 10"; }; $x = ${ray(10.5)}; Other.delete(); return $x;`;
  expectAll(t, game, {
    'House.getObjectBox()': '-5 -5 0 5 5 5',
    [`${ray(0.5)} SPC ${ray(2)}`]: '-2 -1',
    'mRound(getWord(House.castRayRendered("-9 0 0.5", "9 0 0.5"), 1))': -4,
    [withType('collisionType = "Bounds"')]: -5,
    [withType('collisionType = "Visible Mesh"')]: -4,
    [withType('usePolysoup = 1')]: -4,
    [withType('collisionType = "None"')]: 0,
    'House.mountObject(new SceneObject(Rider), 1); return Rider.position;': '1 2 3',
  });
  t.ok(game.object('House').collision.touchesBox([2.5, 0, 0.5, 3.5, 0.1, 0.6]), 'bodies hit its collision meshes');
  game.eval('new TSStatic(Twin) { shapeName = "house.dts"; scale = "2 3 4"; };');
  const [one, other] = ['House', 'Twin'].map((name) => game.object(name).collision.solid.parts[0].cooked);
  t.equal(one, other, 'which are cooked once');
});

await t.test('changeMaterial and the names of materials', async (t) => {
  const script =
    'new Material(Brick); new Material(Old) { mapTo = "base.wall"; }; new Material(Blue) { mapTo = "blue.wall"; };';
  const game = await start(t, `${script} new TSStatic(House) { shapeName = "house.dts"; };`, {
    files: { 'house.dts': dtsOf(HOUSE) },
  });
  game.eval('House.changeMaterial("base.wall", 0, Brick);');
  t.equal(game.console.service(Materials).find('base.wall').name, 'Brick');
  expectAll(t, game, {
    'House.changeMaterial("base.wall", Brick, Old); return Brick.mapTo;': 'unmapped_mat',
    'House.getTargetCount() SPC House.getTargetName(0) SPC House.getModelFile()': '1 base.wall house.dts',
    "House.skin = 'blue'; return House.skin SPC House.getTargetName(0);": 'blue blue.wall',
  });
  expectRefusals(t, game, { 'House.changeMaterial("roof", 0, Brick);': /its shape has no material named "roof"/ });
});

await t.test('a player steps onto a TSStatic only if it allows that', async (t) => {
  const slab = {
    details: [{ name: 'Collision-1', size: -1 }],
    objects: [{ name: 'Col', meshes: [cube([-9, 3, 0, 9, 50, 0.4])] }],
  };
  const walk = async (fields: string) => {
    const game = await start(
      t,
      `datablock PlayerData(Person) { boundingBox = "0.8 0.8 1.8"; mass = 90; runForce = 5400; maxForwardSpeed = 8; maxStepHeight = 0.5; runSurfaceAngle = 45; };
      new GroundPlane(); new TSStatic() { shapeName = "slab.dts"; ${fields} };
      new AIPlayer(Bob) { dataBlock = Person; }; Bob.setMoveDestination("0 100 0");`,
      { files: { 'slab.dts': dtsOf({ ...slab, bounds: [-9, 3, 0, 9, 50, 0.4] }) } },
    );
    game.tick(40);
    return game.numbers('Bob.position').slice(1);
  };
  near(t, await walk(''), [9.7, 0.4], 0.35);
  near(t, await walk('allowPlayerStep = false;'), [2.6, 0], 0.05);
  const [along, height] = await walk('allowPlayerStep = false; position = "0 0 -1.5"; rotation = "1 0 0 -15";');
  t.ok(along > 8 && height > 1, 'and still walks up its slopes', { along, height });
});

await t.test('the drawing fields of a TSStatic reach its ghost', async (t) => {
  const options = { files: { 'box.dts': dtsOf(levelsOf([199, 19, 2])) } };
  const { session, server, client } = await startSession(
    t,
    'new TSStatic(Box) { shapeName = "box.dts"; };',
    options,
    MATERIAL,
  );
  const ghost = client.object(session.ghostOf('Box'));
  const view = new View();
  async function after(script: string, eye = [0, -5, 0]) {
    server.eval(script);
    await session.settle(4);
    view.set(eye as never, [0, 0, 0, 1], 1, 1);
    return drawn((list) => ghost.submit(list, view), eye)[0];
  }
  t.equal((await after('Box.forceDetail = 1;')).mesh.bounds[3], 2);
  t.equal((await after('Box.forceDetail = 7;')).mesh.bounds[3], 3);
  t.ok(sortsByOrigin((await after('Box.originSort = true;')).numbers, 0));
  t.ok(await after('Box.meshCulling = true;'));
  t.notOk(await after('', [0, 5, 0]), 'a mesh behind the camera is culled');
  t.equal((await after('Box.alphaFadeEnable = true;', [0, -112.5, 0])).opacity, 0.75);
  t.notOk(await after('', [0, -150, 0]));
  t.equal((await after('Box.alphaFadeInverse = true;', [0, -112.5, 0])).opacity, 0.25);
  const lines = [];
  client.object('DebugDraw').drawLine = (from, to) => lines.push([...from, ...to]);
  await after('Box.alphaFadeEnable = false; Box.renderNormals = 2;');
  t.same([lines.length, lines[0][3] - lines[0][0]], [24, -2]);
});

await t.test('the example of the manual', async (t) => {
  const game = await start(t, blocksOf('docs/models.md', 'cs')[0], { files: { 'art/house.dts': dtsOf(HOUSE) } });
  t.equal(game.takeOutput(), '-5 -5 0 5 5 5\nblue.wall');
});

await t.test('a corrupt model is named once with its cause, and the mission goes on', async (t) => {
  const game = await start(t, '', { files: { 'cut.dts': dtsOf(HOUSE).subarray(0, 300), 'house.dts': dtsOf(HOUSE) } });
  const problem = game.problemOf(
    'new SimGroup(Level) { new TSStatic() { shapeName = "cut.dts"; }; new TSStatic() { shapeName = "cut.dts"; }; new TSStatic(House) { shapeName = "house.dts"; }; };',
  );
  t.match(problem, /^[^\n]*cut\.dts[^\n]*it ends in the middle of its body$/);
  expectAll(t, game, { 'Level.getCount() SPC House.getObjectBox()': '3 -5 -5 0 5 5 5' });
});
