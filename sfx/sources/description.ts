import { repeated, type Int, type Vec3 } from '../../console/runtime/script-types.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';
import type { Ease } from './ease.js';
import { groupOfLegacyChannel } from './legacy-channel.js';

export const MAX_PARAMETERS = 8;

/** How sounds are played. Many tracks share one, and a source takes its values when it is made. @script */
export class SFXDescription extends SimDataBlock {
  /** The name of the `SFXSource` whose volume, pitch and status pass down to its sounds. @script */
  sourceGroup: string = '';
  /** From 0 to 1. @script */
  volume: number = 1;
  /** 2 plays twice as fast, and an octave higher. @script */
  pitch: number = 1;
  /** Whether it starts again at its end. @script */
  isLooping: boolean = false;
  /** Multiplies its claim to a voice, when there are too few. @script */
  priority: number = 1;
  /** The `internalName`s of the `SFXParameter`s that drive its sounds. @script */
  parameters: string[] = repeated(MAX_PARAMETERS, '');
  /** Whether it is decoded as it plays, which saves memory for music. @script */
  isStreaming: boolean = false;

  /** The seconds that it takes to rise when it starts. @script */
  fadeInTime: number = 0;
  /** The seconds that it takes to fall, at its end and when it is stopped. @script */
  fadeOutTime: number = 0;
  /** The curve of the rise. @script */
  fadeInEase: Ease = [0, 0];
  /** The curve of the fall. @script */
  fadeOutEase: Ease = [0, 0];
  /** Whether a loop fades in and out each time round. @script */
  fadeLoops: boolean = false;

  /** Whether it has a place in the world. @script */
  is3D: boolean = false;
  /** Within this distance, it has its full volume. @script */
  referenceDistance: number = 1;
  /** Beyond this distance, it fades no further. @script */
  maxDistance: number = 100;
  /** For the logarithmic model, in place of `sfxSetRolloffFactor`'s, unless it is negative. @script */
  rolloffFactor: number = -1;
  /** Each source is moved at random by up to this much on each axis. @script */
  scatterDistance: Vec3 = [0, 0, 0];
  /** The angle of the cone in which it has its full volume, in degrees. @script */
  coneInsideAngle: number = 360;
  /** The angle of the cone outside which it has `coneOutsideVolume`. @script */
  coneOutsideAngle: number = 360;
  /** Its volume there. @script */
  coneOutsideVolume: number = 1;

  /** Whether the next two count. If not, 3D sounds have the place's reverb, and others none. @script */
  useCustomReverb: boolean = false;
  /** The level that goes straight to the ears, in hundredths of a decibel. @script */
  reverbDirect: Int = 0;
  /** The level that goes into the reverb. @script */
  reverbRoom: Int = 0;

  override onAdd(): void {
    this.sourceGroup = groupOfLegacyChannel(this) || this.sourceGroup;
    super.onAdd();
  }
}
