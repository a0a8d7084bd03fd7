import { viewOf } from '../../../../console/files/bytes.js';
import type { FilePath } from '../../../../console/files/paths.js';
import { ScriptError } from '../../../../console/base/errors.js';
import { sizeOfPicture } from '../../../../gfx/textures/pictures.js';
import type { Textures } from '../../../../gfx/textures/textures.js';

const BYTES_PER_PIXEL = 4;

/** An image file's width, height and loaded bytes per pixel, separated by tabs; or "" if it does not exist. @script */
export function getBitmapInfo(textures: Textures, filename: FilePath): string {
  const path = textures.locate(filename);
  if (path === undefined) return '';
  const file = viewOf(textures.console.files.read(path));
  try {
    const { width, height } = sizeOfPicture(file);
    return [width, height, BYTES_PER_PIXEL].join('\t');
  } catch (error) {
    throw new ScriptError(`${path}: ${(error as Error).message}`);
  }
}
