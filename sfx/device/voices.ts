import type { Mix, SfxDevice, SoundBuffer, Voice } from './device.js';
import { NULL_PROVIDER, NullVoice } from './null-device.js';

export const DEFAULT_VOICES = 32;
export const MAX_VOICES = 256;
/** A sound below this volume needs no voice. */
const SILENCE = 1e-4;
/** A sound keeps its voice unless another is louder by this factor. Otherwise two equally loud ones would alternate. */
const HYSTERESIS = 1.1;

/** A playing sound that competes for a voice. */
export interface VoiceCandidate {
  /** Volume times priority. The sounds with the highest values get voices. */
  audibility: number;
  voice: Voice | undefined;
  /** Starts the sound's voice, or updates the one that it has. */
  sound(start: (buffer: SoundBuffer, at: number, isLooping: boolean, mix: Mix) => Voice): void;
  silence(): void;
}

/** Assigns a device's voices to the most audible sounds. The rest are virtual: they keep playing, but silently. */
export class Voices {
  /** The provider of the current device, or "" if there is none. */
  provider: string;
  limit = DEFAULT_VOICES;
  private holders: VoiceCandidate[] = [];

  constructor(private readonly device: SfxDevice) {
    this.provider = device.name;
  }

  get count(): number {
    return this.holders.filter(({ voice }) => voice).length;
  }

  /** Takes linear time in practice, because one comparison rejects nearly every sound. */
  assign(sounds: Iterable<VoiceCandidate>): void {
    const isSilent = this.provider === NULL_PROVIDER;
    const limit = isSilent || (this.provider && this.device.isReady) ? this.limit : 0;
    const best: VoiceCandidate[] = [];
    const rankOf = ({ audibility, voice }: VoiceCandidate): number => (voice ? audibility * HYSTERESIS : audibility);
    let threshold = limit > 0 ? SILENCE : Infinity;
    for (const sound of sounds) {
      const rank = rankOf(sound);
      if (!(rank > threshold)) continue;
      best.splice(best.findLastIndex((other) => rankOf(other) >= rank) + 1, 0, sound);
      if (best.length > limit) best.pop();
      if (best.length === limit) threshold = rankOf(best[limit - 1] ?? sound);
    }
    for (const holder of this.holders) if (!best.includes(holder)) holder.silence();
    this.holders = best;
    for (const holder of best)
      holder.sound((buffer, at, isLooping, mix) =>
        isSilent ? new NullVoice(at, mix) : buffer.play(at, isLooping, mix),
      );
  }

  releaseAll(): void {
    for (const holder of this.holders.splice(0)) holder.silence();
  }
}
