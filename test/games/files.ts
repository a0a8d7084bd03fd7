import { readdirSync } from 'node:fs';
import { sep } from 'node:path';

/** Returns paths in the form that scripts use. */
export function filesIn(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => pattern.test(path))
    .sort();
}
