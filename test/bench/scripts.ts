import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseProgram } from '../../console/syntax/parse.js';
import { Source } from '../../console/syntax/source.js';
import { FLYWHEEL, runScript } from '../support/command.js';
import { folderWith } from '../support/folders.js';
import { heapMegabytes, missed, ratioOf, report, startEngine, time } from './measure.js';

const PROGRAMS = 'test/bench/programs';

/** Each run is a new process, so the time includes the JIT's warming up. */
function againstLua(name: string) {
  const answers = new Set<string>();
  const read = ({ stdout }) => {
    const [answer, milliseconds] = stdout.trim().split(/\s/);
    answers.add(answer);
    return Math.max(Number(milliseconds), 1);
  };
  const script = `${readFileSync(join(PROGRAMS, `${name}.cs`), 'utf8')}\n$start = getRealTime(); $answer = work(); echo($answer SPC getRealTime() - $start);`;
  const twin = `dofile("${name}.lua") local start = os.clock() local answer = work() print(answer, (os.clock() - start) * 1000)`;
  const ratio = ratioOf(
    () => read(runScript(script)),
    () => read(spawnSync('lua5.4', ['-e', twin], { cwd: PROGRAMS, encoding: 'utf8' })),
    7,
  );
  if (answers.size > 1) throw new Error(`${name}: the answers differ: ${[...answers].join(', ')}`);
  report(name, ratio, "x Lua 5.4's time", { most: 3 });
  return ratio;
}

if (spawnSync('lua5.4', ['-v']).error) {
  missed.push('the comparison with Lua, since lua5.4 is not installed');
} else {
  const ratios = readdirSync(PROGRAMS)
    .filter((file) => file.endsWith('.cs'))
    .map((file) => againstLua(file.slice(0, -3)));
  report(
    'geometric mean',
    ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length),
    "x Lua 5.4's time",
    { most: 0.7 },
  );
}

const oneLine = join(folderWith({ 'main.cs': 'echo(1);' }), 'main.cs');
const node =
  (...args: string[]) =>
  () =>
    time(() => spawnSync(process.execPath, args));
report('flywheel run, one line', ratioOf(node(FLYWHEEL, 'run', oneLine), node('-e', '0')), 'x node -e 0', { most: 6 });

const sample = readFileSync('test/console/conformance/objects.cs', 'utf8');
const secondsPerMegabyte = (megabytes: number) => {
  const source = new Source('big.cs', sample.repeat(Math.ceil((megabytes * 1e6) / sample.length)));
  return () => time(() => parseProgram(source)) / 1000 / megabytes;
};
report('parse time for each byte, 8 MB', ratioOf(secondsPerMegabyte(8), secondsPerMegabyte(1), 3), 'x that of 1 MB', {
  most: 1.5,
});
report('parse speed', 1 / secondsPerMegabyte(2)(), 'MB/s', { least: 1 });

const game = await startEngine(
  'function churn(%count) { for (%i = 0; %i < %count; %i++) new ScriptObject("Temp" @ %i) { class = Spark; heat = %i; }.delete(); }',
);
game.eval('churn(50000);');
const warm = heapMegabytes();
game.eval('churn(1000000);');
report('heap after a million objects came and went', heapMegabytes() / warm, 'x the heap before', { most: 1.05 });
game.engine.dispose();
