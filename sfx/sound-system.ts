import { AssetCache } from '../console/files/asset-cache.js';
import type { Quat } from '../console/math/rotations.js';
import type { Int, Vec3 } from '../console/runtime/script-types.js';
import type { ScriptConsole } from '../console/script-console.js';
import type { SfxDevice, SoundBuffer } from './device.js';
import type { SFXSource } from './source.js';

/** How a 3D sound fades with distance. @script */
export enum SFXDistanceModel {
  Linear = 'Linear',
  Logarithmic = 'Logarithmic',
}

/**
 * An engine's sound device, its listener, and the sounds that are playing.
 * @service
 */
export class SoundSystem {
  /** From 0 to 1. It multiplies the volume of every sound. @script $pref::SFX::masterVolume */
  masterVolume: number = 1;

  distanceModel = SFXDistanceModel.Linear;
  readonly listener: { position: Vec3; rotation: Quat } = { position: [0, 0, 0], rotation: [0, 0, 0, 1] };
  readonly buffers: AssetCache<SoundBuffer>;
  readonly playing = new Set<SFXSource>();

  constructor(
    console: ScriptConsole,
    readonly device: SfxDevice,
  ) {
    this.buffers = new AssetCache(console, {
      name: 'sound',
      extensions: ['.wav', '.ogg', '.mp3'],
      decode: (bytes, path): Promise<SoundBuffer> => device.decode(bytes, path),
      dispose: (buffer): void => buffer.dispose(),
    });
  }

  /** How many sources are playing. @script $SFX::numPlaying */
  get playingCount(): Int {
    return this.playing.size;
  }

  /**
   * Linear falls from full volume at a sound's `referenceDistance` to none at its `maxDistance`. Logarithmic halves it
   * with each doubling of the distance, as far as `maxDistance`.
   * @script
   */
  sfxSetDistanceModel(model: SFXDistanceModel): void {
    this.distanceModel = model;
  }

  /** What `sfxSetDistanceModel` has set. @script */
  sfxGetDistanceModel(): SFXDistanceModel {
    return this.distanceModel;
  }

  attenuate(distance: number, reference: number, max: number): number {
    if (distance <= reference) return 1;
    if (this.distanceModel === SFXDistanceModel.Logarithmic)
      return reference / Math.max(Math.min(distance, max), reference, 1e-6);
    return distance >= max ? 0 : (max - distance) / (max - reference);
  }

  advance(seconds: number): void {
    for (const source of this.playing) source.advance(seconds);
  }
}
