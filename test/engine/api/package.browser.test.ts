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
import { follow } from '../../support/guides.js';

const home = folderWith({ 'package.json': '{ "type": "module" }' });
const installed = join(home, 'node_modules/flywheel');
const command = join(installed, 'dist/flywheel.js');
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const run = (...args: string[]) => spawnSync(process.execPath, args, { cwd: home, encoding: 'utf8' });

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
  t.equal(run(command, 'new', 'my-game').status, 0);
  writeFileSync(
    join(home, 'hello.cs'),
    'function Beacon::onRung(%this, %rings) { echo(%rings SPC %this.color); } new Beacon().ring(2);',
  );
  t.match(run(command, 'run', '--extension', 'native', 'hello.cs'), { stdout: '2 1 0 0 1\n', stderr: '' });
  const options =
    '--strict --skipLibCheck --module nodenext --target es2022 --lib es2023,dom simulate.ts native/bindings.generated.ts';
  const compiled = run(resolve('node_modules/typescript/bin/tsc'), ...options.split(' '));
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

await t.test('a mistake in such a class is named, with its line', async (t) => {
  writeFileSync(join(home, 'native/bad.ts'), '\n/** Bad. @script */\nexport function bad(when: Date): void {}');
  t.match(run(command, 'bind', 'native'), { status: 1, stderr: /native\/bad.ts:3: the type Date cannot be converted/ });
});
