/** Keeps a game's large files between visits. A browser's HTTP cache may be too small for a level. */
import type { RemoteFile } from '../../../console/files/remote-mount.js';
import { HASH_LENGTH } from '../manifest.js';

/** Part of the cache's name, so that a later format can find and drop this one. */
const FORMAT = 'flywheel.art.1';
const MIN_BYTES = 2 ** 15;

async function hashOf(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return btoa(String.fromCharCode(...digest))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .slice(0, HASH_LENGTH);
}

/** Stores files by their hashes. Errors are ignored, since a miss only costs a download. */
export class ArtCache {
  private constructor(
    private readonly cache: Cache,
    private readonly base: URL,
  ) {}

  /** Drops the files that the game no longer has. Returns undefined over plain HTTP, where there is no Cache API. */
  static async open(base: URL, files: readonly RemoteFile[]): Promise<ArtCache | undefined> {
    try {
      const art = new ArtCache(await caches.open(`${FORMAT}:${base.href}`), base);
      const current = new Set(files.map((file) => art.keyOf(file)));
      const stale = (await art.cache.keys()).filter(({ url }) => !current.has(url));
      await Promise.all(stale.map((request) => art.cache.delete(request)));
      return art;
    } catch {
      return undefined;
    }
  }

  async obtain(file: RemoteFile, download: () => Promise<Uint8Array<ArrayBuffer>>): Promise<Uint8Array> {
    if (file.size < MIN_BYTES || !file.hash) return download();
    const stored = await this.read(file).catch(() => undefined);
    if (stored) return stored;
    const bytes = await download();
    await this.store(file, bytes).catch(() => undefined);
    return bytes;
  }

  private keyOf({ hash }: RemoteFile): string {
    return new URL(hash, this.base).href;
  }

  private async read(file: RemoteFile): Promise<Uint8Array | undefined> {
    const response = await this.cache.match(this.keyOf(file));
    return response && new Uint8Array(await response.arrayBuffer());
  }

  /** Checks the hash first, since the file may have changed after the manifest was made. */
  private async store(file: RemoteFile, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    if ((await hashOf(bytes)) === file.hash) await this.cache.put(this.keyOf(file), new Response(bytes));
  }
}
