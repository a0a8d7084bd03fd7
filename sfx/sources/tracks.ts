import { AssetSlot } from '../../console/assets/asset-cache.js';
import type { FilePath } from '../../console/files/paths.js';
import { ScriptError } from '../../console/base/errors.js';
import { repeated } from '../../console/runtime/script-types.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';
import { SimSet } from '../../console/sim/sim-set.js';
import { MAX_PARAMETERS, SFXDescription } from './description.js';
import type { SoundBuffer } from '../device/device.js';
import { SoundFiles } from './sound-files.js';

/** Anything that can be played. @script */
export abstract class SFXTrack extends SimDataBlock {
  /** How it is played. @script */
  description: SFXDescription | undefined = undefined;

  /** More `SFXParameter`s, besides those of its description. @script */
  parameters: string[] = repeated(MAX_PARAMETERS, '');

  protected override validate(): void {
    if (this.description) return;
    const { dialect, sim } = this.console;
    dialect.tolerate('it needs a description');
    // Torque takes the first that there is, which in its core scripts is a plain one.
    const first = sim.findAs(SimSet, 'SFXDescriptionSet')?.at(0);
    if (!(first instanceof SFXDescription)) throw new ScriptError('it needs a description');
    this.description = first;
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

  /**
   * Its length in seconds. Asking starts to load it. Until it has loaded, the length is 0 for an MP3 file, and in a page
   * that fetches sounds only in the background.
   * @script
   */
  getSoundDuration(): number {
    // First, so that a page does not fetch the file twice.
    const duration = this.buffer.content?.duration ?? this.console.service(SoundFiles).measure(this.filename);
    this.retain();
    return duration;
  }

  /** Keeps its sound in memory between one playback and the next. */
  retain(): void {
    this.console.service(SoundFiles).open(this.buffer, this.filename, this.description?.isStreaming ?? false);
  }

  protected override preload(): void {
    const files = this.console.service(SoundFiles);
    if (this.preloads && files.preloadsOnDeclaration && files.isWorthPreloading) this.retain();
  }
}
