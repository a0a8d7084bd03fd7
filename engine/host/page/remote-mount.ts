import { MemoryMount } from '../../../console/files/memory-mount.js';
import { pathKey } from '../../../console/files/paths.js';
import { ScriptError } from '../../../console/runtime/errors.js';
import { FILES_ROUTE, type ManifestEntry } from '../manifest.js';
import type { Downloads } from './downloads.js';

/** These are fetched when they are first used. Anything else may be read by a script, which cannot wait. */
const ART = /\.(png|jpe?g|dds|tga|psd|glb|gltf|bin|dae|fbx|obj|mtl|dts|blend|wav|ogg|mp3|ter)$/i;

/** The files that the server hands out. */
export class RemoteMount extends MemoryMount {
  private readonly unfetched = new Map<string, { readonly entry: ManifestEntry; arrival?: Promise<void> }>();

  constructor(
    entries: readonly ManifestEntry[],
    private readonly downloads: Downloads,
  ) {
    super();
    for (const entry of entries) {
      this.unfetched.set(pathKey(entry.path), { entry });
      this.put(entry.path, entry.size, () => {
        throw new ScriptError(`${entry.path} is art, which a page fetches only when an object uses it`);
      });
    }
  }

  async fetchScripts(): Promise<void> {
    await Promise.all([...this.unfetched.keys()].filter((path) => !ART.test(path)).map((path) => this.fetch(path)));
  }

  /** Without its hash, the browser asks the server whether it has changed. */
  forgetFetched(path: string): void {
    const entry = this.unfetched.get(pathKey(path))?.entry;
    if (entry) this.unfetched.set(pathKey(path), { entry: { ...entry, hash: '' } });
  }

  async fetch(path: string): Promise<void> {
    const file = this.unfetched.get(pathKey(path));
    if (!file) return;
    const { entry } = file;
    const url = `${FILES_ROUTE}${entry.path.split('/').map(encodeURIComponent).join('/')}?${entry.hash}`;
    await (file.arrival ??= this.downloads.fetch(url, entry.size).then((bytes) => this.write(entry.path, bytes)));
  }
}
