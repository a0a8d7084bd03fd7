import t from 'tap';
import { near, startSession } from '../../../support/engine.js';
import { SOUND_FILES, SOUNDS } from '../../../support/sounds.js';

async function startScene(t, script: string) {
  const { session, server, client } = await startSession(t, SOUNDS + script, { files: SOUND_FILES });
  const sounds = () =>
    client.console.sim.all().filter((each) => each.classInfo.name === 'SFXSound' && each.isPlaying());
  const after = async (change: string, ticks = 8) => {
    server.eval(change);
    await session.settle(ticks);
    return sounds().map((source) => source.voice?.mix.volume ?? 0);
  };
  return { session, server, client, sounds, after };
}

await t.test('the server plays sounds on a client, whose camera is the listener', async (t) => {
  const { after, sounds } = await startScene(
    t,
    'datablock StaticShapeData(Post) {}; new StaticShape(Radio) { dataBlock = Post; position = "6 0 0"; };',
  );
  t.same(await after('$client0.play3D(Ping, "0 8 0"); $client0.play2D(Beep);'), [0.25, 1]);
  t.same(await after('Radio.playAudio(0, Hum);', 40), [0.5]);
  t.same(await after('Watcher.setTransform("5 0 0 0 0 1" SPC mPi() / 2);'), [1]);
  near(t, sounds()[0].voice.mix.direction, [0, 1, 0], 0.01, 'facing it, it is ahead');
  t.same(await after('Radio.setTransform("13 0 0");'), [0.25], 'it follows the shape');
  t.same(await after('Radio.stopAudio(0);'), []);
});

await t.test('an emitter', async (t) => {
  const { after, sounds, client } = await startScene(
    t,
    'new SFXEmitter(Brook) { fileName = "art/beep"; position = "0 6 0"; referenceDistance = 2; maxDistance = 10; };',
  );
  t.same(await after(''), [0.5]);
  const [first] = sounds();
  t.same(
    await after(
      'Brook.volume = 0.5; Brook.coneInsideAngle = Brook.coneOutsideAngle = 90; Brook.coneOutsideVolume = 0.5;',
    ),
    [0.125],
  );
  t.equal(sounds()[0], first, 'a change of level does not start it again');
  t.same(await after('Brook.stop();'), []);
  t.same(await after('Brook.track = Beep; Brook.useTrackDescriptionOnly = true; Brook.play();'), [1]);
  t.same(await after('Brook.setTransform("0 7 0");', 40), [], 'one that does not loop plays once');
  t.same(await after('Brook.play();'), [1]);

  client.eval('new GuiCanvas(Canvas).setContent(new GameTSCtrl());');
  const passes = () => (client.engine.render(), client.eval('getRenderPassStats()'));
  t.notMatch(passes(), /debug/);
  client.eval('$SFXEmitter::renderEmitters = true;');
  t.match(passes(), /debug\t1/);
  await after('Brook.delete();');
  t.equal(client.eval('$SFX::numSources'), '0');
});

await t.test('ambiences layer, cross-fade, and set states and acoustics', async (t) => {
  const { after, client, session } = await startScene(
    t,
    `datablock SFXProfile(Wind : Drone) {}; datablock SFXProfile(Drip : Drone) {}; datablock SFXState(Inside) {}; datablock SFXEnvironment(Stone) {};
    datablock SFXAmbience(Open) { soundTrack = Wind; };
    datablock SFXAmbience(Cave) { soundTrack = Drip; states[0] = Inside; environment = Stone; dopplerFactor = 2; };
    datablock SFXAmbience(Hall) { soundTrack = Drone; };
    new LevelInfo() { soundAmbience = Open; soundDistanceModel = Logarithmic; };
    new Zone() { position = "20 0 0"; soundAmbience = Cave; }; new SFXSpace() { position = "30 0 0"; soundAmbience = Hall; };`,
  );
  const state = () => client.eval('sfxGetActiveStates() SPC sfxGetDopplerFactor() SPC sfxGetDistanceModel()');
  t.same([await after('', 40), state()], [[1], ' 0.5 Logarithmic']);
  t.same([await after('Watcher.setTransform("20 0 0");', 45), state()], [[1, 1], 'Inside 2 Logarithmic']);
  const [wind, leaving, coming] = await after('Watcher.setTransform("30 0 0");', 20);
  t.ok(wind === 1 && leaving > 0.2 && coming > 0.2 && Math.abs(leaving + coming - 1) < 0.2, 'half way', {
    leaving,
    coming,
  });
  t.same([await after('', 30), state()], [[1, 1], ' 0.5 Logarithmic']);
  client.eval('ServerConnection.delete();');
  session.tick(50);
  t.equal(client.eval('$SFX::numSources'), '0');
});

await t.test('what is flagged as an occluder muffles what is behind it', async (t) => {
  const { after, sounds } = await startScene(
    t,
    'new SFXEmitter() { fileName = "art/beep"; position = "0 6 0"; referenceDistance = 9; }; new ConvexShape(Wall) { position = "0 3 0"; };',
  );
  const heard = async (change: string) => [...(await after(change, 20)), sounds()[0].voice.mix.muffling];
  near(t, await heard(''), [1, 0]);
  near(t, await heard('Wall.soundOccluder = true;'), [0.4, 1]);
  near(t, await heard('Wall.setTransform("5 3 0");'), [1, 0]);
  near(t, await heard('new Zone() { position = "0 9 0"; soundOccluder = true; };'), [0.4, 1], 0.01, 'a closed room');
});

await t.test('TypeScript plays sounds through a connection, or through the controller of a shape', async (t) => {
  const { server, after } = await startScene(t, '');
  t.ok(server.object('$client0').play2D(server.object('Beep')));
  t.ok(server.object('Watcher').controller.play3D(server.object('Ping'), [0, 8, 0]));
  t.same(await after(''), [1, 0.25]);
});

await t.test('the sounds of a shape end when it is deleted', async (t) => {
  const { after, client } = await startScene(
    t,
    'datablock StaticShapeData(Post) {}; new StaticShape(Radio) { dataBlock = Post; };',
  );
  t.same(await after('Radio.playAudio(0, Hum); Radio.playAudio(3, Hum);'), [1, 1]);
  await after('Radio.delete();');
  t.equal(client.eval('$SFX::numSources'), '0');
});
