import { ScriptError } from '../base/errors.js';
import { MemoryMount } from './memory-mount.js';
import { pathKey } from './paths.js';

/** A browser fails requests when it has a thousand or so waiting. */
const MAX_FETCHES = 256;

/** A file that a server hands out. */
export interface RemoteFile {
  readonly path: string;
  readonly size: number;
  /** The hash of its contents, or "" to ask the server whether the file has changed. */
  readonly hash: string;
  /** When it was last changed, in milliseconds. A page needs that to choose between a model and its cache. */
  readonly modified?: number;
}

export type Download = (file: RemoteFile) => Promise<Uint8Array>;

/** Files that are elsewhere until they are fetched. */
export class RemoteMount extends MemoryMount {
  private readonly offers = new Map<string, { readonly file: RemoteFile; arrival?: Promise<void> }>();

  /** @param downloadNow Blocks until a file has arrived. Without it, a file cannot be read until it is fetched. */
  constructor(
    private readonly download: Download,
    private readonly downloadNow?: (file: RemoteFile) => Uint8Array,
  ) {
    super();
  }

  offer(file: RemoteFile): void {
    this.offers.set(pathKey(file.path), { file });
    this.put(file.path, file.size, () => this.readNow(file), file.modified);
  }

  async fetchAll(isWanted: (path: string) => boolean): Promise<void> {
    const paths = [...this.offers.keys()].filter(isWanted);
    for (let start = 0; start < paths.length; start += MAX_FETCHES)
      await Promise.all(paths.slice(start, start + MAX_FETCHES).map((path) => this.fetch(path)));
  }

  forgetFetched(path: string): void {
    const file = this.offers.get(pathKey(path))?.file;
    if (file) this.offers.set(pathKey(path), { file: { path: file.path, size: file.size, hash: '' } });
  }

  async fetch(path: string): Promise<void> {
    const offer = this.offers.get(pathKey(path));
    if (offer) await (offer.arrival ??= this.download(offer.file).then((bytes) => this.keep(offer.file, bytes)));
  }

  private readNow(file: RemoteFile): Uint8Array {
    if (!this.downloadNow)
      throw new ScriptError(`${file.path} is art, which a page fetches only when an object uses it`);
    const bytes = this.downloadNow(file);
    this.offers.set(pathKey(file.path), { file, arrival: Promise.resolve() });
    this.keep(file, bytes);
    return bytes;
  }

  private keep({ path, modified }: RemoteFile, bytes: Uint8Array): void {
    this.put(path, bytes.length, () => bytes, modified);
  }
}
