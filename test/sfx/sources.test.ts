import t from 'tap';
import { tone } from '../support/art.js';
import { expectAll, start, startSession } from '../support/engine.js';

const files = { 'beep.wav': tone(0.5), 'junk.wav': 'not a sound' };
const SOUNDS = `
  datablock SFXDescription(Placed) { is3D = true; referenceDistance = 2; maxDistance = 10; };
  datablock SFXDescription(Looped : Placed) { isLooping = true; };
  datablock SFXProfile(Beep) { filename = "beep"; description = Placed; };
  datablock SFXProfile(Hum) { filename = "beep"; description = Looped; };`;

await t.test('without audio, a sound still lasts as long as it is', async (t) => {
  const game = await start(
    t,
    `${SOUNDS} $once = sfxPlayOnce(Beep); $fast = sfxCreateSource(Beep); $fast.setPitch(2); $fast.play(); $loop = sfxPlay(Hum);`,
    { files },
  );
  game.tick(12);
  expectAll(t, game, { '$once.getDuration() SPC $once.getStatus() SPC $fast.getStatus()': '0.5 Playing Stopped' });
  game.tick(6);
  expectAll(t, game, { 'isObject($once) SPC isObject($fast) SPC $loop.isPlaying() SPC $SFX::numPlaying': '0 1 1 1' });
});

await t.test('both distance models', async (t) => {
  expectAll(
    t,
    await start(t, `${SOUNDS} function at(%x) { return sfxCreateSource(Beep, %x, 0, 0).getAttenuatedVolume(); }`, {
      files,
    }),
    {
      'at(1) SPC at(6) SPC at(11)': '1 0.5 0',
      'sfxSetDistanceModel(Logarithmic); return at(1) SPC at(4) SPC at(8) SPC at(99);': '1 0.5 0.25 0.2',
    },
  );
});

await t.test('a file that cannot be played is reported once', async (t) => {
  const game = await start(t, `${SOUNDS} $a = sfxPlayOnce(Placed, "junk.wav"); sfxPlayOnce(Placed, "junk.wav");`, {
    files,
  });
  game.tick();
  t.match(game.takeProblems(), /^junk.wav: the sound cannot be loaded: [^\n]*$/);
  t.equal(game.eval('isObject($a)'), '0');
});

await t.test('the server plays sounds on a client, whose camera is the listener', async (t) => {
  const { session, server, client } = await startSession(
    t,
    `${SOUNDS} datablock StaticShapeData(Post) {}; new StaticShape(Radio) { dataBlock = Post; position = "6 0 0"; };`,
    { files },
  );
  const volumes = async (script: string) => {
    server.eval(script);
    await session.settle(8);
    return client.console.sim
      .all()
      .filter((each) => each.classInfo.name === 'SFXSound')
      .map((source) => source.getAttenuatedVolume());
  };
  t.same(await volumes('$client0.play3D(Beep, "0 8 0");'), [0.25]);
  session.tick(20);
  t.same(await volumes('Radio.playAudio(0, Hum);'), [0.5]);
  t.same(await volumes('Watcher.setTransform("5 0 0");'), [1]);
  t.same(await volumes('Radio.setTransform("13 0 0");'), [0.25], 'it follows the shape');
  t.same(await volumes('Radio.stopAudio(0);'), []);
});
