import type { MediaStore } from '../../../console/files/media.js';
import { MemoryMount } from '../../../console/files/memory-mount.js';
import type { WritableMount } from '../../../console/files/mount.js';
import { StoredMount } from '../../../console/files/stored-mount.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { SavedMedia } from '../../game/gui/saved-media.js';
import { MediaDatabase } from './media-database.js';

/** Without a database, demos and screenshots stay in `localStorage` with the other files. */
export function openMediaStore(game: string): Promise<MediaStore | undefined> {
  return MediaDatabase.open(game).catch(() => undefined);
}

/** The mount for the files that a page's scripts write. */
export function openStorage(console: ScriptConsole, game: string, mediaStore: MediaStore | undefined): WritableMount {
  const { log } = console;
  try {
    const mount = new StoredMount(localStorage, game, mediaStore);
    mount.failed.connect((problem) => log.warn('files', problem));
    console.service(SavedMedia).storage = mount;
    return mount;
  } catch {
    log.warn(
      'files',
      'this browser stores nothing for the page, so files that are written last only until it is closed',
    );
    return new MemoryMount();
  }
}
