/**
 * These are inside the game's folder, like everything that scripts can reach. The leading dot keeps them from being
 * served.
 */
import { MemoryMount } from '../../../console/files/memory-mount.js';
import { ROOT_PREFIX, type FilePath } from '../../../console/files/paths.js';
import { exec, isScriptFile } from '../../../console/library/execution.js';
import { generateUUID } from '../../../console/library/random.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../../console/script-console.js';

const HOME = '.home';
const DATA = '.appdata';
const TEMPORARY = '.temp';

/** @service */
export class UserFolders extends Subsystem {
  private readonly mounted = new Set<string>();

  /** The full path of a folder for the player's documents. A server never sends its files to pages. @script */
  getUserHomeDirectory(): string {
    return this.provide(HOME);
  }

  /** Like `getUserHomeDirectory`, for the game's own data about the player. @script */
  getUserDataDirectory(): string {
    return this.provide(DATA);
  }

  /** The full path of an in-memory folder, whose files last until the game ends. @script */
  getTemporaryDirectory(): string {
    return this.provide(TEMPORARY);
  }

  /** The full path of a file in `getTemporaryDirectory` that does not exist yet. @script */
  getTemporaryFileName(): string {
    return `${this.getTemporaryDirectory()}/${generateUUID()}.tmp`;
  }

  /** An empty mount makes the folder exist, without touching the disk before the game writes to it. */
  private provide(folder: string): string {
    const { files } = this.console;
    if (!this.mounted.has(folder)) {
      if (folder === TEMPORARY) files.mountWritable(folder, new MemoryMount());
      else files.mount(folder, new MemoryMount());
      this.mounted.add(folder);
    }
    return `${ROOT_PREFIX}/${folder}`;
  }
}

/** The path of a preferences file. As in Torque3D, this is the argument itself, inside the game's folder. @script */
export function getPrefsPath(path: string = ''): string {
  return path;
}

/** Like `exec`, but a missing file is not an error. @script */
export function execPrefs(
  console: ScriptConsole,
  filename: FilePath,
  noCalls: boolean = false,
  journal: boolean = false,
): boolean {
  return !isScriptFile(console, filename) || exec(console, filename, noCalls, journal);
}
