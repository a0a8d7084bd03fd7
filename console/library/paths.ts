/** Paths as text. A full path starts with "game:/", the game's root, wherever that is. */
import {
  directoryOf,
  extensionOf,
  forwardSlashes,
  nameOf,
  normalizePath,
  pathKey,
  ROOT_PREFIX,
  simplifyPath,
} from '../files/paths.js';

/** The file name in a path, with its extension: "art/gem.png" gives "gem.png". @script */
export function fileName(path: string): string {
  return nameOf(forwardSlashes(path));
}

/** The extension of a file name with its dot, such as ".png", or "". @script */
export function fileExt(path: string): string {
  return extensionOf(forwardSlashes(path));
}

/** The file name in a path, without its extension: "art/gem.png" gives "gem". @script */
export function fileBase(path: string): string {
  const name = fileName(path);
  return name.slice(0, name.length - fileExt(name).length);
}

/** The folder part of a path: "art/gem.png" gives "art". @script */
export function filePath(path: string): string {
  return directoryOf(forwardSlashes(path));
}

/** The first folder in a path, or "". @script */
export function getModNameFromPath(path: string): string {
  return directoryOf(normalizePath(path)).split('/')[0] ?? '';
}

/** Joins paths, and resolves `.` and `..`. @script */
export function pathConcat(path: string, ...more: string[]): string {
  return simplifyPath([path, ...more].join('/'));
}

/**
 * Turns a path that is relative to the folder `from`, or to the game folder, into a full path that starts with
 * "game:/".
 * @script
 */
export function makeFullPath(path: string = '', from: string = ''): string {
  const isFull = path.toLowerCase().startsWith(ROOT_PREFIX);
  return `${ROOT_PREFIX}/${normalizePath(isFull || !from ? path : `${from}/${path}`)}`;
}

/** The path that leads from the folder `from`, or from the game's root, to `path`. @script */
export function makeRelativePath(path: string = '', from: string = ''): string {
  const split = (whole: string): string[] => normalizePath(whole).split('/').filter(Boolean);
  const target = split(path);
  const start = split(from);
  const differing = start.findIndex((name, index) => pathKey(name) !== pathKey(target[index] ?? ''));
  const shared = differing < 0 ? start.length : differing;
  return [...start.slice(shared).map(() => '..'), ...target.slice(shared)].join('/');
}

/**
 * The full path of the game folder, which is always "game:". Scripts cannot see where it is on the disk.
 * @script getMainDotCsDir getWorkingDirectory getCurrentDirectory
 */
export function getMainDotCsDir(): string {
  return ROOT_PREFIX;
}
