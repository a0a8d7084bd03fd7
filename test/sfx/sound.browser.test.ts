/** What really comes out. An audio device has its own clock, so these wait on that. */
import t from 'tap';
import { GamePage, launchBrowser } from '../support/browser.js';
import { startServer } from '../support/command.js';
import { near } from '../support/engine.js';
import { folderWith } from '../support/folders.js';
import { SOUND_FILES, SOUNDS } from '../support/sounds.js';

const MAIN = `
  function GameConnection::onClientEnterGame(%client) { %client.setControlObject(new Camera()); }
  function hush() { foreach$ (%source in $all) if (isObject(%source)) %source.delete(); $all = ""; }
  function start(%what, %where) { $all = $all SPC ($s = sfxPlay(%what, %where)); }
  if (!$Server::Dedicated) {
    ${SOUNDS}
    new GuiControl(PlayGui);
    createServer("shared/empty.mis");
    connectToServer("local");
  }`;

const server = await startServer(
  t,
  folderWith({ ...SOUND_FILES, 'main.cs': MAIN, 'shared/empty.mis': 'new SimGroup(MissionGroup);' }),
);
const game = await GamePage.open(await launchBrowser(t), server.url, 64, 64);
await game.untilPlaying();
const ears = await game.listen();

/** Once what a script has changed has settled: each ear's level as a share of the file's, and the pitch. */
async function hear(script: string) {
  await game.eval(script);
  await game.until('!$Assets::loading');
  const { levels, hertz } = await ears.steady();
  return { left: levels[0] / full, right: levels[1] / full, hertz };
}

let full = 1;
full = (await hear('start(Drone);')).left;

await t.test('level against distance, for both models', async (t) => {
  t.ok(full > 0.4, 'the file is heard');
  const levels = [];
  for (const model of ['Linear', 'Logarithmic'])
    for (const x of [1, 4, 8])
      levels.push((await hear(`hush(); sfxSetDistanceModel(${model}); start(Hum, "${x} 0 0");`)).right);
  near(t, levels, [1, 0.75, 0.25, 1, 0.5, 0.25], 0.03);
});

await t.test('left and right, and a cone', async (t) => {
  const sides = async (script: string) => Object.values(await hear(script)).slice(0, 2);
  near(t, await sides('$s.setTransform("-1 0 0");'), [1, 0], 0.03);
  near(t, await sides('$s.setTransform("0 1 0", "0 -1 0"); $s.setCone(60, 120, 0.2);'), [0.71, 0.71], 0.03);
  near(t, await sides('$s.setTransform("0 1 0", "0 1 0");'), [0.14, 0.14], 0.03);
});

await t.test('doppler, pitch and group volume', async (t) => {
  const coming = await hear('hush(); sfxSetDopplerFactor(1); start(Hum, "0 1 0"); $s.setVelocity("0 -68.66 0");');
  const going = await hear('$s.setVelocity("0 85.83 0");');
  const grouped = await hear(
    'hush(); FlatLoop.sourceGroup = AudioChannelMusic; start(Drone); AudioChannelMusic.setPitch(2); $pref::SFX::musicVolume = $pref::SFX::masterVolume = 0.5; applyVolumes();',
  );
  near(t, [coming.hertz, going.hertz, grouped.hertz], [550, 352, 880], 12);
  near(t, grouped.left, 0.25, 0.02);
  await game.eval(
    'hush(); FlatLoop.sourceGroup = ""; $pref::SFX::musicVolume = $pref::SFX::masterVolume = 1; applyVolumes();',
  );
});

await t.test('a fade passes through its levels', async (t) => {
  await hear('start(Drone);');
  await game.page.evaluate('stepClock(0), new Promise(requestAnimationFrame)');
  await game.eval('$s.stop(3);');
  for (const level of [2 / 3, 1 / 3]) {
    await game.page.evaluate('stepClock(1000)');
    near(t, (await hear('')).left, level, 0.03);
  }
  await game.page.evaluate('stepClock()');
  await game.until('!isObject($s)');
  t.equal((await hear('')).left, 0);
});

await t.test('Ogg and MP3 play, whole and streamed', async (t) => {
  for (const file of ['vorbis', 'mpeg']) {
    for (const isStreaming of [false, true]) {
      const { left, hertz } = await hear(
        `hush(); FlatLoop.isStreaming = ${isStreaming}; start(FlatLoop, "art/${file}"); $s.setVolume(0.5);`,
      );
      near(t, [left, hertz / 440], [0.5, 1], 0.07, `${file}, ${isStreaming}`);
    }
  }
  await game.eval('hush(); start(FlatLoop, "art/junk"); FlatLoop.isStreaming = false;');
  await game.until('!isObject($s)');
  t.match(game.errors.splice(0), [/junk.wav: the sound cannot be loaded/]);
});

await t.test('a wall takes the high tones, and a hall leaves a tail', async (t) => {
  const { right: open } = await hear(
    'start(Hum, "2 0 0"); $s.setPitch(8); new ConvexShape(Wall) { position = "1 0 0"; };',
  );
  await game.eval('Wall.soundOccluder = true;');
  await ears.until(`right < ${0.1 * open * full}`);
  t.ok((await hear('$s.setPitch(0.5);')).right > 0.3, 'the low ones come through');

  await game.eval(`Wall.delete(); datablock SFXEnvironment(Stone) { room = 0; decayTime = 6; decayHFRatio = 1; };
    datablock SFXAmbience(Hall) { environment = Stone; }; new SFXSpace() { soundAmbience = Hall; }; $s.setPitch(1);`);
  await ears.until('left > 0.02');
  await game.eval('hush();');
  const tail = [await ears.after(1), await ears.after(2)].map(([left]) => left);
  t.ok(tail[1] > 1e-4 && tail[1] < tail[0] / 2, 'it goes on, and dies away', { tail });
  await game.eval('MissionCleanup.clear();');
});

await t.test('without a device, or before the first click, sounds keep their time and none is saved up', async (t) => {
  await hear('start(Drone);');
  await game.eval('sfxDeleteDevice();');
  await ears.until('left < 0.01');
  near(t, (await hear('sfxCreateDevice(WebAudio);')).left, 1, 0.03);

  await game.page.evaluate('flywheel.platform.sfx.output.context.suspend()');
  await game.eval(
    'hush(); for (%n = 0; %n < 9; %n++) start(Flat, "art/blip"); $last = $s; start(Drone); $s.setVolume(0.1);',
  );
  await game.until('!isObject($last)');
  t.equal(await game.eval('$SFX::numVoices SPC $s.isVirtualized()'), '0 1');
  await game.page.mouse.click(5, 5);
  await game.until('$SFX::numVoices');
  t.equal(await game.eval('$SFX::numVoices'), '1');
  near(t, (await hear('')).left, 0.1, 0.02);
  t.same(game.errors, []);
});
