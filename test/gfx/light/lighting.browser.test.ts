/** The camera is at the origin and looks along y. Most scenes have a white wall 10 m ahead. */
import t from 'tap';
import { skinnedSquare } from '../../support/art.js';
import { plainDdsOf } from '../../support/dds.js';
import { near } from '../../support/engine.js';
import { pngOf } from '../../support/pictures.js';
import { expectTable } from '../../support/stage.js';
import { ball, block, flat, openStudio, toLight, type Photo } from '../../support/studio.js';

const [GREY, BLACK] = [
  [160, 160, 160, 255],
  [0, 0, 0, 255],
];
const { game, show, after, passes } = await openStudio(t, {
  'art/grey.dds': plainDdsOf(new Array(6).fill(GREY)),
  'art/above.dds': plainDdsOf([BLACK, BLACK, BLACK, BLACK, GREY, BLACK], 64),
  'art/half.png': pngOf([[0, 1, 2, 3, 4, 5, 6, 7].map((x) => [255, 255, 255, x < 4 ? 255 : 0])]),
  'art/skinned.glb': await skinnedSquare(),
});

const CHALK = 'new Material(Chalk) { roughness = 1; };';
const WALL = CHALK + block('Chalk', '0 10.5 0', '40 1 40');
const DARK = 'new Sun() { brightness = 0; ambient = "0 0 0"; };';
const skylightOf = (file: string) =>
  `new CubemapData(Cube) { cubeMap = "art/${file}"; }; new Skylight() { cubemap = Cube; };`;
const onBall = (photo: Photo) => photo.all().filter(({ u, v }) => Math.hypot(u - 0.5, v - 0.5) < 0.27);
/** Each case is a point of the wall as x and z, and the light that it must have. */
const expectLight = (t, title: string, photo: Photo, cases: number[][], tolerance = 0.02) =>
  expectTable(
    t,
    title,
    cases.map(([x, z, light]) => [`${x} ${z}`, photo.lightOf(x, 10, z), [light]]),
    tolerance,
  );

await t.test('in a white furnace, white vanishes, and grey metal loses what the model says', async (t) => {
  const furnace = await show(`${skylightOf('grey')} new Material(Test) { mapTo = test; }; ${ball('test', '0 4 0', 4)}
    new Material(Sky) { cubemap = Cube; }; new SkyBox() { material = Sky; };`);
  const [sky] = furnace.at(0.02, 0.02);
  for (const metalness of [0, 1])
    for (const roughness of [0, 0.3, 0.6, 1]) {
      const shades = onBall(await after(`Test.metalness = ${metalness}; Test.roughness = ${roughness};`)).map(
        ({ color }) => color[0],
      );
      near(
        t,
        [Math.min(...shades), Math.max(...shades)],
        [sky, sky],
        2,
        `metalness ${metalness}, roughness ${roughness}`,
      );
    }
  const halfMetal = `Test.diffuseColor = "${`${0.5 ** (1 / 2.2)} `.repeat(3)}";`;
  const shareOf = (photo: Photo) => photo.lightOf(0, 2, 0)[0] / toLight(160);
  near(t, shareOf(await after(`${halfMetal} Test.roughness = 0;`)), 0.5, 0.015, 'a mirror gives its reflectance');
  // Rough GGX gives 45% after one bounce; the rest is tinted again at each further one.
  const [once, tint] = [0.45, 0.5 + 0.5 / 21];
  near(t, shareOf(await after('Test.roughness = 1;')), (0.5 * once) / (1 - tint * (1 - once)), 0.015);
});

await t.test('irradiance is the integral of the sky', async (t) => {
  const even = onBall(
    await show(`${skylightOf('grey')} new Material() { mapTo = chalk; roughness = 1; }; ${ball('chalk', '0 4 0', 4)}`),
  );
  t.ok(
    Math.max(...even.map(({ color }) => color[0])) - Math.min(...even.map(({ color }) => color[0])) <= 2,
    'constant',
  );
  const room = await show(
    skylightOf('above') + WALL + block('Chalk', '0 5 -2.5', '20 10 1') + block('Chalk', '0 5 4.5', '20 10 1'),
  );
  // The form factors from the middle of a cube to its top side.
  const shares = [room.lightOf(0, 5, -2), room.lightOf(0, 10, 0), room.lightOf(0, 6, 4)].map(
    ([red]) => red / toLight(160),
  );
  near(t, shares, [0.554, 0.111, 0], 0.03);
});

await t.test('a lamp falls off as documented', async (t) => {
  const expected = (x: number, radius: number) => {
    const range = Math.hypot(x, 2);
    return ((2 * (2 / range)) / range ** 2) * Math.max(1 - (range / radius) ** 4, 0) ** 2;
  };
  // The middles of pixels.
  const places = [0, 6, 13, 19, 26, 38].map((pixel) => ((pixel + 0.5) * 20) / 128);
  for (const radius of [100, 4]) {
    const photo = await show(
      `${DARK + WALL} new PointLight() { position = "0 8 0"; brightness = 2; radius = ${radius}; };`,
    );
    expectLight(
      t,
      `radius ${radius}`,
      photo,
      places.map((x) => [x, 0, expected(x, radius)]),
    );
  }
  const spot = await show(
    `${DARK + WALL} new SpotLight(Spot) { position = "0 8 0"; brightness = 2; range = 100; innerAngle = 60; outerAngle = 80; };`,
  );
  expectLight(t, 'a cone', spot, [
    [0, 0, 0.5],
    [places[1], 0, expected(places[1], 100)],
    [2, 0, 0],
  ]);
  expectLight(t, 'turned off', await after('Spot.setLightEnabled(false);'), [[0, 0, 0]]);
});

await t.test('a tube lights as the points along it would, and a ball has a broader highlight', async (t) => {
  const points = await show(
    `${DARK + WALL} for (%i = 0; %i < 32; %i++) new PointLight() { position = (%i - 15.5) / 4 SPC "8 0"; brightness = 3 / 32; radius = 100; };`,
  );
  const tube = await show(
    `${DARK + WALL} new PointLight() { position = "0 8 0"; rotation = "0 0 1 90"; sourceLength = 8; brightness = 3; radius = 100; };`,
  );
  expectLight(
    t,
    'a tube',
    tube,
    [
      [0, 0],
      [3, 0],
      [6, 0],
      [0, 3],
    ].map(([x, z]) => [x, z, points.lightOf(x, 10, z)[0]]),
  );

  const glints = (photo: Photo) => photo.all().filter(({ color }) => color[0] > 128).length;
  const point = await show(
    `${DARK + WALL} Chalk.metalness = 1; Chalk.roughness = 0.1; new PointLight(Bulb) { position = "0 5 0"; brightness = 20; radius = 100; };`,
  );
  const sphere = await after('Bulb.sourceRadius = 2;');
  t.ok(glints(sphere) > 3 * glints(point), `${glints(point)} pixels, then ${glints(sphere)}`);
});

await t.test("the sun's shadows lie where geometry says, in every cascade", async (t) => {
  for (const range of [3, 10, 30, 70]) {
    // The sun is behind the camera and 45 degrees up, so a shadow lies as far below its caster as behind it.
    const photo =
      await show(`new Sun() { azimuth = 180; elevation = 45; color = "1 1 1"; brightness = 0.7; ambient = "0 0 0"; shadowDistance = 100; };
      ${CHALK} ${block('Chalk', `0 ${range + 0.5} 0`, '200 1 200')} ${block('Chalk', `0 ${0.5 * range} ${0.1 * range}`, `${0.2 * range} 0.01 ${0.2 * range}`)}`);
    const isDark = (x: number, z: number) => Number(photo.lightOf(x * range, range, z * range)[0] < 0.25);
    const edges = [
      [0.075, -0.4],
      [0.125, -0.4],
      [-0.075, -0.4],
      [-0.125, -0.4],
      [0, -0.33],
      [0, -0.27],
      [0, -0.47],
      [0, -0.53],
    ];
    t.same(
      edges.map(([x, z]) => isDark(x, z)),
      [1, 0, 1, 0, 1, 0, 1, 0],
      `at ${range} m`,
    );
    const open = photo
      .all()
      .filter(({ u }) => u > 0.65)
      .map(({ color }) => color[0]);
    t.ok(Math.max(...open) - Math.min(...open) < 8, 'and there is no acne');
  }
});

await t.test('the edge of a shadow is soft, and stays still as the camera creeps', async (t) => {
  const scene = `new Sun() { azimuth = 160; elevation = 40; color = "1 1 1"; ambient = "0 0 0"; shadowDistance = 60; }; ${WALL} ${block('Chalk', '2 3 5', '2 0.1 2')}
    $pref::Video::shadowMapSize = 256; $pref::Video::shadowCascades = 1; $pref::Video::shadowSoftness = 4;`;
  const greys = (photo: Photo) =>
    photo.all().filter(({ color }) => color[0] > 8 && color[0] < photo.at(0.9, 0.9)[0] - 8).length;
  const [soft, hard] = [await show(scene), await after('$pref::Video::shadowSoftness = 1;')];
  t.ok(greys(soft) > 1.3 * greys(hard), `${greys(soft)} pixels of penumbra, and ${greys(hard)}`);
  const moved = await after('Eye.setPosition("0.15625 0 0");');
  const crawled = hard
    .all()
    .filter(({ u, v, color }) => u > 0.1 && Math.abs(moved.at(u - 1 / 128, v)[0] - color[0]) > 12);
  t.same(crawled.slice(0, 3), [], 'a step of one pixel shifts the picture by one');
  await after('Eye.setPosition("0 0 0");');
});

await t.test('spot and point lights cast shadows, of cut-out and skinned things too', async (t) => {
  const darks = (photo: Photo, places: number[][]) =>
    places.map(([x, z]) => Number(photo.of(x, 10, z)[0] < 10)).join('');
  const lamps = [
    'new PointLight() { radius = 30;',
    'new SpotLight() { range = 30; innerAngle = 110; outerAngle = 120;',
  ];
  for (const lamp of lamps) {
    // Halfway from the lamp to the wall, the caster has a shadow twice its size: x from -2 to 2, and z from -7 to -5.
    const photo = await show(
      `${DARK + WALL} ${lamp} position = "0 4 0"; brightness = 30; castShadows = true; }; ${block('Chalk', '0 7 -3', '2 0.02 1')}`,
    );
    t.equal(
      darks(photo, [
        [1.7, -6],
        [2.3, -6],
        [-1.7, -6],
        [-2.3, -6],
        [0, -5.3],
        [0, -6.7],
        [0, -7.4],
        [0, 3],
      ]),
      '10101100',
      lamp,
    );
  }
  const lamp = `${DARK + WALL} new PointLight() { position = "0 4 0"; radius = 30; brightness = 30; castShadows = true; };`;
  const cut = await show(
    `${lamp} new Material(Half) { diffuseMap = "art/half"; alphaTest = true; alphaRef = 128; }; ${block('Half', '0.5 7 -3', '1 0.02 1')}`,
  );
  t.equal(
    darks(cut, [
      [0.5, -6],
      [1.5, -6],
    ]),
    '01',
  );
  const posed = await show(
    `${DARK + WALL} new PointLight() { position = "0 0 3"; radius = 30; brightness = 80; castShadows = true; };
    new TSStatic() { shapeName = "art/skinned.glb"; position = "0 5 0"; };`,
    4,
  );
  t.equal(
    darks(posed, [
      [0, -3],
      [4, -3],
    ]),
    '01',
  );
});

await t.test('clusters give what a loop over all lights does', async (t) => {
  const clustered =
    await show(`${DARK + CHALK} Chalk.roughness = 0.4; ${block('Chalk', '0 20 -2.5', '60 60 1')} ${block('Chalk', '6 12 0', '1 30 12')}
    setRandomSeed(7);
    for (%i = 0; %i < 200; %i++)
      new (%i % 4 ? PointLight : SpotLight)() {
        position = getRandom() * 16 - 10 SPC getRandom() * 30 - 3 SPC getRandom() * 3 - 1.9; rotation = getRandom() SPC getRandom() SPC "0.3" SPC getRandom(360);
        radius = 0.5 + 3 * getRandom(); range = 6; outerAngle = getRandom(20, 160); sourceLength = %i % 3 * 2; color = getRandom() SPC getRandom() SPC getRandom(); };`);
  t.ok(clustered.all().filter(({ color }) => color[0] > 30).length > 3000, 'much is lit');
  t.same((await after('$gfx::clusterLights = false;')).changesFrom(clustered, 0), []);
  await game.eval('$gfx::clusterLights = true;');
});

await t.test('a probe shows its room in the right place, and keeps the sky out', async (t) => {
  // A mirror 4 m ahead shows what is behind the camera: red left of x = 2 and green right of it, 8 m from the mirror.
  const room = `${skylightOf('grey') + flat('Red', '0.6 0 0') + flat('Green', '0 0.6 0')} new Material(Mirror) { metalness = 1; roughness = 0; };
    ${block('Mirror', '0 4.5 0', '30 1 30') + block('Red', '-8 -4.5 0', '20 1 30') + block('Green', '12 -4.5 0', '20 1 30')}`;
  const hues = (photo: Photo, places: number[]) =>
    places
      .map((x) => photo.of(x, 4, 0))
      .map(([red, green]) => (red > green + 50 ? 'R' : green > red + 50 ? 'G' : '-'))
      .join('');
  t.equal(hues(await show(room), [0.4, 0.9]), '--');
  const boxed = await after('new BoxEnvironmentProbe(Probe) { position = "0 0 0"; scale = "30 8 30"; };', {
    frames: 4,
  });
  t.equal(hues(boxed, [-1, 0.4, 0.9, 2]), 'RRGG', 'the border is a third of the way along');
  t.equal(hues(await after('Red.diffuseColor = "0 0.6 0";', { frames: 3 }), [-1]), 'G', 'it follows a change');
  const round = await after(
    'Red.diffuseColor = "0.6 0 0"; Probe.delete(); new SphereEnvironmentProbe() { scale = "9 9 9"; };',
    { frames: 4 },
  );
  t.equal(hues(round, [0, 1.4, 3.8]), 'RG-');
});

await t.test('the sky follows the sun, and fog thickens with distance and thins with height', async (t) => {
  const noon = await show('new ScatterSky(Sky) { elevation = 70; };');
  const [dusk, night] = [await after('Sky.elevation = 2;'), await after('Sky.elevation = -20;')];
  t.ok(noon.at(0.1, 0.2)[2] > noon.at(0.1, 0.2)[0] + 30, 'blue');
  t.ok(dusk.at(0.4, 0.46)[0] > dusk.at(0.4, 0.46)[2] + 30, 'red');
  t.ok(Math.max(...night.at(0.4, 0.3)) < 45, 'dark');

  const foggy = await show(`${DARK + WALL} new LevelInfo(Level) { fogColor = "0.7 0.7 0.7"; fogDensity = 0.1; };`);
  expectLight(
    t,
    'fog',
    foggy,
    [0, 6].map((z) => [0, z, 0.7 ** 2.2 * (1 - Math.exp(-0.1 * Math.hypot(10, z)))]),
  );
  const thinned = Math.hypot(10, 6) * ((1 - Math.exp(-3)) / 3);
  expectLight(t, 'low fog', await after('Level.fogAtmosphereHeight = 2;'), [
    [0, 6, 0.7 ** 2.2 * (1 - Math.exp(-0.1 * thinned))],
  ]);
});

await t.test('quality starts lowest here, changes live, and leaves out what is off', async (t) => {
  const high = await show(
    `new Sun() { azimuth = 180; }; ${WALL} new PointLight() { position = "0 8 0"; castShadows = true; }; new PostFXSettings(Effects);`,
  );
  t.same(await passes(), ['shadow', 'lamp shadows', 'opaque', 'tone mapping']);
  await after(
    'Effects.bloom = Effects.occlusion = Effects.focusBlur = Effects.adaptationSpeed = Effects.reflectionDistance = 1;',
  );
  t.same((await passes()).slice(2), [
    'depth',
    'ambient occlusion',
    'opaque',
    'reflections',
    'depth of field',
    'bloom',
    'eye adaptation',
    'tone mapping',
  ]);
  const lowest = await after('$pref::Video::quality = Lowest;');
  t.same(await passes(), ['shadow', 'opaque']);
  t.same(lowest.changesFrom(high, 3), [], 'plain things look the same');
  t.same(game.errors, []);
});
