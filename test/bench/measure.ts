import { MemoryMount } from '../../console/files/memory-mount.js';
import { createNodeEngine } from '../../engine/apps/cli/node-engine.js';
import { TestEngine } from '../support/engine.js';

export const missed: string[] = [];

export function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** In milliseconds. */
export function time(work: () => void) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median ratio of two timings. They alternate, so that other load on the machine slows both equally. */
export function ratioOf(subject: () => number, peer: () => number, rounds = 9) {
  return median(Array.from({ length: rounds }, () => subject() / peer()));
}

export function heapMegabytes() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

export function report(name: string, value: number, unit: string, { most = Infinity, least = -Infinity } = {}) {
  const isMet = value <= most && value >= least;
  const target = most < Infinity ? `at most ${most}` : least > -Infinity ? `at least ${least}` : '';
  if (!isMet) missed.push(name);
  console.log(
    `  ${name.padEnd(46)}${value.toFixed(2).padStart(9)} ${unit.padEnd(28)}${target && `${target}: ${isMet ? 'met' : 'MISSED'}`}`.trimEnd(),
  );
}

export async function startEngine(script = '', folder?: string) {
  const game = new TestEngine(await createNodeEngine(folder, { withCore: true }));
  if (!folder) game.console.files.mountWritable('', new MemoryMount());
  game.eval(`$Con::maxCallSeconds = 0; ${script}`);
  if (game.problems.length > 0) throw new Error(game.takeProblems());
  return game;
}

/** Supplies a `t.teardown` for test helpers that are used outside tap. */
export async function withCleanUp(work: (t) => Promise<void>) {
  const cleanUps = [];
  try {
    await work({ teardown: (cleanUp) => cleanUps.push(cleanUp) });
  } finally {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  }
}
