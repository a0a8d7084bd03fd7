import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { ScriptError, unlessRefused } from '../../base/errors.js';
import type { FileInfo, WritableMount } from '../mount.js';
import { joinPath } from '../paths.js';
import { appendWhole } from './append-whole.js';
import { NameCache } from './name-cache.js';

/** A folder on the disk. A symbolic link is followed only if it ends inside the folder. */
export class FolderMount implements WritableMount {
  private readonly root: string;
  private readonly names = new NameCache();

  constructor(folder: string) {
    this.root = fs.realpathSync(folder);
  }

  stat(path: string): FileInfo | undefined {
    return attempt(path, () => {
      const { spelled, real } = this.resolve(path);
      const stats = fs.existsSync(real) ? fs.statSync(real) : undefined;
      // Reading a pipe or a device could block for ever.
      if (!stats || !(stats.isFile() || stats.isDirectory())) return undefined;
      return { path: spelled, isDirectory: stats.isDirectory(), size: stats.size, modified: stats.mtimeMs };
    });
  }

  list(directory: string): FileInfo[] {
    const parent = this.stat(directory);
    if (!parent?.isDirectory) return [];
    return attempt(directory, () => fs.readdirSync(this.resolve(directory).real)).flatMap(
      (name) => unlessRefused(() => this.stat(joinPath(parent.path, name))) ?? [],
    );
  }

  read(path: string): Uint8Array {
    return attempt(path, () => fs.readFileSync(this.resolve(path).real));
  }

  write(path: string, bytes: Uint8Array): void {
    attempt(path, () => {
      const { real, mode } = this.prepareFile(path);
      const temporary = join(dirname(real), `.${basename(real).slice(0, 64)}.${randomBytes(6).toString('hex')}.tmp`);
      // Renaming would replace a file that its owner has protected.
      if (mode !== undefined) fs.accessSync(real, fs.constants.W_OK);
      this.names.change(real, () => {
        try {
          fs.writeFileSync(temporary, bytes, { flag: 'wx', flush: true, mode });
          fs.renameSync(temporary, real);
        } finally {
          fs.rmSync(temporary, { force: true });
        }
      });
    });
  }

  append(path: string, bytes: Uint8Array): void {
    attempt(path, () => {
      const { real, mode } = this.prepareFile(path);
      if (mode !== undefined) return appendToFile(real, bytes);
      try {
        this.names.change(real, () => appendToFile(real, bytes));
      } catch (error) {
        fs.rmSync(real, { force: true });
        throw error;
      }
    });
  }

  remove(path: string): void {
    attempt(path, () => {
      // Removes a link, and not its target.
      const entry = join(this.root, this.resolve(path).spelled);
      this.names.change(entry, () => (fs.lstatSync(entry).isDirectory() ? fs.rmdirSync(entry) : fs.unlinkSync(entry)));
    });
  }

  makeDirectory(path: string): void {
    attempt(path, () => this.makeRealDirectory(this.resolve(path).real));
  }

  private makeRealDirectory(real: string): void {
    if (fs.statSync(real, { throwIfNoEntry: false })?.isDirectory()) return;
    this.makeRealDirectory(dirname(real));
    this.names.change(real, () => fs.mkdirSync(real, { recursive: true }));
  }

  /** Makes the directories above a file that is to be written. `mode` is undefined for a new file. */
  private prepareFile(path: string): { real: string; mode: number | undefined } {
    const { real } = this.resolve(path);
    const stats = fs.statSync(real, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) throw new ScriptError(`${path} is not a file`);
    if (!stats) this.makeRealDirectory(dirname(real));
    return { real, mode: stats?.mode };
  }

  /** Follows a path one name at a time, to find each name's letter case and to check each link. */
  private resolve(path: string): { spelled: string; real: string } {
    let spelled = '';
    let real = this.root;
    let isMissing = false;
    for (const wanted of path ? path.split('/') : []) {
      const name: string | undefined = isMissing ? undefined : this.names.find(real, wanted);
      isMissing = name === undefined;
      spelled = joinPath(spelled, name ?? wanted);
      real = join(real, name ?? wanted);
      if (name === undefined || !fs.lstatSync(real).isSymbolicLink()) continue;
      // A link to nothing is refused too: writing to it would create its target.
      const target = fs.existsSync(real) ? fs.realpathSync(real) : undefined;
      if (target === undefined || !isInside(this.root, target)) {
        throw new ScriptError(`${spelled} is a link that leads out of the game folder`);
      }
      real = target;
    }
    return { spelled, real };
  }
}

function appendToFile(real: string, bytes: Uint8Array): void {
  const descriptor = fs.openSync(real, 'a');
  try {
    appendWhole(descriptor, bytes);
  } finally {
    fs.closeSync(descriptor);
  }
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  // On Windows, the relative path to another drive is absolute.
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}

/** Turns a system error into a `ScriptError` that names the script's path, since scripts must not see the real one. */
function attempt<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { errno, code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new ScriptError(`${path}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? code}`);
  }
}
