/** However the process is asked to stop, the game saves; and it says so when it cannot. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { RealTime } from '../../../../engine/apps/cli/real-time.js';
import { FLYWHEEL, startServer } from '../../../support/command.js';
import { start } from '../../../support/engine.js';
import { folderWith } from '../../../support/folders.js';

const SAVE_AT_EXIT = 'function onExit() { $saved = 1; export("$saved", "saved.cs"); }';
const read = (folder: string, path: string) => readFileSync(join(folder, path), 'utf8');

function startScript(t, source: string) {
  const folder = folderWith({ 'main.cs': SAVE_AT_EXIT + source, 'scores.txt': 'old' });
  const child = spawn(process.execPath, [FLYWHEEL, 'run', 'main.cs'], { cwd: folder });
  t.teardown(() => void child.kill('SIGKILL'));
  return { folder, child, exited: once(child, 'exit') };
}

await t.test('each signal runs onExit, and is still caught while that runs', async (t) => {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGBREAK'] as const) {
    const game = await start(t, 'function onExit() { echo("bye"); }');
    const others = process.rawListeners(signal);
    const own = () => process.listeners(signal).filter((listener) => !others.includes(listener));
    let listenersAtExit = 0;
    game.console.log.written.connect(() => (listenersAtExit = own().length));
    const running = new RealTime(game.engine).run(() => true);
    for (const listener of own()) listener(signal);
    t.same([await running, game.takeOutput(), listenersAtExit, own().length], [0, 'bye', 1, 0], signal);
  }
});

await t.test('a server whose terminal closes saves, and keeps the old contents of an open file', async (t) => {
  const folder = folderWith({
    'main.cs': `${SAVE_AT_EXIT} new FileObject(F).openForWrite("scores.txt"); F.writeLine("half");`,
    'scores.txt': 'old',
  });
  const { child, exited } = await startServer(t, folder);
  child.stderr.destroy();
  child.kill('SIGHUP');
  t.same(await exited, [0, null]);
  t.same(
    ['saved.cs', 'scores.txt', 'scores.txt.bak'].map((path) => read(folder, path)),
    ['$saved = 1;\r\n', 'half\r\n', 'old'],
  );
});

await t.test('a script whose reader has gone saves', async (t) => {
  const { folder, child, exited } = startScript(t, 'function talk() { echo("more"); schedule(1, 0, talk); } talk();');
  await once(child.stdout, 'data');
  child.stdout.destroy();
  t.same(await exited, [0, null]);
  t.equal(read(folder, 'saved.cs'), '$saved = 1;\r\n');
});

await t.test('Ctrl+C stops a script that never returns, which then replaces nothing', async (t) => {
  const { folder, child, exited } = startScript(
    t,
    '$Con::maxCallSeconds = 0; new FileObject().openForWrite("scores.txt"); echo("looping"); while (true) {}',
  );
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  t.same(await exited, [130, null]);
  t.same([read(folder, 'saved.cs'), read(folder, 'scores.txt')], ['$saved = 1;\r\n', 'old']);
});

await t.test(
  'a full disk tears no line and leaves no empty file, and a failure at the end is an exit status',
  async (t) => {
    const folder = folderWith({
      'main.cs': `$small = 1; $big = strrepeat("x", 100000); setLogMode(2);
      echo(export("$small", "values.cs") SPC export("$big", "values.cs", true) SPC export("$big", "new.cs", true));
      warn($big);
      function onExit() { new FileObject(F).openForWrite("last.txt"); F.writeLine($big); F.close(); }`,
    });
    const command = [
      'ulimit -f 64; exec "$@"',
      'sh',
      process.execPath,
      FLYWHEEL,
      'run',
      '--log-file',
      'a.log',
      'main.cs',
    ];
    t.match(spawnSync('sh', ['-c', ...command], { cwd: folder, encoding: 'utf8' }), { status: 1, stdout: /^1 0 0\n$/ });
    t.same(readdirSync(folder).sort(), ['a.log', 'console.log', 'main.cs', 'values.cs']);
    t.equal(read(folder, 'values.cs'), '$small = 1;\r\n');
    for (const log of ['a.log', 'console.log']) t.match(read(folder, log), /1 0 0\r?\n(?![^]*xx)/, log);
  },
);

await t.test('a local connection keeps a script running for as long as it is open', async (t) => {
  const game = await start(t, 'new GameConnection(ServerConnection).connectLocal();');
  t.equal(game.engine.isWaiting, true);
  game.eval('ServerConnection.delete();');
  game.tick(2);
  t.equal(game.engine.isWaiting, false);
});
