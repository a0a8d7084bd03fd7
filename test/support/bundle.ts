import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';

const OUT = 'test/bundled';
/** These keep a browser or a server until their process ends. */
const RUNS_ALONE = /\.browser\.test\.ts$|^test\/engine\/apps\//;
/** Other tests share a process with those of their area: a top-level folder, or a layer of the engine. */
const AREA = /^test\/(engine\/[^/]+(?=\/)|[^/]+)/;
/** A teardown on tap's root lets it end between two files, and it would skip the rest and still pass. */
const LAST_LINES = `import t from 'tap';
if (t.results) process.on('exit', () => process.reallyExit(1));
`;

/** A test file takes seconds to start under tap, and as long again to load the engine's sources. So tap runs bundles. */
export async function bundleTests(files: string[]) {
  rmSync(OUT, { recursive: true, force: true });
  mkdirSync(OUT);
  const entryPoints = new Set<string>();
  const shared = new Set<string>();
  for (const file of files) {
    const runsAlone = RUNS_ALONE.test(file);
    const name = runsAlone ? file.slice('test/'.length, -'.test.ts'.length) : AREA.exec(file)[1];
    const entry = join(OUT, `${name.replace(/\W/g, '-')}.test.mts`);
    writeFileSync(entry, `await import(${JSON.stringify(resolve(file))});\n`, { flag: 'a' });
    entryPoints.add(entry);
    if (!runsAlone) shared.add(entry);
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
