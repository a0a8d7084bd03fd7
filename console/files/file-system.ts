import { ScriptError, unlessRefused } from '../base/errors.js';
import { Signal } from '../base/signal.js';
import { compareIgnoringCase } from '../base/value.js';
import type { FileInfo, Mount, WritableMount } from './mount.js';
import { extensionOf, joinPath, normalizePath, pathKey } from './paths.js';
import { decodeText } from './text-encoding.js';

interface MountPoint {
  readonly directory: string;
  readonly mount: Mount;
  readonly writable: WritableMount | undefined;
}

interface Located extends MountPoint {
  /** The path inside the mount. */
  readonly inner: string;
}

/** Deeper than any real tree; it ends a walk through a cycle of symbolic links. */
const MAX_WALK_DEPTH = 32;

/**
 * All the files that scripts can see. Mounts are layered, the newest on top, and writes go to the topmost writable
 * one. Failures are thrown as `ScriptError`.
 * @service
 */
export class FileSystem {
  /** Something outside the engine has changed a file, so what was loaded from it is out of date. */
  readonly edited = new Signal<[path: string]>();
  /** The engine has written a file. `isSource` is true for `writeSource`. */
  readonly written = new Signal<[path: string, isSource: boolean]>();
  readonly writeFailed = new Signal<[path: string]>();
  /** Set before `onExit` runs. A file that was open by then, and that no script closes, may be half written. */
  isQuitting = false;
  private points: MountPoint[] = [];

  /** @param wait Runs a read that may block on the network. */
  constructor(private readonly wait: (read: () => Uint8Array) => Uint8Array = (read) => read()) {}

  mount(directory: string, mount: Mount): void {
    this.points.unshift({ directory: normalizePath(directory), mount, writable: undefined });
  }

  mountWritable(directory: string, mount: WritableMount): void {
    this.points.unshift({ directory: normalizePath(directory), mount, writable: mount });
  }

  unmount(mount: Mount): void {
    this.points = this.points.filter((point) => point.mount !== mount);
  }

  /** Undefined for anything that scripts cannot see, outside the root or not. */
  stat(path: string): FileInfo | undefined {
    return unlessRefused(() => this.find(normalizePath(path))?.info ?? this.impliedDirectory(normalizePath(path)));
  }

  isFile(path: string): boolean {
    return this.stat(path)?.isDirectory === false;
  }

  /** Tries the path as it is, then with each extension. A listed extension that the path has already is replaced. */
  findWithExtension(path: string, extensions: readonly string[]): string | undefined {
    const given = extensionOf(path);
    const stem = extensions.includes(given.toLowerCase()) ? path.slice(0, -given.length) : path;
    return [path, ...extensions.map((extension) => stem + extension)].find((candidate) => this.isFile(candidate));
  }

  /** Sorted by name. */
  list(directory: string): FileInfo[] {
    const normal = normalizePath(directory);
    const mounted = this.locate(normal).flatMap((point) =>
      point.mount.list(point.inner).map((info) => rooted(point, info)),
    );
    const implied = this.points.flatMap((point) => {
      const name = relativeTo(normal, point.directory)?.split('/')[0];
      return name ? (this.impliedDirectory(joinPath(normal, name)) ?? []) : [];
    });
    const topmost = new Map([...mounted, ...implied].reverse().map((info) => [pathKey(info.path), info]));
    return [...topmost.values()].sort((a, b) => compareIgnoringCase(a.path, b.path));
  }

  /**
   * Files and directories, down to `depth` levels below the directory's own, through the directories that `enters`
   * allows.
   */
  *walk(
    directory: string,
    depth: number = MAX_WALK_DEPTH,
    enters: (directory: FileInfo) => boolean = () => true,
  ): Generator<FileInfo> {
    for (const info of this.list(directory)) {
      yield info;
      if (info.isDirectory && depth > 0 && enters(info))
        yield* this.walk(info.path, Math.min(depth, MAX_WALK_DEPTH) - 1, enters);
    }
  }

  read(path: string): Uint8Array {
    const { mount, inner } = this.findFile(path);
    return mount.fetch ? this.wait(() => mount.read(inner)) : mount.read(inner);
  }

  /** Like `read`, but it also reaches files that a browser has not fetched yet. */
  async load(path: string): Promise<Uint8Array> {
    const { mount, inner } = this.findFile(path);
    await mount.fetch?.(inner);
    return mount.read(inner);
  }

  /** Part of `Mount`, so that a file system can itself be mounted. */
  async fetch(path: string): Promise<void> {
    await this.load(path);
  }

  /** Makes the next `load` of a remote file download it again. */
  forgetFetched(path: string): void {
    for (const { mount, inner } of this.locate(normalizePath(path))) mount.forgetFetched?.(inner);
  }

  readText(path: string): string {
    return decodeText(this.read(path));
  }

  /** Replaces the file in one step: a reader, or a crash, sees the old contents or the new. */
  write(path: string, bytes: Uint8Array): void {
    this.changeFile(path, (mount, inner) => mount.write(inner, bytes));
    this.written.emit(normalizePath(path), false);
  }

  /** Like `write`, for a part of the game itself, such as an edited level, as against data from playing it. */
  writeSource(path: string, bytes: Uint8Array): void {
    this.changeFile(path, (mount, inner) => mount.write(inner, bytes));
    this.written.emit(normalizePath(path), true);
  }

  /** Adds all of the bytes, or none. Makes the file if there is none. */
  append(path: string, bytes: Uint8Array): void {
    this.changeFile(path, (mount, inner) => {
      if (!mount.stat(inner) && this.isFile(path)) mount.write(inner, this.read(path));
      mount.append(inner, bytes);
    });
    this.written.emit(normalizePath(path), false);
  }

  /** Changes nothing. @throws ScriptError if the file could not be written. */
  requireWritable(path: string): void {
    this.changeFile(path, (mount, inner) => {
      if (mount.stat(inner)) mount.append(inner, new Uint8Array());
    });
  }

  remove(path: string): void {
    const found = this.find(normalizePath(path));
    if (!found) throw new ScriptError(`there is no file ${path}`);
    if (!found.writable || !found.inner) throw new ScriptError(`${path} can only be read`);
    found.writable.remove(found.inner);
  }

  makeDirectory(path: string): void {
    this.change(path, (mount, inner) => mount.makeDirectory(inner));
  }

  /** The mount that a write to the path would go to. */
  writableMountOf(path: string): WritableMount | undefined {
    return this.locate(normalizePath(path)).find(({ writable }) => writable)?.writable;
  }

  canWrite(path: string): boolean {
    const isFree = unlessRefused(() => {
      this.change(path, (mount, inner) => mount.stat(inner));
      return this.stat(path)?.isDirectory !== true;
    });
    return isFree ?? false;
  }

  private changeFile(path: string, action: (mount: WritableMount, inner: string) => void): void {
    try {
      this.change(path, action);
    } catch (error) {
      this.writeFailed.emit(path);
      throw error;
    }
  }

  private change(path: string, action: (mount: WritableMount, inner: string) => void): void {
    for (const { writable, mount, inner } of this.locate(normalizePath(path))) {
      if (writable) {
        action(writable, inner);
        return;
      }
      // A write to a lower mount would be hidden by this file.
      if (mount.stat(inner)?.isDirectory === false) break;
    }
    throw new ScriptError(`${path} cannot be written`);
  }

  /** The mounts that could hold a path, topmost first. */
  private locate(normal: string): Located[] {
    return this.points.flatMap((point) => {
      const inner = relativeTo(point.directory, normal);
      return inner === undefined ? [] : { ...point, inner };
    });
  }

  private find(normal: string): (Located & { info: FileInfo }) | undefined {
    for (const located of this.locate(normal)) {
      const info = located.mount.stat(located.inner);
      if (info) return { ...located, info: rooted(located, info) };
    }
    return undefined;
  }

  private findFile(path: string): Located {
    const found = this.find(normalizePath(path));
    if (!found) throw new ScriptError(`there is no file ${path}`);
    if (found.info.isDirectory) throw new ScriptError(`${path} is a directory`);
    return found;
  }

  /** A directory that exists only because something is mounted in or below it. */
  private impliedDirectory(path: string): FileInfo | undefined {
    const isImplied = this.points.some(({ directory }) => relativeTo(path, directory) !== undefined);
    return isImplied ? { path, isDirectory: true, size: 0, modified: 0 } : undefined;
  }
}

function rooted({ directory }: MountPoint, info: FileInfo): FileInfo {
  return { ...info, path: joinPath(directory, info.path) };
}

/** The part of `path` below `directory`, or undefined if it is elsewhere. */
function relativeTo(directory: string, path: string): string | undefined {
  if (directory === '') return path;
  const parts = path.split('/');
  const depth = directory.split('/').length;
  return pathKey(parts.slice(0, depth).join('/')) === pathKey(directory) ? parts.slice(depth).join('/') : undefined;
}
