/** `npm test [-- PATH...]`: builds the project if it has changed, then runs every test, or those under the paths. */
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { bundleTests } from './support/bundle.js';
import { provideChromium } from './support/chromium.js';

const SOURCES = ['console', 'engine', 'gfx', 'gui', 'net', 'sfx', 'package.json'];
/** Only a full build writes this. */
const BUILT = 'dist/types';

/** A file, or a folder and everything in it. */
function walk(path: string) {
  const inside = statSync(path).isDirectory() ? readdirSync(path, { recursive: true, encoding: 'utf8' }) : [];
  return ['', ...inside].map((name) => relative('.', join(path, name)).replaceAll(sep, '/'));
}

/** Folders count too, since a deleted file changes only its folder's time. */
function isBuilt() {
  const builtAt = statSync(BUILT, { throwIfNoEntry: false })?.birthtimeMs ?? 0;
  return SOURCES.flatMap(walk).every((path) => statSync(path).mtimeMs <= builtAt);
}

function run(command: string) {
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const paths = process.argv.length > 2 ? process.argv.slice(2) : ['test'];
const files = [...new Set(paths.flatMap(walk))].filter((path) => path.endsWith('.test.ts')).sort();
if (files.length === 0) throw new Error(`there are no tests in ${paths.join(', ')}`);

if (!isBuilt()) run('npm run build');
// Here and not in the tests, of which two would install it at once.
if (files.some((path) => path.endsWith('.browser.test.ts'))) provideChromium();
await bundleTests(files);
run('tap');
