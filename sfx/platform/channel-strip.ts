import type { Mix } from '../device/device.js';

/**
 * The smoothing time constants for a gain change and for a start in mid-sound, in seconds. Shorter ones would click.
 */
const SMOOTHING = 0.008;
const LATE_START = 0.03;
/** A fade to 0 is complete after this many milliseconds. */
export const FADE_MS = 60;
const MUFFLED_HERTZ = 600;

export interface Outputs {
  readonly direct: AudioNode;
  readonly reverb: AudioNode;
}

/** One voice's signal chain: a low-pass filter, a gain, a panner and a reverb send. */
export class ChannelStrip {
  readonly input: BiquadFilterNode;
  private readonly level: GainNode;
  private readonly direct: GainNode;
  private readonly send: GainNode;
  private readonly panner: PannerNode | undefined;
  private readonly clearHertz: number;
  private smoothing: number;

  constructor(outputs: Outputs, mix: Mix, isFromStart: boolean) {
    const { context } = outputs.direct;
    // At half the sample rate, the filter changes nothing.
    this.clearHertz = context.sampleRate / 2;
    this.input = new BiquadFilterNode(context, { frequency: this.hertzOf(mix), Q: -3 });
    this.level = this.input.connect(new GainNode(context, { gain: isFromStart ? mix.volume : 0 })) as GainNode;
    this.direct = this.level.connect(new GainNode(context, { gain: mix.direct })) as GainNode;
    this.send = this.level.connect(new GainNode(context, { gain: mix.reverberant })) as GainNode;
    // The volume already includes distance. Web Audio's listener stays at the origin, and sounds move around it.
    const [positionX, forward, positionY] = mix.direction ?? [0, 0, 0];
    this.panner =
      mix.direction && new PannerNode(context, { rolloffFactor: 0, positionX, positionY, positionZ: -forward });
    (this.panner ? this.direct.connect(this.panner) : this.direct).connect(outputs.direct);
    this.send.connect(outputs.reverb);
    this.smoothing = isFromStart ? SMOOTHING : LATE_START;
    this.update(mix);
  }

  update(mix: Mix): void {
    const { panner } = this;
    const [right, forward, up] = mix.direction ?? [0, 0, 0];
    this.rampTo(this.level.gain, mix.volume);
    this.smoothing = Math.max(this.smoothing * 0.8, SMOOTHING);
    this.rampTo(this.input.frequency, this.hertzOf(mix));
    this.direct.gain.value = mix.direct;
    this.send.gain.value = mix.reverberant;
    if (panner) {
      panner.positionX.value = right;
      panner.positionY.value = up;
      panner.positionZ.value = -forward;
    }
  }

  fadeOut(): void {
    this.smoothing = SMOOTHING;
    this.rampTo(this.level.gain, 0);
  }

  disconnect(): void {
    for (const node of [this.direct, this.send, this.panner]) node?.disconnect();
  }

  private hertzOf({ muffling }: Mix): number {
    return this.clearHertz * (MUFFLED_HERTZ / this.clearHertz) ** muffling;
  }

  private rampTo(parameter: AudioParam, target: number): void {
    parameter.setTargetAtTime(target, this.level.context.currentTime, this.smoothing);
  }
}
