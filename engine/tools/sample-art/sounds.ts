import { speckle } from './pictures.js';

const SAMPLE_RATE = 22_050;
const HEADER_BYTES = 44;

export interface Recipe {
  readonly seconds: number;
  /** The pitch in hertz, from the start at 0 to the end at 1. */
  readonly pitch: (progress: number) => number;
  /** From 0 for a pure tone to 1 for noise, which is filtered at the pitch. */
  readonly noise?: number;
  /** The decay rate. 0 holds the level. */
  readonly decay?: number;
}

/** A mono WAV file of 16 bits. `sampleAt` is called in order, and returns numbers from -1 to 1. */
export function wavOf(count: number, rate: number, sampleAt: (index: number) => number): Uint8Array {
  const file = Buffer.alloc(HEADER_BYTES + 2 * count);
  file.write('RIFF....WAVEfmt ....................data');
  // The sizes, then: PCM in one channel, the sample and byte rates, and 2 bytes for 16 bits.
  const words = {
    4: file.length - 8,
    16: 16,
    20: 0x10001,
    24: rate,
    28: 2 * rate,
    32: 0x100002,
    40: 2 * count,
  };
  for (const [at, word] of Object.entries(words)) file.writeUInt32LE(word, Number(at));
  for (let index = 0; index < count; index++)
    file.writeInt16LE(Math.round(28_000 * sampleAt(index)), HEADER_BYTES + 2 * index);
  return file;
}

export function synthesize({ seconds, pitch, noise = 0, decay = 2 }: Recipe): Uint8Array {
  const count = Math.round(seconds * SAMPLE_RATE);
  let phase = 0;
  let rumble = 0;
  return wavOf(count, SAMPLE_RATE, (index) => {
    const step = (2 * Math.PI * pitch(index / count)) / SAMPLE_RATE;
    phase += step;
    rumble += (speckle(index, 0) - rumble) * Math.min(3 * step, 1);
    const level = Math.min(index / 40, 1) * (1 - index / count) ** decay;
    return level * Math.tanh((1 - noise) * Math.sin(phase) + 4 * noise * rumble);
  });
}

export const SOUNDS: Readonly<Record<string, Recipe>> = {
  step: { seconds: 0.09, pitch: (t) => 160 - 90 * t, noise: 0.6, decay: 4 },
  jump: { seconds: 0.2, pitch: (t) => 220 + 320 * t, noise: 0.15 },
  knock: { seconds: 0.22, pitch: (t) => 140 - 70 * t, noise: 0.5, decay: 5 },
  shot: { seconds: 0.25, pitch: (t) => 180 + 1300 * (1 - t) ** 3, noise: 0.15 },
  blast: { seconds: 0.7, pitch: (t) => 40 + 200 * (1 - t) ** 3, noise: 0.85, decay: 3 },
  launch: { seconds: 0.5, pitch: (t) => 120 + 700 * t * t, noise: 0.35, decay: 1 },
  rocket: { seconds: 0.5, pitch: (t) => 90 + 260 * (1 - t) ** 2, noise: 0.7, decay: 1.5 },
  furnace: { seconds: 2, pitch: () => 55, noise: 0.8, decay: 0 },
  hit: { seconds: 0.07, pitch: () => 1400 },
  pickup: { seconds: 0.45, pitch: (t) => [784, 988, 1175][Math.floor(t * 7)] ?? 1568, decay: 1.5 },
};
