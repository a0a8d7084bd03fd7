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

/** The last name in a path. @script */
export function fileName(path: string): string {
  return nameOf(forwardSlashes(path));
}

/** The ending of a file's name, with its dot, or "". @script */
export function fileExt(path: string): string {
  return extensionOf(forwardSlashes(path));
}

/** A file's name without its folder and its ending. @script */
export function fileBase(path: string): string {
  const name = fileName(path);
  return name.slice(0, name.length - fileExt(name).length);
}

/** The folder that a path is in. @script */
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

/** The full path of a path that starts at `from`, or at the game's root. @script */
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

/** The full path of the game's root. @script getMainDotCsDir getWorkingDirectory getCurrentDirectory */
export function getMainDotCsDir(): string {
  return ROOT_PREFIX;
}
