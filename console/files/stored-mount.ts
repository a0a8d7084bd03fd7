import { messageOf, ScriptError } from '../base/errors.js';
import { Signal } from '../base/signal.js';
import { mediaTypeOf, SIGNATURE_BYTES, type MediaFile, type MediaStore } from './media.js';
import { MemoryMount } from './memory-mount.js';
import { pathKey } from './paths.js';

/** The part of a browser's `localStorage` that is needed. */
export type KeyValueStore = Pick<Storage, 'length' | 'key' | 'getItem' | 'setItem' | 'removeItem'>;

/** Part of every key, so that a later format can find and convert these entries. */
const FORMAT = 'flywheel.files.1';
/** Browsers allow about 5 million characters in all, so a larger file is not worth encoding as an entry. */
const MAX_STAGED_BYTES = 2 ** 22;
/** The most arguments that are passed to one call of `String.fromCharCode`. */
const CHUNK_BYTES = 2 ** 13;

function toEntry(bytes: Uint8Array, modified: number): string {
  let entry = `${modified}:`;
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES)
    entry += String.fromCharCode(...bytes.subarray(start, start + CHUNK_BYTES));
  return entry;
}

function toBytes(characters: string): Uint8Array {
  return Uint8Array.from(characters, (character) => character.charCodeAt(0));
}

/**
 * Files that outlive the page.
 *
 * A file is one entry of the key-value store. The key ends in its path, and the value is the time of writing, a colon,
 * and one character for each byte. Setting an entry is atomic and synchronous, so it works while the page is closing.
 *
 * That store is small, so demos and screenshots are moved on to a `MediaStore`. An entry is removed only once its copy
 * is safe there. If a page closes before that, or an older release wrote the entry, the next visit moves it.
 */
export class StoredMount extends MemoryMount {
  /** The media store has refused a change, which `write` or `remove` could not wait for. */
  readonly failed = new Signal<[problem: string]>();
  private readonly prefix: string;
  /** By the keys of their paths. */
  private readonly mediaFiles = new Map<string, MediaFile>();

  constructor(
    private readonly store: KeyValueStore,
    game: string,
    private readonly mediaStore?: MediaStore,
  ) {
    super();
    this.prefix = `${FORMAT}:${encodeURIComponent(game)}:`;
    for (let index = 0; index < store.length; index++) {
      const key = store.key(index) ?? '';
      if (key.startsWith(this.prefix)) this.loadEntry(key.slice(this.prefix.length), store.getItem(key) ?? '');
    }
    for (const file of this.mediaFiles.values()) this.moveToMediaStore(file, this.read(file.path));
    // A file that is in both stores is newer in the key-value store.
    for (const file of mediaStore?.files ?? []) {
      if (this.stat(file.path)) continue;
      this.put(file.path, file.size, () => file.read(), file.modified);
      this.mediaFiles.set(pathKey(file.path), file);
    }
  }

  /** The demos and screenshots, newest first. */
  get media(): MediaFile[] {
    return [...this.mediaFiles.values()].sort((a, b) => b.modified - a.modified);
  }

  override write(path: string, bytes: Uint8Array): void {
    const spelled = this.spell(path);
    if (this.stat(spelled)?.isDirectory) throw new ScriptError(`${path} is a directory`);
    const kind = mediaTypeOf(bytes)?.kind;
    const modified = Date.now();
    const willMove = kind !== undefined && this.mediaStore !== undefined;
    try {
      if (!willMove || bytes.length <= MAX_STAGED_BYTES)
        this.store.setItem(this.prefix + spelled, toEntry(bytes, modified));
    } catch (error) {
      if (!willMove) throw new ScriptError(`the browser did not store ${path}: ${messageOf(error)}`);
    }
    super.write(spelled, bytes);
    if (!kind) return this.dropMedia(spelled);
    const file = { path: spelled, kind, size: bytes.length, modified };
    this.mediaFiles.set(pathKey(spelled), file);
    this.moveToMediaStore(file, bytes);
  }

  override remove(path: string): void {
    this.store.removeItem(this.prefix + (this.stat(path)?.path ?? path));
    this.dropMedia(path);
    super.remove(path);
  }

  private loadEntry(path: string, entry: string): void {
    const characters = entry.slice(entry.indexOf(':') + 1);
    const size = characters.length;
    const modified = parseInt(entry, 10);
    const kind = mediaTypeOf(toBytes(characters.slice(0, SIGNATURE_BYTES)))?.kind;
    this.put(path, size, () => toBytes(characters), modified);
    if (kind) this.mediaFiles.set(pathKey(path), { path, kind, size, modified });
  }

  private moveToMediaStore(file: MediaFile, bytes: Uint8Array): void {
    const key = this.prefix + file.path;
    const entry = this.store.getItem(key);
    this.mediaStore?.put(file, bytes).then(
      () => {
        // This page or another may have written the file again in the meantime.
        if (this.store.getItem(key) === entry) this.store.removeItem(key);
      },
      (error: unknown) => this.failed.emit(`the browser's database did not store ${file.path}: ${messageOf(error)}`),
    );
  }

  private dropMedia(path: string): void {
    if (!this.mediaFiles.delete(pathKey(path))) return;
    this.mediaStore
      ?.delete(path)
      .catch((error: unknown) =>
        this.failed.emit(`the browser's database did not delete ${path}: ${messageOf(error)}`),
      );
  }
}
