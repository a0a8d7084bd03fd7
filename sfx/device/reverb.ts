import { mClamp, mSaturate } from '../../console/library/math.js';
import type { Int } from '../../console/runtime/script-types.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';
import { gainOfMillibels } from './acoustics.js';

const MAX_SECONDS = 8;
const EARLY_REFLECTIONS = 6;
/** The logarithm of what a decay time is measured to: 60 decibels down. */
const DECAY_LOG = Math.log(1000);

/** The reverb of a place. Levels are in hundredths of a decibel, and times in seconds. @script */
export class SFXEnvironment extends SimDataBlock {
  /** The level of all of it; -10000 is none. @script */
  room: Int = -1000;
  /** The level of its high tones against that. @script */
  roomHF: Int = -100;
  /** The level of its low tones. @script */
  roomLF: Int = 0;
  /** How long it takes to die away. @script */
  decayTime: number = 1.49;
  /** Multiplies that for high tones. @script */
  decayHFRatio: number = 0.83;
  /** Multiplies it for low tones. @script */
  decayLFRatio: number = 1;
  /** Where high tones start, in hertz. @script */
  HFReference: number = 5000;
  /** Where low tones end. @script */
  LFReference: number = 250;
  /** The level of the first echoes. @script */
  reflections: Int = -2602;
  /** When they start. @script */
  reflectionsDelay: number = 0.007;
  /** The level of the tail. @script */
  reverb: Int = 200;
  /** How long after the first echoes it starts. @script */
  reverbDelay: number = 0.011;
  /** The size of the place in metres, which spreads the first echoes. @script */
  envSize: number = 7.5;
  /** From 1 for a smooth tail down to 0 for a grainy one. @script */
  envDiffusion: number = 1;
  /** How often the tail swells again. @script */
  echoTime: number = 0.25;
  /** How much, from 0 to 1. @script */
  echoDepth: number = 0;
}

export type Reverb = Readonly<SFXEnvironment>;

/** What one ear hears of a click in that place, without the click. It is the same in every run. */
export function synthesizeImpulse(reverb: Reverb, sampleRate: number, ear: number): Float32Array<ArrayBuffer> {
  let seed = 0x9e3779b9 + ear;
  const noise = (): number => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) | 0) / 2 ** 31;
  const samplesIn = (seconds: number): number => Math.round(mClamp(seconds, 0, MAX_SECONDS) * sampleRate) || 0;
  const decay = mClamp(reverb.decayTime, 0.05, MAX_SECONDS) || 1;
  const ratios = [reverb.decayLFRatio, 1, reverb.decayHFRatio].map((ratio) => mClamp(ratio, 0.1, 2) || 1);
  const first = samplesIn(reverb.reflectionsDelay);
  const start = samplesIn(reverb.reflectionsDelay + reverb.reverbDelay);
  const samples = new Float32Array(start + samplesIn(decay * Math.max(...ratios)));

  // The tail is noise in three bands, each of which dies away at its own pace. Its energy is its level squared.
  const density = 0.01 + 0.99 * mSaturate(reverb.envDiffusion) ** 2;
  const level =
    gainOfMillibels(reverb.room) *
    gainOfMillibels(reverb.reverb) *
    Math.sqrt((6 * DECAY_LOG) / (decay * sampleRate * density));
  let [low = 0, middle = 0, high = 0] = [reverb.roomLF, 0, reverb.roomHF].map((band) => level * gainOfMillibels(band));
  const [lowLoss = 0, loss = 0, highLoss = 0] = ratios.map((ratio) =>
    Math.exp(-DECAY_LOG / (decay * ratio * sampleRate)),
  );
  const [lowEdge = 0, highEdge = 0] = [reverb.LFReference, reverb.HFReference].map(
    (hertz) => 1 - Math.exp((-2 * Math.PI * Math.max(hertz, 20)) / sampleRate),
  );
  const swell = mSaturate(reverb.echoDepth);
  const period = samplesIn(reverb.echoTime) || 1;
  let belowLow = 0;
  let belowHigh = 0;
  for (let at = start; at < samples.length; at++) {
    const white = Math.abs(noise()) <= density ? noise() : 0;
    belowLow += (white - belowLow) * lowEdge;
    belowHigh += (white - belowHigh) * highEdge;
    const sum =
      belowLow * (low *= lowLoss) +
      (belowHigh - belowLow) * (middle *= loss) +
      (white - belowHigh) * (high *= highLoss);
    samples[at] = sum * (1 + swell * Math.cos((2 * Math.PI * (at - start)) / period));
  }
  for (let echo = 0; echo < EARLY_REFLECTIONS; echo++) {
    const at = Math.min(first + samplesIn((Math.abs(noise()) * reverb.envSize) / 343), samples.length - 1);
    const gain = (gainOfMillibels(reverb.room) * gainOfMillibels(reverb.reflections)) / Math.sqrt(EARLY_REFLECTIONS);
    samples[at] = (samples[at] ?? 0) + gain * Math.sign(noise());
  }
  return samples;
}
