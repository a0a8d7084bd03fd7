import { unzipSync, type UnzipFileInfo, type Unzipped } from 'fflate';
import { messageOf, ScriptError } from '../base/errors.js';
import { MemoryMount } from './memory-mount.js';
import type { Mount } from './mount.js';
import { normalizePath } from './paths.js';

export const MAX_ZIP_ENTRIES = 20_000;
/** Unpacked, all entries together. No entry is unpacked past the size that it declares. */
const MAX_ZIP_BYTES = 2 ** 30;

/**
 * Lists an archive now, and unpacks each entry when it is read.
 * @throws ScriptError if it is damaged or too large, or if an entry would lie outside it.
 */
export function readZip(name: string, archive: Uint8Array): Mount {
  const unzip = (filter: (entry: UnzipFileInfo) => boolean): Unzipped => {
    try {
      return unzipSync(archive, { filter });
    } catch (error) {
      throw new ScriptError(`the archive ${name} cannot be read: ${messageOf(error)}`);
    }
  };

  const mount = new MemoryMount();
  let entries = 0;
  let bytes = 0;
  unzip(({ name: entry, originalSize }) => {
    if (++entries > MAX_ZIP_ENTRIES) throw new ScriptError(`it has more than ${MAX_ZIP_ENTRIES} entries`);
    if ((bytes += originalSize) > MAX_ZIP_BYTES)
      throw new ScriptError(`it unpacks to more than ${MAX_ZIP_BYTES} bytes`);
    const read = (): Uint8Array => Object.values(unzip((other) => other.name === entry))[0] ?? new Uint8Array();
    if (/[/\\]$/.test(entry)) mount.makeDirectory(normalizePath(entry));
    else mount.put(normalizePath(entry), originalSize, read);
    return false;
  });
  return mount;
}
