import { Howler } from 'howler';
import type { SfxDevice, SoundBuffer } from '../device/device.js';
import { synthesizeImpulse, type Reverb } from '../device/reverb.js';
import type { Outputs } from './channel-strip.js';
import { HowlerBuffer } from './howler-buffer.js';
import { StreamedBuffer } from './streamed-buffer.js';

/** The time constant of a change from one reverb to another, in seconds. */
const REVERB_FADE = 0.15;

/** Web Audio, through howler. */
export class HowlerDevice implements SfxDevice {
  readonly name = 'WebAudio';
  readonly isHeadless = false;
  private readonly outputs: Outputs;
  private room: { readonly input: GainNode; readonly convolver: ConvolverNode } | undefined = undefined;

  constructor() {
    // A suspended context would lose the first sound after a quiet spell.
    Howler.autoSuspend = false;
    // howler's unlocking would replace the context on any machine whose sample rate is not 44,100.
    Howler.autoUnlock = false;
    // Reading the volume creates the context.
    Howler.volume();
    this.outputs = {
      direct: this.output,
      reverb: new GainNode(Howler.ctx, { channelCount: 1, channelCountMode: 'explicit' }),
    };
    for (const type of ['pointerup', 'mousedown', 'keydown'])
      addEventListener(type, () => this.isReady || void Howler.ctx.resume(), { capture: true });
  }

  get isReady(): boolean {
    return Howler.ctx.state === 'running';
  }

  /** The master gain, through which all sound passes. */
  get output(): GainNode {
    return Howler.masterGain;
  }

  decode(bytes: Uint8Array, isStreamed: boolean): Promise<SoundBuffer> {
    const url = URL.createObjectURL(new Blob([bytes.slice()]));
    return isStreamed
      ? StreamedBuffer.load(url, this.outputs)
      : HowlerBuffer.load(url, this.outputs).finally(() => URL.revokeObjectURL(url));
  }

  /** The previous reverb gets no more input, and its tail is left to die away. */
  setReverb(reverb: Reverb | undefined): void {
    const { ctx: context } = Howler;
    const { room, outputs } = this;
    if (room) {
      room.input.gain.setTargetAtTime(0, context.currentTime, REVERB_FADE);
      const seconds = 8 * REVERB_FADE + (room.convolver.buffer?.duration ?? 0);
      setTimeout(() => {
        outputs.reverb.disconnect(room.input);
        room.convolver.disconnect();
      }, 1000 * seconds);
    }
    this.room = undefined;
    const ears = reverb ? [0, 1].map((ear) => synthesizeImpulse(reverb, context.sampleRate, ear)) : [];
    if (!ears[0]?.some(Boolean)) return;
    const buffer = context.createBuffer(2, ears[0].length, context.sampleRate);
    ears.forEach((samples, ear) => buffer.copyToChannel(samples, ear));
    this.room = {
      input: new GainNode(context, { gain: 0 }),
      convolver: new ConvolverNode(context, { buffer, disableNormalization: true }),
    };
    this.room.input.gain.setTargetAtTime(1, context.currentTime, REVERB_FADE);
    outputs.reverb.connect(this.room.input).connect(this.room.convolver).connect(outputs.direct);
  }
}
