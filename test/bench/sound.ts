/** The cost of updating sources, and what play-once sounds leave behind. */
import { tone } from '../support/art.js';
import { heapMegabytes, ratioOf, report, startEngine, time } from './measure.js';

async function startWithSounds() {
  const game = await startEngine(`
    datablock SFXDescription(Looped) { is3D = true; isLooping = true; }; datablock SFXDescription(Once) { is3D = true; };
    function anywhere() { return getRandom(-80, 80) SPC getRandom(-80, 80) SPC 0; }`);
  game.console.files.write('tone.wav', tone(0.05));
  game.eval(
    'datablock SFXProfile(Hum) { filename = tone; description = Looped; }; datablock SFXProfile(Blip : Hum) { description = Once; }; Hum.getSoundDuration();',
  );
  await game.engine.assetsLoaded();
  return game;
}

/** Returns a function that measures the frame time per source. */
async function costWith(count: number) {
  const game = await startWithSounds();
  game.eval(`for (%n = 0; %n < ${count}; %n++) sfxPlay(Hum, anywhere());`);
  const frames = 300_000 / count;
  const cost = () =>
    time(() => Array.from({ length: frames }, () => game.engine.advanceFrame(0.016, 0))) / frames / count;
  cost();
  return cost;
}

const few = await costWith(100);
for (const count of [1000, 10_000]) {
  const many = await costWith(count);
  report(`time for each of ${count} sources, 32 voices`, ratioOf(many, few), 'x that for each of 100', { most: 1.5 });
  if (count === 10_000) report('a frame with 10,000', many() * count, 'ms');
}

const game = await startWithSounds();
function playBlips(count: number) {
  for (let played = 0; played < count; played += 100) {
    game.eval('for (%n = 0; %n < 100; %n++) sfxPlayOnce(Blip, anywhere());');
    game.tick();
  }
  game.tick(5);
}
playBlips(10_000);
const before = heapMegabytes();
playBlips(100_000);
report('sources left by 100,000 play-once sounds', Number(game.eval('$SFX::numSources + $SFX::numVoices')), '', {
  most: 0,
});
report('heap after them', heapMegabytes() / before, 'x the heap before', { most: 1.05 });
