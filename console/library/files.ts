import { crc32 } from '../files/crc.js';
import type { FileSystem } from '../files/file-system.js';
import { MemoryMount } from '../files/memory-mount.js';
import type { Mount } from '../files/mount.js';
import { directoryOf, normalizePath, pathKey, type FilePath } from '../files/paths.js';
import { readZip } from '../files/zip-mount.js';
import { ScriptError } from '../base/errors.js';
import type { Int } from '../runtime/script-types.js';
import { Subsystem } from '../runtime/subsystem.js';
import { formatLocalTime } from './time.js';

/** Whether a file exists. @script */
export function isFile(files: FileSystem, path: FilePath): boolean {
  return files.isFile(path);
}

/** Whether a folder exists. @script */
export function isDirectory(files: FileSystem, path: FilePath): boolean {
  return files.stat(path)?.isDirectory ?? false;
}

/** Whether a file could be written there. @script */
export function isWriteableFileName(files: FileSystem, path: FilePath): boolean {
  return files.canWrite(path);
}

/** A file's size in bytes, or -1. @script */
export function fileSize(files: FileSystem, path: FilePath): Int {
  const info = files.stat(path);
  return info && !info.isDirectory ? info.size : -1;
}

/** When a file was last written, in the format of `getLocalTime`, or "". @script */
export function fileModifiedTime(files: FileSystem, path: FilePath): string {
  const info = files.stat(path);
  return info ? formatLocalTime(info.modified) : '';
}

/** The same as `fileModifiedTime`, since zips and browsers store no time of creation. @script */
export function fileCreatedTime(files: FileSystem, path: FilePath): string {
  return fileModifiedTime(files, path);
}

/** A file's CRC-32 as Torque computes it, without the final inversion; or -1. @script */
export function getFileCRC(files: FileSystem, path: FilePath): Int {
  return files.isFile(path) ? ~crc32(files.read(path)) : -1;
}

/** Deletes a file. Returns false if there is none. @script */
export function fileDelete(files: FileSystem, path: FilePath): boolean {
  if (!files.isFile(path)) return false;
  files.remove(path);
  return true;
}

/** Deletes a folder and all that it holds. Returns false if there is none. @script */
export function deleteDirectory(files: FileSystem, path: FilePath): boolean {
  if (!isDirectory(files, path)) return false;
  if (normalizePath(path) === '') throw new ScriptError("the game's root cannot be deleted");
  for (const info of [...files.walk(path)].reverse()) files.remove(info.path);
  files.remove(path);
  return true;
}

/** Makes the folders of a path. The part after the last slash counts as a file name. @script */
export function createPath(files: FileSystem, path: FilePath): boolean {
  files.makeDirectory(directoryOf(path));
  return true;
}

/** Copies a file or a folder. Returns false if there is none, or if `to` exists and may not be overwritten. @script */
export function pathCopy(files: FileSystem, from: FilePath, to: FilePath, noOverwrite: boolean = true): boolean {
  const source = files.stat(from);
  if (!source || (noOverwrite && files.stat(to))) return false;
  for (const { path, isDirectory: isFolder } of [source, ...files.walk(source.path)]) {
    const target = `${to}/${path.slice(source.path.length)}`;
    if (isFolder) files.makeDirectory(target);
    else files.write(target, files.read(path));
  }
  return true;
}

/** The folders in a folder, separated by tabs, down to `depth` levels further; -1 means all. @script */
export function getDirectoryList(files: FileSystem, path: FilePath = '', depth: Int = 0): string {
  const start = files.stat(path)?.path ?? '';
  const folders = [...files.walk(path, depth < 0 ? undefined : depth)].filter((info) => info.isDirectory);
  return folders.map((info) => info.path.slice(start ? start.length + 1 : 0)).join('\t');
}

/** @service */
export class ScriptMounts extends Subsystem {
  private readonly mounts = new Map<string, Mount>();

  /**
   * Shows the files of a zip archive in a folder, by default the one that the archive is in. They can only be read.
   * @script
   */
  mountZip(archive: FilePath, directory?: FilePath): boolean {
    const { files } = this.console;
    const mount = readZip(archive, files.read(archive));
    files.mount(directory ?? directoryOf(normalizePath(archive)), mount);
    return this.remember(archive, mount);
  }

  /** From now on, keeps what is written to a folder in memory, and off the disk. @script */
  mountMemory(directory: FilePath): boolean {
    const mount = new MemoryMount();
    this.console.files.mountWritable(directory, mount);
    return this.remember(directory, mount);
  }

  /** Undoes `mountZip` for an archive, or `mountMemory` for a folder. Returns false if it is not mounted. @script */
  unmountPath(path: FilePath): boolean {
    const key = pathKey(normalizePath(path));
    const mount = this.mounts.get(key);
    if (mount) this.console.files.unmount(mount);
    return this.mounts.delete(key);
  }

  private remember(path: string, mount: Mount): boolean {
    this.unmountPath(path);
    this.mounts.set(pathKey(normalizePath(path)), mount);
    return true;
  }
}
