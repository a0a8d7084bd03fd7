import { readFileSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { FileSystem } from '../../../console/files/file-system.js';
import { MemoryMount } from '../../../console/files/memory-mount.js';
import type { FileInfo } from '../../../console/files/mount.js';
import { FolderMount } from '../../../console/files/platform/folder-mount.js';
import type { AddOnLoader } from '../../game/content/add-ons.js';

export interface ModArgument {
  /** For `enableMod`. */
  readonly name: string;
  /** For a mod that is not in the game's folder: where it is, and where scripts see it. */
  readonly outside?: { readonly onDisk: string; readonly mountedAt: string };
}

/** Mounts one file from the disk, without the rest of its folder. */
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

/** Reads one `--mod` argument. A folder or a zip outside the game is mounted into the game's "mods" folder. */
export function mountMod(
  files: FileSystem,
  { folder, manifestFile }: AddOnLoader,
  game: string,
  argument: string,
): ModArgument {
  const onDisk = resolve(argument);
  const name = basename(onDisk);
  const mountedAt = `${folder}/${name}`;
  const stats = statSync(onDisk, { throwIfNoEntry: false });
  const isPath = /[/\\]|\.zip$/i.test(argument) || (stats?.isDirectory() && new FolderMount(onDisk).stat(manifestFile));
  if (!stats || !isPath) return { name: argument };
  if (onDisk === resolve(game, folder, name)) return { name };
  if (stats.isDirectory()) files.mount(mountedAt, new FolderMount(onDisk));
  else files.mount(folder, new FileMount(onDisk));
  return { name, outside: { onDisk, mountedAt } };
}
