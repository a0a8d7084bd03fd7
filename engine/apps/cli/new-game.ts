import { cpSync, readdirSync, statSync } from 'node:fs';
import { messageOf } from '../../../console/base/errors.js';
import { Failure } from './failure.js';
import { STARTER_FOLDER } from './locations.js';

/** `flywheel new`. @throws Failure */
export function newGame(folder: string): void {
  try {
    const stats = statSync(folder, { throwIfNoEntry: false });
    const taken = stats?.isDirectory()
      ? readdirSync(folder).filter((name) => !/^(\.|node_modules$|package(-lock)?\.json$)/.test(name))
      : [];
    if (stats && (!stats.isDirectory() || taken.length > 0)) throw new Error('something is there already');
    cpSync(STARTER_FOLDER, folder, { recursive: true });
  } catch (error) {
    throw new Failure(`no game is made in ${folder}: ${messageOf(error)}`);
  }
  console.log(
    `Made ${folder}. To play it, and see each edit at once:\n\n  npx flywheel serve ${/\s/.test(folder) ? JSON.stringify(folder) : folder} --watch`,
  );
}
