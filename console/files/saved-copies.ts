/**
 * In a page, a file that a script writes lies over the site's file of that name. This notices when the site's file has
 * changed since, so that the saved copy does not hide it in silence.
 */
import { messageOf, unlessRefused } from '../base/errors.js';
import { writeBeside } from './backups.js';
import type { FileSystem } from './file-system.js';
import type { WritableMount } from './mount.js';
import { pathKey } from './paths.js';
import type { RemoteFile } from './remote-mount.js';
import { decodeText, encodeText } from './text-encoding.js';

/** In the browser's storage: this header, then a line for each copy with its kind, its base and its `pathKey`. */
const RECORD = '.flywheel-copies';
const HEADER = '# Saved copies of files of the site. Format 1.';
const RECORD_LINE = /^(source|data) (\S+) (.+)$/gm;

interface Copy {
  /** A level is "source", and preferences are "data". */
  readonly kind: string;
  /** The hash of the site's file when the copy was last written, or "-" if the site had none. */
  readonly base: string;
}

/**
 * A newer level replaces the saved one, which is kept beside it. The player's data stays in use. Either way there is a
 * warning.
 * @param storage Mounted over the site's files.
 */
export function watchSavedCopies(
  files: FileSystem,
  storage: WritableMount,
  shipped: readonly RemoteFile[],
  warn: (message: string) => void,
): void {
  const hashes = new Map(shipped.map(({ path, hash }) => [pathKey(path), hash]));
  const copies = readRecord(storage);

  for (const { path, hash } of shipped) {
    const copy = copies.get(pathKey(path));
    if (storage.stat(path)?.isDirectory !== false || copy?.base === hash) continue;
    const remedy = `fileDelete("${path}") goes back to the site's`;
    if (copy?.kind === 'source') warn(setAside(files, path));
    else
      warn(
        `the copy of ${path} that this browser saved hides the site's, which ${copy ? 'is' : 'may be'} newer; ${remedy}`,
      );
  }

  files.written.connect((path, isSource) => {
    const key = pathKey(path);
    const copy = { kind: isSource ? 'source' : 'data', base: hashes.get(key) ?? '-' };
    const known = copies.get(key);
    // A level is recorded even if the site has none yet, since a later version may ship one of that name.
    if (!(isSource || hashes.has(key)) || (known?.kind === copy.kind && known.base === copy.base)) return;
    copies.set(key, copy);
    const lines = Array.from(copies, ([each, { kind, base }]) => `${kind} ${base} ${each}`);
    // Without its line, a copy is only warned of.
    unlessRefused(() => storage.write(RECORD, encodeText([HEADER, ...lines].join('\n'))));
  });
}

function readRecord(storage: WritableMount): Map<string, Copy> {
  const text = storage.stat(RECORD) ? decodeText(storage.read(RECORD)) : '';
  return new Map(Array.from(text.matchAll(RECORD_LINE), ([, kind = '', base = '', key = '']) => [key, { kind, base }]));
}

/** Returns what to tell the player. */
function setAside(files: FileSystem, path: string): string {
  try {
    const backup = writeBeside(files, path, files.read(path));
    files.remove(path);
    return `the site has a newer ${path}, which is used now; the copy that this browser saved is ${backup}`;
  } catch (error) {
    return `the site has a newer ${path}, but the copy that this browser saved still hides it: ${messageOf(error)}`;
  }
}
