import { ScriptError } from '../base/errors.js';
import { ByteBuffer } from './byte-buffer.js';
import type { FileInfo, WritableMount } from './mount.js';
import { directoryOf, joinPath, nameOf, normalizePath, pathKey } from './paths.js';
import { encodeText } from './text-encoding.js';

interface Entry {
  readonly info: FileInfo;
  readonly read: () => Uint8Array;
  /** A directory's contents, by the keys of their paths. */
  readonly children: Set<string>;
}

/** Files in memory. Other mounts build on its directory tree, with contents that are produced on demand. */
export class MemoryMount implements WritableMount {
  private readonly entries = new Map<string, Entry>([['', directoryEntry('')]]);
  /** The buffer behind the contents of each file that has been appended to. */
  private readonly buffers = new WeakMap<Uint8Array, ByteBuffer>();

  constructor(files: Readonly<Record<string, string | Uint8Array>> = {}) {
    for (const [path, contents] of Object.entries(files)) {
      const bytes = typeof contents === 'string' ? encodeText(contents) : contents;
      this.put(normalizePath(path), bytes.length, () => bytes);
    }
  }

  stat(path: string): FileInfo | undefined {
    return this.entries.get(pathKey(path))?.info;
  }

  list(directory: string): FileInfo[] {
    return [...(this.entries.get(pathKey(directory))?.children ?? [])].flatMap(
      (key) => this.entries.get(key)?.info ?? [],
    );
  }

  read(path: string): Uint8Array {
    const entry = this.entries.get(pathKey(path));
    if (!entry) throw new ScriptError(`there is no file ${path}`);
    return entry.read();
  }

  write(path: string, bytes: Uint8Array): void {
    this.put(path, bytes.length, () => bytes);
  }

  append(path: string, bytes: Uint8Array): void {
    const before = this.stat(path) ? this.read(path) : new Uint8Array();
    const buffer = this.buffers.get(before) ?? new ByteBuffer(before);
    // Two files may share contents, and only one of them can have the room after those.
    this.buffers.delete(before);
    buffer.write(bytes);
    const after = buffer.bytes;
    this.write(path, after);
    this.buffers.set(after, buffer);
  }

  remove(path: string): void {
    if (this.entries.get(pathKey(path))?.children.size) throw new ScriptError(`the directory ${path} is not empty`);
    this.entries.get(pathKey(directoryOf(path)))?.children.delete(pathKey(path));
    if (path) this.entries.delete(pathKey(path));
  }

  makeDirectory(path: string): void {
    const existing = this.stat(path);
    if (existing && !existing.isDirectory) throw new ScriptError(`${path} is a file`);
    if (!existing) this.insert(directoryEntry(this.spell(path)));
  }

  /** Adds a file whose contents `read` supplies. */
  put(path: string, size: number, read: () => Uint8Array, modified: number = Date.now()): void {
    if (this.stat(path)?.isDirectory) throw new ScriptError(`${path} is a directory`);
    this.insert({ info: { path: this.spell(path), isDirectory: false, size, modified }, read, children: new Set() });
  }

  /** Makes the directories above a path, and returns it with the letter case of the parts that exist already. */
  protected spell(path: string): string {
    this.makeDirectory(directoryOf(path));
    return this.stat(path)?.path ?? joinPath(this.stat(directoryOf(path))?.path ?? '', nameOf(path));
  }

  private insert(entry: Entry): void {
    const key = pathKey(entry.info.path);
    this.entries.set(key, entry);
    this.entries.get(directoryOf(key))?.children.add(key);
  }
}

function directoryEntry(path: string): Entry {
  const read = (): never => {
    throw new ScriptError(`${path} is a directory`);
  };
  return { info: { path, isDirectory: true, size: 0, modified: 0 }, read, children: new Set() };
}
