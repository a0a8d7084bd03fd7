import fc from 'fast-check';
import { PNG } from 'pngjs';
import t from 'tap';
import { readTer, writeTer } from '../../../../engine/features/terrain/ter-format.js';
import { SceneRenderer } from '../../../../gfx/scene/scene-renderer.js';
import {
  expectAll,
  expectRefusals,
  near,
  SEED,
  start,
  startSession,
  type TestEngine,
} from '../../../support/engine.js';
import { rough, terFile, torqueHeight } from '../../../support/terrain.js';
import { startTorque } from '../../../support/torque.js';

const VIEW = 'new GuiCanvas(Canvas).setContent(new GameTSCtrl());';
const rayOf = (game: TestEngine, from: number[], to: number[]) =>
  game.numbers(`containerRayCast("${from.join(' ')}", "${to.join(' ')}", $TypeMasks::TerrainObjectType)`);

function drawnBy(client: TestEngine) {
  client.eval('Canvas.repaint();');
  return client.console.service(SceneRenderer).list.batches.filter(({ opaque }) => opaque.length > 0);
}

/** The heights of the drawn triangles over a point of the terrain. */
function drawnHeights(batches: ReturnType<typeof drawnBy>, x: number, y: number) {
  return batches.flatMap(({ mesh }) => {
    const heights: number[] = [];
    const [west, south, , east, north] = mesh.bounds;
    for (let at = 0; x >= west && x <= east && y >= south && y <= north && at < mesh.indices.length; at += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => mesh.vertex(mesh.indices[at + corner]));
      const area = (p, q) => (p[0] - x) * (q[1] - y) - (q[0] - x) * (p[1] - y);
      const [u, v, w] = [area(b, c), area(c, a), area(a, b)];
      if (Math.min(u, v, w) >= 0 && u + v + w > 0) heights.push((u * a[2] + v * b[2] + w * c[2]) / (u + v + w));
    }
    return heights;
  });
}

await t.test('heights, rays, polygons and drawing all cut squares as Torque does', async (t) => {
  const { session, server, client } = await startSession(
    t,
    `new TerrainBlock(Hill) { terrainFile = "a.ter"; squareSize = 2; position = "-16 8 -110"; material = Plain; };
    $atOnce = getTerrainHeight(-16, 8);`,
    { files: { 'a.ter': terFile({ side: 16, height: rough }) } },
    `${VIEW} new Material(Plain);`,
  );
  t.equal(Number(server.eval('$atOnce')), rough(0, 0) - 110, 'it is there on the next line');
  t.match(server.eval('Hill.getObjectBox()'), /^0 0 \S+ 32 32 /, 'a side has as many squares as samples');
  await session.settle(2);
  const batches = drawnBy(client);
  const coordinate = fc.integer({ min: 0, max: 1599 }).map((step) => step / 100 + 0.003);
  fc.assert(
    fc.property(coordinate, coordinate, (x, y) => {
      const wanted = torqueHeight(rough, 16, x, y) - 110;
      const [east, north] = [2 * x - 16, 2 * y + 8].map((part) => Number(part.toFixed(3)));
      const found = [
        server.numbers(`getTerrainHeight("${east} ${north}")`)[0],
        rayOf(server, [east, north, 50], [east, north, -50])[3],
        rayOf(server, [east, north, -50], [east, north, 50])[3],
        client.engine.worlds.client.castRay([east, north, 50], [east, north, -50], -1)?.point[2],
      ];
      const drawn = drawnHeights(batches, 2 * x, 2 * y).map((height) => height - 110);
      return (
        drawn.length > 0 === Math.max(x, y) < 15 && [...found, ...drawn].every((z) => Math.abs(z - wanted) < 0.005)
      );
    }),
    { ...SEED, numRuns: 300 },
  );
  const corners = server.object('Hill').collision.buildPolyList([-13.9, 8.1, -99, -12.1, 9.9, 99]);
  t.same(
    corners.map((triangle) => triangle.map(([x, y]) => `${x} ${y}`).join()),
    ['-14 8,-12 8,-14 10', '-12 8,-12 10,-14 10'],
  );
});

await t.test('bodies rest on the true triangles, and fall through holes', async (t) => {
  // On one diagonal the square at "5 4" is a ridge, and on the other a gully.
  const height = (x: number, y: number) => ((x === 6 && y === 4) || (x === 5 && y === 5) ? 12 : 10);
  const { session, server, client } = await startSession(
    t,
    `new TerrainBlock(Hill) { terrainFile = "a.ter"; squareSize = 10; position = "-35 20 -20"; material = Plain; };
    datablock PlayerData(Runner) {}; datablock ItemData(Pebble) { friction = 9; elasticity = 0; };
    new Player(Stander) { dataBlock = Runner; position = "20 65 -7"; }; new Item(Stone) { dataBlock = Pebble; position = "21 64 -6"; };
    new Player(Faller) { dataBlock = Runner; position = "-10 55 -7"; }; new Item(Lost) { dataBlock = Pebble; position = "-8 57 -7"; };`,
    { files: { 'a.ter': terFile({ side: 128, height, layer: (x, y) => (x === 2 && y === 3 ? 255 : 0) }) } },
    `${VIEW} new Material(Plain);`,
  );
  await session.settle(40);
  near(t, server.numbers('Stander.position.z SPC Stone.position.z'), [-8, -7.5], 0.35);
  t.ok(server.numbers('Faller.position.z SPC Lost.position.z').every((z) => z < -20));
  expectAll(t, server, {
    'getTerrainHeight("-10 55") SPC getTerrainUnderWorldPoint("-10 55 99") SPC getTerrainHeight("-16 55")': '0 0 -10',
    'getRecordCount(Hill.buildPolyList("-14 51 -99 -6 59 99"))': 0,
  });
  t.same(rayOf(server, [-14, 51, 0], [-6, 59, -20]), [0]);
  server.eval('Watcher.setTransform("0 -900 0");');
  await session.settle(4);
  t.same(
    [drawnHeights(drawnBy(client), 24, 36), drawnHeights(drawnBy(client), 14, 37)].map(({ length }) => length),
    [0, 1],
    'even from afar',
  );
});

const STACK = `new TerrainBlock(Low) { terrainFile = "a.ter"; position = "0 0 -100"; squareSize = 10; };
  new TerrainBlock(High) { terrainFile = "a.ter"; position = "40 0 100"; rotation = "0 0 1 -90"; };`;
const slope = { 'a.ter': terFile({ height: (x) => 10 + x }) };

await t.test('of several blocks, the first below a point counts', async (t) => {
  expectAll(t, await start(t, STACK, { files: slope }), {
    'getTerrainHeight(38, 3) SPC getTerrainHeight("10 3") SPC getTerrainHeight("-1 3")': '113 -89 0',
    'getTerrainHeightBelowPosition(38, 3, 113) SPC getTerrainHeightBelowPosition("38 3 112")': '113 -86.2',
    'getTerrainUnderWorldPoint("38 3 500").name SPC getTerrainUnderWorldPoint(38, 3, 0).name': 'High Low',
    'getTerrainUnderWorldPoint("38 3 -99") SPC getTerrainHeightBelowPosition("38 3 -99")': '0 0',
    'High.rotation = "1 0 0 180"; return mRound(getTerrainHeight("43 -3"));': 87,
  });
  expectAll(t, await startTorque(t, STACK, { files: slope }), {
    'getTerrainHeight(38, 3) SPC getTerrainHeightBelowPosition("38 3 0")': '13 13.8',
  });
});

await t.test('every version gives its heights and its paint', async (t) => {
  const layer = (x: number, y: number) => (x + 2 * y) % 3;
  for (let version = 1; version <= 7; version++) {
    const names = ['a', '../b', 'c'.repeat(300)];
    const data = readTer(terFile({ version, side: 256, height: rough, layer, names }), 'levels/one/x.ter');
    const folders = version === 4 || version === 5 ? ['levels/one/a', 'levels/b', `levels/one/${names[2]}`] : names;
    t.same([data.side, data.names], [256, folders], `version ${version}`);
    t.ok(data.heights.every((height, at) => height === 32 * rough(at % 256, at >> 8)));
    t.ok(data.layers.every((found, at) => found === layer(at % 256, at >> 8)));
    t.ok(Buffer.from(writeTer(data)).equals(terFile({ side: 256, height: rough, layer, names: folders })));
  }
});

await t.test('a cut or corrupt file is refused with its name and the cause, and the mission goes on', async (t) => {
  const good = terFile({ names: ['grass', 'rock'] });
  const patched = (at: number, ...bytes: number[]) =>
    Object.assign(Buffer.from(good), Object.fromEntries(bytes.map((byte, index) => [at + index, byte])));
  const cases = {
    'is cut short at byte 0, in its version': good.subarray(0, 0),
    'is cut short at byte 99, in its heights': good.subarray(0, 99),
    'is cut short at byte 150, in its paint': good.subarray(0, 150),
    'in the names of its layers': good.subarray(0, -1),
    'in its opacity maps': terFile({ version: 2 }).subarray(0, -1),
    'in its editor scripts': terFile({ version: 3 }).subarray(0, -6),
    'its version is 8, and must be from 1 to 7': patched(0, 8),
    'it is 4294967295 by 4294967295 samples': patched(1, 255, 255, 255, 255),
    'is cut short at byte 212, in its heights': patched(1, 0, 16),
    'it has 2130706434 layers': patched(200, 127),
  };
  for (const [cause, file] of Object.entries(cases)) {
    const game = await start(
      t,
      'new TerrainBlock(Hill) { terrainFile = "art/bad.ter"; position = "0 0 3"; }; $next = 1;',
      { files: { 'art/bad.ter': file } },
    );
    t.match(game.takeProblems(), new RegExp(`^art/bad.ter: the height map cannot be loaded: .*${cause}[^\n]*$`));
    t.equal(game.eval('$next SPC getTerrainHeight("9 9")'), '1 3', 'flat ground stands in');
  }
});

await t.test('the reader gives sound data or a cause, whatever is done to a file', async (t) => {
  const files = [7, 7, 7, 1, 6].map((version) =>
    terFile({ version, height: rough, layer: (x) => x % 2, names: ['a', 'b'] }),
  );
  const edit = fc.tuple(fc.nat(), fc.constantFrom('start', 'end', 'names'), fc.nat(255));
  let refused = 0;
  fc.assert(
    fc.property(fc.constantFrom(...files), fc.array(edit, { maxLength: 4 }), fc.nat(40), (original, edits, cut) => {
      const file = Buffer.from(original.subarray(0, original.length - (cut > 30 ? cut - 30 : 0)));
      for (const [offset, place, byte] of edits)
        file[{ start: offset % 5, end: file.length - 1 - (offset % 30), names: 3 * 65536 + (offset % 12) }[place]] =
          byte;
      try {
        const { side, heights, layers, names } = readTer(file, 'a.ter');
        const limit = Math.max(names.length, 1);
        return (
          heights.length === side ** 2 &&
          layers.length === side ** 2 &&
          layers.every((each) => each < limit || each === 255)
        );
      } catch (error) {
        refused++;
        return error.constructor === Error && /^its? /.test(error.message);
      }
    }),
    { ...SEED, numRuns: 500 },
  );
  t.ok(refused > 100 && refused < 450, `${refused} were refused`);
});

await t.test('a cell is drawn with only its own layers, and only the maps that reach it', async (t) => {
  const names = Array.from({ length: 40 }, (_, index) => `m${index}`);
  const layer = (x: number, y: number) => (x < 30 && y < 30 ? x % 10 : 10 + (x >> 5));
  const materials = names.map(
    (name) => `new TerrainMaterial() { internalName = ${name}; diffuseMap = "#${name}"; detailMap = "#d"; };`,
  );
  const { client } = await startSession(
    t,
    'new TerrainBlock() { terrainFile = "hill"; position = "-16 5 -3"; };',
    { files: { 'hill.ter': terFile({ side: 256, layer, names }) } },
    VIEW + materials.slice(1).join(''),
  );
  const passesAt = (x: number, y: number) => {
    const { surface } = drawnBy(client).find((batch) => drawnHeights([batch], x, y).length > 0);
    return surface.layers.map(
      ({ uniforms: [set] }) => Object.keys(set).filter((name) => /Diffuse|Detail\d/.test(name)).length,
    );
  };
  t.same(passesAt(5.2, 5.1), [7, 8, 8], 'twelve layers, of which one is missing');
  t.equal(client.takeProblems(), 'there is no TerrainMaterial named m0');
  t.same(passesAt(5.2, 40.1), [4]);
  client.eval('$pref::Terrain::detailScale = 0.1;');
  t.same(passesAt(5.2, 40.1), [2]);
});

await t.test(
  'a large terrain is drawn with few triangles, close to the truth, and leaves nothing behind',
  async (t) => {
    const height = (x: number, y: number) =>
      60 + 30 * Math.sin(x / 70) * Math.cos(y / 90) + (x === 531 && y === 301 ? 25 : 0);
    const { session, server, client } = await startSession(
      t,
      'new TerrainBlock(Hill) { terrainFile = "a.ter"; position = "-512 0 -100"; };',
      { files: { 'a.ter': terFile({ side: 1024, height, names: [] }) } },
      VIEW,
    );
    const trianglesOf = (batches) => batches.reduce((sum, { mesh }) => sum + mesh.indices.length / 3, 0);
    const batches = drawnBy(client);
    t.ok(
      batches.length < 100 && trianglesOf(batches) < 200_000,
      `${batches.length} cells, ${trianglesOf(batches)} triangles`,
    );
    for (let y = 10.3; y < 900; y += 61)
      near(t, drawnHeights(batches, 512.4, y), torqueHeight(height, 1024, 512.4, y), 0.02 + y / 150);
    client.eval('$pref::Terrain::lodScale = 50;');
    t.ok(trianglesOf(drawnBy(client)) < trianglesOf(batches));
    server.eval('Hill.delete();');
    await session.settle(4);
    t.same(
      [...client.engine.platform.gfx.resources.all].filter(({ name }) => /^mesh$|terrain/.test(name)),
      [],
    );
  },
);

await t.test('a terrain is made, saved, exported and imported', async (t) => {
  const original = terFile({ height: (x, y) => 4 * x + y, layer: (x) => Number(x > 4), names: ['sand', 'rock'] });
  const game = await start(
    t,
    `new SimGroup(MissionGroup) { new TerrainBlock(Hill) { terrainFile = "a.ter"; }; };
    Hill.save("copy"); Hill.exportHeightMap("h.png"); Hill.exportLayerMaps("l");`,
    { files: { 'a.ter': original } },
  );
  const { files } = game.console;
  t.ok(original.equals(files.read('copy.ter')));
  t.equal(PNG.sync.read(Buffer.from(files.read('h.png'))).depth, 16);
  game.eval('TerrainBlock::import(Again, "h.png", 3, 35, "l_0_sand.png\\tR\\nl_1_rock.png\\tR", "sand\\trock");');
  await game.engine.assetsLoaded();
  const [again, first] = [files.read(game.eval('Again.terrainFile')), original].map((file) => readTer(file, ''));
  near(t, [...again.heights], [...first.heights], 1);
  t.same([again.layers, again.names], [first.layers, first.names]);
  expectAll(t, game, {
    'Again.squareSize SPC Again.getGroup().name': '3 MissionGroup',
    'MissionGroup.clear(); TerrainBlock::createNew(Flat, 100, sand, false); return Flat.getObjectBox();':
      '0 0 512 128 128 512',
    'TerrainBlock::createNew(Hills, 64, sand, true).getObjectBox() SPC Hills.terrainFile':
      '0 0 30 64 64 330 art/terrains/Hills_0.ter',
  });
  expectRefusals(t, game, {
    'TerrainBlock::createNew(Huge, 100000, sand, false);': /the resolution must be/,
    'Flat.exportHeightMap("a.jpg", "jpg");': /the format must be png/,
    'new TerrainBlock().save("a");': /it has no .ter file/,
    'TerrainBlock::import(B, "h.png", 1, 1, "", "sand");': /one line of opacityLayers for each material/,
  });
});

await t.test("only a client loads the terrain's drawing code", async (t) => {
  const files = { 'art/a.ter': terFile({}) };
  const material = 'new TerrainMaterial() { internalName = "grass"; };';
  const block = 'new TerrainBlock() { terrainFile = "art/a.ter"; };';
  const { server, client } = await startSession(t, block, { files }, material);
  const partsOf = ({ engine }: TestEngine) =>
    engine.features.installed.map(({ name }) => name).filter((name) => name.startsWith('terrain'));
  t.same([partsOf(server), partsOf(client)], [['terrain'], ['terrain', 'terrain/drawing']]);
});
