import { readFileSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { FileSystem } from '../../../console/files/file-system.js';
import { MemoryMount } from '../../../console/files/memory-mount.js';
import type { FileInfo } from '../../../console/files/mount.js';
import { FolderMount } from '../../../console/files/platform/folder-mount.js';
import { folderOf, MANIFEST_FILE, MODS_FOLDER } from '../../features/mods/manifest.js';

export interface ModArgument {
  /** For `enableMod`. */
  readonly name: string;
  /** Undefined for one of the game's own. */
  readonly onDisk: string | undefined;
}

/** One file of the disk, without what lies beside it. */
class FileMount extends MemoryMount {
  constructor(private readonly file: string) {
    super();
    this.put(basename(file), 0, () => readFileSync(file));
  }

  override stat(path: string): FileInfo | undefined {
    const info = super.stat(path);
    const stats = info?.isDirectory === false ? statSync(this.file, { throwIfNoEntry: false }) : undefined;
    return info && stats
      ? { ...info, size: stats.size, modified: stats.mtimeMs }
      : info?.isDirectory
        ? info
        : undefined;
  }

  override list(directory: string): FileInfo[] {
    return super.list(directory).flatMap(({ path }) => this.stat(path) ?? []);
  }
}

/** Takes what `--mod` says. A folder or a zip of the disk is made to appear in the game's "mods". */
export function mountMod(files: FileSystem, game: string, argument: string): ModArgument {
  const onDisk = resolve(argument);
  const name = basename(onDisk);
  const stats = statSync(onDisk, { throwIfNoEntry: false });
  const isPath =
    /[/\\]|\.zip$/i.test(argument) || (stats?.isDirectory() && new FolderMount(onDisk).stat(MANIFEST_FILE));
  if (!stats || !isPath) return { name: argument, onDisk: undefined };
  if (onDisk === resolve(game, MODS_FOLDER, name)) return { name, onDisk: undefined };
  if (stats.isDirectory()) files.mount(folderOf(name), new FolderMount(onDisk));
  else files.mount(MODS_FOLDER, new FileMount(onDisk));
  return { name, onDisk };
}
