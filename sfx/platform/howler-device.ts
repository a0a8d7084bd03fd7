import { Howl, Howler } from 'howler';
import { extensionOf } from '../../console/files/paths.js';
import type { Mix, SfxDevice, SoundBuffer, Voice } from '../device.js';

/** Distance is in the volume already. These go to the constructor, since `pannerAttr` resets what it is not given. */
const DIRECTION_ONLY = { panningModel: 'equalpower', distanceModel: 'linear', rolloffFactor: 0 } as const;

/** Web Audio, through howler. Its listener never moves: sounds are placed around it. */
export class HowlerDevice implements SfxDevice {
  readonly name = 'WebAudio';
  readonly isHeadless = false;

  constructor() {
    // A suspended context would lose the first sound after a quiet spell.
    Howler.autoSuspend = false;
    // Reading the volume makes the context, which howler unlocks at the first click or key.
    Howler.volume();
  }

  /** Everything that is heard passes through this. */
  get output(): GainNode {
    return Howler.masterGain;
  }

  decode(bytes: Uint8Array, path: string): Promise<SoundBuffer> {
    const url = URL.createObjectURL(new Blob([bytes.slice()]));
    return new Promise<SoundBuffer>((resolve, reject) => {
      const howl: Howl = new Howl({
        ...DIRECTION_ONLY,
        src: [url],
        format: [extensionOf(path).slice(1).toLowerCase()],
        onload: (): void => resolve(new HowlerBuffer(howl)),
        onloaderror: (): void => reject(new Error('this browser cannot decode it')),
      });
    }).finally(() => URL.revokeObjectURL(url));
  }
}

class HowlerBuffer implements SoundBuffer {
  readonly duration: number;

  constructor(private readonly howl: Howl) {
    this.duration = howl.duration();
  }

  play(startAt: number, isLooping: boolean, mix: Mix): Voice | undefined {
    // Until the browser allows sound, howler would queue them all, and let them out at the first click.
    if (Howler.ctx.state !== 'running') return undefined;
    const { howl } = this;
    // A new playback starts with the settings of the whole howl, so this keeps its first samples quiet.
    Object.assign(howl, { _volume: 0 });
    const id = howl.play();
    howl.loop(isLooping, id);
    if (startAt > 0) howl.seek(startAt, id);
    let rate = 1;
    const update = ({ volume, pitch, direction }: Mix): void => {
      if (direction) howl.pos(direction[0], direction[2], -direction[1], id);
      if (pitch !== rate) howl.rate((rate = pitch), id);
      howl.volume(Math.min(volume, 1), id);
    };
    update(mix);
    return { update, stop: () => void howl.stop(id) };
  }

  dispose(): void {
    this.howl.unload();
  }
}
