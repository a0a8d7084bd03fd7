import t from 'tap';
import { Mesh } from '../../../gfx/scene/mesh.js';
import { near, start, type TestEngine } from '../../support/engine.js';

const YARD = `
  datablock RigidShapeData(Block) {}; new GroundPlane(); new SimGroup(Crates);
  function Block::onCollision() { $touches++; }
  function make(%position) { Crates.add(new RigidShape() { dataBlock = Block; position = %position; }); }`;

function mostTouchesInATick(game: TestEngine, ticks: number) {
  return Math.max(
    ...Array.from({ length: ticks }, () => (game.eval('$touches = 0;'), game.tick(), +game.eval('$touches'))),
  );
}

const positions = (game: TestEngine): number[][] =>
  game
    .object('Crates')
    .toArray()
    .map(({ position }) => position);

await t.test('bodies that are made inside each other join the simulation a few at a time', async (t) => {
  const game = await start(t, `${YARD} for ($i = 0; $i < 100; $i++) make("0 0 5");`);
  t.ok(mostTouchesInATick(game, 10) < 1000, 'not all 4,950 pairs touch at once');
  t.match(game.takeProblems(), /^9\d bodies are inside too many others[^\n]*RigidShape \(\d+\) at "0 0 5"[^\n]*$/);
  game.eval(
    '%last = Crates.getObject(99); %last.setVelocity("0 0 1"); %last.applyImpulse("0 0 5", "1 0 0"); %last.delete();',
  );
  game.tick(400);
  t.same(
    positions(game).filter((position) => position.join() === '0,0,5'),
    [],
    'in the end each has had its turn',
  );
});

await t.test('so do bodies that are moved into each other, and one that is moved out falls at once', async (t) => {
  const game = await start(t, `${YARD} for ($i = 0; $i < 100; $i++) make(2 * $i SPC "0 0.5");`);
  game.tick(2);
  game.eval('foreach (%crate in Crates) %crate.setTransform("0 9 5"); Crates.getObject(99).setTransform("0 50 1");');
  t.ok(mostTouchesInATick(game, 20) < 1000);
  t.match(game.takeProblems(), /inside too many others/);
  near(t, positions(game)[99], [0, 50, 0.5], 0.05);
});

await t.test('items that are made at one place start to fall in batches', async (t) => {
  const game = await start(
    t,
    `${YARD} datablock ItemData(Coin) {};
    for ($i = 0; $i < 200; $i++) Crates.add(new Item() { dataBlock = Coin; position = "0 0 5"; });`,
  );
  game.tick();
  t.equal(positions(game).filter(([, , z]) => z < 5).length, 16);
  t.match(game.takeProblems(), /^184 bodies are inside too many others.* Item/);
  game.tick(60);
  near(t, Math.max(...positions(game).map(([, , z]) => z)), 0.5, 0.05);
});

await t.test('a tight stack, or a few bodies at one place, are not held back', async (t) => {
  const game = await start(
    t,
    `${YARD} for ($i = 0; $i < 125; $i++) make($i % 5 SPC mFloor($i / 5) % 5 SPC 20 + mFloor($i / 25));
    for ($i = 0; $i < 6; $i++) make("30 0 20");`,
  );
  const before = positions(game).map(String);
  game.tick();
  t.same(
    positions(game)
      .map(String)
      .filter((position, index) => position === before[index]),
    [],
  );
});

await t.test('a mesh that cannot be cooked is reported once, with its object and the reason', async (t) => {
  const game = await start(t, 'new ConvexShape(Rod); new ConvexShape(Twin) { position = "9 0 0"; };');
  const mesh = Mesh.fromPolygons([
    [
      [0, 0, 0],
      [1, 0, 0],
      [2, 0, 0],
      [3, 0, 0],
    ],
  ]);
  for (const name of ['Rod', 'Twin']) game.object(name).collision.setColliders([{ kind: 'triangles', mesh }]);
  t.match(game.takeProblems(), /^ConvexShape Rod \(\d+\): .*mesh.* collides as its bounding box.*PhysX: \w[^\n]*$/);
  t.equal(game.eval('getWord(containerRayCast("0.25 0 5", "0.25 0 -5", -1), 0).name'), 'Rod');
});

await t.test("PhysX's own errors reach the log", async (t) => {
  const game = await start(t, `${YARD} make("0 0 5");`);
  const { api, cooking } = game.engine.platform.physx;
  api.CreateConvexMesh(cooking, new api.PxConvexMeshDesc());
  game.tick();
  t.match(game.takeProblems(), /^PhysX: .*invalid/i);
});
