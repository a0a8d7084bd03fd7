/** Paths inside the game root. The normal form uses `/`, has no `.` or `..`, and is empty for the root itself. */
import { ScriptError } from '../base/errors.js';
import { excerpt } from '../base/escapes.js';
import type { Converter } from '../base/plain-types.js';
import { toText } from '../base/value.js';

/** The prefix of an absolute path. Scripts never learn where the root is on the disk. */
export const ROOT_PREFIX = 'game:';

/**
 * A path, with `./`, `../` and `~/` resolved against the script that gave it.
 * @script filePathType
 */
export type FilePath = string;
export const filePathType: Converter<FilePath, { expandPath(path: string): string }> = {
  name: 'filename',
  fromScript: (value, console) => console.expandPath(toText(value)),
  toScript: (path) => path,
};

/** The longest path of a file, as on Linux. */
const MAX_PATH_LENGTH = 4096;
/** The longest text that is taken apart as a path. Splitting needs many times the text's memory. */
const MAX_PATH_TEXT_LENGTH = 2 ** 18;

function checkLength(path: string, limit: number): void {
  if (path.length > limit) throw new ScriptError(`the path ${excerpt(path)} has more than ${limit} characters`);
}

/** @throws ScriptError if the text is far too long for a path. */
export function forwardSlashes(path: string): string {
  checkLength(path, MAX_PATH_TEXT_LENGTH);
  return path.replaceAll('\\', '/');
}

/** Resolves `.` and `..` as far as the path itself allows. */
export function simplifyPath(path: string): string {
  const parts: string[] = [];
  for (const part of forwardSlashes(path).split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** @throws ScriptError if the path leads out of the game root. */
export function normalizePath(path: string): string {
  const isFull = path.toLowerCase().startsWith(ROOT_PREFIX);
  const relative = isFull ? path.slice(ROOT_PREFIX.length) : path;
  const normal = simplifyPath(relative);
  checkLength(normal, MAX_PATH_LENGTH);
  if ((!isFull && /^([/\\]|[a-z]:)/i.test(path)) || normal === '..' || normal.startsWith('../')) {
    throw new ScriptError(`${excerpt(path, 200)} is outside the game folder`);
  }
  // On Windows, a colon would name a drive or a hidden stream.
  if (/[:\0]/.test(normal)) throw new ScriptError(`${excerpt(path, 200)} is not a valid file name`);
  return normal;
}

/** `./` is the script's folder, and `~/` the top-level folder that it is in. Other paths start at the game root. */
export function expandPath(path: string, scriptPath: string): string {
  const slashed = forwardSlashes(path);
  const folder = directoryOf(scriptPath);
  const keepSlash = (expanded: string): string => (expanded && slashed.endsWith('/') ? `${expanded}/` : expanded);
  if (/^\.\.?(\/|$)/.test(slashed)) return keepSlash(simplifyPath(`${folder}/${slashed}`));
  if (slashed.startsWith('~/')) return keepSlash(simplifyPath(`${folder.split('/')[0] ?? ''}/${slashed.slice(2)}`));
  return slashed;
}

export function joinPath(directory: string, name: string): string {
  return directory && name ? `${directory}/${name}` : directory + name;
}

export function directoryOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** With its dot. */
export function extensionOf(path: string): string {
  const name = nameOf(path);
  return name.includes('.') ? name.slice(name.lastIndexOf('.')) : '';
}

/** The form in which paths are compared. macOS stores accented letters decomposed. */
export function pathKey(path: string): string {
  return path.normalize().toLowerCase();
}
