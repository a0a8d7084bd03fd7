/** A page's demos and screenshots, in IndexedDB. */
import type { MediaFile, MediaStore } from '../../../console/files/media.js';
import { pathKey } from '../../../console/files/paths.js';
import { fetchNow } from './downloads.js';

const DATABASE = 'flywheel.media';
const VERSION = 1;
const FILES = 'files';

/** Its key is the game and the key of the path. A blob is only a handle, so listing the records reads no contents. */
interface FileRecord extends MediaFile {
  readonly blob: Blob;
}

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = (): void => resolve(request.result);
    request.onerror = (): void => reject(request.error ?? new Error('the request failed'));
  });
}

/** Scripts cannot wait for a file, and a blocking request is the only way to read a blob at once. */
function readNow({ path, blob }: FileRecord): Uint8Array {
  const url = URL.createObjectURL(blob);
  try {
    return fetchNow(url, path);
  } finally {
    URL.revokeObjectURL(url);
  }
}

export class MediaDatabase implements MediaStore {
  readonly files: MediaStore['files'];

  private constructor(
    private readonly database: IDBDatabase,
    private readonly game: string,
    records: readonly FileRecord[],
  ) {
    this.files = records.map((record) => ({ ...record, read: (): Uint8Array => readNow(record) }));
    // Otherwise this page would block a later release, in another tab, from upgrading the database.
    database.onversionchange = (): void => database.close();
  }

  /** Rejects if the browser allows the page no database. */
  static async open(game: string): Promise<MediaDatabase> {
    const request = indexedDB.open(DATABASE, VERSION);
    request.onupgradeneeded = (): void => void request.result.createObjectStore(FILES);
    const database = await resultOf(request);
    // An array sorts after every string, so this range holds all of the game's keys.
    const range = IDBKeyRange.bound([game], [game, []]);
    const records = await resultOf(database.transaction(FILES).objectStore(FILES).getAll(range));
    return new MediaDatabase(database, game, records as FileRecord[]);
  }

  put({ path, kind, size, modified }: MediaFile, bytes: Uint8Array): Promise<void> {
    const record: FileRecord = { path, kind, size, modified, blob: new Blob([bytes.slice()]) };
    return this.change((files) => files.put(record, [this.game, pathKey(path)]));
  }

  delete(path: string): Promise<void> {
    return this.change((files) => files.delete([this.game, pathKey(path)]));
  }

  private change(action: (files: IDBObjectStore) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      const transaction = this.database.transaction(FILES, 'readwrite', { durability: 'strict' });
      transaction.oncomplete = (): void => resolve();
      transaction.onabort = (): void => reject(transaction.error ?? new Error('the change was cancelled'));
      action(transaction.objectStore(FILES));
      // A page that is closing does not get to the automatic commit.
      transaction.commit();
    });
  }
}
