import type { Mix } from '../device/device.js';

/** The time constants of a change of level, and of a start in the middle of a sound, in seconds. Less would click. */
const GLIDE = 0.008;
const LATE_START = 0.03;
/** After this many milliseconds, a level that was sent to 0 is there. */
export const FADE_MS = 60;
const MUFFLED_HERTZ = 600;

export interface Outputs {
  readonly direct: AudioNode;
  readonly reverb: AudioNode;
}

/** What one voice goes through: a filter, a level, a direction, and a send to the reverb. */
export class ChannelStrip {
  readonly input: BiquadFilterNode;
  private readonly level: GainNode;
  private readonly direct: GainNode;
  private readonly send: GainNode;
  private readonly panner: PannerNode | undefined;
  private readonly clearHertz: number;
  private glide: number;

  constructor(outputs: Outputs, mix: Mix, isFromStart: boolean) {
    const { context } = outputs.direct;
    // At half the sample rate, the filter changes nothing.
    this.clearHertz = context.sampleRate / 2;
    this.input = new BiquadFilterNode(context, { frequency: this.hertzOf(mix), Q: -3 });
    this.level = this.input.connect(new GainNode(context, { gain: isFromStart ? mix.volume : 0 })) as GainNode;
    this.direct = this.level.connect(new GainNode(context, { gain: mix.direct })) as GainNode;
    this.send = this.level.connect(new GainNode(context, { gain: mix.reverberant })) as GainNode;
    // Distance is in the volume already. The listener never moves: sounds are placed around it.
    const [positionX, forward, positionY] = mix.direction ?? [0, 0, 0];
    this.panner =
      mix.direction && new PannerNode(context, { rolloffFactor: 0, positionX, positionY, positionZ: -forward });
    (this.panner ? this.direct.connect(this.panner) : this.direct).connect(outputs.direct);
    this.send.connect(outputs.reverb);
    this.glide = isFromStart ? GLIDE : LATE_START;
    this.update(mix);
  }

  update(mix: Mix): void {
    const { panner } = this;
    const [right, forward, up] = mix.direction ?? [0, 0, 0];
    this.steer(this.level.gain, mix.volume);
    this.glide = Math.max(this.glide * 0.8, GLIDE);
    this.steer(this.input.frequency, this.hertzOf(mix));
    this.direct.gain.value = mix.direct;
    this.send.gain.value = mix.reverberant;
    if (panner) {
      panner.positionX.value = right;
      panner.positionY.value = up;
      panner.positionZ.value = -forward;
    }
  }

  fadeOut(): void {
    this.glide = GLIDE;
    this.steer(this.level.gain, 0);
  }

  disconnect(): void {
    for (const node of [this.direct, this.send, this.panner]) node?.disconnect();
  }

  private hertzOf({ muffling }: Mix): number {
    return this.clearHertz * (MUFFLED_HERTZ / this.clearHertz) ** muffling;
  }

  private steer(parameter: AudioParam, target: number): void {
    parameter.setTargetAtTime(target, this.level.context.currentTime, this.glide);
  }
}
