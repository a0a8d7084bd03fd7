import { inflateSync } from 'fflate';
import { messageOf, ScriptError } from '../base/errors.js';
import { crc32 } from './crc.js';
import { MemoryMount } from './memory-mount.js';
import type { Mount } from './mount.js';
import { normalizePath } from './paths.js';
import { packedBytesOf, readZipDirectory, type ZipHeader } from './zip-directory.js';

export const MAX_ZIP_ENTRIES = 20_000;
/** Unpacked, all entries together. No entry is unpacked past the size that it declares. */
const MAX_ZIP_BYTES = 2 ** 30;
const STORED = 0;
export const DEFLATED = 8;
const METHOD_NAMES: Readonly<Record<number, string>> = { 9: 'Deflate64', 12: 'bzip2', 14: 'LZMA', 93: 'Zstandard' };
/** The Finder adds a "._name" file of metadata here for each real one. */
const FINDER_METADATA = /^__MACOSX(\/|$)/;

export interface ZipEntry extends ZipHeader {
  /** The name in normal form. */
  readonly path: string;
  readonly isDirectory: boolean;
  /** @throws ScriptError if it is encrypted, damaged, or packed by an unknown method. */
  read(): Uint8Array;
}

/**
 * Lists an archive now, and unpacks each entry when it is read.
 * @throws ScriptError if it is damaged or too large, or if an entry would lie outside it.
 */
export function listZip(name: string, archive: Uint8Array): ZipEntry[] {
  const entries: ZipEntry[] = [];
  let bytes = 0;
  try {
    for (const header of readZipDirectory(archive)) {
      if (entries.length >= MAX_ZIP_ENTRIES) throw new ScriptError(`it has more than ${MAX_ZIP_ENTRIES} entries`);
      if ((bytes += header.size) > MAX_ZIP_BYTES)
        throw new ScriptError(`it unpacks to more than ${MAX_ZIP_BYTES} bytes`);
      const path = normalizePath(header.name);
      const read = (): Uint8Array => unpack(`${path} in ${name}`, archive, header);
      entries.push({ ...header, path, isDirectory: /[/\\]$/.test(header.name), read });
    }
  } catch (error) {
    const cause = error instanceof RangeError ? 'its directory is damaged' : messageOf(error);
    throw new ScriptError(`the archive ${name} cannot be read: ${cause}`);
  }
  return entries;
}

/** An archive as a read-only mount. @throws ScriptError as `listZip` does. */
export function readZip(name: string, archive: Uint8Array): Mount {
  const mount = new MemoryMount();
  for (const entry of listZip(name, archive)) {
    if (FINDER_METADATA.test(entry.path)) continue;
    try {
      if (entry.isDirectory) mount.makeDirectory(entry.path);
      else mount.put(entry.path, entry.size, () => entry.read());
    } catch (error) {
      throw new ScriptError(`the archive ${name} cannot be read: ${messageOf(error)}`);
    }
  }
  return mount;
}

function unpack(subject: string, archive: Uint8Array, header: ZipHeader): Uint8Array {
  const { method, size } = header;
  if (header.isEncrypted) throw new ScriptError(`${subject} is encrypted; zip it again without a password`);
  if (method !== STORED && method !== DEFLATED)
    throw new ScriptError(`${subject} is packed with ${METHOD_NAMES[method] ?? `method ${method}`}; use Deflate`);
  const packed = packedBytesOf(archive, header);
  if (!packed) throw new ScriptError(`${subject} is damaged: it is not where the directory says`);
  let bytes: Uint8Array;
  try {
    bytes =
      method === STORED || size === 0
        ? new Uint8Array(packed.subarray(0, size))
        : inflateSync(packed, { out: new Uint8Array(size) });
  } catch (error) {
    throw new ScriptError(`${subject} is damaged: ${messageOf(error)}`);
  }
  if (bytes.length !== size || crc32(bytes) !== header.crc)
    throw new ScriptError(`${subject} is damaged: its CRC does not match`);
  return bytes;
}
