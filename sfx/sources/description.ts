import { repeated, type Int, type Vec3 } from '../../console/runtime/script-types.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';
import type { Ease } from './ease.js';
import { groupOfLegacyChannel } from './legacy-channel.js';

export const MAX_PARAMETERS = 8;

/** Playback settings that many tracks can share. A source copies them when it is created. @script */
export class SFXDescription extends SimDataBlock {
  /** The name of the `SFXSource` that groups these sounds. Its volume, pitch and status apply to them too. @script */
  sourceGroup: string = '';
  /** The volume, from 0 to 1. @script */
  volume: number = 1;
  /** The playback speed. 2 is twice as fast, and an octave higher. @script */
  pitch: number = 1;
  /** Whether the sound loops. @script */
  isLooping: boolean = false;
  /** Multiplies the sound's volume when deciding which sounds get the available voices. @script */
  priority: number = 1;
  /** The `internalName`s of the `SFXParameter`s that control these sounds. @script */
  parameters: string[] = repeated(MAX_PARAMETERS, '');
  /** Whether the sound is decoded during playback, which saves memory for music. @script */
  isStreaming: boolean = false;

  /** The fade-in time when the sound starts, in seconds. @script */
  fadeInTime: number = 0;
  /** The fade-out time when the sound ends or is stopped, in seconds. @script */
  fadeOutTime: number = 0;
  /** The easing curve of the fade-in. @script */
  fadeInEase: Ease = [0, 0];
  /** The easing curve of the fade-out. @script */
  fadeOutEase: Ease = [0, 0];
  /** Whether a looping sound fades in and out on every repetition. @script */
  fadeLoops: boolean = false;

  /** Whether the sound has a position in the world. @script */
  is3D: boolean = false;
  /** The distance up to which a 3D sound plays at full volume. @script */
  referenceDistance: number = 1;
  /** The distance beyond which a 3D sound fades no further. @script */
  maxDistance: number = 100;
  /** Overrides `sfxSetRolloffFactor` for the logarithmic distance model, unless it is negative. @script */
  rolloffFactor: number = -1;
  /** The maximum random offset of each source's position, on each axis. @script */
  scatterDistance: Vec3 = [0, 0, 0];
  /** The angle of the cone inside which the sound has full volume, in degrees. @script */
  coneInsideAngle: number = 360;
  /** The angle of the cone outside which the sound has `coneOutsideVolume`, in degrees. @script */
  coneOutsideAngle: number = 360;
  /** Multiplies the sound's volume outside `coneOutsideAngle`. @script */
  coneOutsideVolume: number = 1;

  /** Whether `reverbDirect` and `reverbRoom` apply. Otherwise only 3D sounds get the area's reverb. @script */
  useCustomReverb: boolean = false;
  /** The level of the dry signal, in hundredths of a decibel. It needs `useCustomReverb`. @script */
  reverbDirect: Int = 0;
  /** The level sent to the reverb, in hundredths of a decibel. It needs `useCustomReverb`. @script */
  reverbRoom: Int = 0;

  override onAdd(): void {
    this.sourceGroup = groupOfLegacyChannel(this) || this.sourceGroup;
    super.onAdd();
  }
}
