/** A game with Torque's layout, served as it is and built into a site. */
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { GamePage, launchBrowser } from '../../../support/browser.js';
import { countDownloads } from '../../../support/byte-counter.js';
import { flywheel, startServer } from '../../../support/command.js';
import { folderWith } from '../../../support/folders.js';
import { hostSite } from '../../../support/static-host.js';
import { TORQUE_GAME } from '../../../support/torque-game.js';

const PRIVATE = {
  'rules/prefs.cs': '$Pref::Server::AdminPassword = "hunter2";',
  'rules/prefs.cs.dso': 'hunter2',
  'rules/serverPrefs.cs': 'hunter2',
  'rules/ownPrefs.cs': 'function setUp() { $Pref::Server::Password = "hunter2"; }',
  'rules/banlist.cs': 'hunter2',
  'console.log': 'hunter2',
  '.env': 'hunter2',
  '.git/config': 'hunter2',
  'start.sh': 'hunter2',
};
const IS_PLAYING = 'Canvas.getContent() == View.getId() && !$Assets::loading';
const LEVEL = ['--', '-mission', 'levels/yard.mis'];

const browser = await launchBrowser(t);
const folder = folderWith({ ...TORQUE_GAME, ...PRIVATE });

async function untilBadgeShows(game: GamePage) {
  await game.until(IS_PLAYING);
  while ((await game.pixels()).at(0.05, 0.05)[0] < 200);
}

await t.test('a link joins the served game, and its page gets only what it uses', async (t) => {
  const server = await startServer(t, folder, '--admin', '--log-file', join(folder, 'output.txt'), ...LEVEL);
  t.match(server.output.stdout, 'Starting it as a Torque game, because main.cs looks for -dedicated.');
  const [, secret] = await server.printed(/(#admin=\S+)/);
  const proxy = await countDownloads(t, server.url);
  const game = await GamePage.open(browser, proxy.url + secret, 200, 100);
  await untilBadgeShows(game);
  await game.until('ServerConnection.hasRemoteConsole()');
  const fetched = () => proxy.takeFiles().map(({ path }) => path);
  t.same(fetched().sort(), ['art/badge.png', 'main.cs', 'rules/guest.cs', 'rules/host.cs', 'rules/resetPrefs.cs']);

  const bytes = await game.page.evaluate('[...flywheel.console.files.read("art/bytes.bin")]');
  t.same(bytes, [...TORQUE_GAME['art/bytes.bin']], 'any other file is there when a script reads it');
  t.equal(await game.eval('$f = new FileObject(); $f.openForRead("art/marked.txt"); $f.readLine()'), 'Grüße');
  t.same(fetched(), ['art/bytes.bin', 'art/marked.txt']);

  const changedAt = statSync(join(folder, 'art/bytes.bin')).mtimeMs;
  t.equal(await game.page.evaluate('flywheel.console.files.stat("art/bytes.bin").modified'), changedAt);
  await game.until('$Stats::netBitsSent > 0 && $Stats::netBitsReceived > 0');

  await game.until('getDescriptionOfClass(SimSet) !$= ""');

  await game.eval('queryLANServers(28000);');
  await game.until('setServerInfo(0) && $ServerInfo::Name $= "Tiny"');

  await game.page.reload();
  await game.page.waitForFunction('window.flywheel');
  await untilBadgeShows(game);
  t.same(fetched(), [], 'a second visit downloads nothing');
  t.same(game.errors, []);
  await game.page.close();
  server.child.kill();
  await server.exited;
});

await t.test('secrets stay on the server, with all that it wrote in an earlier run', async (t) => {
  const server = await startServer(t, folder, '--password', 'sesame', '--mission', 'levels/yard.mis');
  t.equal(await server.ask('$Pref::Server::AdminPassword SPC $Server::MissionName'), 'hunter2 yard');
  await server.ask('export("$Pref::Server::*", "art/new.cs") @ ($Pref::Server::Password = "")');
  const { files } = await (await fetch(`${server.url}manifest.json`)).json();
  t.same(files.map(({ path }) => path).sort(), Object.keys(TORQUE_GAME).sort());
  const others = ['saved/settings.cs', 'output.txt', 'art/new.cs', 'RULES/Prefs.cs', 'art/..%2Frules/prefs.cs'];
  for (const path of [...Object.keys(PRIVATE), ...others, '.flywheel-written'])
    t.equal((await fetch(`${server.url}files/${path}`)).status, 404, path);

  const game = await GamePage.open(browser, server.url, 200, 100);
  await game.until('$refusal $= "CHR_PASSWORD"');
  await game.eval('$password = "sesame"; joinAt($address);');
  await game.until(IS_PLAYING);
  await game.page.close();
});

await t.test("a static site starts at the game's menu, and hosts its level in the page", async (t) => {
  const site = join(folderWith(), 'site');
  t.equal(flywheel(['build', folder, '--out', site, '--', '-windowed']).status, 0);
  const shipped = readdirSync(join(site, 'files'), { recursive: true, encoding: 'utf8' });
  t.same(shipped.filter((path) => path.includes('.')).sort(), Object.keys(TORQUE_GAME).sort());

  const game = await GamePage.open(browser, await hostSite(t, site), 200, 100);
  t.equal(await game.eval('Canvas.getContent().getName() SPC $Game::argc SPC $Game::argv[1]'), 'Menu 2 -windowed');
  await game.page.mouse.click(50, 25);
  await untilBadgeShows(game);
  t.equal(await game.eval('ServerConnection.getAddress() SPC isObject(Blimp)'), 'local 1');
  t.same(game.errors, []);
});

await t.test("flywheel console starts the game's server, and opens no port", async (t) => {
  const input = '$Server::MissionName SPC isObject(MissionGroup)\n';
  const { stdout, stderr, status } = flywheel(['console', folder, ...LEVEL], { input });
  t.match({ stdout, status }, { stdout: /^yard 1$/m, status: 0 });
  t.notMatch(stdout + stderr, /listen|error/i);
});
