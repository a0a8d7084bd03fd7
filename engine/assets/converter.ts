import type { ImportedModel, ModelFile } from './importers.js';

export const CONVERTED_EXTENSIONS = ['.dae', '.fbx', '.obj'];

export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The conversion thread's reply. */
export type Conversion = { readonly glb: Uint8Array } | { readonly error: string };

export const CONVERSION_TIMEOUT_MS = 60_000;
export const TOO_SLOW: Conversion = { error: `converting it took more than ${CONVERSION_TIMEOUT_MS / 1000} s` };

/** The host's services for model conversion. */
export interface ConversionHost {
  /** Runs assimp away from the engine's thread. The first file is the model. */
  run(files: readonly SourceFile[]): Promise<Conversion>;
  /** The cache key's hash, or undefined if this host has no cache. */
  hash(parts: readonly Uint8Array[]): Promise<string | undefined>;
  /** Cache reads and writes never reject, since a cache failure is harmless. */
  recall(key: string): Promise<Uint8Array | undefined>;
  remember(key: string, glb: Uint8Array): Promise<void>;
  /** Reads a model synchronously, converting it to glTF first if necessary. Not available in a page. */
  readNow?(file: ModelFile): ImportedModel | undefined;
}

/** Increment this when a change would convert the same file differently. */
const CACHE_VERSION = 1;

export function cacheKeyOf(hash: string): string {
  return `${CACHE_VERSION}-${hash}.glb`;
}

/** Converts other model formats to GLB, and caches the results by content hash. */
export class ShapeConverter {
  /** Conversions run one at a time, since each needs a thread and a WebAssembly heap. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(readonly host: ConversionHost) {}

  convert(files: readonly SourceFile[]): Promise<Uint8Array> {
    const result = this.queue.then(() => this.recallOrRun(files));
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async recallOrRun(files: readonly SourceFile[]): Promise<Uint8Array> {
    const { host } = this;
    const hash = await host.hash(files.map(({ bytes }) => bytes));
    const key = hash && cacheKeyOf(hash);
    const known = key && (await host.recall(key));
    if (known) return known;
    const conversion = await host.run(files);
    if ('error' in conversion) throw new Error(conversion.error);
    if (key) await host.remember(key, conversion.glb);
    return conversion.glb;
  }
}
