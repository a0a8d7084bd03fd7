/** Ten times the work should take about ten times the time. A quadratic loop takes a hundred times. */
import { EVERYDAY_LOOPS, scriptOf } from '../console/everyday-loops.js';
import { ratioOf, report, startEngine } from './measure.js';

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
  // The mean of ten small runs has its fair share of garbage collections.
  const small = () => Array.from({ length: 10 }, () => millisecondsFor(size)).reduce((sum, each) => sum + each) / 10;
  const ratio = ratioOf(() => millisecondsFor(10 * size), small, 3);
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
