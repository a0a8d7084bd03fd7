/** The prompt, drawn by a terminal emulator. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import xterm from '@xterm/headless';
import t from 'tap';
import { complete, findHint } from '../../../../console/runtime/completion.js';
import { FLYWHEEL } from '../../../support/command.js';
import { start } from '../../../support/engine.js';
import { folderWith } from '../../../support/folders.js';

const COLUMNS = 30;
/** Node has no pseudo-terminal, so the pipes are made to pass for one. */
const AS_TERMINAL = `data:text/javascript,process.stdin.isTTY = true;
  Object.assign(process.stdout, { isTTY: true, columns: ${COLUMNS}, hasColors: () => true });`;

await t.test('completion knows functions, variables, objects, classes and members', async (t) => {
  const game = await start(
    t,
    '$best = new ScriptObject(Rex) { class = Dog; boneCount = 2; pal = RootGroup; }; %rex = Rex; function Dog::bark() {}',
  );
  const cases = {
    'echo(getwordc': ['getWordCount('],
    $BE: ['$best'],
    'x = %r': ['%rex'],
    'isObject(rex': ['Rex'],
    '$best.b': ['bark(', 'boneCount'],
    '%rex.pal.getCou': ['getCount('],
    'dog::b': ['Dog::bark('],
    'new scriptg': ['ScriptGroup('],
    'Nobody.b': [],
    'f().b': [],
    '': [],
  };
  for (const [typed, expected] of Object.entries(cases))
    t.same(complete(game.console, typed).candidates, expected, typed);
  t.equal(complete(game.console, 'vectordi').common, 'VectorDi');
  const hints = {
    'getWord("a (b", mFloor(1), ': /getWord\(/,
    getwordc: /getWordCount/,
    '$best.pal.getObject(': /getObject/,
  };
  for (const [typed, expected] of Object.entries(hints))
    t.match(findHint(game.console, typed).signature, expected, typed);
  for (const typed of ['', 'getWord(1, 2)', 'if (', 'nobody('])
    t.equal(findHint(game.console, typed), undefined, typed);
});

await t.test('the prompt completes and remembers, and log lines go above what is being typed', async (t) => {
  const child = spawn(process.execPath, ['--import', AS_TERMINAL, FLYWHEEL, 'console'], { cwd: folderWith() });
  t.teardown(() => void child.kill('SIGKILL'));
  const terminal = new xterm.Terminal({ cols: COLUMNS, rows: 40, convertEol: true, allowProposedApi: true });
  child.stdout.on('data', (bytes) => terminal.write(bytes, () => child.emit('drawn')));
  const screen = () =>
    Array.from({ length: 40 }, (_, row) => terminal.buffer.active.getLine(row).translateToString(true).trimEnd())
      .join('\n')
      .trim();
  async function type(keys: string, expected: RegExp) {
    child.stdin.write(keys);
    while (!expected.test(screen())) await once(child, 'drawn');
  }

  await type('', /^%$/);
  await type('getwordc', /getwordc\n.*getWordCount\(.*$/);
  await type('\t', /% getWordCount\(\n.*getWordCount\(.*$/);
  await type('"a b")\r', /\n2\n%$/);
  await type('\x1b[A', /\n2\n% getWordCount\("a b"\)$/);
  const long = 'x'.repeat(40);
  await type(`\x15schedule(300,0,echo,hi);\r${long}`, /^hi\n% x+\nx{12}$/m);
  t.match(screen(), /^% getWordCount\("a b"\)\n2\n% schedule\(300,0,echo,hi\);\n(\d+\n)?hi\n% x{28}\nx{12}$/);
});
