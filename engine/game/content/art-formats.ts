import { pathKey } from '../../../console/files/paths.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { IMAGE_EXTENSIONS } from '../../../gfx/textures/pictures.js';
import { SOUND_EXTENSIONS } from '../../../sfx/sources/sound-files.js';
import { ShapeLoader } from '../../assets/shape-loader.js';

/** Art that no importer lists: files that models refer to, height maps, films, and artists' source files. */
const OTHER_EXTENSIONS = ['.bin', '.mtl', '.dsq', '.ter', '.ogv', '.psd', '.blend'];

export function hasExtensionIn(extensions: readonly string[], path: string): boolean {
  const key = pathKey(path);
  return extensions.some((extension) => key.endsWith(extension));
}

/**
 * Which files are art. A page fetches art when it is first used, and a mod's art may be large. Any other file may be
 * read by a script, which cannot wait for it, and so is sent ahead.
 */
export class ArtFormats extends Subsystem {
  private readonly added: string[] = [];

  /** In lower case, with the dot. */
  get extensions(): string[] {
    const models = this.console.service(ShapeLoader).importers.extensions;
    return [...new Set([...models, ...IMAGE_EXTENSIONS, ...SOUND_EXTENSIONS, ...OTHER_EXTENSIONS, ...this.added])];
  }

  /** For a feature that loads a format of its own in the background. Model importers need not call it. */
  add(...extensions: string[]): void {
    this.added.push(...extensions.map(pathKey));
  }

  includes(path: string): boolean {
    return hasExtensionIn(this.extensions, path);
  }
}
