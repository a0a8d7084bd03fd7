import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import t from 'tap';
import { startGame } from '../../../support/arena.js';
import { flywheel } from '../../../support/command.js';
import { expectAll, start } from '../../../support/engine.js';
import { folderWith } from '../../../support/folders.js';
import { blocksOf, follow } from '../../../support/guides.js';

const PAGES = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];

function press({ engine }, key: string) {
  for (const isDown of [true, false]) engine.handleInput({ type: 'key', key, symbol: key, isDown, modifiers: 0 });
}

function copyOf(game: string) {
  const folder = folderWith({});
  cpSync(game, folder, { recursive: true });
  return folder;
}

await t.test('the tutorial makes the game that it says', async (t) => {
  const folder = copyOf('scripts/starter');
  follow('docs/tutorial.md', folder);
  const session = await startGame(t, folder, 1);
  const [{ server }, [client]] = [session, session.clients];
  press(client, 'e');
  session.tick(6);
  t.ok(server.numbers('$client0.player.getVelocity()')[1] > 10, 'E dashes');
  for (let tries = 0; tries < 30 && Number(server.eval('$client0.score')) < 10; tries++) {
    server.eval(
      'initContainerTypeSearch($TypeMasks::ItemObjectType); $client0.player.setVelocity("0 0 0"); $client0.player.setTransform(containerSearchNext().position);',
    );
    session.tick(10);
  }
  t.match(client.eval('StatusLine.getText()'), /Coins: 1\d/);
  t.match(server.takeOutput(), 'Player 1: I have ten coins!');
});

await t.test("the modding guide's mod works, and goes without a trace", async (t) => {
  const folder = copyOf('scripts/arena');
  follow('docs/modding.md', folder);
  const session = await startGame(t, folder, 1);
  const [{ server }, [client]] = [session, session.clients];
  server.eval('enableMod(moon); $client0.fighter.spawn();');
  session.tick(10);
  press(client, 'c');
  session.tick(5);
  t.match(server.takeOutput(), /vampire 1.0.0 is enabled[^]*Player 1: Hooray!/);
  t.match(client.takeOutput(), 'Welcome to the moon');
  t.equal(client.eval('Robot.jumpForce'), '1440');
  server.eval('disableMod(vampire);');
  session.tick(10);
  expectAll(t, client, { 'Robot.jumpForce @ moveMap.getCommand(keyboard, c)': 720 });
});

await t.test('the examples of the other pages compile, and those that stand alone run', async (t) => {
  const files = PAGES.flatMap((page) => blocksOf(page, 'cs').map((code, index) => [`${page}.${index}.cs`, code]));
  t.match(flywheel(['check', '--syntax', folderWith(Object.fromEntries(files))]), { status: 0, stdout: '' });
  const game = await start(
    t,
    blocksOf('docs/lighting.md', 'cs')
      .filter((code) => !code.includes('setLightManager'))
      .join('\n'),
  );
  t.equal(game.eval('Vignette.isEnabled() SPC Embers.particles'), '1 Ember');

  const [main, mission] = blocksOf('docs/games.md', 'cs');
  const session = await startGame(t, folderWith({ 'main.cs': main, 'levels/first.mis': mission }), 1);
  t.equal(session.clients[0].eval('ServerConnection.getControlObject().getClassName()'), 'Player');
});

await t.test('every link of the manual leads somewhere', async (t) => {
  const anchorsOf = (page: string) =>
    [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...PAGES, 'CONTRIBUTING.md'].flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  t.same(broken, []);
});

await t.test('flywheel check finds nothing in scripts/', async (t) => {
  t.match(flywheel(['check', 'scripts']), { status: 0, stdout: /^$/, stderr: /0 errors, 0 warnings/ });
});
