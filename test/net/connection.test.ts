import t from 'tap';
import { LoopbackTransport } from '../../net/transport/transport.js';
import { expectAll, Session, start, startSession } from '../support/engine.js';

const CALLBACKS = [
  ...[
    'onConnectRequest',
    'onConnect',
    'onConnectionAccepted',
    'onDataBlocksDone',
    'onGhostAlwaysObjectsReceived',
    'onClientEnterGame',
  ].map((name) => `GameConnection::${name}`),
  ...['initialControlSet', 'onControlObjectChange', 'onDrop', 'onClientLeaveGame'].map(
    (name) => `GameConnection::${name}`,
  ),
  ...['onDataBlockObjectReceived', 'onGhostAlwaysStarted', 'onGhostAlwaysObjectReceived', 'clientCmdMissionStart'],
  ...[1, 2, 3].flatMap((phase) => [`clientCmdMissionStartPhase${phase}`, `serverCmdMissionStartPhase${phase}Ack`]),
];
const GAME = `
  function GameConnection::onClientEnterGame(%client) { %client.setControlObject(new Camera()); }
  function GameConnection::onClientLeaveGame(%client) {}
  function GameConnection::onConnectRequest(%client, %address, %name) { return %name $= "Mallory" ? "Not you." : ""; }
  function GameConnection::onConnectionAccepted() {}
  function GameConnection::initialControlSet() {}
  function GameConnection::onControlObjectChange() {}
  datablock StaticShapeData(Post) {};
  trace(true);`;
const files = {
  'main.cs': GAME,
  'a.mis': 'new SimGroup(MissionGroup) { new Sun(); };',
  'b.mis': 'new SimGroup(MissionGroup) { new GroundPlane(); };',
};

async function startGame(t, isDedicated: boolean, calls: string[] = []) {
  const game = await start(t, '', { files, withCore: true });
  game.console.log.written.connect(({ text }) => {
    const name = /^ *Entering ([\w:]+)/.exec(text)?.[1];
    if (CALLBACKS.includes(name)) calls.push(name.replace('GameConnection::', ''));
  });
  game.engine.startGame({ isDedicated });
  return game;
}

const LOADING =
  'clientCmdMissionStartPhase1 serverCmdMissionStartPhase1Ack onDataBlockObjectReceived onDataBlocksDone clientCmdMissionStartPhase2 serverCmdMissionStartPhase2Ack onGhostAlwaysStarted onGhostAlwaysObjectReceived onGhostAlwaysObjectsReceived clientCmdMissionStartPhase3 serverCmdMissionStartPhase3Ack onClientEnterGame clientCmdMissionStart initialControlSet onControlObjectChange';

await t.test("a client joins, changes mission and leaves, with Torque's callbacks in Torque's order", async (t) => {
  const calls = [];
  const session = new Session(await startGame(t, true, calls));
  const client = await startGame(t, false, calls);
  session.wire(client);
  session.server.eval('createServer("a.mis");');
  client.eval('connectToServer("test", "Ann");');
  session.tick(30);
  t.equal(calls.splice(0).join(' '), `onConnectRequest onConnect onConnectionAccepted ${LOADING}`);
  t.equal(session.server.eval('ClientGroup.getObject(0).playerName'), 'Ann');

  session.server.eval('loadMission("b.mis");');
  session.tick(30);
  const classes = client.eval(
    'foreach (%ghost in ServerConnection) %all = %all SPC %ghost.getClassName(); return trim(%all);',
  );
  t.equal(classes, 'GroundPlane Camera');
  calls.length = 0;
  client.eval('disconnect();');
  session.tick(2);
  t.same(calls, ['onDrop', 'onClientLeaveGame']);
  t.equal(session.server.eval('ClientGroup.getCount()'), '0');

  client.eval('connectToServer("test", "Mallory");');
  session.tick(3);
  t.match(client.takeProblems(), 'Not you.');
});

await t.test('one engine can be both ends', async (t) => {
  const calls = [];
  const game = await startGame(t, false, calls);
  game.eval('createServer("a.mis"); connectToServer("local", "Solo");');
  game.tick(30);
  t.equal(calls.join(' '), `onConnectRequest onConnectionAccepted onConnect ${LOADING}`);
  expectAll(t, game, {
    '$mine = LocalClientConnection.getControlObject(); $ghost = ServerConnection.getControlObject(); return $mine != $ghost;': 1,
    '$ghost.isClientObject() SPC ($ghost.getServerObject() == $mine) SPC ($mine.getClientObject() == $ghost)': '1 1 1',
  });
});

await t.test('commands arrive whole, once and in order, over a bad link', async (t) => {
  const handlers = `
    function serverCmdNote(%client, %n) { $heard = $heard @ %n @ ","; }
    function clientCmdSay(%text, %a) { $said = detag(%text); $long = %a; }
    function secret() { $breached = 1; }`;
  const { session, server, client } = await startSession(t, handlers, {}, handlers);
  server.eval('$client0.setSimulatedNetParams(0.2, 100, 80);');
  client.eval('ServerConnection.setSimulatedNetParams(0.2, 100, 80);');
  for (let round = 0; round < 50; round++) {
    client.eval(`commandToServer('Note', ${2 * round}); commandToServer('Note', ${2 * round + 1});`);
    session.tick();
  }
  server.eval(`commandToClient($client0, 'Say', 'hello %1', strrepeat("é😀", 4000));`);
  session.tick(150);
  t.equal(server.eval('$heard'), `${[...Array(100).keys()].join()},`);
  t.equal(client.eval('$long'), 'é😀'.repeat(4000));
  t.match(client.eval('$said'), /^hello é😀/);

  client.eval(`commandToServer('secret'); commandToServer('::secret'); commandToServer('Note::secret');`);
  session.tick(100);
  t.equal(server.eval('$breached'), '');
  t.match(server.takeProblems(), /serverCmdsecret/);
});

await t.test('ghosts follow scope', async (t) => {
  const { session, server, client } = await startSession(
    t,
    `
    new LevelInfo() { visibleDistance = 50; };
    datablock StaticShapeData(Post) { mass = 7; };
    new StaticShape(Near) { dataBlock = Post; position = "10 0 0"; };
    new StaticShape(Far) { dataBlock = Post; position = "500 0 0"; };
    new ConvexShape(Wall) { position = "900 0 0"; };`,
  );
  const inScope = () => (
    session.tick(5),
    ['Near', 'Far', 'Wall'].filter((name) => session.ghostOf(name) !== '0').join(' ')
  );
  t.equal(inScope(), 'Near Wall');
  t.equal(
    client.eval('Post.mass SPC Post.getId()'),
    server.eval('Post.mass SPC Post.getId()'),
    'a datablock keeps its id',
  );
  server.eval('Watcher.setTransform("490 0 0");');
  t.equal(inScope(), 'Far Wall');
  server.eval('Near.scopeToClient($client0); Far.delete(); new StaticShape(Far) { dataBlock = Post; };');
  t.equal(inScope(), 'Near Wall');
  t.equal(client.eval('ServerConnection.getCount()'), '4', 'the level, the camera and those two');

  server.eval('datablock StaticShapeData(Late) { mass = 3; }; Near.setDataBlock(Late); Post.mass = 8;');
  session.tick(6);
  t.equal(
    client.eval(`${session.ghostOf('Near')}.getMass() SPC Post.mass`),
    '3 8',
    'later datablocks and changes follow',
  );
});

await t.test('a peer that sends rubbish is dropped, and the others go on', async (t) => {
  const { session, server, client } = await startSession(t);
  const [near, far] = LoopbackTransport.pair('stranger');
  server.engine.network.accept(far);
  near.send(new TextEncoder().encode('GET / HTTP/1.1'));
  session.tick(2);
  t.match(server.takeProblems(), /^stranger: dropped: [^\n]*$/);
  t.equal(client.eval('isObject(ServerConnection)'), '1');

  server.eval('$pref::Net::Timeout = 1000;');
  server.tick(40);
  t.match(server.takeProblems(), /timed out/);
  t.equal(server.eval('ClientGroup.getCount()'), '0');
});
