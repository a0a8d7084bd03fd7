/** The core scripts' console, admin commands and joining screen, in a page that has joined the starter game. */
import { join } from 'node:path';
import t from 'tap';
import { SAMPLE_GAME_FOLDER } from '../../../engine/apps/cli/locations.js';
import { Modifier } from '../../../gui/input/events.js';
import { RemoteConsole } from '../../../net/session/remote-console.js';
import { startGame } from '../../support/arena.js';
import { Session, start } from '../../support/engine.js';
import { startClient } from '../../support/user.js';

const STARTER = join(SAMPLE_GAME_FOLDER, '../starter');
const SECRET = 'a secret for tests';
const HISTORY = 'prefs/console-history.txt';

await t.test('an admin link works in a page that is playing, and admin commands then run on the server', async (t) => {
  const session = await startGame(t, STARTER, 1);
  const {
    server,
    clients: [page],
  } = session;
  server.console.service(RemoteConsole).secret = SECRET;
  t.match(page.problemOf('listPlayers();'), 'listPlayers() runs on the server, and needs an admin link');
  page.console.call('onAdminLinkOpened', SECRET);
  await session.settle(8);
  page.eval('listPlayers(); kick("\\"); quit(); //");');
  await session.settle(8);
  t.match(page.takeOutput(), /Player 1\t[^]*1 of \d+ places are taken/);
  for (const side of [server, page]) t.match(side.takeProblems(), 'There is no player "); quit(); //');
});

await t.test('the console takes ~, and its own key still closes it', async (t) => {
  const { game, user } = await startClient(t);
  user.press('tilde');
  const shifted = { type: 'key', key: 'tilde', symbol: '~', isDown: true, modifiers: Modifier.Shift };
  t.notOk(user.send(shifted), 'the key is left to the browser, which types it');
  user.send({ ...shifted, isDown: false });
  t.equal(game.eval('ConsoleDlg.isAwake()'), '1');
  t.ok(user.send({ ...shifted, symbol: '`', modifiers: Modifier.None }));
  t.equal(game.eval('ConsoleDlg.isAwake()'), '0');
});

await t.test("a secret stays out of the console's history and log", async (t) => {
  const { game, user } = await startClient(t, '', { [HISTORY]: 'echo(1);\nremoteLogin(\\"stored secret\\");\n' });
  user.press('tilde');
  for (const text of [`remoteLogin("${SECRET}")`, `$Client::Password = "${SECRET}";`, 'echo(2)']) {
    user.send({ type: 'text', text });
    user.press('return');
  }
  t.same(game.console.files.readText(HISTORY).match(/.+/g), ['echo(1);', 'echo(2)']);
  const log = game.takeOutput() + game.takeProblems();
  t.match(log, 'remoteLogin(...');
  t.notMatch(log, SECRET);
});

await t.test('a dialog that a game pushes while the player is joining stays open', async (t) => {
  const options = { folder: STARTER, withCore: true };
  const session = new Session(await start(t, '', options));
  const page = await start(t, '', options);
  session.wire(page);
  session.server.engine.startGame({ isDedicated: true });
  page.engine.startGame({ isDedicated: false });
  page.eval('Canvas.pushDialog(new GuiControl(Welcome));');
  await session.settle(30);
  t.equal(page.eval('PlayGui.isAwake() SPC Welcome.isAwake() SPC StatusGui.isAwake()'), '1 1 0');
});
