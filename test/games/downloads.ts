import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Visitor } from './visitor.js';

const MAX_RATIO = 1.25;
const SCRIPT = /\.(cs|gui|tscript)$/i;
const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`;
const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

/**
 * Scripts are prefetched, and count as used if they have run. Any other file is fetched only when something reads it.
 */
export async function checkFirstVisit(t, visitor: Visitor, folder: string, files: { path: string; bytes: number }[]) {
  const ran = new Set(await visitor.game.page.evaluate<string[]>('[...flywheel.console.scripts.lastRun.keys()]'));
  const paths = [...new Set(files.map(({ path }) => path))];
  const used = paths.filter((path) => !SCRIPT.test(path) || ran.has(path.toLowerCase()));
  const usedBytes = sum(used.map((path) => statSync(join(folder, path)).size));
  const sentBytes = sum(files.map(({ bytes }) => bytes));
  t.ok(
    sentBytes <= MAX_RATIO * usedBytes,
    `a page downloads ${megabytes(sentBytes)} to use ${used.length} files of ${megabytes(usedBytes)}`,
  );
  return paths;
}

/** A second visit may need art that the first did not, since the player spawns elsewhere. */
export function checkSecondVisit(t, known: string[], files: { path: string }[]) {
  const again = files.map(({ path }) => path).filter((path) => known.includes(path));
  t.same(again, [], 'a second visit downloads none of them again');
}
