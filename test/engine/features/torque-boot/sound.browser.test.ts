/** A Torque game's sounds in a page: what is fetched, and what is heard. */
import t from 'tap';
import { tone } from '../../../support/art.js';
import { GamePage, launchBrowser } from '../../../support/browser.js';
import { countDownloads } from '../../../support/byte-counter.js';
import { startServer } from '../../../support/command.js';
import { near } from '../../../support/engine.js';
import { folderWith } from '../../../support/folders.js';
import { TORQUE_GAME } from '../../../support/torque-game.js';

const AUDIO = `
  singleton SFXDescription(AudioMaster);
  singleton SFXSource(Master) { description = AudioMaster; };
  singleton SFXDescription(Near) { sourceGroup = Master; is3D = true; isLooping = true; referenceDistance = 5; };
  Master.play();`;
const LEVEL = `
  datablock SFXProfile(Shot) { filename = "art/shot"; description = Near; preload = true; };
  datablock SFXProfile(Siren : Shot) { filename = "art/siren"; };
  datablock SFXProfile(Unheard : Shot) { filename = "art/unheard"; };
  datablock ShapeBaseImageData(Gun) { stateName[0] = "Ready"; stateName[1] = "Fire"; stateSound[1] = Shot; };
  datablock StaticShapeData(Stand) {};
  new SimGroup(MissionGroup) {
    new StaticShape(Rack) { dataBlock = Stand; position = "0 3 2"; };
    new SFXEmitter(Wind) { fileName = "art/wind.ogg"; is3D = "0"; volume = "0.5"; sourceGroup = "Master"; };
  };`;

const folder = folderWith({
  ...TORQUE_GAME,
  'main.cs': AUDIO + TORQUE_GAME['main.cs'],
  'levels/yard.mis': LEVEL,
  // Lengths of their own, since files with the same contents are fetched once.
  ...Object.fromEntries(
    ['wind', 'shot', 'siren', 'unheard'].map((name, index) => [`art/${name}.wav`, tone(1 + index)]),
  ),
});

await t.test('a page fetches the sounds that its world can play, and plays them through its channels', async (t) => {
  const server = await startServer(t, folder, '--', '-mission', 'levels/yard.mis');
  const proxy = await countDownloads(t, server.url);
  const game = await GamePage.open(await launchBrowser(t), proxy.url, 64, 64);
  const fetched = () => proxy.takeFiles().flatMap(({ path }) => (path.endsWith('.wav') ? path : []));
  await game.until('Canvas.getContent() == View.getId() && $SFX::Device::numBuffers && !$Assets::loading');
  const ears = await game.listen();
  t.equal(await game.eval('sfxCreateDevice("OpenAL"); sfxGetAvailableDevices()'), 'WebAudio\tWebAudio Device\t0\t32');
  const [wind] = (await ears.steady()).levels;
  t.ok(wind > 0.2, 'the emitter is heard');
  t.same(fetched(), ['art/wind.wav']);

  await game.eval('Master.setVolume(0.5);');
  near(t, (await ears.steady()).levels, [wind / 2, wind / 2]);

  await server.ask('Rack.mountImage(Gun, 0)');
  await game.until('$SFX::Device::numBuffers == 2');
  t.same(fetched(), ['art/shot.wav'], 'a weapon brings its sounds before it fires');

  await server.ask('Wind.delete()');
  await server.ask('ClientGroup.getObject(0).play3D(Siren, "3 0 2")');
  await ears.until('left < 0.01 && right > 0.1');
  near(t, (await ears.steady()).levels, [0, wind]);
  t.same([fetched(), game.errors], [['art/siren.wav'], []]);
});
