import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { join } from 'node:path';
import t from 'tap';
import { WebSocket } from 'ws';
import { flywheel, runScript, startServer } from '../../../support/command.js';
import { folderWith } from '../../../support/folders.js';

t.test('--help and --version', async (t) => {
  t.match(flywheel(['--help']).stdout, /serve[^]*run[^]*console[^]*check/);
  t.equal(flywheel(['--version']).stdout.trim(), JSON.parse(readFileSync('package.json', 'utf8')).version);
});

t.test('run', async (t) => {
  t.match(runScript('echo("out"); warn("careful"); function f() { echo("later"); } schedule(30, 0, f);'), {
    status: 0,
    stdout: /^out\nlater\n$/,
    stderr: /^careful\n$/,
  });
  t.match(runScript('schedule(99999, 0, echo, "never"); quitWithStatus(3);'), { status: 3, stdout: /^$/ });
  t.match(runScript('echo("a");\nif ('), { status: 1, stdout: /^$/, stderr: /^main.cs:2:5: error/ });
  t.match(flywheel(['run', 'nowhere.cs']), { status: 1, stderr: /^flywheel: there is no file nowhere.cs\n$/ });
  t.equal(
    flywheel(['run', 'a.cs', '--fast', 'x'], { cwd: folderWith({ 'a.cs': 'echo($Game::argc SPC $Game::argv[1]);' }) })
      .stdout,
    '3 --fast\n',
  );
  t.match(JSON.parse(runScript('logMessage(warning, ai, "a\\nb");', ['--log-format', 'json']).stdout), {
    level: 'warning',
    tag: 'ai',
    text: 'a\nb',
  });
  t.notMatch(runScript('echo("\\x1b[2Jwipe");').stdout, '\x1b', 'text cannot drive the terminal');
});

t.test('console', async (t) => {
  const { stdout, status } = flywheel(['console'], {
    cwd: folderWith(),
    input: '%a = 20\nfunction f(%x) {\n return %x + 1;\n}\nf(%a) * 2\n',
  });
  t.match({ stdout, status }, { stdout: /42\n$/, status: 0 });
});

t.test('check', async (t) => {
  const cwd = folderWith({
    'game/a.cs':
      'function greet(%who) {\n  ecoh(%whom);\n  if (%who == "Bob") getWord("a");\n  new ScriptObjet();\n  helper();\n}',
    'game/ui/b.gui': 'function helper() {}',
    'game/notes.txt': 'not ( a script',
    'bad.mis': 'new SimGroup() {\n  a = ;\n};',
  });
  const { stdout, status } = flywheel(['check', 'game'], { cwd });
  t.equal(status, 0);
  t.match(stdout.trim().split('\n'), [
    /^game.a.cs:2:3: warning: unknown function ecoh.*did you mean .?echo/,
    /:2:8: warning: %whom is never set/,
    /:3:15: warning: "Bob" is text, and "==" compares numbers/,
    /:3:22: warning: .*getWord/,
    /:4:\d+: warning: unknown class ScriptObjet.*ScriptObject/,
  ]);
  t.notMatch(stdout, /helper/);
  t.equal(flywheel(['check', '--syntax', 'game'], { cwd }).stdout, '');
  t.match(flywheel(['check', 'bad.mis'], { cwd }), { status: 1, stdout: /^bad.mis:2:7: error: .*\n.*a = ;\n.*\^/ });
});

t.test('serve says plainly why it cannot start', async (t) => {
  const blocker = createServer().listen(0, '127.0.0.1');
  await once(blocker, 'listening');
  t.teardown(() => void blocker.close());
  const failures = [
    [['--port', String(blocker.address().port)], /^flywheel: port \d+ is in use; choose another with --port\n$/],
    [['--base-path', '/a/../b'], /--base-path.*must be a path/],
    [['--allow-origin', 'example.com'], /--allow-origin.*must be a site/],
    [['--max-players', '-1'], /--max-players.*whole number/],
    [['nowhere'], /^flywheel: there is no game folder nowhere\n$/],
    [[folderWith()], /^flywheel: .* has no main.tscript or main.cs\n$/],
    [['--mission', 'levels/none.mis'], /^flywheel: there is no mission levels\/none.mis/],
    [[folderWith({ 'main.cs': 'echo(' }), '--port', '0'], /main.cs:1:6: error[^]*flywheel: the game cannot start/],
  ];
  for (const [args, stderr] of failures) t.match(flywheel(['serve', ...args]), { status: 1, stderr });
});

t.test('serve hands out only what is public, outlives its input, and ends cleanly', async (t) => {
  const secrets = [
    'server/rules.cs',
    'server/client/keys.cs',
    'client/prefs.cs',
    'client/.env',
    'art/debug.log',
    'notes.txt',
  ];
  const folder = folderWith({
    'main.cs': 'function onExit() { export("$score", "score.cs"); } $score = 7;',
    'client/a b.cs': '// public',
    ...Object.fromEntries(secrets.map((path) => [path, 'secret'])),
  });
  const server = await startServer(t, folder);
  t.equal(await server.ask('$score * 6'), '42');
  server.child.stdin.end();

  // `fetch` would tidy these paths before it sent them.
  const statusOf = async (path: string) => {
    const [response] = await once(get(server.url, { path }), 'response');
    return response.resume().statusCode;
  };
  t.equal(await (await fetch(`${server.url}healthz`)).text(), 'ok\n');
  t.equal(await (await fetch(`${server.url}files/CLIENT/a%20b.cs`)).text(), '// public');
  const { files } = await (await fetch(`${server.url}manifest.json`)).json();
  t.same(
    files.map(({ path }) => path).filter((path) => !path.startsWith('core/')),
    ['client/a b.cs', 'main.cs'],
  );
  for (const path of [
    ...secrets,
    'client/../server/rules.cs',
    'client/%2e%2e/notes.txt',
    'client\\..\\notes.txt',
    '../package.json',
    '%',
  ])
    t.equal(await statusOf(`/files/${path}`), 404, path);
  t.equal(await statusOf('/../flywheel.js'), 404);

  const [refusal] = await once(new WebSocket(server.url, { origin: 'https://elsewhere.example' }), 'error');
  t.match(refusal.message, /403/, "another site's page cannot connect");

  server.child.kill('SIGTERM');
  t.same(await server.exited, [0, null]);
  t.ok(existsSync(join(folder, 'score.cs')), 'onExit has run');
});

t.test('two scripts talk over a real socket', async (t) => {
  const server = await startServer(
    t,
    folderWith({
      'main.cs': `allowConnections(true); function serverCmdAsk(%client, %n) { commandToClient(%client, 'Answer', %n * 2); }`,
    }),
  );
  const { stdout, status } = runScript(`
    function GameConnection::onConnectionAccepted() { commandToServer('Ask', 21); }
    function clientCmdAnswer(%n) { echo(%n); quit(); }
    new GameConnection().connect("${new URL(server.url).host}");`);
  t.same({ stdout, status }, { stdout: '42\n', status: 0 });
});
