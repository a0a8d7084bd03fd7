/**
 * Node takes two seconds to load the engine's sources one by one, and there are fifty test files. So tap runs bundles.
 */
import { rmSync } from 'node:fs';
import { build } from 'esbuild';

const OUT = 'test/bundled';

rmSync(OUT, { recursive: true, force: true });
await build({
  entryPoints: ['test/**/*.test.ts'],
  outdir: OUT,
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'es2022',
  sourcemap: true,
  sourcesContent: false,
});
