/** `--extension`: a folder of TypeScript that adds classes, or a whole feature, to the engine. */
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Platform } from 'esbuild';
import { ts } from 'ts-morph';
import { messageOf } from '../../../console/base/errors.js';
import { readLayers } from '../../../console/bindgen/generate.js';
import { BindingError } from '../../../console/bindgen/tags.js';
import { writeBindings } from '../../../console/bindgen/write-bindings.js';
import type { Bindings } from '../../../console/runtime/bindings.js';
import type { EngineOptions } from '../../api/engine.js';
import { LAYERS } from '../../api/layers.js';
import type { Feature } from '../../kernel/feature.js';
import { Failure } from './failure.js';
import { LIBRARY_FILE, TYPES_FILE } from './locations.js';

const PACKAGE = 'flywheel';
const FEATURE_FILE = 'feature.ts';
/** A folder of classes may have a feature.ts that is about something else. */
const DECLARES_FEATURE = /\bbindings\.generated\b|\bexport const feature\b/;

/** The entry module of each kind of extension. A page imports the same exports. */
const CLASSES_ENTRY = "export { bindings } from './bindings.generated.ts';";
const FEATURE_ENTRY = `import { feature } from './${FEATURE_FILE}';
export const features = [feature];
export const bindings = { functions: [], classes: [], variables: [], callbacks: [] };`;

interface ExtensionModule {
  readonly bindings: Bindings;
  readonly features?: readonly Feature[];
}

export interface Extension {
  /** The options that add it to an engine in this process. */
  readonly options: Pick<EngineOptions, 'bindings' | 'features'>;
  /** The same code as a module for pages, which must be served beside the page's `library.js`. */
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

/** @throws Failure */
export async function loadExtension(folder: string): Promise<Extension> {
  bind(folder);
  const featureFile = join(folder, FEATURE_FILE);
  const isFeature = existsSync(featureFile) && DECLARES_FEATURE.test(readFileSync(featureFile, 'utf8'));
  const entry = isFeature ? FEATURE_ENTRY : CLASSES_ENTRY;
  const [forNode, forPages] = await Promise.all([
    compile(folder, entry, 'node', pathToFileURL(LIBRARY_FILE).href),
    compile(folder, entry, 'browser', './library.js'),
  ]);
  const { bindings, features = [] } = await importCode(folder, forNode);
  const checked = features.map((feature) => checkFeature(featureFile, feature));
  return { options: { bindings: [bindings], features: checked }, forPages };
}

/** @param library The address of the engine's library. The extension must share its classes, and not bundle a copy. */
async function compile(folder: string, entry: string, platform: Platform, library: string): Promise<Uint8Array> {
  const hasConfig = ts.findConfigFile(resolve(folder), existsSync) !== undefined;
  const { outputFiles } = await build({
    stdin: { contents: entry, resolveDir: resolve(folder), sourcefile: '--extension' },
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    logLevel: 'silent',
    platform,
    // Fields that are assigned, and not defined, report a change at once. See `FieldPoller`.
    ...(!hasConfig && { tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } } }),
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

async function importCode(folder: string, code: Uint8Array): Promise<ExtensionModule> {
  // Without a name of its own, each line of a stack trace would hold the whole data: URL.
  const named = Buffer.concat([code, Buffer.from(`\n//# sourceURL=${pathToFileURL(folder).href}\n`)]);
  try {
    return (await import(`data:text/javascript;base64,${named.toString('base64')}`)) as ExtensionModule;
  } catch (error) {
    throw new Failure(`${folder} cannot be loaded: ${messageOf(error)}`);
  }
}

/** esbuild checks no types, so this does. An `install` that throws ends the command with its file and message. */
function checkFeature(file: string, feature: Partial<Feature> | undefined): Feature {
  const { name, bindings } = feature ?? {};
  if (typeof name !== 'string' || !bindings?.classes)
    throw new Failure(
      `${file}: it must export a "feature" with a name, and the bindings from './bindings.generated.js'`,
    );
  return {
    ...feature,
    name,
    bindings,
    install(console): void {
      try {
        feature?.install?.(console);
      } catch (error) {
        throw new Failure(`${file}: the feature "${name}" cannot be installed: ${messageOf(error)}`);
      }
    },
  };
}
