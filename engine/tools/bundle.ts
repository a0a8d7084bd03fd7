import { copyFileSync, readFileSync } from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { restoreConstants } from './constants.js';
import { DIRECT_MATH } from './direct-math.js';
import { linkFeatures, splitFeatures } from './feature-chunks.js';
import { listStockFeatures } from './feature-index.js';
import { WITHOUT_HELP } from './page-help.js';

const COMMON = {
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  sourcemap: true,
  logLevel: 'warning',
} satisfies BuildOptions;

const CONSTANTS: Plugin = {
  name: 'constants',
  setup: (pass) =>
    pass.onLoad({ filter: /\.js$/ }, ({ path }) => ({ contents: restoreConstants(readFileSync(path, 'utf8')) })),
};

/** Features and large libraries are loaded on first use, from chunks of their own. */
export async function bundle(): Promise<void> {
  await Promise.all([bundleForNode(), bundleForPages()]);
}

async function bundleForNode(): Promise<void> {
  const { metafile } = await build({
    ...COMMON,
    platform: 'node',
    // This inlines constants, which a bundle would otherwise read from variables.
    minifySyntax: true,
    metafile: true,
    plugins: [splitFeatures(listStockFeatures(), 'node'), DIRECT_MATH],
    entryPoints: {
      flywheel: 'engine/apps/cli/main.ts',
      library: 'engine/api/index.ts',
      node: 'engine/apps/node.ts',
      'convert-shape': 'engine/assets/platform/convert-thread.ts',
    },
    outdir: 'dist',
    // Our own code is bundled because Node is slow to import many files. These packages locate their own files at run time.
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
  });
  await build({
    ...COMMON,
    bundle: false,
    splitting: false,
    platform: 'node',
    entryPoints: Object.keys(metafile.outputs).filter((file) => file.endsWith('.js')),
    outdir: 'dist',
    allowOverwrite: true,
    plugins: [CONSTANTS],
    // Most of start-up is spent parsing code. Names are kept, for stack traces.
    minifyWhitespace: true,
  });
  linkFeatures(metafile);
}

async function bundleForPages(): Promise<void> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: {
      page: 'engine/apps/page/main.ts',
      library: 'engine/apps/page/library.ts',
      embed: 'engine/apps/page/start.ts',
      'convert-shape': 'engine/assets/platform/convert-worker.ts',
    },
    outdir: 'dist/web',
    metafile: true,
    plugins: [splitFeatures(listStockFeatures(), 'page'), WITHOUT_HELP, DIRECT_MATH],
    minify: true,
    loader: { '.wasm': 'file', '.woff2': 'file' },
    external: ['node:*', 'fs', 'path'],
    alias: { pngjs: 'pngjs/browser.js' },
  });
  linkFeatures(metafile);
  copyFileSync('engine/apps/page/index.html', 'dist/web/index.html');
}
