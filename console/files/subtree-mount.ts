import type { FileInfo, Mount } from './mount.js';
import { joinPath } from './paths.js';

/** One directory of a mount, as a mount of its own. */
export function subtreeOf(mount: Mount, directory: string): Mount {
  const depth = directory ? directory.split('/').length : 0;
  const inward = (info: FileInfo): FileInfo => ({ ...info, path: info.path.split('/').slice(depth).join('/') });
  return {
    stat(path): FileInfo | undefined {
      const info = mount.stat(joinPath(directory, path));
      return info && inward(info);
    },
    list: (path) => mount.list(joinPath(directory, path)).map(inward),
    read: (path) => mount.read(joinPath(directory, path)),
    fetch: async (path) => mount.fetch?.(joinPath(directory, path)),
  };
}
