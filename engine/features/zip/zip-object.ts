import { deflateSync, zipSync } from 'fflate';
import { crc32 } from '../../../console/files/crc.js';
import { normalizePath, pathKey, type FilePath } from '../../../console/files/paths.js';
import { StreamObject, type StreamAccess } from '../../../console/library/stream-object.js';
import { DEFLATED, listZip, MAX_ZIP_ENTRIES, type ZipEntry } from '../../../console/files/zip-mount.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { FileHandle } from '../../../console/library/file-handle.js';
import { PendingWrite, type CloseCause, type WriteTarget } from '../../../console/library/pending-write.js';

/** How a `ZipObject` opens an archive. `write` starts it anew. @script */
export enum ZipAccessMode {
  Read = 'read',
  Write = 'write',
  ReadWrite = 'readwrite',
}

type Measures = Pick<ZipEntry, 'size' | 'packedSize' | 'method' | 'crc'>;

interface Entry {
  readonly path: string;
  read(): Uint8Array;
  /** How it is stored in the archive that was opened. A new entry has none. */
  readonly stored?: Measures;
}

/**
 * Reads and changes a zip archive. Changes reach the file, in one step, when the archive is closed.
 * @script
 */
export class ZipObject extends FileHandle {
  private isOpen = false;
  /** Undefined unless the archive is open for writing. */
  private target: PendingWrite | undefined = undefined;
  /** By `pathKey`. */
  private entries = new Map<string, Entry>();
  /** The entries by index, until they change. */
  private ordered: Entry[] | undefined = undefined;
  private readonly streams = new Set<StreamObject>();

  /** Opens an archive. Returns false if it is to be read and there is none. @script */
  openArchive(filename: FilePath, mode: ZipAccessMode = ZipAccessMode.Read): boolean {
    this.closeArchive();
    const { files } = this.console;
    const exists = files.isFile(filename);
    const isWritable = mode !== ZipAccessMode.Read;
    if (!isWritable && !exists) return false;
    const keepsEntries = exists && mode !== ZipAccessMode.Write;
    const entries = keepsEntries ? listEntries(filename, files.read(filename), isWritable) : new Map<string, Entry>();
    if (isWritable) this.target = new PendingWrite(this.console, filename, () => this.closeArchive());
    if (mode === ZipAccessMode.Write) this.noteChange();
    this.entries = entries;
    this.isOpen = true;
    return true;
  }

  /**
   * Closes the archive and its streams. Returns false if none was open, or if its changes could not be stored. Deleting
   * the object, or quitting, closes it too.
   * @script
   */
  closeArchive(): boolean {
    return this.closeHandle('closed');
  }

  /** A stream that reads a file of the archive, or "" if there is none. @script */
  openFileForRead(pathInZip: string): StreamObject | undefined {
    const entry = this.find(pathInZip);
    return entry && this.openStream(entry.read(), { canRead: true });
  }

  /** A stream whose contents become a file of the archive. @script */
  openFileForWrite(pathInZip: string): StreamObject {
    this.put(pathInZip, new Uint8Array());
    const target: WriteTarget = {
      noteChange: () => this.noteChange(),
      commit: (contents) => {
        this.put(pathInZip, contents());
        return true;
      },
    };
    return this.openStream(new Uint8Array(), { canRead: false, target });
  }

  /** Closes and deletes a stream that this archive gave. @script */
  closeFile(stream: StreamObject): void {
    if (this.streams.delete(stream)) stream.delete();
  }

  /** Adds a file. Returns false if it is missing, or if the archive has that path and may not replace it. @script */
  addFile(filename: FilePath, pathInZip: string, replace: boolean = true): boolean {
    const { files } = this.console;
    if (!files.isFile(filename) || (!replace && this.find(pathInZip))) return false;
    this.put(pathInZip, files.read(filename));
    return true;
  }

  /** Copies a file out of the archive. Returns false if there is none. @script */
  extractFile(pathInZip: string, filename: FilePath): boolean {
    const entry = this.find(pathInZip);
    if (entry) this.console.files.write(filename, entry.read());
    return entry !== undefined;
  }

  /** Removes a file from the archive. Returns false if there is none. @script */
  deleteFile(pathInZip: string): boolean {
    this.noteChange();
    return this.entries.delete(keyOf(pathInZip));
  }

  /** How many files the archive holds. @script */
  getFileEntryCount(): Int {
    return this.entries.size;
  }

  /** A file's path, size, packed size, method of packing and CRC in hexadecimal, between tabs; or "". @script */
  getFileEntry(index: Int): string {
    const entry = (this.ordered ??= [...this.entries.values()])[index];
    if (!entry) return '';
    const { size, packedSize, method, crc } = entry.stored ?? measure(entry.read());
    return [entry.path, size, packedSize, method, crc.toString(16).padStart(8, '0')].join('\t');
  }

  protected closeHandle(cause: CloseCause): boolean {
    for (const stream of this.streams) this.closeFile(stream);
    const { isOpen, target, entries } = this;
    this.isOpen = false;
    this.target = this.ordered = undefined;
    this.entries = new Map();
    const pack = (): Uint8Array =>
      zipSync(Object.fromEntries(Array.from(entries.values(), (entry) => [entry.path, entry.read()])));
    return target?.commit(pack, cause) ?? isOpen;
  }

  private find(pathInZip: string): Entry | undefined {
    return this.entries.get(keyOf(pathInZip));
  }

  private put(pathInZip: string, bytes: Uint8Array): void {
    this.noteChange();
    const path = normalizePath(pathInZip);
    if (!path) throw new ScriptError('a file in an archive needs a name');
    if (this.entries.size >= MAX_ZIP_ENTRIES && !this.find(path))
      throw new ScriptError(`an archive cannot have more than ${MAX_ZIP_ENTRIES} entries`);
    this.entries.set(pathKey(path), { path, read: () => bytes });
  }

  /** @throws ScriptError if the archive may not be changed. */
  private noteChange(): void {
    if (!this.target) throw new ScriptError('no archive is open for writing');
    this.target.noteChange();
    this.ordered = undefined;
  }

  private openStream(bytes: Uint8Array, access: StreamAccess): StreamObject {
    const stream = this.console.sim.add(new StreamObject(this.console));
    stream.attach(bytes, access);
    this.streams.add(stream);
    return stream;
  }
}

function measure(bytes: Uint8Array): Measures {
  return { size: bytes.length, packedSize: deflateSync(bytes).length, method: DEFLATED, crc: crc32(bytes) };
}

function keyOf(pathInZip: string): string {
  return pathKey(normalizePath(pathInZip));
}

/** @param isRewritten Unpacks every entry now, so that one that cannot be read does not cost the script its changes. */
function listEntries(name: string, archive: Uint8Array, isRewritten: boolean): Map<string, Entry> {
  const files = listZip(name, archive).filter(({ isDirectory }) => !isDirectory);
  return new Map(
    files.map((stored) => {
      const bytes = isRewritten ? stored.read() : undefined;
      return [pathKey(stored.path), { path: stored.path, stored, read: () => bytes ?? stored.read() }];
    }),
  );
}
