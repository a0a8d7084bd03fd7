import { AssetSlot } from '../../console/assets/asset-cache.js';
import type { FilePath } from '../../console/files/paths.js';
import { ScriptError } from '../../console/base/errors.js';
import { repeated } from '../../console/runtime/script-types.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';
import { SimSet } from '../../console/sim/sim-set.js';
import { MAX_PARAMETERS, SFXDescription } from './description.js';
import type { SoundBuffer } from '../device/device.js';
import { SoundFiles } from './sound-files.js';

/** The base class of playable datablocks: `SFXProfile` and `SFXPlayList`. @script */
export abstract class SFXTrack extends SimDataBlock {
  /** The `SFXDescription` with the track's playback settings. @script */
  description: SFXDescription | undefined = undefined;

  /** The `internalName`s of `SFXParameter`s to use in addition to the description's. @script */
  parameters: string[] = repeated(MAX_PARAMETERS, '');

  protected override validate(): void {
    if (this.description) return;
    const { dialect, sim } = this.console;
    dialect.tolerate('it needs a description');
    // Torque falls back on the first description, which is a plain one in its core scripts.
    const first = sim.findAs(SimSet, 'SFXDescriptionSet')?.at(0);
    if (!(first instanceof SFXDescription)) throw new ScriptError('it needs a description');
    this.description = first;
  }
}

/** A sound file, and how to play it. @script */
export class SFXProfile extends SFXTrack {
  /** The path of a WAV, Ogg or MP3 file. The extension is optional. @script */
  filename: FilePath = '';

  /** Whether to load the file at once instead of on first playback. @script preload */
  preloads: boolean = false;

  private readonly buffer = new AssetSlot<SoundBuffer>();

  override onRemove(): void {
    this.buffer.clear();
  }

  /**
   * The sound's length in seconds. This starts loading the file. Until it has loaded, the result is 0 for MP3 files,
   * and in a page that fetches sounds only in the background.
   * @script
   */
  getSoundDuration(): number {
    // Measure before retaining, so that a page does not fetch the file twice.
    const duration = this.buffer.content?.duration ?? this.console.service(SoundFiles).measure(this.filename);
    this.retain();
    return duration;
  }

  /** Keeps the sound in memory between playbacks. */
  retain(): void {
    this.console.service(SoundFiles).open(this.buffer, this.filename, this.description?.isStreaming ?? false);
  }

  protected override preload(): void {
    const files = this.console.service(SoundFiles);
    if (this.preloads && files.preloadsOnDeclaration && files.isWorthPreloading) this.retain();
  }
}
