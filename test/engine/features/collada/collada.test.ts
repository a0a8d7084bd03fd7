import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import t from 'tap';
import { MemoryMount } from '../../../../console/files/memory-mount.js';
import type { ShapeData } from '../../../../engine/assets/shape-data.js';
import { boundsOfPoints, restPositionsOf } from '../../../../engine/assets/shape-editing.js';
import { ShapeLoader } from '../../../../engine/assets/shape-loader.js';
import { requestTextures } from '../../../../gfx/materials/surface.js';
import { paint } from '../../../../engine/tools/sample-art/pictures.js';
import { animation, at, collada, extra, geometry, mesh, node, source, vertexInput } from '../../../support/collada.js';
import { cube, dtsOf } from '../../../support/dts.js';
import { near, SEED } from '../../../support/engine.js';
import { createTorqueEngine } from '../../../support/torque.js';

const game = await createTorqueEngine();
const loader = game.console.service(ShapeLoader);
const write = (path: string, contents: string | Uint8Array) =>
  game.console.files.write(path, typeof contents === 'string' ? strToU8(contents) : contents);
let count = 0;

/** @param fields Of a constructor for it. */
function read(text: string, fields = '') {
  const path = `art/model${count++}.dae`;
  write(path, text);
  if (fields) game.eval(`new TSShapeConstructor() { baseShape = "${path}"; ${fields} };`);
  const model = loader.read(path);
  model.build().dispose();
  return model.source as ShapeData;
}

const namesOf = (items: { name: string }[]) => items.map(({ name }) => name).join(' ');
const levelsOf = ({ details }: ShapeData) =>
  details.map(({ name, meshes }) => `${name}: ${namesOf([...meshes.keys()])}`);
const firstMesh = ({ details }: ShapeData) => [...details[0].meshes.values()][0];
const keysOf = ({ sequences }: ShapeData, index = 0) => [...sequences[index].nodeTracks.values()][0];
const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

const SKINNED = collada(
  [
    node('hip', at(0, 0, 1), node('knee', at(0, 0, 1))),
    node('body', '<instance_controller url="#skin"><skeleton>#hip-node</skeleton></instance_controller>'),
  ],
  {
    asset: '<unit meter="0.5"/>',
    geometries: geometry('leg', TRIANGLE, `<triangles material="cloth">${vertexInput('leg')}<p>0 1 2</p></triangles>`),
    controllers: `<controller id="skin"><skin source="#leg">
      <bind_shape_matrix>1 0 0 4 0 1 0 0 0 0 1 0 0 0 0 1</bind_shape_matrix>
      ${source('joints', ['hip', 'knee'])}${source('weights', [1, 3, 0])}
      ${source(
        'binds',
        [1, 2].flatMap((z) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -z, 0, 0, 0, 1]),
        16,
      )}
      <joints><input semantic="JOINT" source="#joints"/><input semantic="INV_BIND_MATRIX" source="#binds"/></joints>
      <vertex_weights><input semantic="JOINT" source="#joints" offset="0"/><input semantic="WEIGHT" source="#weights" offset="1"/>
        <vcount>1 2 2</vcount><v>0 0 0 0 1 1 0 2 1 0</v></vertex_weights></skin></controller>`,
    animations: animation('kick', 'knee-node/move.X', [0, 1], [0, 2]),
  },
);

await t.test('the up axis and the unit come from the file, or from its constructor', async (t) => {
  const eyeOf = (asset: string, fields = '') =>
    read(collada([node('eye', at(1, 2, 3))], { asset }), fields).nodes[0].translation;
  near(t, eyeOf(''), [1, 2, 3]);
  near(t, eyeOf('<up_axis>Y_UP</up_axis>'), [-1, 3, 2]);
  near(t, eyeOf('<up_axis>X_UP</up_axis>'), [3, 1, 2]);
  near(t, eyeOf('<unit meter="0.1"/>'), [0.1, 0.2, 0.3]);
  near(t, eyeOf('<unit meter="0.1"/><up_axis>Y_UP</up_axis>', 'unit = 2; upAxis = "Z_AXIS";'), [2, 4, 6]);
});

await t.test('scale and mirrors are moved into meshes, whose triangles still face outwards', async (t) => {
  const text = collada([node('crate', at(5, 0, 0), '<scale>-2 3 1</scale>', mesh('cube'), node('lid', at(1, 1, 0)))]);
  const shape = read(text);
  near(t, shape.bounds, [3, -3, -1, 7, 3, 1]);
  t.same(shape.nodes[0].scale, [1, 1, 1]);
  write('crate.dae', text);
  game.eval('new TSStatic(Crate) { shapeName = "crate.dae"; collisionType = "Visible Mesh"; };');
  near(t, game.numbers('getWords(containerRayCast("5 1 9", "5 1 0", -1), 1, 6)'), [5, 1, 1, 0, 0, 1]);
  game.eval('Crate.delete();');
  near(t, read(text, 'ignoreNodeScale = true;').bounds, [4, -1, -1, 6, 1, 1]);
  near(t, read(text, 'adjustCenter = true; adjustFloor = true;').bounds, [-2, -3, 0, 2, 3, 2]);
  near(t, read(text, 'adjustCenter = true;').nodes[0].translation, [0, 0, 0]);
});

await t.test('names decide detail levels, collision, billboards and bounds', async (t) => {
  const parts = [
    node('hull300', mesh('cube')),
    node('hull 50', at(4, 0, 0), mesh('cube')),
    node('BBZ::flag50', mesh('cube')),
    node('Col_1', mesh('cube')),
    node('Collision2', node('Collision2-PIVOT', mesh('cube'))),
    node('LOS-9', mesh('cube')),
    node('nulldetail5'),
    node('BB::far20', extra('FCOLLADA', { user_properties: 'BB::DIM = 128&#xd;BB::INCLUDE_POLES=false' })),
  ];
  const tree = collada([
    node('base01', node('start01', ...parts)),
    node('bounds', '<scale>3 3 3</scale>', mesh('cube')),
  ]);
  const shape = read(tree);
  const levels = [
    'detail300: hull',
    'detail50: hull BBZ::flag',
    'bbDetail20: ',
    'detail5: ',
    'Collision-1: Col',
    'Collision-2: Collision',
    'LOS-9: LOS',
  ];
  t.same(levelsOf(shape), levels);
  const [coarse, flag] = shape.details[1].meshes;
  t.equal(coarse[0].node.name, 'hull300');
  near(t, boundsOfPoints([restPositionsOf(...coarse)]), [3, -1, -1, 5, 1, 1]);
  t.equal(flag[1].billboard, 'z');
  t.match(shape.details[2].imposter, { dimension: 128, includePoles: false, equatorSteps: 4 });
  near(t, shape.bounds, [-3, -3, -3, 3, 3, 3]);

  const flat = collada([parts[0], parts[1], node('Collision-1', mesh('cube'))]);
  t.same(levelsOf(read(flat)), ['detail2: hull300 hull 50', 'Collision-2: Collision-1']);
  t.same(levelsOf(read(flat, 'lodType = "TrailingNumber";')), [
    'detail300: hull',
    'detail50: hull',
    'Collision-1: Collision',
  ]);
  t.equal(read(flat, 'lodType = "SingleSize"; singleDetailSize = 64;').details[0].name, 'detail64');
});

await t.test('nodes and meshes can be left out, used twice, and taken from another file', async (t) => {
  const text = collada([
    node('dummy1', at(0, 0, 1), mesh('cube'), node('dummy2', node('eye', at(0, 1, 0)))),
    node('junk', mesh('cube')),
  ]);
  const shape = read(text, 'neverImport = "DUMMY*" TAB "junk"; alwaysImport = "*2"; neverImportMesh = "junk*";');
  t.equal(namesOf(shape.nodes), 'dummy2 eye');
  t.equal(namesOf(shape.objects), 'dummy1');
  near(t, shape.bounds, [-1, -1, 0, 1, 1, 2]);
  near(t, shape.nodes[0].translation, [0, 0, 1]);

  write('art/parts.dae', text);
  const twice = [2, 4].map((x) => node(`axle${x}`, at(x, 0, 0), '<instance_node url="#wheel-node"/>'));
  const cart = read(collada(twice, { nodes: node('wheel', mesh('parts.dae#cube')) }));
  t.equal(namesOf(cart.nodes), 'axle2 wheel axle4 wheelB');
  near(t, cart.bounds, [1, -1, -1, 5, 1, 1]);
});

await t.test('every kind of primitive becomes triangles, and equal corners share a vertex', async (t) => {
  const uvs = '<input semantic="TEXCOORD" source="#uvs" offset="1" set="0"/>';
  const square = (tag: string, lists: string) => {
    const primitive = `<${tag}>${vertexInput('g')}${uvs}${lists}</${tag}>`;
    const geometries = geometry(
      'g',
      [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0],
      primitive,
      source('uvs', [0.5, 0.25, 0.5, 0.25], 2),
    );
    return firstMesh(read(collada([node('square', mesh('g'))], { geometries })));
  };
  for (const [tag, lists] of Object.entries({
    triangles: '<p>0 0 1 0 2 0 0 1 2 1 3 1</p>',
    polylist: '<vcount>4</vcount><p>0 0 1 0 2 0 3 0</p>',
    polygons: '<p>0 0 1 0 2 0</p><p>0 0 2 0 3 0</p>',
    trifans: '<p>0 0 1 0 2 0 3 0</p>',
    tristrips: '<p>1 0 2 0 0 0 3 0</p>',
  })) {
    const { positions, primitives, uvs } = square(tag, lists);
    const corners = [...primitives[0].indices].map((index) => positions.subarray(3 * index));
    const areaOf = ([a, b, c]) => ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    t.same(
      [positions.length, areaOf(corners as never), areaOf(corners.slice(3) as never), uvs[0], uvs[1]],
      [12, 0.5, 0.5, 0.5, 0.75],
      tag,
    );
  }
});

await t.test('the two lowest sets of texture coordinates are read, and colours are made linear', async (t) => {
  const input = (semantic: string, id: string, set: number) =>
    `<input semantic="${semantic}" source="#${id}" offset="1" set="${set}"/>`;
  const inputs =
    vertexInput('g') + input('TEXCOORD', 'light', 7) + input('TEXCOORD', 'paint', 1) + input('COLOR', 'tint', 0);
  const sources = source('light', [0.5, 0], 2) + source('paint', [0.25, 1], 2) + source('tint', [1, 0.5, 0], 3);
  const geometries = geometry('g', TRIANGLE, `<triangles>${inputs}<p>0 0 1 0 2 0</p></triangles>`, sources);
  const { uvs, uvs2, colors } = firstMesh(read(collada([node('a', mesh('g'))], { geometries })));
  near(t, [...uvs.slice(0, 2), ...uvs2.slice(0, 2), ...colors.slice(0, 4)], [0.25, 0, 0.5, 1, 1, 0.22, 0, 1]);
});

await t.test('a skin keeps its bind pose, and a morph is mixed at its weights', async (t) => {
  const shape = read(SKINNED);
  const { skin } = firstMesh(shape);
  t.equal(namesOf(skin.bones), 'hip knee');
  t.same([...skin.weights], [1, 0, 0, 0, 0.75, 0.25, 0, 0, 1, 0, 0, 0]);
  t.same([skin.joints[4], skin.joints[8]], [1, 1]);
  near(t, shape.bounds, [2, 0, 0, 2.5, 0.5, 0]);

  const triangles = (id: string) => `<triangles>${vertexInput(id)}<p>0 1 2</p></triangles>`;
  const morphed = collada([node('face', '<instance_controller url="#morph"/>')], {
    geometries:
      geometry('a', TRIANGLE, triangles('a')) +
      geometry(
        'b',
        TRIANGLE.map((part) => 5 * part),
        triangles('b'),
      ),
    controllers: `<controller id="morph"><morph source="#a">${source('targets', ['b'])}${source('shares', [0.5])}
      <targets><input semantic="MORPH_TARGET" source="#targets"/><input semantic="MORPH_WEIGHT" source="#shares"/></targets></morph></controller>`,
  });
  near(t, read(morphed).bounds, [0, 0, 0, 3, 3, 0]);
});

await t.test('animations become "ambient", at the rate of their closest keys', async (t) => {
  const nodes = [node('still'), node('door', at(0, 0, 0), '<rotate sid="turn">0 0 1 0</rotate>', mesh('cube'))];
  const play = (target: string, times: number[], values: number[], others = {}) =>
    read(collada(nodes, { animations: animation('a', `door-node/${target}`, times, values, others) }));
  const slide = play('move', [0, 2], [0, 0, 0, 6, 0, 0]);
  t.match(slide.sequences, [{ name: 'ambient', isCyclic: true, duration: 2, frameCount: 31, priority: 5 }]);
  t.same(
    [slide.sequences[0].nodeTracks.size, Object.keys(keysOf(slide)), keysOf(slide).translations[3 * 15]],
    [1, ['translations'], 3],
  );
  t.equal(play('move.X', [0, 0.04, 2], [0, 0, 1]).sequences[0].frameCount, 51);
  t.equal(play('move.X', [0, 0.001, 2], [0, 0, 1]).sequences[0].frameCount, 121);
  near(t, [...keysOf(play('turn.ANGLE', [0, 1], [0, 90])).rotations.slice(-4)], [0, 0, Math.SQRT1_2, Math.SQRT1_2]);

  const aThirdIn = (others) => keysOf(play('move(2)', [0, 1], [0, 27], others)).translations[3 * 5 + 2];
  const handles = { IN_TANGENT: [0, 0, 2 / 3, 27], OUT_TANGENT: [1 / 3, 0, 1, 27] };
  near(t, aThirdIn({ INTERPOLATION: ['STEP', 'STEP'] }), 0);
  near(t, aThirdIn({ INTERPOLATION: ['BEZIER', 'BEZIER'] }), 9);
  near(t, aThirdIn({ INTERPOLATION: ['BEZIER', 'BEZIER'], ...handles }), 7);

  const fade = play('visibility', [0, 1], [0.25, 1]);
  t.equal(fade.objects[0].visibility, 0.25);
  near(t, fade.sequences[0].objectTracks.get(fade.objects[0]).visibilities[5], 0.5);
});

await t.test('clips are sequences, with blends, triggers and the ground motion of the bounds', async (t) => {
  const clip = (name: string, uses: string[], settings = {}) =>
    `<animation_clip name="${name}" start="1" end="2">${uses.map((id) => `<instance_animation url="#${id}"/>`).join('')}${extra('Torque', settings)}</animation_clip>`;
  const shape = read(
    collada([node('bounds', at(0, 0, 0), mesh('cube')), node('body', at(0, 0, 0))], {
      animations:
        animation('go', 'bounds-node/move.Y', [0, 2], [0, 8]) + animation('follow', 'body-node/move.Y', [0, 2], [0, 8]),
      animation_clips:
        clip('run', ['go', 'follow'], {
          cyclic: 'true',
          priority: 9,
          num_triggers: 1,
          trigger_time0: 0.5,
          trigger_state0: (1 << 31) | 2,
        }) + clip('lean', ['follow'], { blend: 1, blendReferenceTime: 1 }),
    }),
  );
  const [run, lean] = shape.sequences;
  t.match(run, {
    name: 'run',
    duration: 1,
    isCyclic: true,
    priority: 9,
    triggers: [{ position: 0.5, state: 2, isOn: true }],
  });
  t.equal(run.nodeTracks.size, 0, 'what moves with the bounds stands still in the shape');
  near(t, run.ground.at(-1).translation, [0, 4, 0]);
  t.match(lean, { isCyclic: false, isBlend: true });
  near(t, [keysOf(shape, 1).translations[1], keysOf(shape, 1).translations.at(-2)], [0, 4]);
});

const PAINTED = (picture: string, shader = '', asset = '') =>
  collada([node('crate', mesh('cube', 'paint-id'))], {
    asset,
    images: `<image id="picture"><init_from>${picture}</init_from></image>`,
    materials: '<material id="paint-id" name="paint &amp; rust"><instance_effect url="#effect"/></material>',
    effects: `<effect id="effect"><profile_COMMON>
      <newparam sid="surface"><surface><init_from>picture</init_from></surface></newparam>
      <newparam sid="sampler"><sampler2D><source>surface</source></sampler2D></newparam>
      <technique><phong><diffuse><texture texture="sampler"/></diffuse>${shader}</phong></technique></profile_COMMON></effect>`,
  });

async function picturesOf({ materials }: ShapeData) {
  requestTextures(materials[0].surface);
  await game.engine.assetsLoaded();
  return requestTextures(materials[0].surface).map(({ name }) => name);
}

await t.test('materials have their names, and a look made from their effects', async (t) => {
  write(
    'art/old wood.png',
    paint(2, () => [1, 0, 0]),
  );
  const shape = read(PAINTED('file:///C:\\work\\old%20wood.tga'), 'matNamePrefix = "crate_";');
  t.equal(namesOf(shape.materials), 'crate_paint & rust');
  t.same(await picturesOf(shape), ['art/old wood.png']);
  t.equal(namesOf(read(collada([node('plain', mesh('cube'))])).materials), 'skin');

  const isClear = (tool: string, amount: number) => {
    const shader = `<transparent><color>1 1 1 1</color></transparent><transparency><float>${amount}</float></transparency>`;
    const asset = `<contributor><authoring_tool>${tool}</authoring_tool></contributor>`;
    return read(PAINTED('', shader, asset)).materials[0].surface.isTranslucent;
  };
  t.same([isClear('', 1), isClear('', 0.5), isClear('Google SketchUp 7', 0)], [false, true, false]);

  const archive = {
    'models/house.dae': strToU8(PAINTED('../images/wall.png')),
    'images/wall.png': paint(2, () => [0, 1, 0]),
  };
  write('house.kmz', zipSync(archive));
  const house = loader.read('house.kmz');
  t.same(await picturesOf(house.source as ShapeData), ['house.kmz.contents/images/wall.png']);
  house.release();
  t.notOk(game.console.files.stat('house.kmz.contents'));
});

await t.test('a .cached.dts is used unless its .dae is newer, and takes the script of the .dae', async (t) => {
  const mount = new MemoryMount();
  const cached = dtsOf({
    nodes: [{ name: 'a' }],
    objects: [{ name: 'a', meshes: [cube([0, 0, 0, 7, 7, 7])] }],
    materials: ['a'],
    bounds: [0, 0, 0, 7, 7, 7],
  });
  for (const [name, modified] of Object.entries({ gone: undefined, older: 1000, newer: 9_000_000, forced: 1000 })) {
    mount.put(`${name}.cached.dts`, cached.length, () => cached, 5000);
    if (modified) mount.put(`${name}.DAE`, 1, () => strToU8(collada([node('a', mesh('cube'))])), modified);
  }
  mount.write(
    'gone.cs',
    strToU8(
      'singleton TSShapeConstructor(GoneDae) { baseShape = "./gone.dae"; }; function GoneDae::onLoad(%this) { %this.setBounds("0 0 0 8 8 8"); }',
    ),
  );
  game.console.files.mount('cache', mount);
  const sizeOf = (name: string) =>
    game.eval(`getWord(new TSStatic() { shapeName = "cache/${name}.dae"; }.getObjectBox(), 3)`);
  t.same(['gone', 'older', 'newer'].map(sizeOf), ['8', '7', '1']);
  game.eval('$collada::forceLoadDAE = true;');
  t.equal(sizeOf('forced'), '1');
});

await t.test('a damaged or absurd file is refused with its cause', async (t) => {
  const good = collada([node('a', mesh('cube'))]);
  const doubling = Array.from({ length: 40 }, (_, level) =>
    node(`n${level}`, `<instance_node url="#n${level + 1}-node"/>`.repeat(2)),
  );
  for (const [text, cause] of [
    ['hello', /not a COLLADA file/],
    [good.slice(0, 400), /cut short/],
    [good.replace('</mesh>', '</mash>'), /^line 3: <mesh> is not closed/],
    [good.replace('>-1 ', '>pear '), /^line 3: <float_array> holds "pear"/],
    [good.replace('<p>0 ', '<p>99 '), /<polylist> names a vertex that is not there/],
    [good.replace('<vcount>4 ', '<vcount>4000000000 '), /whole polygons/],
    [good.replace('url="#cube"', 'url="#none"'), /names a geometry that is not there/],
    [good.replace('<COLLADA', '<!DOCTYPE a [<!ENTITY b "c">]><COLLADA'), /entities/],
    [collada([]), /no nodes/],
    [collada(['x'.repeat(1_000_001)]), /a text is longer/],
    [collada(['<node name="a>']), /^line \d+: a tag does not end/],
    [collada(['<node>'.repeat(5000) + '</node>'.repeat(5000)]), /nested/],
    [collada([node('a', '<instance_node url="#a-node"/>')]), /contains itself/],
    [collada([doubling[0]], { nodes: doubling.slice(1).join('') }), /more than 20000 nodes/],
    [
      collada([node('a', at(0, 0, 0))], { animations: animation('a', 'a-node/move.X', [0, 1e9], [0, 1]) }),
      /animation keys/,
    ],
    [collada([node('a', '<scale>1e30 1 1</scale><scale>1e30 1 1</scale>', mesh('cube'))]), /not finite/],
  ] as const)
    t.throws(() => read(text), cause, cause.source);

  write('cut.dae', good.slice(0, 400));
  t.equal(
    game.problemOf('new TSStatic() { shapeName = "cut.dae"; }; new TSStatic() { shapeName = "cut.dae"; };'),
    'cut.dae: the shape cannot be loaded: the file is cut short',
  );
  near(t, read(good.replace('>-1 ', '>-1,0 ').replace(' -1 ', ' -1.#IND ')).bounds, [-1, -1, -1, 1, 1, 1]);
});

await t.test('whatever is done to a file, it is read into finite numbers or refused in plain words', async (t) => {
  const junk = [
    '',
    '-1',
    '0',
    '3',
    '1e38',
    '-1e38',
    '4294967296',
    '0.5',
    'x',
    '<',
    '>',
    '"',
    '#',
    '#hip-node',
    '#skin',
    'node',
    '</node>',
    '__proto__',
  ];
  const samples = [SKINNED, PAINTED('a.png')].map((text) => text.split(/([\s<>"]+)/));
  const outcomes = new Set<string>();
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...junk)), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...samples), edits, (words, changes) => {
      let shape: ShapeData;
      try {
        shape = read(changes.reduce((all, [place, word]) => all.with(place % all.length, word), words).join(''));
      } catch (error) {
        outcomes.add('refused');
        return error.constructor === Error;
      }
      outcomes.add('read');
      const numbers = [
        shape.bounds,
        ...shape.nodes.flatMap(({ translation, rotation }) => [translation, rotation]),
        ...shape.details.flatMap(({ meshes }) =>
          [...meshes.values()].flatMap(({ positions, skin }) => [
            positions,
            skin?.weights ?? [],
            ...(skin?.inverseBinds ?? []),
          ]),
        ),
        ...shape.sequences.flatMap(({ nodeTracks }) => [...nodeTracks.values()].flatMap(Object.values)),
      ];
      return numbers.every((list) => list.every(Number.isFinite));
    }),
    { ...SEED, numRuns: 600 },
  );
  t.same([...outcomes].sort(), ['read', 'refused']);
});

await t.test('nothing else was reported', async (t) => {
  game.engine.dispose();
  t.same(game.problems, []);
});
