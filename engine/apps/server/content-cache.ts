import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { HASH_LENGTH } from '../manifest.js';

const MAX_CACHED_BYTES = 2 ** 28;
/** A file that does not shrink below this share of its size is sent uncompressed. */
const WORTHWHILE_RATIO = 0.9;

export interface Content {
  readonly plain: Uint8Array;
  readonly gzipped: Uint8Array | undefined;
}

export function hashOf(bytes: Uint8Array | string): string {
  return createHash('sha256').update(bytes).digest('base64url').slice(0, HASH_LENGTH);
}

/** An LRU cache of files by hash. Each is read once, and compressed once on another thread. */
export class ContentCache {
  private readonly entries = new Map<string, { readonly content: Promise<Content>; readonly size: number }>();
  private size = 0;

  obtain(hash: string, read: () => Uint8Array): Promise<Content> {
    const { entries } = this;
    const entry = entries.get(hash) ?? this.create(read());
    entries.delete(hash);
    for (const [oldest, { size }] of entries) {
      if (this.size <= MAX_CACHED_BYTES) break;
      entries.delete(oldest);
      this.size -= size;
    }
    entries.set(hash, entry);
    return entry.content;
  }

  private create(plain: Uint8Array): { content: Promise<Content>; size: number } {
    this.size += plain.length;
    const content = promisify(gzip)(plain).then((gzipped) => {
      return { plain, gzipped: gzipped.length < WORTHWHILE_RATIO * plain.length ? gzipped : undefined };
    });
    return { content, size: plain.length };
  }
}
