import t from 'tap';
import { chooseBoot } from '../../../../engine/apps/cli/detect-boot.js';
import { expectAll, Session } from '../../../support/engine.js';
import { folderWith } from '../../../support/folders.js';
import { TORQUE_GAME } from '../../../support/torque-game.js';
import { startTorque } from '../../../support/torque.js';

const ARGUMENTS = '$all = ""; for ($n = 0; $n < $Game::argc; $n++) $all = $all @ $Game::argv[$n] @ "|"; return $all;';

async function startServer(t) {
  const server = await startTorque(t, '', { files: TORQUE_GAME, args: ['-mission', 'levels/yard.mis'] });
  server.engine.network.sockets = { listen() {}, close() {}, dial: undefined };
  server.engine.startGame({ isDedicated: true });
  t.match(server.takeProblems(), /^.*unknown class AirshipData.*\n.*unknown class Airship are kept.*$/);
  return new Session(server);
}

async function startClient(t, session: Session, server?: string) {
  const client = await startTorque(t, '', { files: TORQUE_GAME });
  session.wire(client);
  client.engine.network.homeServer = 'home:1';
  client.engine.startGame({ isDedicated: false, server });
  return client;
}

await t.test('the kind of a game is found from the scripts that its main script runs', async (t) => {
  const kindOf = (files) => Object.values(chooseBoot(folderWith(files))).join(': ');
  t.equal(kindOf(TORQUE_GAME), 'torque: main.cs looks for -dedicated');
  t.equal(
    kindOf({ 'main.cs': 'exec("./a/b");', 'a/b.cs': 'exec("./C.cs");', 'a/c.cs': 'function f() { new GuiCanvas(); }' }),
    'torque: a/C.cs makes its own GuiCanvas',
  );
  t.equal(kindOf({ 'main.cs': 'setLogMode(6);' }), 'torque: main.cs calls setLogMode');
  t.match(
    kindOf({ 'main.cs': '// new GuiCanvas();\nexec("main.cs");', 'left/over.cs': 'new GuiCanvas();' }),
    /^flywheel/,
  );
  t.match(kindOf({ 'main.cs': 'this is no script' }), /^flywheel/);
  for (const game of ['arena', 'starter', 'showcase']) t.equal(chooseBoot(`scripts/${game}`).name, 'flywheel');
  t.equal(chooseBoot('scripts/arena', 'torque').name, 'torque');
});

await t.test("a game's own scripts take a client through every phase of the mission download", async (t) => {
  const session = await startServer(t);
  const client = await startClient(t, session, 'home:1');
  t.equal(session.server.eval(ARGUMENTS), 'flywheel|-dedicated|-mission|levels/yard.mis|');
  t.equal(client.eval(ARGUMENTS), 'flywheel|-connect|home:1|');
  await session.settle(30);
  expectAll(t, client, {
    'Canvas.getContent().getName()': 'View',
    '$isLighting SPC $SceneLighting::lightingProgress': '1 1',
    'isFunction(connectToServer)': 0,
  });

  client.eval('function GameConnection::setLagIcon(%this, %isOn) { $icon = $icon @ %isOn; }');
  client.tick(20);
  session.tick(3);
  t.equal(client.eval('$icon'), '10');
});

await t.test('a link joins a game whose scripts lose the address after -connect', async (t) => {
  const files = { 'main.cs': '$JoinGameAddress = ""; $joined = $JoinGameAddress;' };
  const game = await startTorque(t, '', { files });
  game.engine.startGame({ isDedicated: false, server: 'home:1' });
  expectAll(t, game, { $joined: 'home:1', '$JoinGameAddress = ""; return $JoinGameAddress;': '' });
});

await t.test('an unknown class or function is named once, and harms nothing', async (t) => {
  const game = await startTorque(t);
  game.eval(`
    for (%i = 0; %i < 2; %i++) {
      datablock KiteData(Kite1) { span = 2 + %i; };
      datablock KiteData(Kite2 : Kite1) {};
      $kite = new Kite() { dataBlock = Kite2; };
      $kite.fly();
      launch();
    }
    singleton GuiControlProfile(GuiDefaultProfile) {};
    new GuiControl(Page) { new GuiDial() { new GuiControl([inner]); }; };`);
  t.same(game.takeProblems().match(/unknown \w+ \w+/g), [
    'unknown class KiteData',
    'unknown class Kite',
    'unknown function launch',
    'unknown class GuiDial',
  ]);
  expectAll(t, game, {
    '$kite.dataBlock.span': 2,
    'DataBlockGroup.getCount()': 2,
    'deleteDataBlocks(); isObject(Kite1)': 0,
    'isObject(Page-->inner)': 1,
    'isClass(Kite)': 0,
  });
});

await t.test("the game's server browser lists its server, by Torque's criteria", async (t) => {
  const session = await startServer(t);
  const client = await startClient(t, session);
  const found = (query: string) => {
    client.eval(`$queryLog = ""; ${query};`);
    session.tick(3);
    return Number(client.eval('getServerCount()'));
  };
  const EVERY = 'queryLANServers(28000, 0, "Tiny", "Any", 0, 100, 0, 2, 0, 100, 0)';
  t.equal(found(EVERY), 1);
  expectAll(t, client, {
    $queryLog: 'start: Querying servers|done: 1 server found.|',
    'setServerInfo(1) SPC setServerInfo(0)': '0 1',
    '$ServerInfo::Name SPC $ServerInfo::MissionName SPC $ServerInfo::State': 'Tiny yard fine',
    '$ServerInfo::Address SPC $ServerInfo::Dedicated SPC $ServerInfo::Password': 'home:1 1 0',
  });
  t.equal(session.server.eval('ClientGroup.getCount()'), '0');

  session.server.eval('$Pref::Server::Password = "sesame";');
  t.equal(found('querySingleServer("home:1", 0)'), 1);
  t.equal(client.eval('setServerInfo(0); return $ServerInfo::Password;'), '1');
  t.equal(found('queryMasterServer(0, "", "Any", 0, 100, 0, 2, 0, 0, 2)'), 0, 'without a password');
  t.equal(found('queryMasterServer(0, "", "Any", 1, 100, 0, 2, 0, 0, 0)'), 0, 'with a player');
  t.equal(found('queryMasterServer(0, "", "Race", 0, 100, 0, 2, 0, 0, 0)'), 0, 'of another type');
  t.equal(found(`${EVERY}; cancelServerQuery()`), 0);
  t.notMatch(client.eval('$queryLog'), 'done');
  session.server.eval('allowConnections(false);');
  t.equal(found(EVERY), 0);
  t.match(client.eval('$queryLog'), 'done: No servers found.');
});
