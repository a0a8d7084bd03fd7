import { mClamp } from '../../console/library/math.js';
import type { Mix, SoundBuffer, Voice } from '../device/device.js';
import { ChannelStrip, FADE_MS, type Outputs } from './channel-strip.js';
import { MAX_LAG_MS } from './howler-buffer.js';

/** The range of playback rates that a media element supports. */
const MIN_RATE = 1 / 16;
const MAX_RATE = 16;

/** A sound that stays compressed, and that a media element decodes as it plays. */
export class StreamedBuffer implements SoundBuffer {
  private constructor(
    private readonly url: string,
    readonly duration: number,
    private readonly outputs: Outputs,
  ) {}

  /** Takes ownership of the object URL. */
  static load(url: string, outputs: Outputs): Promise<StreamedBuffer> {
    return new Promise((resolve, reject) => {
      const probe = new Audio(url);
      probe.onloadedmetadata = (): void => resolve(new StreamedBuffer(url, probe.duration, outputs));
      probe.onerror = (): void => {
        URL.revokeObjectURL(url);
        reject(new Error('this browser cannot decode it'));
      };
    });
  }

  play(startAt: number, isLooping: boolean, mix: Mix): Voice {
    const element = Object.assign(new Audio(this.url), {
      loop: isLooping,
      currentTime: startAt,
      preservesPitch: false,
    });
    const strip = new ChannelStrip(this.outputs, mix, startAt === 0);
    new MediaElementAudioSourceNode(strip.input.context as AudioContext, { mediaElement: element }).connect(
      strip.input,
    );
    const update = (next: Mix): void => {
      const rate = mClamp(next.pitch, MIN_RATE, MAX_RATE);
      strip.update(next);
      if (rate !== element.playbackRate) element.playbackRate = rate;
    };
    const endIn = (milliseconds: number): void => {
      setTimeout(() => {
        element.removeAttribute('src');
        element.load();
        strip.disconnect();
      }, milliseconds);
    };
    update(mix);
    // play() only rejects if the element is stopped before it has started.
    element.play().catch(() => undefined);
    const stop = (): void => {
      strip.fadeOut();
      endIn(FADE_MS);
    };
    return { update, stop, finish: () => endIn(MAX_LAG_MS) };
  }

  dispose(): void {
    setTimeout(() => URL.revokeObjectURL(this.url), MAX_LAG_MS);
  }
}
