import type { Vec3 } from '../console/runtime/script-types.js';

/** What the listener hears of a sound at the moment. The sound system works it out, so all devices agree. */
export interface Mix {
  readonly volume: number;
  readonly pitch: number;
  /** Where it is, as right, forward and up from the listener. Undefined for a sound that has no place. */
  readonly direction: Readonly<Vec3> | undefined;
}

/** One playback of a sound. */
export interface Voice {
  update(mix: Mix): void;
  stop(): void;
}

export interface SoundBuffer {
  /** In seconds. */
  readonly duration: number;
  /** Undefined if nothing can be heard now, in which case the source plays on in silence. */
  play(startAt: number, isLooping: boolean, mix: Mix): Voice | undefined;
  dispose(): void;
}

export interface SfxDevice {
  readonly name: string;
  /** Whether nobody can hear it, so that loading sounds ahead of time would be a waste. */
  readonly isHeadless: boolean;
  /** Rejects if the bytes are no sound that it knows. */
  decode(bytes: Uint8Array, path: string): Promise<SoundBuffer>;
}
