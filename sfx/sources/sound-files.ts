import { AssetCache, type Asset, type AssetSlot } from '../../console/assets/asset-cache.js';
import { unlessRefused } from '../../console/base/errors.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { SoundBuffer } from '../device/device.js';
import { readDuration } from '../device/duration.js';
import { SoundSystem } from './sound-system.js';

/** These are tried in turn for a name without an extension. */
const EXTENSIONS = ['.wav', '.ogg', '.mp3'];
/** With the other formats that browsers decode, which must be named in full. */
export const SOUND_EXTENSIONS = [...EXTENSIONS, '.flac', '.opus', '.oga', '.m4a', '.aac', '.weba', '.webm'];
/** This many recently used files stay cached, for sounds that are played by file name. */
const KEPT_FILES = 16;

/** The cache of loaded sound files. */
export class SoundFiles extends Subsystem {
  /** Whether a profile with `preload` is loaded as soon as it is declared. Otherwise it waits for `retain`. */
  preloadsOnDeclaration = true;

  private readonly device = this.console.service(SoundSystem).device;
  private readonly caches = [this.createCache(false), this.createCache(true)] as const;
  private readonly recent = new Set<Asset<SoundBuffer>>();

  get isWorthPreloading(): boolean {
    return !this.device.isHeadless;
  }

  /** Loads a file into a slot. Returns false, and warns once, if the file is known to be unplayable. */
  open(slot: AssetSlot<SoundBuffer>, path: string, isStreamed: boolean): boolean {
    const { log } = this.console;
    const cache = this.caches[isStreamed ? 1 : 0];
    if (!cache.canFind(path)) {
      log.warnOnce(
        'sfx',
        path ? `${path}: the sound cannot be loaded: there is no such file` : 'a sound names no file',
      );
      return false;
    }
    slot.set(cache, path);
    if (slot.asset && !isStreamed) this.keep(slot.asset);
    return slot.asset?.state !== 'failed';
  }

  /** A sound's length in seconds, from its header. Returns 0 if the file cannot be read synchronously. */
  measure(path: string): number {
    const { files } = this.console;
    const found = files.findWithExtension(path, EXTENSIONS);
    return found === undefined ? 0 : (unlessRefused(() => readDuration(files.read(found))) ?? 0);
  }

  loadedPaths(): string[] {
    return this.caches.flatMap((cache) => cache.all().flatMap(({ id, state }) => (state === 'ready' ? id : [])));
  }

  override dispose(): void {
    for (const asset of this.recent) asset.release();
  }

  private keep(asset: Asset<SoundBuffer>): void {
    const { recent } = this;
    if (!recent.delete(asset)) asset.references++;
    const [oldest] = recent.add(asset);
    if (oldest && recent.size > KEPT_FILES && recent.delete(oldest)) oldest.release();
  }

  private createCache(isStreamed: boolean): AssetCache<SoundBuffer> {
    return new AssetCache(this.console, {
      name: 'sound',
      extensions: EXTENSIONS,
      decode: (bytes): Promise<SoundBuffer> => this.device.decode(bytes, isStreamed),
      dispose: (buffer): void => buffer.dispose(),
    });
  }
}
