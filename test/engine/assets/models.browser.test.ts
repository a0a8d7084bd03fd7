import t from 'tap';
import { cube, dtsOf, turn, type TestModel } from '../../support/dts.js';
import { BLACK, BLUE, GREEN, pngOf, RED, solid, WHITE } from '../../support/pictures.js';
import { flat, openStudio, type Photo } from '../../support/studio.js';

/** It faces -y. */
const SQUARE = {
  vertices: [
    [-1, 0, 1],
    [1, 0, 1],
    [-1, 0, -1],
    [1, 0, -1],
  ],
  uvs: [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
  ],
  primitives: [{ indices: [0, 1, 2, 3], material: 0, kind: 'strip' as const }],
};

/** Red at the bottom, and above that green to the east and blue to the north. */
const TOWER: TestModel = {
  bounds: [-2, -2, -2, 2, 2, 2],
  materials: ['red', 'base', 'blue'],
  details: [
    { name: 'detail60', size: 60 },
    { name: 'detail40', size: 40 },
    { name: 'bbDetail1', size: 1, imposter: [0, 4, 64, 1] },
  ],
  objects: [
    [-1, -1, -2, 1, 1, -1],
    [1, -1, 0, 2, 0, 2],
    [-1, 1, 0, 0, 2, 2],
  ].map((box, index) => ({
    name: `block${index}`,
    meshes: [cube(box, index), index === 0 ? cube(box, 2) : undefined],
  })),
};

const { game, show, after } = await openStudio(t, {
  'art/corners.png': pngOf(
    [0, 1].flatMap((row) =>
      Array(8).fill([0, 1].flatMap((column) => Array(8).fill([...[RED, GREEN, BLUE, WHITE][2 * row + column], 255]))),
    ),
  ),
  'art/red.png': solid(RED),
  'art/base.png': solid(GREEN),
  'art/blue.png': solid(BLUE),
  'art/sign.dts': dtsOf({ materials: ['corners'], objects: [{ name: 'sign', meshes: [SQUARE] }] }, 28),
  'art/tower.dts': dtsOf(TOWER),
  'art/puppet.dts': dtsOf(
    {
      bounds: [-4, -4, -4, 4, 4, 4],
      materials: ['Glow'],
      nodes: [{ name: 'root' }, { name: 'head', parent: 0 }],
      objects: [
        {
          name: 'body',
          meshes: [
            {
              ...SQUARE,
              skin: {
                nodes: [0, 1],
                binds: [
                  [0, 0, 0],
                  [0, 0, 0],
                ],
                influences: [
                  [0, 1, 1],
                  [1, 1, 1],
                  [2, 0, 1],
                  [3, 0, 1],
                ],
              },
            },
          ],
        },
      ],
      sequences: [
        { name: 'ambient', keys: 1, isCyclic: true, translations: { 1: [[2, 0, 2]] }, rotations: { 1: [turn(2, 0)] } },
      ],
    },
    24,
  ),
});

const LIGHT = 'new Sun() { azimuth = 180; elevation = 30; ambient = "0.5 0.5 0.5"; castShadows = false; };';
const model = (name: string, fields: string) => `new TSStatic(Model) { shapeName = "art/${name}.dts"; ${fields} };`;
/** Which of its primaries are on. */
const hueOf = (color: number[]) => color.map((part) => 255 * Number(part > 30 && part > 0.6 * Math.max(...color)));
const huesOf = (photo: Photo, y: number, points: number[][]) => points.map(([x, z]) => hueOf(photo.of(x, y, z)));

await t.test('a model wears the picture beside it the right way up, on its front alone', async (t) => {
  const corners = [
    [-0.5, 0.5],
    [0.5, 0.5],
    [-0.5, -0.5],
    [0.5, -0.5],
  ];
  t.same(huesOf(await show(LIGHT + model('sign', 'position = "0 2 0";'), 3), 2, corners), [RED, GREEN, BLUE, WHITE]);
  t.same(huesOf(await after('Model.rotation = "0 0 1 180";'), 2, corners), Array(4).fill(BLACK));
});

await t.test('a skin is drawn where its sequence has its bones', async (t) => {
  const points = [
    [2, 2.5],
    [-0.7, 0.7],
  ];
  const playing = await show(flat('Glow', '0 1 0') + model('puppet', 'position = "0 4 0";'));
  t.same(huesOf(playing, 4, points), [GREEN, BLACK]);
  t.same(huesOf(await after('Model.playAmbient = false;'), 4, points), [BLACK, GREEN]);
});

await t.test('an imposter is one square that looks like the level it pictures, from every side', async (t) => {
  const triangles = async () => game.page.evaluate<number>('flywheel.platform.gfx.statistics.triangles');
  await show(LIGHT + model('tower', 'position = "0 3 0"; scale = "0.5 0.5 0.5";'), 3);
  const fine = await triangles();
  await after('Model.position = "0 7 0";', { frames: 4 });
  t.ok((await triangles()) <= fine - 34, 'it takes over with distance');
  // From far off and magnified, so that perspective plays no part.
  await after('PlayGui.forceFOV = 2; Model.position = "0 100 0";');
  for (const rotation of ['0 0 1 0', '0 0 1 90', '0 0 1 180', '0 0 1 270', '1 0 0 90', '1 0 0 -90']) {
    const real = await after(`Model.rotation = "${rotation}"; Model.forceDetail = 0;`, { ticks: 25 });
    const pictured = await after('Model.forceDetail = 2;');
    const covered = real.all().filter(({ color }) => Math.max(...color) > 30).length;
    const wrong = pictured.changesFrom(real, 16).length;
    t.ok(covered > 800 && wrong < 0.2 * covered, rotation, { covered, wrong });
  }
  const green = (photo: Photo) => photo.all().filter(({ color }) => hueOf(color).join() === GREEN.join()).length;
  t.ok(green(await after('Model.rotation = "0 0 1 0";')) > 400);
  t.equal(green(await after('Model.skin = "red";', { frames: 3 })), 0, 'each skin has its own pictures');
  const textures = () =>
    game.page.evaluate<number>(
      '[...flywheel.platform.gfx.resources.all].filter(({ name }) => name?.startsWith("(imposter")).length',
    );
  t.equal(await textures(), 4);
  await after('tsUpdateImposterImages(true);', { frames: 3 });
  t.equal(await textures(), 2, 'only those in use are taken again');
  await after('Model.delete();');
  t.equal(await textures(), 0, 'and they go with the model');
});
