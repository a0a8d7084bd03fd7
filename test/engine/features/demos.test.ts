import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import t from 'tap';
import { MemoryMount } from '../../../console/files/memory-mount.js';
import { gunModel, tone } from '../../support/art.js';
import { expectAll, expectRefusals, near, Session, start } from '../../support/engine.js';
import { startZoo, statesOnClient, ZOO_FILES } from '../../support/zoo.js';

async function startPlayer(t, files: Record<string, Uint8Array | string>) {
  const player = await start(t, 'function clientCmdSay(%text) { echo(%text); }', ZOO_FILES);
  // What the recording of version 1 names.
  const art = { 'art/gem.wav': tone(1), 'art/blaster.glb': await gunModel(), 'art/gem.glb': await gunModel() };
  player.console.files.mountWritable('', new MemoryMount({ ...art, ...files }));
  player.eval('function GameConnection::onDemoPlaybackComplete() { echo("the end"); }');
  return player;
}

await t.test('a demo that starts in mid-game plays back what the client was shown', async (t) => {
  const session = await startZoo(t, 3, 1);
  const { server, clients } = session;
  const [client] = clients;
  client.console.files.mountWritable('', new MemoryMount());
  client.eval('function clientCmdSay() {}');
  const play = async (ticks: number) => {
    for (let tick = 0; tick < ticks; tick++) await (server.eval('meddle();'), session.settle(1));
  };
  await play(100);
  client.eval('ServerConnection.startRecording("a.rec");');
  server.eval(`commandToClient($client0, 'Say', "héllo"); Person.mass = 12;`);
  await play(100);
  await session.settle(300);
  const shown = statesOnClient(client);
  t.equal(client.eval('ServerConnection.isDemoRecording()'), '1');
  client.eval('ServerConnection.delete();');

  const player = await startPlayer(t, { 'a.rec': client.console.files.read('a.rec') });
  player.eval('new GameConnection(Tape).playDemo("a.rec");');
  await new Session(player).settle(399);
  t.same(statesOnClient(player), shown);
  expectAll(t, player, {
    'Person.mass SPC Tape.isDemoPlaying() SPC Tape.getCameraObject().getClassName()': '12 1 Camera',
  });
  player.tick(3);
  t.equal(player.takeOutput(), 'héllo\nthe end');
  t.equal(player.engine.worlds.client.container.size, 0);
});

const VERSION_1 = readFileSync('test/engine/features/demo-version-1.rec');

await t.test('a demo of version 1 plays', async (t) => {
  const player = await startPlayer(t, { 'old.rec': VERSION_1 });
  player.eval('new GameConnection(Tape).playDemo("old.rec");');
  await new Session(player).settle(59);
  const classes = player.engine.network.serverConnection.ghostReceiver.all().map(({ classInfo }) => classInfo.name);
  t.equal(new Set(classes).size, 24);
  near(t, player.numbers('Tape.getCameraObject().position'), [1, 2, 0], 0.01);
  expectAll(t, player, {
    '%me = Tape.getCameraObject(); return %me.getShapeName() SPC %me.score SPC %me.getDamageLevel() SPC %me.getMountedImage(1).name;':
      'Ann 7 25 Gun',
  });
  t.equal(player.takeOutput(), 'version one');
});

await t.test('what is not a whole demo of this version is refused by name', async (t) => {
  const lines = gunzipSync(VERSION_1).toString().split('\n');
  const player = await startPlayer(t, {
    'text.rec': 'hello',
    'cut.rec': VERSION_1.subarray(0, 500),
    'future.rec': gzipSync('{"format":"flywheel-demo","version":9}'),
    'bad.rec': gzipSync(lines.with(3, '[["ghost",0,"Dragon",{}]]').join('\n')),
  });
  expectRefusals(t, player, {
    'new GameConnection(Tape).playDemo("none.rec");': /none.rec/,
    'Tape.playDemo("text.rec");': /text.rec is not a demo/,
    'Tape.playDemo("cut.rec");': /cut.rec is not a demo, or is damaged/,
    'Tape.playDemo("future.rec");': /future.rec is a demo of version 9; this engine plays version 1/,
  });
  player.eval('Tape.playDemo("bad.rec");');
  await new Session(player).settle(5);
  t.equal(player.takeProblems(), 'bad.rec:4: the demo is damaged: there is no class Dragon');
});
