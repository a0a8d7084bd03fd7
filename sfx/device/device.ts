import type { Vec3 } from '../../console/runtime/script-types.js';
import type { Reverb } from './reverb.js';

/** What the listener hears of a sound at the moment. The sound system works it out, so all devices agree. */
export interface Mix {
  readonly volume: number;
  /** With the doppler effect. */
  readonly pitch: number;
  /** Where it is, as right, forward and up from the listener. Undefined for a sound that has no place. */
  readonly direction: Readonly<Vec3> | undefined;
  /** From 0 for clear to 1 for heard through a wall. */
  readonly muffling: number;
  /** The shares of it that go straight to the ears, and into the reverb. */
  readonly direct: number;
  readonly reverberant: number;
}

/** One playback of a sound. */
export interface Voice {
  update(mix: Mix): void;
  stop(): void;
  /** Its source has come to its end. A device may be a little behind, and is not to cut the last of it off. */
  finish(): void;
}

export interface SoundBuffer {
  /** In seconds. */
  readonly duration: number;
  play(startAt: number, isLooping: boolean, mix: Mix): Voice;
  dispose(): void;
}

export interface SfxDevice {
  readonly name: string;
  /** Whether nobody can hear it, so that loading sounds ahead of time would be a waste. */
  readonly isHeadless: boolean;
  /** False until the browser allows sound. Sources then play without voices. */
  readonly isReady: boolean;
  /**
   * Rejects if the bytes are no sound that it knows.
   * @param isStreamed Whether it is to be decoded as it plays, and not all at once.
   */
  decode(bytes: Uint8Array, isStreamed: boolean): Promise<SoundBuffer>;
  /** Only a device that has reverb has this. */
  setReverb?(reverb: Reverb | undefined): void;
}
