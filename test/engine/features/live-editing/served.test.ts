/** The starter game and the sample game under `--watch`, with the core scripts and pages. */
import { join } from 'node:path';
import t from 'tap';
import { SAMPLE_GAME_FOLDER } from '../../../../engine/apps/cli/locations.js';
import { FileEdits } from '../../../../engine/game/content/file-edits.js';
import { expectAll, type TestEngine } from '../../../support/engine.js';
import { edit, readFolder, save, serveWatched, type Files } from './watching.js';

const STARTER = readFolder(join(SAMPLE_GAME_FOLDER, '../starter'));
const ME = 'ServerConnection.getControlObject()';

function starterWith(...changes: [path: string, from: string, to: string][]): Files {
  const files = { ...STARTER };
  for (const [path, from, to] of changes) files[path] = files[path].toString().replace(from, to);
  return files;
}
const banner = (page: TestEngine) => page.eval('ReloadProblemDlg.isAwake() ? ReloadProblemText.getText() : ""');

await t.test('a level that is broken at the start is shown as that, and loads once it is mended', async (t) => {
  const { session, server, join } = await serveWatched(
    t,
    starterWith(['levels/first.mis', 'Skylight();', 'Skylight()']),
  );
  const page = await join();
  t.match(banner(page), /levels\/first.mis:\d+:\d+: error/);
  edit(server, 'levels/first.mis', 'Skylight()', 'Skylight();');
  await session.settle(30);
  t.equal(banner(page), '');
  expectAll(t, page, { [`isObject(${ME}) SPC PlayGui.isAwake()`]: '1 1' });
  t.match(server.takeProblems(), 'first.mis');
});

await t.test('a script that is broken at the start runs, in its place, once it is mended', async (t) => {
  const files = starterWith(
    ['server/game.tscript', 'mass = 20;', 'mass = 20'],
    ['client/play.tscript', 'push();', 'push()'],
  );
  const { session, server, join } = await serveWatched(t, files);
  const page = await join();
  t.match(banner(page), /server\/game.tscript:\d+:\d+: error/);
  t.match(banner(page), /client\/play.tscript:\d+:\d+: error/);
  edit(server, 'server/game.tscript', 'mass = 20', 'mass = 20;');
  edit(server, 'client/play.tscript', 'push()', 'push();');
  await session.settle(10);
  t.equal(banner(page), '');
  expectAll(t, server, { 'MissionGroup.getCount() SPC MissionGroup.getObject(8).getClassName()': '9 RigidShape' });
  expectAll(t, page, { [`PlayGui.isAwake() SPC getCurrentActionMap().name SPC isObject(${ME})`]: '1 moveMap 1' });
  for (const side of [server, page]) side.takeProblems();
});

await t.test('each mistake stays in every page until it is mended', async (t) => {
  const { session, server, join } = await serveWatched(t, STARTER);
  const page = await join();
  const player = page.eval(ME);
  async function bannerAfter(path: string, from: string, to: string) {
    edit(server, path, from, to);
    await session.settle(6);
    return banner(page);
  }
  t.equal(banner(page), '');
  t.match(
    await bannerAfter('levels/first.mis', 'Skylight', 'Skyligt'),
    /first.mis:5:\d+: warning: there is no class Skyligt.*Skylight/,
  );
  t.match(await bannerAfter('server/game.tscript', 'mass = 80;', 'mass = 80'), /game.tscript:\d+[^]*Skyligt/);
  const left = await bannerAfter('levels/first.mis', 'Skyligt', 'Skylight');
  t.ok(left.includes('game.tscript') && !left.includes('Skyligt'), 'mending one file leaves the other');
  t.match(banner(await join()), 'game.tscript', 'a page that is loaded later shows it too');
  t.equal(await bannerAfter('server/game.tscript', 'mass = 80', 'mass = 80;'), '');

  t.equal(await bannerAfter('server/game.tscript', 'function', 'function serverCmdWave() { wave(); }\nfunction'), '');
  page.eval("commandToServer('Wave');");
  await session.settle(8);
  t.match(banner(page), /game.tscript:\d+:\d+: error: unknown function wave/);
  t.match(await bannerAfter('main.tscript', 'if (', '// A comment\nif ('), 'unknown function wave');
  t.equal(await bannerAfter('main.tscript', 'if (', 'function wave() {}\nif ('), '');

  server.eval('mistyped();');
  await session.settle(6);
  t.equal(banner(page), '', 'a mistake at the prompt is in no file');
  save(server, 'server/game.tscript');
  await session.settle(6);
  t.match(banner(page), 'server/game.tscript: error: the file has been deleted');
  t.equal(page.eval(ME), player);
  server.takeProblems();
});

await t.test('an edited createServer changes the mission once', async (t) => {
  const second = 'new SimGroup(MissionGroup) { new GroundPlane(Flat); };';
  const { session, server, join } = await serveWatched(t, { ...STARTER, 'levels/second.mis': second });
  const page = await join();
  const objects = server.console.sim.all().length;
  edit(server, 'main.tscript', 'first.mis', 'second.mis');
  edit(server, 'levels/second.mis', 'Flat', 'Flatter');
  expectAll(t, server, {
    'MissionGroup.getCount() SPC isObject(Flatter) SPC $instantGroup.name': '1 1 MissionCleanup',
  });
  edit(server, 'main.tscript', 'second.mis', 'first.mis');
  await session.settle(30);
  t.equal(server.console.sim.all().length, objects);
  expectAll(t, page, { [`isObject(${ME})`]: 1 });
});

await t.test("a comment in any of the sample game's scripts, or the core's, changes nothing", async (t) => {
  const files = readFolder(SAMPLE_GAME_FOLDER);
  const { session, server, join } = await serveWatched(t, files);
  const page = await join();
  const sides = [server, page];
  const objectsOf = ({ console }: TestEngine) =>
    console.sim.all().flatMap(({ id, declaredIn }) => (declaredIn ? id : []));
  const paths = [
    'main.tscript',
    'levels/arena.mis',
    'server/weapons.tscript',
    'client/hud.tscript',
    'client/playGui.gui',
  ];
  for (const path of [...paths, 'core/client/console.tscript']) {
    for (const side of sides.filter(({ console }) => console.files.isFile(path))) {
      const before = objectsOf(side);
      side.console.files.write(path, new TextEncoder().encode(`// Edited\n${side.console.files.readText(path)}`));
      side.console.service(FileEdits).report(path);
      t.same(objectsOf(side), before, path);
    }
  }
  await session.settle(6);
  t.equal(banner(page), '');
  expectAll(t, page, { 'PlayGui.isAwake() SPC MainMenu.isAwake()': '1 1' });
});
