import { spawnSync } from 'node:child_process';
import t from 'tap';
import { expectRefusals, start } from '../support/engine.js';

await t.test('no library function runs out of memory on a string at the limit', async (t) => {
  // A 64th of the real limit. The call has about 20 MB of heap, which is 1,280 MB at the real limit.
  const { status, stdout } = spawnSync(
    process.execPath,
    ['--max-old-space-size=36', '--import=tsx', 'test/console/call-at-string-limit.ts', String(2 ** 20), 'aB', '1\n'],
    { encoding: 'utf8' },
  );
  const lines = stdout.trim().split('\n');
  t.equal(status, 0, `it ended after ${lines.at(-1)}`);
  t.same(
    lines.filter((line) => line.startsWith('wrong')),
    [],
  );
  t.ok(lines.length > 500, 'the whole library was called');
});

await t.test('text that is too long to be a script or a path is refused', async (t) => {
  const game = await start(t, '$Con::maxStringLength = 1000000; $long = strrepeat("a/", 400000);');
  expectRefusals(t, game, {
    'eval($long);': /eval: the text has more than 125000 characters/,
    'createPath(getSubStr($long, 0, 5000));': /has more than 4096 characters/,
    'fileName($long);': /has more than 262144 characters/,
    'strupr(strrepeat("ß", 600000));': /maxStringLength/,
    'buildTaggedString(strrepeat("%1", 1000), $long);': /maxStringLength/,
  });
  game.console.files.write('huge.cs', Buffer.from(`$a = ${'!'.repeat(2_000_001)}1;`));
  t.match(game.problemOf('exec("huge.cs");'), /^huge.cs:1:\d+: error: the script has more than 2000000 expressions/);
});
