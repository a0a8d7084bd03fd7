import { messageOf, ScriptError } from '../base/errors.js';
import { MemoryMount } from './memory-mount.js';

/** The part of a browser's `localStorage` that is needed. */
export type KeyValueStore = Pick<Storage, 'length' | 'key' | 'getItem' | 'setItem' | 'removeItem'>;

/** Part of every key, so that a later format can find and convert these entries. */
const FORMAT = 'flywheel.files.1';

/**
 * Files that outlive the page. Each is one entry: its key ends in its path, and its value is the time of writing, a
 * colon, and one character for each byte. Setting an entry is atomic, so a write is too.
 */
export class StoredMount extends MemoryMount {
  private readonly prefix: string;

  constructor(
    private readonly store: KeyValueStore,
    game: string,
  ) {
    super();
    this.prefix = `${FORMAT}:${encodeURIComponent(game)}:`;
    for (let index = 0; index < store.length; index++) {
      const key = store.key(index) ?? '';
      if (!key.startsWith(this.prefix)) continue;
      const entry = store.getItem(key) ?? '';
      const characters = entry.slice(entry.indexOf(':') + 1);
      const read = (): Uint8Array => Uint8Array.from(characters, (character) => character.charCodeAt(0));
      this.put(key.slice(this.prefix.length), characters.length, read, parseInt(entry, 10));
    }
  }

  override write(path: string, bytes: Uint8Array): void {
    const spelled = this.spell(path);
    if (this.stat(spelled)?.isDirectory) throw new ScriptError(`${path} is a directory`);
    try {
      this.store.setItem(
        this.prefix + spelled,
        `${Date.now()}:${Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')}`,
      );
    } catch (error) {
      throw new ScriptError(`the browser did not store ${path}: ${messageOf(error)}`);
    }
    super.write(spelled, bytes);
  }

  override remove(path: string): void {
    this.store.removeItem(this.prefix + (this.stat(path)?.path ?? path));
    super.remove(path);
  }
}
