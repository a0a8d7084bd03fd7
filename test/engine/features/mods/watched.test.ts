/** Mods under `--watch`. Where the engine lacks live editing, there is nothing to test. */
import t from 'tap';
import { encodeText } from '../../../../console/files/text-encoding.js';
import { FileEdits } from '../../../../engine/game/content/file-edits.js';
import { start, startSession, type TestEngine } from '../../../support/engine.js';

const MANIFEST = '{ "name": "moon", "version": "1.0.0" }';
const GAME =
  'datablock PlayerData(Robot) { jumpForce = 720; }; function onFileProblemsChanged(%text) { $problems = %text; }';

function save(game: TestEngine, path: string, text?: string) {
  if (text === undefined) game.console.files.remove(path);
  else game.console.files.write(path, encodeText(text));
  game.console.service(FileEdits).report(path);
  game.tick();
}

async function watch(t, files: Record<string, string>) {
  const game = await start(t, '', { files: { 'main.cs': GAME, ...files } });
  game.console.service(FileEdits).watch();
  game.eval('exec("main.cs"); enableMod(moon);');
  game.tick();
  return game;
}

const { engine } = await start({ teardown() {} });
const options = { skip: !engine.features.names.includes('live-editing') };
engine.dispose();

await t.test("a mod's change is made to the game's value, whichever of the two is edited", options, async (t) => {
  const path = 'mods/moon/server/main.cs';
  const game = await watch(t, { 'mods/moon/mod.json': MANIFEST, [path]: 'Robot.jumpForce *= 2;' });
  function forceAfter(path: string, text?: string) {
    save(game, path, text);
    return Number(game.eval('Robot.jumpForce'));
  }
  t.equal(forceAfter(path, 'Robot.jumpForce *= 3;'), 2160);
  t.equal(forceAfter(path, 'Robot.jumpForce *= 1.5;'), 1080);
  t.equal(forceAfter('main.cs', `// A comment\n${GAME}`), 1080);
  t.equal(forceAfter('main.cs', GAME.replace('720', '800')), 1200);
  t.equal(forceAfter('mods/moon/mod.json', MANIFEST.replace('1.0.0', '1.0.1')), 1200);
  t.equal(forceAfter('mods/moon/shared/main.cs', 'Robot.jumpForce = 100;'), 150);
  t.equal(forceAfter(path), 100);
  t.equal(forceAfter('main.cs', GAME.replace('720', '900')), 100);
  game.eval('disableMod(moon);');
  game.tick();
  t.equal(game.eval('Robot.jumpForce'), '900');
});

await t.test('a broken manifest is a problem until it is mended', options, async (t) => {
  const game = await watch(t, { 'mods/moon/mod.json': '{ "name": "moon" }' });
  t.match(game.eval('$problems'), 'mods/moon/mod.json:1: "version" must be like');
  save(game, 'main.cs', `// A comment\n${GAME}`);
  t.match(game.eval('$problems'), 'mods/moon/mod.json:1');
  save(game, 'mods/moon/mod.json', MANIFEST);
  t.equal(game.eval('$problems @ isModEnabled(moon)'), '1');
  game.takeProblems();
});

await t.test("a mod that failed in a page starts there when its client's script is mended", options, async (t) => {
  const files = { 'mods/moon/mod.json': MANIFEST, 'mods/moon/client/main.cs': 'absent();' };
  const { session, server, client } = await startSession(t, 'enableMod(moon);', { files });
  t.match(client.takeProblems(), 'moon is skipped');
  save(server, 'mods/moon/client/main.cs', '$started = 1;');
  await session.settle(6);
  t.equal(client.eval('$started'), '1');
});
