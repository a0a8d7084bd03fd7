import { mClamp, mSaturate } from '../../console/library/math.js';
import type { Int } from '../../console/runtime/script-types.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';
import { gainOfMillibels } from './acoustics.js';

const MAX_SECONDS = 8;
const EARLY_REFLECTIONS = 6;
/** A decay time is the time to fall by 60 decibels, a factor of 1000. This is that factor's logarithm. */
const DECAY_LOG = Math.log(1000);

/** Reverb settings for an area. Levels are in hundredths of a decibel, and times in seconds. @script */
export class SFXEnvironment extends SimDataBlock {
  /** The overall reverb level, in hundredths of a decibel. -10000 turns reverb off. @script */
  room: Int = -1000;
  /** The level of the reverb's high frequencies, relative to `room`. @script */
  roomHF: Int = -100;
  /** The level of the reverb's low frequencies, relative to `room`. @script */
  roomLF: Int = 0;
  /** The time that the reverb takes to die away, in seconds. @script */
  decayTime: number = 1.49;
  /** Multiplies `decayTime` for high frequencies. @script */
  decayHFRatio: number = 0.83;
  /** Multiplies `decayTime` for low frequencies. @script */
  decayLFRatio: number = 1;
  /** The frequency above which `roomHF` and `decayHFRatio` apply, in hertz. @script */
  HFReference: number = 5000;
  /** The frequency below which `roomLF` and `decayLFRatio` apply, in hertz. @script */
  LFReference: number = 250;
  /** The level of the early reflections, relative to `room`. @script */
  reflections: Int = -2602;
  /** The delay before the early reflections, in seconds. @script */
  reflectionsDelay: number = 0.007;
  /** The level of the reverb tail, relative to `room`. @script */
  reverb: Int = 200;
  /** The delay from the early reflections to the reverb tail, in seconds. @script */
  reverbDelay: number = 0.011;
  /** The size of the room in metres. A larger room spreads the early reflections over more time. @script */
  envSize: number = 7.5;
  /** The density of the reverb tail, from 0 (grainy) to 1 (smooth). @script */
  envDiffusion: number = 1;
  /** The period of the echo in the reverb tail, in seconds. @script */
  echoTime: number = 0.25;
  /** The strength of the echo in the reverb tail, from 0 to 1. @script */
  echoDepth: number = 0;
}

export type Reverb = Readonly<SFXEnvironment>;

/** Synthesizes one channel of a reverb's impulse response, without the direct sound. The result is deterministic. */
export function synthesizeImpulse(reverb: Reverb, sampleRate: number, ear: number): Float32Array<ArrayBuffer> {
  let seed = 0x9e3779b9 + ear;
  const noise = (): number => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) | 0) / 2 ** 31;
  const samplesIn = (seconds: number): number => Math.round(mClamp(seconds, 0, MAX_SECONDS) * sampleRate) || 0;
  const decay = mClamp(reverb.decayTime, 0.05, MAX_SECONDS) || 1;
  const ratios = [reverb.decayLFRatio, 1, reverb.decayHFRatio].map((ratio) => mClamp(ratio, 0.1, 2) || 1);
  const first = samplesIn(reverb.reflectionsDelay);
  const start = samplesIn(reverb.reflectionsDelay + reverb.reverbDelay);
  const samples = new Float32Array(start + samplesIn(decay * Math.max(...ratios)));

  // The tail is noise in three bands, each with its own decay rate. Its energy is its level squared.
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
