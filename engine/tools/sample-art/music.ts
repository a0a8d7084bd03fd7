import { speckle } from './pictures.js';
import { wavOf } from './sounds.js';

const RATE = 16_000;
const BEAT_SECONDS = 0.5;
/** The chord of each bar, in semitones above a low A. */
const CHORDS = [
  [0, 3, 7],
  [0, 3, 7],
  [-4, 0, 3],
  [-2, 2, 5],
  [0, 3, 7],
  [3, 7, 10],
  [5, 8, 12],
  [7, 11, 14],
];
/** Which note of the chord each sixteenth of a bar has; 3 is the first again, an octave up. */
const ARPEGGIO = [0, 2, 3, 1, 2, 3, 0, 2, 3, 2, 1, 2, 0, 1, 2, 3];

/** A plucked note that is `age` seconds old and lasts for `length`. */
function pluck(semitones: number, age: number, length: number, brightness: number): number {
  const phase = 2 * Math.PI * 55 * 2 ** (semitones / 12) * age;
  const level = Math.min(200 * age, 1) * (1 - age / length) ** 2;
  return level * Math.sin(phase + brightness * level * Math.sin(phase));
}

function melodyAt(seconds: number): number {
  const step = Math.floor((4 * seconds) / BEAT_SECONDS);
  const chord = CHORDS[(step >> 4) % CHORDS.length] ?? [];
  const note = ARPEGGIO[step % 16] ?? 0;
  return pluck((chord[note % 3] ?? 0) + (note === 3 ? 36 : 24), seconds % (BEAT_SECONDS / 4), BEAT_SECONDS / 4, 1.2);
}

/** Eight bars that loop: drums, a bass, and an arpeggio with its echo. */
export function composeMusic(): Uint8Array {
  const length = CHORDS.length * 4 * BEAT_SECONDS;
  return wavOf(length * RATE, RATE, (index) => {
    const seconds = index / RATE;
    const beat = Math.floor(seconds / BEAT_SECONDS);
    const inBeat = seconds % BEAT_SECONDS;
    const inHalf = seconds % (BEAT_SECONDS / 2);
    const kick = Math.exp(-14 * inBeat) * Math.sin(300 * inBeat + 18 * (1 - Math.exp(-35 * inBeat)));
    const hiss = speckle(index, 1) * (0.07 * Math.exp(-70 * inHalf) + 0.22 * (beat % 2) * Math.exp(-22 * inBeat));
    const bass = pluck(CHORDS[beat >> 2]?.[0] ?? 0, inHalf, BEAT_SECONDS / 2, 3);
    return Math.tanh(
      0.55 * kick +
        hiss +
        0.4 * bass +
        0.2 * melodyAt(seconds) +
        0.08 * melodyAt(seconds + length - 0.75 * BEAT_SECONDS),
    );
  });
}
