import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import t from 'tap';
import { MemoryMount } from '../../../../console/files/memory-mount.js';
import { createNodeEngine } from '../../../../engine/apps/cli/node-engine.js';
import { addSections, SceneObject, type UpdateWire } from '../../../../engine/api/index.js';
import { gunModel, tone } from '../../../support/art.js';
import { expectAll, expectRefusals, near, Session, start, TestEngine } from '../../../support/engine.js';
import { startZoo, statesOnClient, ZOO_FILES } from '../../../support/zoo.js';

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

class Beacon extends SceneObject {
  static override readonly sections = addSections(SceneObject.sections, 'Charge');
  /** A bit that is written by hand, as in programs from before `addSections`. */
  static readonly COLOR = 1 << 20;
  charge = 0;
  color = '';
  protected override isScopeAlways = true;

  override replicate(wire: UpdateWire) {
    super.replicate(wire);
    if (wire.section(Beacon.sections.Charge)) this.charge = wire.count(this.charge);
    if (wire.section(Beacon.COLOR)) this.color = wire.text(this.color);
  }
}

async function startWithBeacon(t, files = {}) {
  const own = { name: 'Beacon', parent: 'SceneObject', type: Beacon, doc: '', fields: [] };
  const bindings = [{ classes: [own], functions: [], variables: [] }];
  const game = new TestEngine(await createNodeEngine(undefined, { bindings }));
  game.console.files.mountWritable('', new MemoryMount(files));
  t.teardown(() => game.engine.dispose());
  return game;
}

await t.test('the sections of a class from outside the engine are recorded and played', async (t) => {
  const session = new Session(await startWithBeacon(t));
  const beacon = Object.assign(session.server.object('new Beacon()'), { charge: 3, color: 'red' });
  const client = await session.join(await startWithBeacon(t));
  client.eval('ServerConnection.startRecording("a.rec");');
  await session.settle(10);
  beacon.charge = 8;
  beacon.setMaskBits(Beacon.sections.Charge);
  await session.settle(10);
  client.eval('ServerConnection.stopRecording();');
  t.equal(client.eval('ServerConnection.isDemoRecording()'), '0');
  const file = client.console.files.read('a.rec');
  t.match(gunzipSync(file).toString(), '"Beacon",{"Charge":[8]}');

  const player = await startWithBeacon(t, { 'a.rec': file });
  player.eval('new GameConnection(Tape).playDemo("a.rec");');
  player.tick(5);
  const [ghost] = player.engine.network.serverConnection.ghostReceiver.all();
  t.same([ghost.charge, ghost.color], [3, 'red']);
  player.tick(10);
  t.same([ghost.charge, ghost.color], [8, 'red']);
  t.same([...session.server.problems, ...client.problems, ...player.problems], []);
});

const VERSION_1 = readFileSync('test/engine/features/demos/demo-version-1.rec');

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
    'Tape.playDemo("future.rec");': /future.rec is a demo of version 9; this engine plays versions 1 to 2/,
  });
  player.eval('Tape.playDemo("bad.rec");');
  await new Session(player).settle(5);
  t.equal(player.takeProblems(), 'bad.rec:4: the demo is damaged: there is no class Dragon');
});
