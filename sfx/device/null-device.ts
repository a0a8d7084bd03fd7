import type { Mix, SfxDevice, SoundBuffer, Voice } from './device.js';

export const NULL_PROVIDER = 'Null';

/** A silent voice that records its state. */
export class NullVoice implements Voice {
  isPlaying = true;

  constructor(
    readonly startedAt: number,
    public mix: Mix,
  ) {}

  update(mix: Mix): void {
    this.mix = mix;
  }

  stop(): void {
    this.isPlaying = false;
  }

  finish(): void {
    this.stop();
  }
}

/** Plays every sound in silence, for as long as it really lasts. */
export class NullSfxDevice implements SfxDevice {
  readonly name = NULL_PROVIDER;
  readonly isHeadless = true;
  readonly isReady = true;
  readonly buffers = new Set<SoundBuffer>();

  async decode(bytes: Uint8Array): Promise<SoundBuffer> {
    const { parseBuffer } = await import('music-metadata');
    const { format } = await parseBuffer(bytes, undefined, { duration: true }).catch(() => ({ format: undefined }));
    if (!format?.duration) throw new Error('it is not a WAV, Ogg or MP3 sound');
    const buffer: SoundBuffer = {
      duration: format.duration,
      play: (startAt, _isLooping, mix) => new NullVoice(startAt, mix),
      dispose: () => this.buffers.delete(buffer),
    };
    this.buffers.add(buffer);
    return buffer;
  }
}
