/**
 * What `npm pack` makes, used from outside the repository. Its dependencies are linked, so that no registry is needed.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { GamePage, launchBrowser } from '../../support/browser.js';
import { startServerWith } from '../../support/command.js';
import { folderWith } from '../../support/folders.js';
import { blocksOf, follow } from '../../support/guides.js';
import { inLockstep, STEPPED } from '../../support/lockstep.js';
import { hostSite } from '../../support/static-host.js';

const home = folderWith({ 'package.json': '{ "type": "module" }' });
const installed = join(home, 'node_modules/flywheel');
const command = join(installed, 'dist/flywheel.js');
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const run = (...args: string[]) => spawnSync(process.execPath, args, { cwd: home, encoding: 'utf8', timeout: 120_000 });

// npm would build again as it packs, under the other tests. So it packs a copy that has no scripts.
const staged = folderWith({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
execFileSync('cp', ['-R', 'dist', 'scripts', 'test', 'README.md', 'LICENSE', '.gitignore', staged]);
const [packed] = Object.values(
  JSON.parse(execFileSync('npm', ['pack', '--json'], { cwd: staged, encoding: 'utf8' })),
) as { filename: string; files: { path: string }[] }[];
mkdirSync(installed, { recursive: true });
execFileSync('tar', ['-xzf', join(staged, packed.filename), '-C', installed, '--strip-components=1']);
for (const name of [...Object.keys(manifest.dependencies), '@types/node']) {
  mkdirSync(dirname(join(home, 'node_modules', name)), { recursive: true });
  symlinkSync(resolve('node_modules', name), join(home, 'node_modules', name));
}
const made = run(command, 'new', 'my-game');
follow('docs/library.md', home);

await t.test('it holds no tests or leftovers, and its first bundle is within 400 KB', async (t) => {
  t.same(
    packed.files.filter(({ path }) => /^test|\.map$|(?<!\.d)\.ts$|\/build\//.test(path)),
    [],
  );
  const first = new Set(['page.js']);
  const textOf = (name: string) => readFileSync(join(installed, 'dist/web', name), 'utf8');
  for (const name of first)
    for (const [, other] of textOf(name).matchAll(/(?:from|import)"\.\/([^"]+)"/g)) first.add(other);
  const size = [...first].reduce((sum, name) => sum + gzipSync(textOf(name)).length, 0);
  t.ok(size > 100_000 && size <= 400_000, `${size} bytes`);
});

await t.test('new, run, and an engine inside a program, with types', async (t) => {
  t.equal(made.status, 0);
  writeFileSync(
    join(home, 'hello.cs'),
    'function Beacon::onRung(%this, %rings) { echo(%rings SPC %this.color); } new Beacon().ring(2);',
  );
  t.match(run(command, 'run', '--extension', 'native', 'hello.cs'), { stdout: '2 1 0 0 1\n', stderr: '' });
  writeFileSync(join(home, 'my-game/server/bad.signal'), '30 1 0 0\nred');
  writeFileSync(
    join(home, 'my-game/lamps.cs'),
    `new SignalLamp(Good) { patternFile = "server/stop.signal"; }; new SignalLamp() { patternFile = "server/bad.signal"; };
     function look() { echo(Good.color); } function begin() { Good.restart(); schedule(320, 0, look); schedule(1280, 0, look); }
     function wait() { if ($Assets::loading) schedule(32, 0, wait); else begin(); } wait();`,
  );
  t.match(run(command, 'run', '--extension', 'signals', 'my-game/lamps.cs'), {
    stdout: /^1 0 0 1\n0 1 0 1\n$/,
    stderr: /server\/bad.signal: the signal pattern cannot be loaded: line 2 must have/,
  });
  const options = '--strict --noImplicitOverride --skipLibCheck --module nodenext --target es2022 --lib es2023,dom';
  const sources = ['simulate.ts', 'native/bindings.generated.ts', 'signals/feature.ts'];
  const compiled = run(resolve('node_modules/typescript/bin/tsc'), ...options.split(' '), ...sources);
  t.same([compiled.status, compiled.stdout], [0, '']);
  t.match(run('simulate.js'), { stdout: /It has landed at 0.5 m/, stderr: '' });
});

await t.test('a class from outside is ghosted to a page', async (t) => {
  const server = await startServerWith(t, command, [join(home, 'my-game'), '--extension', join(home, 'native')]);
  const game = await GamePage.open(await launchBrowser(t), server.url, 160, 120);
  await game.untilPlaying();
  await server.ask('new Beacon(Bell) { color = "0 1 0"; }.ring(3)');
  await game.eval(
    'function findBeacon() { foreach (%ghost in ServerConnection) if (%ghost.getClassName() $= "Beacon") return %ghost; return 0; }',
  );
  await game.until('findBeacon()');
  await server.ask('Bell.ring()');
  await game.until('findBeacon().rings == 4');
  t.same([await game.eval('findBeacon().color'), game.errors, server.output.stderr], ['0 1 0 1', [], '']);
});

const [NEW_LAMP] = blocksOf('docs/library.md', 'cs');
const FIND_LAMP =
  'function lampColor() { foreach (%ghost in ServerConnection) if (%ghost.getClassName() $= "SignalLamp") return %ghost.color; }';

/** The page's clock must be stopped. */
async function expectRedThenGreen(t, game: GamePage, where: string) {
  for (const [lit, color] of ['1 0 0 1', '0 1 0 1'].entries()) {
    await game.until(`lampColor() $= "${color}"`);
    const pixel = (await game.pixels()).at(0.5, 0.45);
    t.ok(pixel[lit] > 150 && pixel[lit] > 2 * pixel[1 - lit], `${where} shows ${color}`, { pixel });
  }
}

await t.test('a feature from outside shows in a page, in a demo and in help', async (t) => {
  const server = await startServerWith(t, command, [
    STEPPED,
    join(home, 'my-game'),
    '--extension',
    join(home, 'signals'),
  ]);
  const game = await GamePage.open(await launchBrowser(t), server.url, 160, 120);
  await game.untilPlaying();
  await game.eval(FIND_LAMP);
  const hasDemos = (await game.eval('isMethod(GameConnection, startRecording)')) === '1';
  server.type(NEW_LAMP);
  await game.until('lampColor() $= "1 0 0 1"');
  await inLockstep(server, [game], async () => {
    if (hasDemos) await game.eval('ServerConnection.startRecording("lamp.rec");');
    await expectRedThenGreen(t, game, 'the page');
    if (!hasDemos) return;
    await game.until('lampColor() $= "1 0 0 1"');
    await game.until('lampColor() $= "0 1 0 1"');
    await game.eval('ServerConnection.stopRecording(); playDemo("lamp.rec");');
    await game.until('ServerConnection.isDemoPlaying()');
    await expectRedThenGreen(t, game, 'the demo');
  });

  const help = game.page.waitForEvent('console', (message) => message.text().includes('Starts its pattern again'));
  await game.eval('help("SignalLamp");');
  await help;
  server.type('help("SignalLamp");');
  await server.printed(/A box that shows one colour after another/);
  t.same([game.errors, server.output.stderr], [[], '']);
});

await t.test('an exported site has the feature, and startPage takes it from a program', async (t) => {
  t.match(run(command, 'build', 'my-game', '--extension', 'signals'), { status: 0, stderr: '' });
  const site = join(home, 'site');
  const { extension, ...plain } = JSON.parse(readFileSync(join(site, 'manifest.json'), 'utf8'));
  writeFileSync(join(site, 'manifest.json'), JSON.stringify(plain));
  writeFileSync(
    join(site, 'index.html'),
    `<link rel="icon" href="data:,"><canvas style="width: 160px; height: 120px"></canvas><progress></progress><script type="module">
      import { startPage } from './embed.js';
      import { features } from './${extension}';
      window.flywheel = await startPage(document.querySelector('canvas'), { features });
    </script>`,
  );
  const game = await GamePage.open(await launchBrowser(t), await hostSite(t, site), 160, 120);
  await game.untilPlaying();
  await game.eval(`${FIND_LAMP} ${NEW_LAMP}`);
  await game.until('lampColor() $= "0 1 0 1"');
  t.same(game.errors, []);
});

await t.test('a mistake in a feature is named, with its file', async (t) => {
  const mistakes = {
    'export const feature = { name: "bad" };': /feature.ts: it must export a "feature" with a name/,
    'import { bindings } from "./bindings.generated.js";': /feature.ts: it must export a "feature"/,
    'import { bindings } from "./bindings.generated.js"; export const feature = { name: "bad", bindings, install() { throw new Error("no luck"); } };':
      /^flywheel: .*feature.ts: the feature "bad" cannot be installed: no luck\n$/,
  };
  for (const [source, stderr] of Object.entries(mistakes))
    t.match(run(command, 'run', '--extension', folderWith({ 'feature.ts': source }), 'hello.cs'), {
      status: 1,
      stderr,
    });
});

await t.test('a mistake in such a class is named, with its line', async (t) => {
  writeFileSync(join(home, 'native/bad.ts'), '\n/** Bad. @script */\nexport function bad(when: Date): void {}');
  t.match(run(command, 'bind', 'native'), { status: 1, stderr: /native\/bad.ts:3: the type Date cannot be converted/ });
});
