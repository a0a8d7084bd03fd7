import type { ImportedModel, ModelFile } from './importers.js';

export const CONVERTED_EXTENSIONS = ['.dae', '.fbx', '.obj'];

export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What a converting thread answers. */
export type Conversion = { readonly glb: Uint8Array } | { readonly error: string };

export const CONVERSION_TIMEOUT_MS = 60_000;
export const TOO_SLOW: Conversion = { error: `converting it took more than ${CONVERSION_TIMEOUT_MS / 1000} s` };

/** What a host supplies to convert with. */
export interface ConversionHost {
  /** Runs assimp away from the engine's thread. The first file is the model. */
  run(files: readonly SourceFile[]): Promise<Conversion>;
  /** Undefined where nothing can be cached. */
  hash(parts: readonly Uint8Array[]): Promise<string | undefined>;
  /** A cache that fails is no fault: neither of these rejects. */
  recall(key: string): Promise<Uint8Array | undefined>;
  remember(key: string, glb: Uint8Array): Promise<void>;
  /** Reads a glTF file, or converts and reads another, while the engine waits. A page cannot. */
  readNow?(file: ModelFile): ImportedModel | undefined;
}

/** Rises when the same file would be converted differently. */
const CACHE_VERSION = 1;

export function cacheKeyOf(hash: string): string {
  return `${CACHE_VERSION}-${hash}.glb`;
}

/** Turns other model formats into GLB, once for the same contents. */
export class ShapeConverter {
  /** One at a time, since each takes a thread and a wasm heap. */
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
