import { AssetSlot } from '../console/files/asset-cache.js';
import type { FilePath } from '../console/files/paths.js';
import { ScriptError } from '../console/runtime/errors.js';
import { repeated } from '../console/runtime/script-types.js';
import { SimDataBlock } from '../console/sim/sim-datablock.js';
import { MAX_PARAMETERS, type SFXDescription } from './description.js';
import type { SoundBuffer } from './device.js';
import { SoundFiles } from './sound-files.js';

/** Anything that can be played. @script */
export abstract class SFXTrack extends SimDataBlock {
  /** How it is played. @script */
  description: SFXDescription | undefined = undefined;

  /** More `SFXParameter`s, besides those of its description. @script */
  parameters: string[] = repeated(MAX_PARAMETERS, '');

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

  override onRemove(): void {
    this.buffer.clear();
  }

  /** Its length in seconds. That is 0 until it has loaded, which asking starts. @script */
  getSoundDuration(): number {
    this.retain();
    return this.buffer.content?.duration ?? 0;
  }

  /** Keeps its sound in memory between one playback and the next. */
  retain(): void {
    this.console.service(SoundFiles).open(this.buffer, this.filename, this.description?.isStreaming ?? false);
  }

  protected override preload(): void {
    if (this.preloads && this.console.service(SoundFiles).isWorthPreloading) this.retain();
  }
}
