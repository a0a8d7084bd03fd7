import { Howl } from 'howler';
import type { Mix, SoundBuffer, Voice } from '../device/device.js';
import { ChannelStrip, FADE_MS, type Outputs } from './channel-strip.js';

/** A voice lags its source by at most this many milliseconds. */
export const MAX_LAG_MS = 500;
/** howler sets a timer for each rate change, so inaudibly small changes are skipped. */
const RATE_STEP = 0.001;

/** The only way to add effects to one playback in howler is through its private gain node. */
interface HowlInternals {
  _soundById(id: number): { readonly _node: GainNode };
}

/** A sound that is decoded whole. */
export class HowlerBuffer implements SoundBuffer {
  readonly duration: number;

  private constructor(
    private readonly howl: Howl,
    private readonly outputs: Outputs,
  ) {
    this.duration = howl.duration();
  }

  static load(url: string, outputs: Outputs): Promise<HowlerBuffer> {
    return new Promise((resolve, reject) => {
      const howl: Howl = new Howl({
        src: [url],
        // The browser detects the real format. howler only needs one that it accepts.
        format: ['wav'],
        // A playback starts on howler's own output, where it could be heard briefly before it is rerouted.
        volume: 0,
        onload: (): void => resolve(new HowlerBuffer(howl, outputs)),
        onloaderror: (): void => reject(new Error('this browser cannot decode it')),
      });
    });
  }

  play(startAt: number, isLooping: boolean, mix: Mix): Voice {
    const { howl } = this;
    const strip = new ChannelStrip(this.outputs, mix, startAt === 0);
    const id = howl.play();
    const node = (howl as unknown as HowlInternals)._soundById(id)._node;
    node.disconnect();
    node.connect(strip.input);
    let rate = mix.pitch;
    howl.volume(1, id);
    howl.loop(isLooping, id).rate(rate, id);
    if (startAt > 0) howl.seek(startAt, id);
    const endIn = (milliseconds: number): void => {
      setTimeout(() => {
        howl.stop(id);
        strip.disconnect();
      }, milliseconds);
    };
    return {
      update(next): void {
        strip.update(next);
        if (Math.abs(next.pitch / rate - 1) > RATE_STEP) howl.rate((rate = next.pitch), id);
      },
      stop(): void {
        strip.fadeOut();
        endIn(FADE_MS);
      },
      finish: () => endIn(MAX_LAG_MS),
    };
  }

  dispose(): void {
    setTimeout(() => this.howl.unload(), MAX_LAG_MS);
  }
}
