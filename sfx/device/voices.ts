import type { Mix, SfxDevice, SoundBuffer, Voice } from './device.js';
import { NULL_PROVIDER, NullVoice } from './null-device.js';

export const DEFAULT_VOICES = 32;
export const MAX_VOICES = 256;
/** Quieter than this, a sound needs no voice. */
const SILENCE = 1e-4;
/** A sound keeps its voice against one that is only this much louder, or two that are level would take turns. */
const INCUMBENCY = 1.1;

/** A sound that is playing. */
export interface Claimant {
  /** How much it should have a voice. */
  claim: number;
  voice: Voice | undefined;
  /** Starts its voice if it has none, and brings that up to date. */
  sound(start: (buffer: SoundBuffer, at: number, isLooping: boolean, mix: Mix) => Voice): void;
  silence(): void;
}

/** Gives a device's voices to the sounds that are heard best. The others play on without: they are virtual. */
export class Voices {
  /** That of the device in use, or "" while there is none. */
  provider: string;
  limit = DEFAULT_VOICES;
  private holders: Claimant[] = [];

  constructor(private readonly device: SfxDevice) {
    this.provider = device.name;
  }

  get count(): number {
    return this.holders.filter(({ voice }) => voice).length;
  }

  /** Its time follows the number of sounds, since nearly all are turned away by one comparison. */
  assign(sounds: Iterable<Claimant>): void {
    const isSilent = this.provider === NULL_PROVIDER;
    const limit = isSilent || (this.provider && this.device.isReady) ? this.limit : 0;
    const best: Claimant[] = [];
    const rankOf = ({ claim, voice }: Claimant): number => (voice ? claim * INCUMBENCY : claim);
    let bar = limit > 0 ? SILENCE : Infinity;
    for (const sound of sounds) {
      const rank = rankOf(sound);
      if (!(rank > bar)) continue;
      best.splice(best.findLastIndex((other) => rankOf(other) >= rank) + 1, 0, sound);
      if (best.length > limit) best.pop();
      if (best.length === limit) bar = rankOf(best[limit - 1] ?? sound);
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
