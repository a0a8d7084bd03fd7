import { copyFileSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';

const LIBRARY = 'engine/host/library/index.ts';
const COMMON: BuildOptions = {
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  sourcemap: true,
  logLevel: 'warning',
};

/** Large libraries are imported on first use, which splits them off into chunks of their own. */
export async function bundle(): Promise<void> {
  await Promise.all([
    build({
      ...COMMON,
      platform: 'node',
      // This writes constants into the code that uses them, which a bundle otherwise reads from variables.
      minifySyntax: true,
      // Most of a start is spent on reading code. The names stay, for stack traces.
      minifyWhitespace: true,
      entryPoints: {
        flywheel: 'engine/host/cli/main.ts',
        library: LIBRARY,
        node: 'engine/host/library/node.ts',
        'convert-shape': 'engine/assets/platform/convert-thread.ts',
      },
      outdir: 'dist',
      // Our own code is bundled because Node is slow to import many files. These find their own files as they run.
      external: [
        'chokidar',
        'esbuild',
        'ts-morph',
        'commander',
        'ws',
        'prom-client',
        'jpeg-js',
        'physx-js-webidl',
        'assimpjs',
        'music-metadata',
        'pngjs',
        '@gltf-transform/core',
      ],
    }),
    build({
      ...COMMON,
      entryPoints: {
        page: 'engine/host/page/main.ts',
        library: LIBRARY,
        embed: 'engine/host/page/start.ts',
        'convert-shape': 'engine/assets/platform/convert-worker.ts',
      },
      outdir: 'dist/web',
      minify: true,
      loader: { '.wasm': 'file', '.woff2': 'file' },
      external: ['node:*', 'fs', 'path'],
      alias: { pngjs: 'pngjs/browser.js' },
    }),
  ]);
  copyFileSync('engine/host/page/index.html', 'dist/web/index.html');
}
