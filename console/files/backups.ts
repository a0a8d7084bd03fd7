import { bytesEqual } from './bytes.js';
import type { FileSystem } from './file-system.js';

/**
 * Stores bytes beside a file, as "name.bak", then "name.2.bak" and so on, and returns that path. An earlier backup is
 * never replaced, since it may be the only good copy; one with the same contents is reused.
 * @throws ScriptError
 */
export function writeBeside(files: FileSystem, path: string, bytes: Uint8Array, extension: string = '.bak'): string {
  for (let number = 1; ; number++) {
    const candidate = `${path}${number > 1 ? `.${number}` : ''}${extension}`;
    const taken = files.stat(candidate);
    if (!taken) files.write(candidate, bytes);
    else if (taken.isDirectory || taken.size !== bytes.length || !bytesEqual(files.read(candidate), bytes)) continue;
    return candidate;
  }
}
