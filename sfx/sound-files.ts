import { AssetCache, type Asset, type AssetSlot } from '../console/files/asset-cache.js';
import { Subsystem } from '../console/runtime/subsystem.js';
import type { SoundBuffer } from './device.js';
import { SoundSystem } from './sound-system.js';

const EXTENSIONS = ['.wav', '.ogg', '.mp3'];
/** This many stay loaded after their last use, for sounds that are played by the names of their files. */
const KEPT_FILES = 16;

/** The sounds that are loaded, each once. */
export class SoundFiles extends Subsystem {
  private readonly device = this.console.service(SoundSystem).device;
  private readonly caches = [this.createCache(false), this.createCache(true)] as const;
  private readonly recent = new Set<Asset<SoundBuffer>>();

  get isWorthPreloading(): boolean {
    return !this.device.isHeadless;
  }

  /** Puts a file in a slot. Returns false, after one message, if it is known that the file cannot be played. */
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
