import { SAMPLE_GAME_FOLDER } from '../../engine/apps/cli/locations.js';
import { boxAround } from '../../engine/math/boxes.js';
import { Session } from '../support/engine.js';
import { heapMegabytes, ratioOf, report, startEngine, time } from './measure.js';

const SQUARE_METRES_EACH = 25;
const QUERIES = 20_000;

async function scatter(count: number) {
  const side = Math.sqrt(count * SQUARE_METRES_EACH);
  const game = await startEngine(`setRandomSeed(1);
    for ($i = 0; $i < ${count}; $i++) new ConvexShape() { position = getRandom() * ${side} SPC getRandom() * ${side} SPC getRandom() * 10; scale = getRandom(1, 3) SPC 1 SPC 2; };`);
  const world = game.engine.worlds.server;
  // A low-discrepancy sequence: it covers the square evenly, and consecutive points are far apart.
  const points = Array.from({ length: QUERIES }, (_, index) => [
    ((index * 0.7548777) % 1) * side,
    ((index * 0.5698403) % 1) * side,
    5,
  ]);
  return {
    game,
    boxes: () => time(() => points.forEach((point) => world.container.findInBox(boxAround(point, 10), -1))),
    searches: () =>
      time(() =>
        game.eval(
          `for (%i = 0; %i < ${QUERIES}; %i++) { initContainerRadiusSearch(getRandom() * ${side} SPC getRandom() * ${side} SPC 5, 10, -1); while (containerSearchNext()) {} }`,
        ),
      ),
    rays: () => time(() => points.forEach(([x, y, z]) => world.castRay([x, y, z], [x + 20, y + 10, z], -1))),
  };
}

const [small, large] = [await scatter(10_000), await scatter(100_000)];
report('box query among 100,000 objects', ratioOf(large.boxes, small.boxes), 'x one among 10,000', { most: 2 });
report("a script's radius search among 100,000", ratioOf(large.searches, small.searches), 'x one among 10,000', {
  most: 2,
});
report('ray among 100,000 objects', ratioOf(large.rays, small.rays), 'x one among 10,000', { most: 2 });
for (const { game } of [small, large]) game.engine.dispose();

async function idle(count: number) {
  const game = await startEngine(`
    datablock StaticShapeData(Post) {}; datablock RigidShapeData(Block) {}; datablock ItemData(Coin) {}; datablock TriggerData(Sensor) {};
    new GroundPlane();
    for ($i = 0; $i < ${count / 4}; $i++) {
      %place = $i % 100 * 4 SPC mFloor($i / 100) * 4;
      new StaticShape() { dataBlock = Post; position = %place SPC 5; }; new RigidShape() { dataBlock = Block; position = %place SPC 0.5; };
      new Item() { dataBlock = Coin; static = true; position = %place SPC 9; }; new Trigger() { dataBlock = Sensor; position = %place SPC 12; };
    }`);
  game.tick(200);
  return { game, ticks: () => time(() => game.tick(2000)) };
}

const [few, many] = [await idle(4), await idle(20_000)];
report('tick with 20,000 idle objects', ratioOf(many.ticks, few.ticks), 'x one with 4', { most: 1.5 });
for (const { game } of [few, many]) game.engine.dispose();

const session = new Session(await startEngine('', SAMPLE_GAME_FOLDER));
const client = await startEngine('', SAMPLE_GAME_FOLDER);
session.wire(client);
session.server.engine.startGame({ isDedicated: true });
client.engine.startGame({ isDedicated: false });
const { physx } = client.engine.platform;

async function loadMissions(count: number) {
  for (let load = 0; load < count; load++) {
    session.server.eval('loadMission("levels/arena.mis");');
    await session.settle(30);
    client.engine.render();
    if (client.eval('PlayGui.isAwake()') !== '1') throw new Error('the client has not loaded the mission');
  }
}

/** The WebAssembly heap grows in large steps, so this measures its free space by filling it and freeing it again. */
function wasmMegabytes() {
  const [size, blocks] = [physx.heap.size, []];
  while ((blocks.at(-1) ?? 0) < size - 2 ** 20) blocks.push(physx.api._webidl_malloc(256));
  for (const block of blocks) physx.api._webidl_free(block);
  return (size - blocks.length * 264) / 2 ** 20;
}

await loadMissions(30);
const before = { heap: heapMegabytes(), wasm: wasmMegabytes() };
await loadMissions(100);
report('heap after 100 mission loads', heapMegabytes() / before.heap, 'x the heap before', { most: 1.05 });
report('wasm memory in use after 100 mission loads', wasmMegabytes() / before.wasm, 'x that before', { most: 1.05 });
for (const { engine } of [client, session.server]) engine.dispose();
