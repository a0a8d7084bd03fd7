/**
 * Makes each stock feature loadable both in the background and, when a script cannot wait, synchronously.
 *
 * esbuild splits the features off as it does any dynamic import. Each chunk that only features need is then rewritten
 * as a module whose default export is a factory: a function from the chunk's imports to its exports. Such a file can be
 * imported, or its text can be evaluated as a script. `api/platform/feature-chunks.ts` does either, from a table that
 * is written into the core. Other chunks that import one, such as the library's, are rewritten to call its factory.
 */
import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Metafile, Plugin } from 'esbuild';
import { FACTORY_PREFIX } from '../api/platform/feature-chunks.js';
import { ChunkFile, type ChunkImport } from './chunk-file.js';
import { FEATURES } from './feature-index.js';

const ENGINE = 'engine/api/engine.ts';
const LOADER = 'engine/api/platform/feature-chunks.ts';
const INSTANCES = 'engine/api/platform/chunk-instances.ts';
const ENTRY = 'feature-entry';
/** The call that makes esbuild split the features off, and makes the core's hash depend on theirs. It never runs. */
const SPLIT_CALL = /SPLIT_OFF\((?:\s*import\("[^"]+"\),?)*\s*\)/;
/** A chunk with less code than this is written into the table. */
const MAX_INLINE_LENGTH = 120;

/** @param names The stock features. */
export function splitFeatures(names: readonly string[], host: 'node' | 'page'): Plugin {
  const entries = [...names.map((name) => `${ENTRY}:${name}`), './chunk-instances.js'];
  const replacement = resolve(`engine/api/platform/feature-code-${host}.ts`);
  return {
    name: 'split-features',
    setup(bundler): void {
      bundler.onResolve({ filter: /\/feature-code\.js$/ }, () => ({ path: replacement }));
      bundler.onLoad({ filter: /[\\/]api[\\/]platform[\\/]feature-chunks\.ts$/ }, ({ path }) => ({
        loader: 'ts',
        contents: `${readFileSync(path, 'utf8')}\nSPLIT_OFF(${entries.map((each) => `import('${each}')`).join()});`,
      }));
      bundler.onResolve({ filter: new RegExp(`^${ENTRY}:`) }, ({ path }) => ({
        namespace: ENTRY,
        path: path.slice(ENTRY.length + 1),
      }));
      // esbuild makes a chunk for each set of entries that reach a file. All features reach the whole core, so that
      // they do not split it.
      bundler.onLoad({ filter: /./, namespace: ENTRY }, ({ path }) => ({
        resolveDir: '.',
        contents: `import './${ENGINE}'; export { feature } from './${FEATURES}/${path}/feature.ts';`,
      }));
    },
  };
}

/** Rewrites the files of a bundle that was built with `splitFeatures`. */
export function linkFeatures({ outputs }: Metafile): void {
  new FeatureLinker(outputs).rewrite();
}

class FeatureLinker {
  private readonly paths: string[];
  /** The new name of each chunk that becomes a factory, by its path. */
  private readonly factories = new Map<string, string>();
  private readonly files = new Map<string, ChunkFile>();

  constructor(private readonly outputs: Metafile['outputs']) {
    this.paths = Object.keys(outputs).filter((path) => path.endsWith('.js'));
    const core = new Set(this.closureOf([this.holderOf(ENGINE)]));
    const entries = this.paths.filter((path) => this.featureOf(path) !== undefined);
    for (const path of this.closureOf(entries)) if (!core.has(path)) this.factories.set(path, this.nameOf(path));
  }

  rewrite(): void {
    const importers = this.paths.filter(
      (path) => !this.factories.has(path) && this.importsOf(path).some((other) => this.factories.has(other)),
    );
    this.writeTable();
    for (const path of importers) this.writeImporter(path);
    for (const [path, name] of this.factories) {
      const file = this.open(path);
      if (this.isInline(path)) file.remove();
      else file.saveAs(this.fileNameOf(path, name), FACTORY_PREFIX + this.factoryOf(path));
    }
  }

  /** Writes `FEATURE_CHUNKS` into the loader's chunk. */
  private writeTable(): void {
    const modules = new ModuleNames();
    const rows = [...this.factories].map(([path, name]) => {
      const imports = this.parametersOf(path).map((each) => {
        const factory = this.factories.get(each.path);
        return factory ? JSON.stringify(factory) : modules.add(each.specifier);
      });
      const key = JSON.stringify(name);
      return `${key}:{imports:[${imports.join()}]${this.isInline(path) ? `,factory:${this.inlineOf(path)}` : ''}}`;
    });
    const file = this.open(this.holderOf(LOADER));
    const body = file.text.replace(SPLIT_CALL, (call) => '0'.padEnd(call.length));
    if (body === file.text) throw new Error('the call that splits the features off is not in the bundle');
    file.saveAs(basename(file.path), `${modules.statements}const FEATURE_CHUNKS={${rows.join()}};\n${body}`);
  }

  /** Replaces a module's imports of factories with code that evaluates each, unless it has been evaluated before. */
  private writeImporter(path: string): void {
    const file = this.open(path);
    const replaced = file.imports.filter((each) => this.factories.has(each.path));
    const modules = new ModuleNames();
    const entry = this.paths.find((each) => this.outputs[each]?.entryPoint === INSTANCES) ?? '';
    const instanceOf = (chunk: string): string => `$chunks[${JSON.stringify(this.factories.get(chunk))}]`;
    const cache = `const $chunks=${modules.add(`./${basename(entry)}`)}.chunkInstances;`;
    const calls = this.closureOf(replaced.map((each) => each.path))
      .filter((chunk) => this.factories.has(chunk))
      .map((chunk) => {
        const name = this.fileNameOf(chunk, this.factories.get(chunk) ?? '');
        const factory = this.isInline(chunk) ? `(${this.inlineOf(chunk)})` : `${modules.add(`./${name}`)}.default`;
        const args = this.parametersOf(chunk).map((each) =>
          this.factories.has(each.path) ? instanceOf(each.path) : modules.add(each.specifier),
        );
        return `${instanceOf(chunk)}??=${factory}(${args.join()});`;
      });
    const bindings = replaced.map((each) => `const ${each.pattern}=${instanceOf(each.path)};`);
    const header = [modules.statements, cache, ...calls, ...bindings].join('');
    file.saveAs(basename(path), `${header}\n${file.without(replaced)}`);
  }

  private factoryOf(path: string): string {
    const file = this.open(path);
    if (file.usesImportMeta) throw new Error(`${this.nameOf(path)}: a feature cannot use import.meta`);
    const patterns = this.parametersOf(path).map(({ pattern }) => pattern);
    return `function(){const[${patterns.join()}]=arguments;\n${file.body}\nreturn ${file.exported}}`;
  }

  private inlineOf(path: string): string {
    return this.factoryOf(path).replace(/ *\n\s*/g, ' ');
  }

  /** The core has run before any feature, so an import of it that binds no name can go. */
  private parametersOf(path: string): ChunkImport[] {
    return this.open(path).imports.filter((each) => each.bindsNames || this.factories.has(each.path));
  }

  private isInline(path: string): boolean {
    const code = this.open(path).body.trim();
    return code.length < MAX_INLINE_LENGTH && !code.includes('\n');
  }

  private featureOf(path: string): string | undefined {
    const entry = this.outputs[path]?.entryPoint;
    return entry?.startsWith(`${ENTRY}:`) ? entry.slice(ENTRY.length + 1) : undefined;
  }

  /** A feature's name for its entry. Any other chunk is named after the feature with the most code in it. */
  private nameOf(path: string): string {
    const sizes = new Map<string, number>();
    for (const [input, { bytesInOutput }] of Object.entries(this.outputs[path]?.inputs ?? {})) {
      const owner = input.startsWith(`${FEATURES}/`) ? input.split('/')[2] : undefined;
      if (owner) sizes.set(owner, (sizes.get(owner) ?? 0) + bytesInOutput);
    }
    const [largest] = [...sizes].sort((a, b) => b[1] - a[1]);
    return this.featureOf(path) ?? basename(path).replace(/^chunk/, largest?.[0] ?? 'shared');
  }

  private fileNameOf(path: string, name: string): string {
    if (this.featureOf(path) === undefined) return name;
    throw new Error(`the entry of the feature "${name}" has code of its own; the library must import every feature`);
  }

  private holderOf(input: string): string {
    const path = this.paths.find((each) => this.outputs[each]?.inputs[input]);
    if (!path) throw new Error(`${input} is not in the bundle`);
    return path;
  }

  private importsOf(path: string): string[] {
    const imports = this.outputs[path]?.imports ?? [];
    return imports.flatMap((each) => (each.kind === 'import-statement' && !each.external ? each.path : []));
  }

  /** The chunks and all that they import statically, each after its imports. */
  private closureOf(paths: readonly string[], seen = new Set<string>()): string[] {
    return paths.flatMap((path) =>
      seen.has(path) ? [] : [...this.closureOf(this.importsOf(path), seen.add(path)), path],
    );
  }

  private open(path: string): ChunkFile {
    const file = this.files.get(path) ?? new ChunkFile(path);
    this.files.set(path, file);
    return file;
  }
}

/** Gives a local name to each module that a header imports. */
class ModuleNames {
  private readonly specifiers: string[] = [];

  get statements(): string {
    return this.specifiers.map((specifier, index) => `import*as $module${index} from"${specifier}";`).join('');
  }

  add(specifier: string): string {
    if (!this.specifiers.includes(specifier)) this.specifiers.push(specifier);
    return `$module${this.specifiers.indexOf(specifier)}`;
  }
}
