import { readFileSync } from 'node:fs';
import { tone } from './art.js';
import { start } from './engine.js';

/** All are 440 Hz. The Ogg and the MP3 are `tone(1)`, encoded with oggenc and lame. */
export const SOUND_FILES = {
  'art/beep.wav': tone(1),
  'art/blip.wav': tone(0.1),
  'art/vorbis.ogg': readFileSync('test/sfx/tone.ogg'),
  'art/mpeg.mp3': readFileSync('test/sfx/tone.mp3'),
  'art/junk.wav': 'not a sound',
};

export const SOUNDS = `
  datablock SFXDescription(Flat) {};
  datablock SFXDescription(FlatLoop) { isLooping = true; };
  datablock SFXDescription(Placed) { is3D = true; referenceDistance = 2; maxDistance = 10; };
  datablock SFXDescription(PlacedLoop : Placed) { isLooping = true; };
  datablock SFXProfile(Beep) { filename = "art/beep"; description = Flat; };
  datablock SFXProfile(Drone : Beep) { description = FlatLoop; };
  datablock SFXProfile(Ping : Beep) { description = Placed; };
  datablock SFXProfile(Hum : Beep) { description = PlacedLoop; };`;

/** An engine with the test sounds loaded, whose clock advances in tenths of a second. */
export async function startSounds(t, script = '') {
  const note = 'function note(%text) { $notes = trim($notes SPC %text); }';
  const game = await start(t, `${SOUNDS} ${note} Beep.getSoundDuration();`, { files: SOUND_FILES });
  const pass = (seconds: number) => {
    for (let step = 0; step < Math.round(10 * seconds); step++) game.engine.advance(100);
  };
  /** Runs a script, and then one update so that its sounds start. */
  const run = (source: string) => (game.eval(source), game.engine.advance(0));
  run(script);
  return { game, pass, run };
}
