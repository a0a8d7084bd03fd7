import t from 'tap';
import { fxShapeReplicatedStatic } from '../../../engine/features/replicators/replicated-static.js';
import { SceneRenderer } from '../../../gfx/scene/scene-renderer.js';
import { postModel } from '../../support/art.js';
import { expectAll, expectRefusals, near, start, startSession, type TestEngine } from '../../support/engine.js';

await t.test('a mission area tells a datablock when its player leaves and comes back', async (t) => {
  const game = await start(
    t,
    `datablock PlayerData(Runner) {}; new GroundPlane();
    function Runner::onLeaveMissionArea(%data, %player) { $log = $log @ "out:" @ %player.name @ " "; }
    function Runner::onEnterMissionArea(%data, %player) { $log = $log @ "in:" @ %player.name @ " "; }
    new Player(Ann) { dataBlock = Runner; position = "10 0 0"; }; new Player(Bob) { dataBlock = Runner; position = "50 0 0"; };`,
  );
  const logAfter = (script: string) => {
    game.eval(`$log = ""; ${script}`);
    game.tick(3);
    return game.eval('trim($log)');
  };
  t.equal(game.eval('isObject(getMissionAreaServerObject())'), '0');
  t.equal(logAfter('new MissionArea(Area) { area = "-10 -10 20 20"; };'), 'out:Bob', 'its edge is inside');
  t.equal(logAfter('Ann.setTransform("0 -11 0");'), 'out:Ann');
  t.equal(logAfter('Area.setArea(40, -5, 20, 10);'), 'in:Bob');
  expectAll(t, game, { 'getMissionAreaServerObject().getArea()': '40 -5 20 10' });
  expectRefusals(t, game, { 'new MissionArea();': /there is one already: MissionArea Area/ });
  t.equal(logAfter('Area.delete(); Bob.setTransform("0 0 0");'), '');
});

await t.test('way points, areas and always-scoped shapes reach a client from afar', async (t) => {
  const { session, server, client } = await startSession(
    t,
    `datablock StaticShapeData(Box) {};
    function CameraBookmark::onAdd(%this) { $added = %this.name; } function Pad::onAdd(%this, %id) { $pad = %id; }
    new WayPoint(Flag) { markerName = "Red base"; position = "9000 0 0"; }; new MissionArea(Area) { flightCeiling = 300; };
    new ScopeAlwaysShape(Tower) { dataBlock = Box; position = "9000 0 0"; }; new CameraBookmark(View);
    new SimGroup(MissionCleanup); new SpawnSphere(Pad) { spawnClass = ScriptObject; };`,
  );
  t.equal(
    client.eval(`${session.ghostOf('Flag')}.markerName SPC ${session.ghostOf('Area')}.flightCeiling`),
    'Red base 300',
  );
  t.not(session.ghostOf('Tower'), '0');
  t.match(client.problemOf(`${session.ghostOf('Area')}.setArea(0, 0, 1, 1);`), /only the server/);
  expectAll(t, server, {
    '$added SPC ($pad == Pad.getId()) SPC Pad.sphereWeight': 'View 1 100',
    'Pad.spawnObject().getGroup().name': 'MissionCleanup',
  });
});

await t.test("the path manager sorts and numbers a mission's paths", async (t) => {
  const { session, server, client } = await startSession(
    t,
    `new SimGroup(MissionGroup) { new Path(One); new SimGroup() { new Path(Two) {
      new Marker(Last) { seqNum = 9; position = "5000 0 0"; }; new Marker(First) { seqNum = 1; type = "Kink"; }; }; }; };`,
  );
  expectAll(t, server, {
    'Two.getPathId()': -1,
    'pathOnMissionLoadDone(); return One.getPathId() SPC Two.getPathId() SPC Two.getObject(0).name;': '0 1 First',
    'One.delete(); clearServerPaths(); pathOnMissionLoadDone(); $client0.transmitPaths(); return Two.getPathId();': 0,
  });
  await session.settle(6);
  const holder = `${session.ghostOf('Last')}.getGroup().getClassName()`;
  t.equal(client.eval(holder), 'Path');
  t.equal(client.eval(`clearClientPaths(); return ${holder};`), 'GameConnection');
});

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

await t.test('a zone or an occluder can be any convex shape, which is saved and sent', async (t) => {
  // The corner that x + y + z = 10 cuts off. One plane faces inwards.
  const shape = `scale = "1 1 1"; plane = "-1 0 0 0"; plane = "0 1 0 0"; plane = "0 0 -1 0"; plane = "0.57735 0.57735 0.57735 -5.7735";
    point = "0 0 0"; point = "10 0 0"; point = "0 10 0"; point = "0 0 10"; edge = "0 1 0 3";`;
  const { session, server, client } = await startSession(
    t,
    `new Zone(Nook) { position = "100 0 0"; ${shape} }; new SceneObject(Probe);
    new OcclusionVolume(Wedge) { position = "-4 5 -4"; ${shape} };
    new ConvexShape() { position = "0 30 0"; }; new ConvexShape() { position = "12 30 8"; };`,
    {},
    'new GuiCanvas(Canvas).setContent(new GameTSCtrl());',
  );
  const zonesAt = (point: string) => server.eval(`Probe.position = "${point}"; return Probe.getZones();`);
  const nook = server.eval('Nook.getId()');
  t.same(['102 2 2', '103 3 3', '108 8 8'].map(zonesAt), [nook, `0 ${nook}`, '0']);
  t.equal(client.eval(`${session.ghostOf('Nook')}.getWorldBox()`), '100 0 0 110 10 10');
  t.equal(
    client.eval('Canvas.repaint(); return $Scene::visibleObjects;'),
    '1',
    'the block behind the cut corner is seen',
  );
  server.eval('Nook.save("a.cs"); Nook.delete(); exec("a.cs"); Nook.save("b.cs");');
  t.match(server.console.files.readText('b.cs'), /plane = "0 1 0 0";[^]*point = "0 0 10";\s*edge = "0 1 0 3";/);
  expectRefusals(t, server, { 'Nook.plane = "1 0";': /it must be 4 finite numbers/ });
});

await t.test("each face of a convex shape has its texture's middle at its own", async (t) => {
  const faces = [
    '0 0 0 1 0 0 1',
    '0 1 0 0 0 0 0',
    '0.707107 0 0 0.707107 0 4 0',
    '-0.707107 0 0 0.707107 0 0 0',
    '0 0.707107 0 0.707107 0 0 0',
    '0 -0.707107 0 0.707107 2 0 0',
  ];
  const game = await start(t, `new ConvexShape(Slab) { ${faces.map((face) => `surface = "${face}";`).join('')} };`);
  const [{ mesh }] = game.object('Slab').renderedColliders();
  const top = [0, 1, 2, 3].map((corner) => [...mesh.vertex(corner), ...mesh.uvs.subarray(2 * corner, 2 * corner + 2)]);
  near(
    t,
    top.flatMap(([, , z, u, v]) => [z, u, v]),
    top.flatMap(([x, y]) => [1, 0.5 - x, 1.5 - y]),
  );
});
