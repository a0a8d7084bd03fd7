/** Loads the chunks that hold the stock features. `tools/feature-chunks.ts` describes how the build writes them. */
import type { Feature, FeatureCode } from '../../kernel/feature.js';
import { chunkInstances, type Exports } from './chunk-instances.js';

/** A chunk's code, as a function from the exports of the modules that it imports to its own. */
type Factory = (...imports: Exports[]) => Exports;

interface Chunk {
  /** Each is the name of another chunk, or a module of the engine's core. */
  readonly imports: readonly (string | Exports)[];
  /** Only for a chunk that is too small to be worth a request. */
  readonly factory?: Factory;
}

/** The build writes this table into the chunk that holds this module. A feature's own name is the key of its entry. */
declare const FEATURE_CHUNKS: Readonly<Record<string, Chunk | undefined>>;

export class FeatureChunks implements FeatureCode {
  private readonly prefetched = new Map<string, Factory>();

  /** @param readNow Blocks until it has a file's text. */
  constructor(private readonly readNow: (url: URL) => string) {}

  /** Skips unknown names, and ignores failures: `load` tries again, and reports them. */
  async prefetch(names: readonly string[]): Promise<void> {
    const wanted = new Set(names);
    const fetches: Promise<void>[] = [];
    for (const name of wanted) {
      const chunk = chunkInstances[name] ? undefined : FEATURE_CHUNKS[name];
      for (const imported of chunk?.imports ?? []) if (typeof imported === 'string') wanted.add(imported);
      if (chunk && !chunk.factory) fetches.push(this.fetch(name));
    }
    await Promise.allSettled(fetches);
  }

  load(name: string): Feature {
    return this.instantiate(name).feature as Feature;
  }

  private async fetch(name: string): Promise<void> {
    const module = (await import(urlOf(name).href)) as { default: Factory };
    this.prefetched.set(name, module.default);
  }

  private instantiate(name: string): Exports {
    const known = chunkInstances[name];
    if (known) return known;
    const chunk = FEATURE_CHUNKS[name];
    if (!chunk) throw new Error('it is not a stock feature');
    const imports = chunk.imports.map((each) => (typeof each === 'string' ? this.instantiate(each) : each));
    const factory = chunk.factory ?? this.prefetched.get(name) ?? this.compile(urlOf(name));
    return (chunkInstances[name] = factory(...imports));
  }

  /** `import()` cannot block, so the file's text is evaluated as a script. */
  private compile(url: URL): Factory {
    const text = this.readNow(url);
    if (!text.startsWith(FACTORY_PREFIX)) throw new Error(`${url.href} is not a file of this engine`);
    const body = `'use strict';return ${text.slice(FACTORY_PREFIX.length)}\n//# sourceURL=${url.href}`;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- This is the engine's own code.
    return (new Function(body) as () => Factory)();
  }
}

export const FACTORY_PREFIX = 'export default ';

function urlOf(name: string): URL {
  return new URL(name, import.meta.url);
}
