import type { SfxDevice, SoundBuffer } from './device.js';

/** Plays every sound in silence, for as long as it really lasts. */
export class NullSfxDevice implements SfxDevice {
  readonly name = 'Null';
  readonly isHeadless = true;
  readonly buffers = new Set<SoundBuffer>();

  async decode(bytes: Uint8Array, path: string): Promise<SoundBuffer> {
    const { parseBuffer } = await import('music-metadata');
    const { duration } = (await parseBuffer(bytes, { path }, { duration: true })).format;
    if (duration === undefined) throw new Error('it is not a WAV, Ogg or MP3 sound');
    const buffer: SoundBuffer = { duration, play: () => undefined, dispose: () => this.buffers.delete(buffer) };
    this.buffers.add(buffer);
    return buffer;
  }
}
