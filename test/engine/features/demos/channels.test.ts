import { gzipSync } from 'node:zlib';
import t from 'tap';
import { Signal } from '../../../../console/base/signal.js';
import { DemoChannels, type DemoChannel } from '../../../../engine/game/demo-channels.js';
import { ProtocolError } from '../../../../net/wire/bit-stream.js';
import { expectAll, Session, start, startSession, type TestEngine } from '../../../support/engine.js';
import { SOUND_FILES, SOUNDS } from '../../../support/sounds.js';

/** Stops the client's recording, and starts to play it in a new engine. */
async function replay(t, client: TestEngine, prepare = (_player: TestEngine): unknown => _player) {
  client.eval('ServerConnection.stopRecording();');
  const player = await start(t, '', { files: { ...SOUND_FILES, 'a.rec': client.console.files.read('a.rec') } });
  prepare(player);
  player.eval('new GameConnection(Tape).playDemo("a.rec");');
  return player;
}

/** Adds a channel as a feature from outside would. Returns what it plays, with whether the datablocks were there. */
function addWeather(game: TestEngine, changed: Signal<[string]>, options: Partial<DemoChannel> = {}) {
  const played: string[] = [];
  game.console.service(DemoChannels).add({
    name: 'weather',
    record: (_connection, write) => (write('sun'), changed.connect(write)),
    play(_connection, [weather]) {
      if (weather === 'frogs') throw new ProtocolError('there is no such weather');
      played.push(`${weather} ${game.eval('isObject(Post)')}`);
    },
    ...options,
  });
  return played;
}

await t.test("a feature's channel has its state and events recorded and played", async (t) => {
  const { session, client } = await startSession(t, 'datablock StaticShapeData(Post) {};');
  const changed = new Signal<[string]>();
  const FILES = { name: 'files', isPrerequisite: true };
  addWeather(client, new Signal(), FILES);
  client.eval('ServerConnection.startRecording("a.rec");');
  // As by a feature that is installed during the recording.
  addWeather(client, changed);
  t.throws(() => addWeather(client, changed), /there is a demo channel "weather" already/);
  t.throws(() => addWeather(client, changed, { name: 'ghost' }), /"ghost" already/);
  for (const weather of ['rain', 'frogs']) {
    session.tick(3);
    changed.emit(weather);
  }
  session.tick(3);

  let [weather, files]: string[][] = [];
  const player = await replay(t, client, (game) => {
    weather = addWeather(game, new Signal());
    files = addWeather(game, new Signal(), FILES);
  });
  player.tick(3);
  t.same({ weather, files }, { weather: ['sun 1'], files: ['sun 0'] });
  player.tick(1);
  t.same(weather, ['sun 1', 'rain 1']);
  player.tick(3);
  t.equal(player.takeProblems(), 'a.rec:8: the demo is damaged: there is no such weather');

  const without = await replay(t, client);
  without.tick(8);
  t.equal(without.eval('Tape.isDemoPlaying()'), '1');
  t.match(without.problems.splice(0), [/a.rec: its "files" entries are skipped/, /"weather" entries are skipped/]);
});

await t.test("a demo has the server's sounds, and an emitter's play and stop", async (t) => {
  const emitter = 'new SFXEmitter(Brook) { track = Drone; playOnAdd = false; };';
  const { session, server, client } = await startSession(t, SOUNDS + emitter, { files: SOUND_FILES });
  const playing = (game: TestEngine) =>
    game.console.sim
      .all()
      .filter((each) => each.classInfo.name === 'SFXSound' && each.isPlaying())
      .map(({ settings }) => (settings.isLooping ? 'loop' : 'one-shot'))
      .join();
  const steps = ['', 'Brook.play();', 'Brook.stop();', '$client0.play3D(Ping, "1 2 3");'];
  client.eval('ServerConnection.startRecording("a.rec");');
  for (const step of steps) await (server.eval(step), session.settle(6));

  const player = await replay(t, client);
  const heard = [];
  while (heard.length < steps.length) heard.push((await new Session(player).settle(6), playing(player)));
  t.same(heard, ['', 'loop', '', 'one-shot']);
});

await t.test('a demo has the control object, the field of view, flashes and deleted datablocks', async (t) => {
  const script = 'datablock PlayerData(Person) { maxDamage = 100; }; datablock ItemData(Gone) {};';
  const { session, server, client } = await startSession(t, script);
  server.eval('$client0.setControlObject(new Player(Bob) { dataBlock = Person; }); Bob.applyDamage(40);');
  await session.settle(6);
  client.eval('ServerConnection.startRecording("a.rec");');
  await session.settle(2);
  server.eval('Bob.setDamageFlash(1); $client0.setControlCameraFov(30); Gone.delete();');
  await session.settle(6);

  const player = await replay(t, client, (game) => game.eval('function Tape::onFlash(%this, %on) { $flash = %on; }'));
  player.tick(1);
  expectAll(t, player, { 'Tape.getControlObject().getDamagePercent() SPC isObject(Gone) SPC $flash + 0': '0.4 1 0' });
  player.tick(6);
  expectAll(t, player, { 'Tape.getControlCameraFov() SPC isObject(Gone) SPC $flash': '30 0 1' });
  const view = () => [...player.engine.network.serverConnection.viewpoint.pose.rotation];
  const before = view();
  player.eval('$mvYaw = 1;');
  t.same(view(), before, 'the mouse does not turn the recorded view');
});

await t.test("the engine's own datablocks are put back after a demo", async (t) => {
  const recorded = 'datablock ItemData(Gem) { mass = 7; }; datablock ItemData(Post) {}; datablock ItemData(Extra) {};';
  const { session, client } = await startSession(t, `${recorded} datablock ItemData(Last) {};`);
  client.eval('ServerConnection.startRecording("a.rec");');
  session.tick(3);
  const own = `datablock ItemData(Gem) { mass = 2; }; datablock ExplosionData(Bang) { lifetimeMS = 5; damage = 9; };
    datablock StaticShapeData(Post) { explosion = Bang; };`;
  const STATE = 'Gem.mass SPC Post.getClassName() SPC isObject(Extra) SPC isObject(Last)';
  const player = await replay(t, client, (game) => game.eval(own));
  player.tick(2);
  t.equal(player.eval(STATE), '7 ItemData 1 1');
  player.tick(3);
  expectAll(t, player, { [STATE]: '2 StaticShapeData 0 0', 'Post.explosion.lifetimeMS SPC Bang.damage': '5 9' });
});

await t.test('an entry that is not valid ends the demo with its line', async (t) => {
  const entries = [
    '["view",{},true]',
    '["flash","red",0]',
    '["command",7]',
    '["sound",3,[1]]',
    '["ghost",1]',
    '[4]',
    '9',
  ];
  const player = await start(t);
  for (const entry of entries) {
    player.console.files.write('a.rec', gzipSync(`{"format":"flywheel-demo","version":2}\n[${entry}]\n[]`));
    player.eval('new GameConnection(Tape).playDemo("a.rec");');
    player.tick(1);
    t.match(player.takeProblems(), /^a.rec:2: the demo is damaged/, entry);
  }
});
