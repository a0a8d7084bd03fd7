import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { restoreReleasedMembers } from './released-types.js';

/** Writes the declarations of the library. `npm run lint` does the checking. */
export async function writeTypes(): Promise<void> {
  const options = '--noEmit false --noCheck --declaration --emitDeclarationOnly --rootDir . --outDir dist/types';
  await promisify(execFile)(process.execPath, [
    createRequire(import.meta.url).resolve('typescript/bin/tsc'),
    ...options.split(' '),
  ]);
  await restoreReleasedMembers('dist/types');
}
