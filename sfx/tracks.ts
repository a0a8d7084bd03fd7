import { AssetSlot } from '../console/files/asset-cache.js';
import type { FilePath } from '../console/files/paths.js';
import { ScriptError } from '../console/runtime/errors.js';
import { SimDataBlock } from '../console/sim/sim-datablock.js';
import type { SoundBuffer } from './device.js';
import { SoundSystem } from './sound-system.js';

/** How sounds are played. Many profiles share one. @script */
export class SFXDescription extends SimDataBlock {
  /** From 0 to 1. @script */
  volume: number = 1;

  /** 2 plays twice as fast, and an octave higher. @script */
  pitch: number = 1;

  /** Whether it starts again at its end. @script */
  isLooping: boolean = false;

  /** Whether it has a place in the world. @script */
  is3D: boolean = false;

  /** Within this distance, a 3D sound has its full volume. @script */
  referenceDistance: number = 1;

  /** Beyond this distance, a 3D sound fades no further. @script */
  maxDistance: number = 100;
}

/** Anything that can be played. @script */
export abstract class SFXTrack extends SimDataBlock {
  /** How it is played. @script */
  description: SFXDescription | undefined = undefined;

  /** The file that it plays. */
  abstract get path(): string;

  protected override validate(): void {
    if (!this.description) throw new ScriptError('it needs a description');
  }
}

/** A sound file, and how to play it. @script */
export class SFXProfile extends SFXTrack {
  /** A WAV, Ogg or MP3 file; the ending may be left out. @script */
  filename: FilePath = '';

  /** Whether it is loaded at once, and not when it is first played. @script preload */
  preloads: boolean = false;

  private readonly buffer = new AssetSlot<SoundBuffer>();

  get path(): string {
    return this.filename;
  }

  override onRemove(): void {
    this.buffer.clear();
  }

  /** Keeps its sound in memory between one playback and the next. */
  retain(): void {
    this.buffer.set(this.console.service(SoundSystem).buffers, this.filename);
  }

  protected override preload(): void {
    if (this.preloads && !this.console.service(SoundSystem).device.isHeadless) this.retain();
  }
}
