/** Classes in TypeScript that a game adds to the engine. */
import { statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Platform } from 'esbuild';
import { readLayers } from '../../../console/bindgen/generate.js';
import { BindingError } from '../../../console/bindgen/tags.js';
import { writeBindings } from '../../../console/bindgen/write-bindings.js';
import type { Bindings } from '../../../console/runtime/bindings.js';
import { messageOf } from '../../../console/base/errors.js';
import { LAYERS } from '../../api/layers.js';
import { Failure } from './failure.js';
import { LIBRARY_FILE, TYPES_FILE } from './locations.js';

const PACKAGE = 'flywheel';

export interface Extension {
  readonly bindings: Bindings;
  /** A module that exports the same, to lie beside the page's own. */
  readonly forPages: Uint8Array;
}

/** `flywheel bind`. Returns the file that it has written. @throws Failure */
export function bind(folder: string): string {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Failure(`there is no folder ${folder}`);
  const file = resolve(join(folder, 'bindings.generated.ts'));
  const taken = new Set(LAYERS.flatMap(({ classes }) => classes.map(({ name }) => name.toLowerCase())));
  try {
    for (const layer of readLayers([resolve(folder)], { [PACKAGE]: [TYPES_FILE] })) {
      const twin = layer.classes.find(({ declaration }) => taken.has(declaration.name.toLowerCase()))?.declaration;
      if (twin) throw new Failure(`${twin.file}: the engine has a class named ${twin.name} already`);
      writeFileSync(file, writeBindings(layer, file, PACKAGE));
    }
  } catch (error) {
    throw error instanceof BindingError ? new Failure(error.message) : error;
  }
  return file;
}

/** @param library Where the module finds the very engine that runs it. */
async function compile(entry: string, platform: Platform, library: string): Promise<Uint8Array> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    logLevel: 'silent',
    platform,
    plugins: [
      {
        name: PACKAGE,
        setup: (bundler): void =>
          bundler.onResolve({ filter: /^flywheel$/ }, () => ({ path: library, external: true })),
      },
    ],
  }).catch((error: unknown) => {
    throw new Failure(messageOf(error));
  });
  return outputFiles[0]?.contents ?? new Uint8Array();
}

/** @throws Failure */
export async function loadExtension(folder: string): Promise<Extension> {
  const entry = bind(folder);
  const [forNode, forPages] = await Promise.all([
    compile(entry, 'node', pathToFileURL(LIBRARY_FILE).href),
    compile(entry, 'browser', './library.js'),
  ]);
  const { bindings } = (await import(`data:text/javascript;base64,${Buffer.from(forNode).toString('base64')}`)) as Pick<
    Extension,
    'bindings'
  >;
  return { bindings, forPages };
}
