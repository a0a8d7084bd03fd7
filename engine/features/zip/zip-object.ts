import { deflateSync, unzipSync, zipSync, type UnzipFileInfo } from 'fflate';
import { crc32 } from '../../../console/files/crc.js';
import { normalizePath, pathKey, type FilePath } from '../../../console/files/paths.js';
import { StreamObject, type StreamAccess } from '../../../console/library/stream-object.js';
import { MAX_ZIP_ENTRIES, readZip } from '../../../console/files/zip-mount.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { SimObject } from '../../../console/sim/sim-object.js';

/** How a `ZipObject` opens an archive. `write` starts it anew. @script */
export enum ZipAccessMode {
  Read = 'read',
  Write = 'write',
  ReadWrite = 'readwrite',
}

const DEFLATED = 8;

interface Entry {
  readonly path: string;
  read(): Uint8Array;
  /** How it is stored in the archive that was opened. A new entry has none. */
  readonly stored?: UnzipFileInfo;
}

/**
 * Reads and changes a zip archive. Changes reach the file, in one step, when the archive is closed.
 * @script
 */
export class ZipObject extends SimObject {
  private path = '';
  private mode: ZipAccessMode | undefined = undefined;
  /** By `pathKey`. */
  private entries = new Map<string, Entry>();
  private readonly streams = new Set<StreamObject>();

  override onRemove(): void {
    try {
      this.closeArchive();
    } catch (error) {
      this.console.reportCaught(this.describe(), error);
    }
  }

  /** Opens an archive. Returns false if it is to be read and there is none. @script */
  openArchive(filename: FilePath, mode: ZipAccessMode = ZipAccessMode.Read): boolean {
    this.closeArchive();
    const { files } = this.console;
    const exists = files.isFile(filename);
    if (mode === ZipAccessMode.Read && !exists) return false;
    if (mode !== ZipAccessMode.Read && !files.canWrite(filename))
      throw new ScriptError(`${filename} cannot be written`);
    if (mode !== ZipAccessMode.Write && exists) this.entries = listEntries(filename, files.read(filename));
    this.path = filename;
    this.mode = mode;
    return true;
  }

  /** Closes the archive and its streams. Deleting the object, or quitting, does that too. @script */
  closeArchive(): void {
    for (const stream of this.streams) this.closeFile(stream);
    const { mode, entries } = this;
    this.mode = undefined;
    this.entries = new Map();
    if (!mode || mode === ZipAccessMode.Read) return;
    const contents = Object.fromEntries(Array.from(entries.values(), (entry) => [entry.path, entry.read()]));
    this.console.files.write(this.path, zipSync(contents));
  }

  /** A stream that reads a file of the archive, or "" if there is none. @script */
  openFileForRead(pathInZip: string): StreamObject | undefined {
    const entry = this.find(pathInZip);
    return entry && this.openStream(entry.read(), { canRead: true });
  }

  /** A stream whose contents become a file of the archive. @script */
  openFileForWrite(pathInZip: string): StreamObject {
    this.put(pathInZip, new Uint8Array());
    return this.openStream(new Uint8Array(), { canRead: false, commit: (bytes) => this.put(pathInZip, bytes) });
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
    this.requireWritable();
    return this.entries.delete(keyOf(pathInZip));
  }

  /** How many files the archive holds. @script */
  getFileEntryCount(): Int {
    return this.entries.size;
  }

  /** A file's path, size, packed size, method of packing and CRC in hexadecimal, between tabs; or "". @script */
  getFileEntry(index: Int): string {
    const entry = [...this.entries.values()][index];
    if (!entry) return '';
    const bytes = entry.read();
    const { size, compression } = entry.stored ?? { size: deflateSync(bytes).length, compression: DEFLATED };
    return [entry.path, bytes.length, size, compression, crc32(bytes).toString(16).padStart(8, '0')].join('\t');
  }

  private find(pathInZip: string): Entry | undefined {
    return this.entries.get(keyOf(pathInZip));
  }

  private put(pathInZip: string, bytes: Uint8Array): void {
    this.requireWritable();
    const path = normalizePath(pathInZip);
    if (!path) throw new ScriptError('a file in an archive needs a name');
    if (this.entries.size >= MAX_ZIP_ENTRIES && !this.find(path))
      throw new ScriptError(`an archive cannot have more than ${MAX_ZIP_ENTRIES} entries`);
    this.entries.set(pathKey(path), { path, read: () => bytes });
  }

  private requireWritable(): void {
    if (!this.mode || this.mode === ZipAccessMode.Read) throw new ScriptError('no archive is open for writing');
  }

  private openStream(bytes: Uint8Array, access: StreamAccess): StreamObject {
    const stream = this.console.sim.add(new StreamObject(this.console));
    stream.attach(bytes, access);
    this.streams.add(stream);
    return stream;
  }
}

function keyOf(pathInZip: string): string {
  return pathKey(normalizePath(pathInZip));
}

/** `readZip` checks the archive and its limits. The second pass only lists it, in its own order. */
function listEntries(name: string, archive: Uint8Array): Map<string, Entry> {
  const mount = readZip(name, archive);
  const entries = new Map<string, Entry>();
  const filter = (stored: UnzipFileInfo): boolean => {
    const path = normalizePath(stored.name);
    if (mount.stat(path)?.isDirectory === false)
      entries.set(pathKey(path), { path, stored, read: () => mount.read(path) });
    return false;
  };
  unzipSync(archive, { filter });
  return entries;
}
