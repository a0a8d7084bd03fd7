import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { readDuration } from '../../../../sfx/device/duration.js';
import { tone } from '../../../support/art.js';
import { expectAll, near, SEED } from '../../../support/engine.js';
import { SOUND_FILES } from '../../../support/sounds.js';
import { startTorque } from '../../../support/torque.js';

const CORE = `
  singleton SFXDescription(Plain) { volume = 0.5; };
  singleton SFXSource(Music) { description = Plain; };
  function sfxOldChannelToGroup(%channel) { return %channel == 4 ? Music : ""; }`;

await t.test("sound datablocks take Torque's shortcuts and older fields", async (t) => {
  const game = await startTorque(t, CORE, { files: SOUND_FILES });
  expectAll(t, game, {
    'datablock SFXProfile(Song) { filename = "art/vorbis"; description = Misspelt; }; Song.description.getName()':
      'Plain',
    'Song.getSoundDuration()': 1,
    'datablock SFXDescription(Old) { channel = 4; pitch = 0; }; return Old.sourceGroup': 'Music',
    '$s = sfxCreateSource(Old, "art/beep"); return $s.getPitch() SPC SFXSourceSet.isMember($s)': '1 1',
    '$e = new SFXEmitter() { profile = Song; channel = 4; }; return $e.track SPC $e.sourceGroup': 'Song Music',
    'sfxGetDeviceInfo()': '',
    'sfxCreateDevice("DirectSound", "Speakers", true, 16) SPC getField(sfxGetDeviceInfo(), 3)': '1 16',
  });
});

await t.test('the length of a sound is read from its headers, whatever they hold', async (t) => {
  const files = [tone(0.25), readFileSync('test/sfx/tone.ogg')];
  near(t, [...files, readFileSync('test/sfx/tone.mp3')].map(readDuration), [0.25, 1, 0], 0.001);
  fc.assert(
    fc.property(fc.constantFrom(...files), fc.nat(80), fc.nat(255), fc.nat(6000), (file, at, byte, length) => {
      const duration = readDuration(
        Uint8Array.from(file)
          .fill(byte, at, at + 2)
          .subarray(0, length),
      );
      return duration >= 0 && Number.isFinite(duration);
    }),
    SEED,
  );
});
