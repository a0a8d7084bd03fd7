/** Ten times the work should take about ten times the time. A quadratic loop takes a hundred times. */
import { strToU8, zipSync } from 'fflate';
import { readZip } from '../../console/files/zip-mount.js';
import { EVERYDAY_LOOPS, scriptOf } from '../console/everyday-loops.js';
import { folderWith } from '../support/folders.js';
import { report, startEngine } from './measure.js';

/** Above 10, since larger data misses the processor's caches more often. */
const MOST = 25;

/** Processor time, which other programs on the machine disturb less than they do the clock. */
function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** @param millisecondsFor Does the work at one size, and returns the time that it took. */
function reportScaling(name: string, size: number, millisecondsFor: (size: number) => number) {
  millisecondsFor(10 * size);
  // Compiling and garbage collection add to some runs, and can outweigh the loop itself.
  const fastest = (each: number) => Math.min(...Array.from({ length: 5 }, () => millisecondsFor(each)));
  const ratio = fastest(10 * size) / fastest(size);
  report(name, ratio, `x the time at ${size}`, { most: MOST });
}

for (const [name, loop] of Object.entries(EVERYDAY_LOOPS)) {
  const game = await startEngine(scriptOf(loop));
  const times: Record<string, number> = {};
  game.console.log.written.connect(({ text }) => (times[text] = cpuMilliseconds()));
  reportScaling(name, loop.size, (size) => {
    const done = Number(game.eval(`run(${size})`));
    if (done !== size) throw new Error(`${name}: ${done} of ${size} steps were right\n${game.takeProblems()}`);
    return times.stop - times.start;
  });
  game.engine.dispose();
}

/** Each returns how many of its steps left their mark. `%dir` is new for each run. */
const FILE_LOOPS = {
  'make files in one folder': {
    size: 250,
    body: `for (%i = 0; %i < %n; %i++) { F.openForWrite(%dir @ "/" @ %i @ ".txt"); F.writeLine(%i); %done += F.close(); }
      return %done;`,
  },
  'open, append a line, close': {
    size: 1000,
    body: `for (%i = 0; %i < %n; %i++) { F.openForAppend(%dir @ "/log.txt"); F.writeLine(strrepeat("x", 98)); F.close(); }
      return fileSize(%dir @ "/log.txt") / 100;`,
  },
};

for (const [name, { size, body }] of Object.entries(FILE_LOOPS)) {
  for (const [place, folder] of Object.entries({ disk: folderWith(), memory: undefined })) {
    const game = await startEngine(`new FileObject(F); function run(%n, %dir) { ${body} }`, folder);
    reportScaling(`${name} (${place})`, size, (count) => {
      const start = cpuMilliseconds();
      const done = Number(game.eval(`run(${count}, "run" @ $runs++)`));
      if (done !== count) throw new Error(`${name}: ${done} of ${count} steps were right\n${game.takeProblems()}`);
      return cpuMilliseconds() - start;
    });
    game.engine.dispose();
  }
}

reportScaling('read every entry of a zip', 1000, (count) => {
  const names = Array.from({ length: count }, (_, index) => `entry${index}.txt`);
  const archive = zipSync(Object.fromEntries(names.map((name) => [name, strToU8(name)])), { level: 0 });
  const start = cpuMilliseconds();
  const mount = readZip('many.zip', archive);
  if (names.some((name) => mount.read(name).length !== name.length)) throw new Error('a zip entry was misread');
  return cpuMilliseconds() - start;
});
