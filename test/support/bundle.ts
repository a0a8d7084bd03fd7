import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { build } from 'esbuild';

const OUT = 'test/bundled';
/** These keep a browser or a server until their process ends. */
const RUNS_ALONE = /^(browser|engine.apps)\W/;
/** A teardown on tap's root lets it end between two files, and it would skip the rest and still pass. */
const LAST_LINES = `import t from 'tap';
if (t.results) process.on('exit', () => process.reallyExit(1));
`;

/**
 * A test file takes seconds to start under tap, and as long again to load the engine's sources one by one. So tap runs
 * bundles, each with all the tests of a folder.
 */
export async function bundleTests() {
  rmSync(OUT, { recursive: true, force: true });
  mkdirSync(OUT);
  const entryPoints = new Set<string>();
  const shared = new Set<string>();
  for (const file of readdirSync('test', { recursive: true, encoding: 'utf8' }).sort()) {
    if (!file.endsWith('.test.ts')) continue;
    const name = RUNS_ALONE.test(file) ? file.replace('.test.ts', '') : dirname(file);
    const entry = join(OUT, `${name.replace(/\W/g, '-')}.test.mts`);
    writeFileSync(entry, `await import(${JSON.stringify(resolve('test', file))});\n`, { flag: 'a' });
    entryPoints.add(entry);
    if (!RUNS_ALONE.test(file)) shared.add(entry);
  }
  for (const entry of shared) writeFileSync(entry, LAST_LINES, { flag: 'a' });
  await build({
    entryPoints: [...entryPoints],
    outdir: OUT,
    chunkNames: 'parts/[hash]',
    bundle: true,
    splitting: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'es2022',
    sourcemap: true,
    sourcesContent: false,
  });
}
