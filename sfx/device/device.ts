import type { Vec3 } from '../../console/runtime/script-types.js';
import type { Reverb } from './reverb.js';

/** A voice's current playback parameters. The sound system computes them, so all devices agree. */
export interface Mix {
  readonly volume: number;
  /** Includes the doppler shift. */
  readonly pitch: number;
  /** The position relative to the listener, as right, forward and up. Undefined for a 2D sound. */
  readonly direction: Readonly<Vec3> | undefined;
  /** From 0 for clear to 1 for heard through a wall. */
  readonly muffling: number;
  /** The gains of the dry signal and of the reverb send. */
  readonly direct: number;
  readonly reverberant: number;
}

/** One playback of a sound. */
export interface Voice {
  update(mix: Mix): void;
  stop(): void;
  /** Called when the source reaches its end. The device may lag a little, and should play the remainder. */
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
  /** Whether the device has no output, in which case sounds are not preloaded. */
  readonly isHeadless: boolean;
  /** False until the browser allows sound. Sources then play without voices. */
  readonly isReady: boolean;
  /**
   * Rejects if the format is not supported.
   * @param isStreamed Whether to decode during playback instead of up front.
   */
  decode(bytes: Uint8Array, isStreamed: boolean): Promise<SoundBuffer>;
  /** Absent on a device without reverb. */
  setReverb?(reverb: Reverb | undefined): void;
}
