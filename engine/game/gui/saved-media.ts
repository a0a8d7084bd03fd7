import { ScriptError } from '../../../console/base/errors.js';
import { mediaTypeOf, type MediaFile } from '../../../console/files/media.js';
import { extensionOf, nameOf, type FilePath } from '../../../console/files/paths.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { Gui } from '../../../gui/canvas/gui.js';

/**
 * The demos and screenshots in a browser's storage, which the player cannot reach as files.
 * @service
 */
export class SavedMedia extends Subsystem {
  /** Only a page has one. */
  storage: { readonly media: readonly MediaFile[] } | undefined = undefined;

  /**
   * In a page: a record for each saved demo and screenshot, newest first. Its fields are the path, "demo" or "picture",
   * and the size in bytes.
   * @script
   */
  getSavedMedia(): string {
    return (this.storage?.media ?? []).map(({ path, kind, size }) => [path, kind, size].join('\t')).join('\n');
  }

  /** In a page: offers a demo or a screenshot to the player as a download. Returns whether it could. @script */
  downloadMedia(file: FilePath): boolean {
    const { window } = this.console.service(Gui);
    const bytes = this.console.files.read(file);
    // A server's mods can call this, and must not be able to hand the player a program.
    const extensions = mediaTypeOf(bytes)?.extensions;
    if (!extensions) throw new ScriptError(`${file} is neither a demo nor a screenshot`);
    const ending = extensions.includes(extensionOf(file).toLowerCase()) ? '' : (extensions[0] ?? '');
    window.offerDownload?.(nameOf(file) + ending, bytes);
    return window.offerDownload !== undefined;
  }
}
