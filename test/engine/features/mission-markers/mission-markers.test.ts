import t from 'tap';
import { expectAll, expectRefusals, start, startSession } from '../../../support/engine.js';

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
