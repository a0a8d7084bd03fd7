/** Where the package keeps its files. This runs from the source tree in tests, and from dist/ otherwise. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const MANIFEST = createRequire(import.meta.url).resolve('flywheel/package.json');
const ROOT = dirname(MANIFEST);

export const VERSION = (JSON.parse(readFileSync(MANIFEST, 'utf8')) as { version: string }).version;
export const CORE_FOLDER = join(ROOT, 'scripts/core');
export const SAMPLE_GAME_FOLDER = join(ROOT, 'scripts/arena');
export const STARTER_FOLDER = join(ROOT, 'scripts/starter');
export const LIBRARY_FILE = join(ROOT, 'dist/library.js');
export const TYPES_FILE = join(ROOT, 'dist/types/engine/api/index.d.ts');
export const WEB_FOLDER = join(ROOT, 'dist/web');
export const CONVERTER_FILE = join(ROOT, 'dist/convert-shape.js');
