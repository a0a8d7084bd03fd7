import t from 'tap';
import { near } from '../../../support/engine.js';
import { BLACK, BLUE, GREEN, pngOf, RED, solid, WHITE } from '../../../support/pictures.js';
import { openStudio } from '../../../support/studio.js';
import { terFile } from '../../../support/terrain.js';

const COLORS = [RED, GREEN, BLUE];
const STRIPES = Array.from({ length: 12 }, (_, index) => `stripe${index}`);
const striped = terFile({ side: 32, names: STRIPES, layer: (x, y) => (x === 13 && y === 5 ? 255 : (x >> 1) % 12) });

const { show, after } = await openStudio(t, {
  ...Object.fromEntries(COLORS.map((color, index) => [`art/color${index}.png`, solid(color)])),
  'art/grey.png': solid([128, 128, 128]),
  'art/white.png': solid(WHITE),
  'art/black.png': solid(BLACK),
  'art/striped.ter': striped,
  'art/baked.ter': striped,
  'art/baked_basetex.png': pngOf(
    Array.from({ length: 8 }, (_, row) => new Array(8).fill([...(row < 3 ? RED : BLUE), 255])),
  ),
  'art/wide.ter': terFile({ side: 128, names: ['art/color1'] }),
  'art/plain.ter': terFile({ side: 128, names: ['plain'] }),
});

const LIGHT = 'new Sun() { color = "0 0 0"; ambient = "1 1 1"; };';
const MATERIALS = STRIPES.map(
  (name, index) =>
    `new TerrainMaterial() { internalName = ${name}; diffuseMap = "art/color${index % 3}"; detailMap = "art/grey"; macroMap = "art/grey"; };`,
).join('');
/** It stands like a wall, 14 m ahead, so that its point "x y" is seen at "x - 12, 14, y - 12". */
const wall = (fields: string) => `new TerrainBlock() { position = "-12 14 -12"; rotation = "1 0 0 -90"; ${fields} };`;
const hueOf = (color: number[]) => color.map((part) => Number(part > 110)).join('');

await t.test('any number of layers blend into each other, and a hole shows what is behind it', async (t) => {
  const photo = await show(LIGHT + MATERIALS + wall('terrainFile = "art/striped.ter";'));
  const at = (x: number, y: number) => photo.of(x - 12, 14, y - 12);
  t.same(
    STRIPES.map((_, index) => hueOf(at(2 * index + 0.5, 15))),
    STRIPES.map((_, index) => hueOf(COLORS[index % 3])),
  );
  // Stripes 1 and 2 are drawn by different passes.
  const [, green, blue] = at(3.5, 15);
  near(t, [green + blue, green - blue], [235, 0], 45);
  t.same([hueOf(at(13.5, 5.5)), hueOf(at(12.5, 5.5))], ['000', '100']);
});

await t.test(
  "a base texture gives the colours, with its top row south; and a layer may be a picture's name",
  async (t) => {
    const photo = await show(LIGHT + MATERIALS + wall('terrainFile = "art/baked.ter"; baseTexFormat = PNG;'));
    t.same([hueOf(photo.of(-5, 14, -6)), hueOf(photo.of(-5, 14, 8))], ['100', '001']);
    t.equal(hueOf((await show(LIGHT + wall('terrainFile = "art/wide.ter";'))).at(0.5, 0.5)), '010');
  },
);

await t.test('detail and macro maps add light, and fade out evenly with distance', async (t) => {
  const photo = await show(`${LIGHT} new TerrainBlock() { terrainFile = "art/plain.ter"; position = "-64 0 -10"; };
    new TerrainMaterial(Plain) { diffuseMap = "art/black"; detailMap = "art/white"; detailStrength = 0.5; detailDistance = 40; };`);
  const lightAt = (picture: typeof photo, y: number) => picture.lightOf(0, y, -10)[1] - picture.lightOf(0, 110, -10)[1];
  const share = (y: number, distance: number) => Math.max(1 - Math.hypot(y, 10) / distance, 0);
  near(
    t,
    [12, 24, 45].map((y) => lightAt(photo, y)),
    [12, 24, 45].map((y) => 0.5 * share(y, 40)),
    0.05,
  );
  const coarse = await after('Plain.macroMap = "art/white"; Plain.macroStrength = 0.4; Plain.macroDistance = 100;', {
    frames: 2,
  });
  near(t, lightAt(coarse, 45), 0.4 * share(45, 100), 0.05);
});

await t.test('foliage stands upright on the ground, faces the camera and fades with distance', async (t) => {
  const photo = await show(
    `$pref::Video::hdr = false; new ConvexShape() { position = "0 10 -0.5"; };
    new fxFoliageReplicator(Tuft) { foliageFile = "art/color1"; foliageCount = 1; position = "0 10 0"; outerRadiusX = 0; outerRadiusY = 0;
      fixSizeToMax = true; fixAspectRatio = false; maxWidth = 8; maxHeight = 4; };`,
    3,
  );
  t.same(
    [
      [3, 3],
      [-3, 1],
      [5, 3],
      [3, 5],
    ].map(([x, z]) => photo.of(x, 10, z)),
    [GREEN, GREEN, BLACK, BLACK],
  );
  near(t, (await after('Tuft.viewDistance = 5; Tuft.fadeInRegion = 10;', { frames: 3 })).of(3, 10, 3), [0, 127, 0], 4);
});
