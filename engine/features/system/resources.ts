import type { FileSystem } from '../../../console/files/file-system.js';
import { normalizePath, type FilePath } from '../../../console/files/paths.js';

/** Reloads a model, image or sound for everything that uses it. @script */
export function reloadResource(files: FileSystem, path: FilePath): void {
  if (files.isFile(path)) files.edited.emit(normalizePath(path));
}
