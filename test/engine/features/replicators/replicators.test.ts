import t from 'tap';
import { fxShapeReplicatedStatic } from '../../../../engine/features/replicators/replicated-static.js';
import { SceneRenderer } from '../../../../gfx/scene/scene-renderer.js';
import { postModel } from '../../../support/art.js';
import { near, startSession, type TestEngine } from '../../../support/engine.js';

function copiesOf(game: TestEngine, side: 'server' | 'client') {
  const found = game.engine.worlds[side].container.findInBox([-1e4, -1e4, -1e4, 1e4, 1e4, 1e4], -1);
  return found
    .filter((object) => object instanceof fxShapeReplicatedStatic)
    .map(({ position, scale }) => [...position, scale[2]])
    .sort((a, b) => a[0] - b[0]);
}

await t.test('a shape replicator puts the same solid copies on the server and on a client', async (t) => {
  const { session, server, client } = await startSession(
    t,
    `new fxShapeReplicator(Wood) { shapeFile = "post.glb"; shapeCount = 40; position = "100 0 50"; offsetZ = 1; allowOnStatics = false;
      innerRadiusX = 5; innerRadiusY = 5; outerRadiusX = 20; outerRadiusY = 20; shapeScaleMax = "1 1 3"; };
    new GroundPlane(); new ConvexShape() { position = "150 0 0"; scale = "100 100 4"; };`,
    { files: { 'post.glb': await postModel() } },
  );
  const copies = copiesOf(server, 'server');
  t.equal(copies.length, 40);
  const isInRing = ([x, y]: number[]) => Math.hypot(x - 100, y) >= 5 && Math.hypot(x - 100, y) <= 20;
  t.ok(copies.every((copy) => isInRing(copy) && copy[0] < 100 && Math.abs(copy[2] - 1) < 0.01 && copy[3] <= 3));
  near(t, copiesOf(client, 'client').flat(), copies.flat());
  client.eval('StartClientReplication();');
  near(t, copiesOf(client, 'client').flat(), copies.flat(), 0.01, 'and the same again');

  const countsAfter = async (script: string) => {
    server.eval(script);
    await session.settle(8);
    return [copiesOf(server, 'server').length, copiesOf(client, 'client').length];
  };
  t.same(await countsAfter('Wood.interactions = false; Wood.shapeCount = 7;'), [0, 7]);
  t.same(await countsAfter('Wood.allowOnTerrain = false; Wood.shapeCount = 2000000000;'), [0, 0]);
  t.match(client.takeProblems(), /found ground for only 0 of its 2000000000 copies/);
  t.same(await countsAfter('Wood.allowOnTerrain = true; Wood.shapeCount = 3;'), [0, 3]);
  t.same(await countsAfter('Wood.delete();'), [0, 0]);
});

await t.test('foliage is drawn in squares, within its distance', async (t) => {
  const { session, server, client } = await startSession(
    t,
    `new GroundPlane(); new fxFoliageReplicator(Grass) { foliageFile = "#grass"; foliageCount = 500; position = "0 200 0";
      outerRadiusX = 40; outerRadiusY = 40; cullResolution = 16; viewDistance = 400; };`,
    {},
    'new GuiCanvas(Canvas).setContent(new GameTSCtrl());',
  );
  const billboardsAfter = async (script: string) => {
    server.eval(script);
    await session.settle(8);
    client.eval('StartFoliageReplication(); Canvas.repaint();');
    const batches = client.console.service(SceneRenderer).list.batches.filter(({ translucent }) => translucent.length);
    return batches.reduce((sum, { mesh }) => sum + mesh.indices.length / 6, 0);
  };
  t.equal(await billboardsAfter(''), 500);
  near(t, await billboardsAfter('Grass.viewDistance = 170;'), 150, 120, 'the far squares are left out');
  t.equal(await billboardsAfter('Grass.viewDistance = 100;'), 0);
});
