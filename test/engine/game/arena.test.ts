import t from 'tap';
import { SAMPLE_GAME_FOLDER } from '../../../engine/host/cli/locations.js';
import { near, Session, start } from '../../support/engine.js';

async function startArena(t, clientCount: number) {
  const options = { folder: SAMPLE_GAME_FOLDER, withCore: true };
  const session = new Session(await start(t, '', options));
  session.server.engine.startGame({ isDedicated: true });
  for (let index = 0; index < clientCount; index++) {
    const client = await start(t, '', options);
    session.wire(client);
    client.engine.startGame({ isDedicated: false });
  }
  await session.settle(40);
  session.server.eval('for ($i = 0; $i < ClientGroup.getCount(); $i++) $client[$i] = ClientGroup.getObject($i);');
  return session;
}

await t.test("three clients play, and their ghosts end up equal to the server's objects", async (t) => {
  const session = await startArena(t, 3);
  const { server, clients } = session;
  const crates = () =>
    server.eval('%all = ""; foreach (%crate in Crates) %all = %all SPC %crate.position; return %all;');
  const cratesBefore = crates();
  server.eval('Gem.respawnMS = 500; $client1.setSimulatedNetParams(0.2, 100, 50);');
  clients[1].eval('ServerConnection.setSimulatedNetParams(0.2, 100, 50);');
  clients.forEach((client, index) => client.eval(`setRandomSeed(${index + 1}); moveForward(1); mouseFire(1);`));
  for (let turn = 0; turn < 25; turn++) {
    for (const client of clients) client.eval('yaw(getRandom(-300, 300)); jump(getRandom(0, 1)); Canvas.repaint();');
    await session.settle(12);
  }
  for (const client of clients) client.eval('moveForward(0); mouseFire(0); jump(0);');
  server.eval('Ferry.getComponent(PathFollower).enabled = false;');
  await session.settle(300);
  t.not(crates(), cratesBefore);

  const stateOf = (object) => ({
    type: object.classInfo.name,
    pose: [...object.pose.position, ...object.pose.rotation, ...object.scale].map((part) => Math.fround(part) + 0),
    fields: object.classInfo.replicatedFields.map((field) => String(field.read(object, 0))),
    shape: object.health && [object.health.state, object.label, object.images.at(0)?.state],
  });
  const objects = server.console.sim.all().filter((object) => object.isInScene);
  t.equal(objects.filter(({ classInfo }) => classInfo.name === 'Player').length, 3);
  clients.forEach((client, index) => {
    const ghosts = objects.map(({ id }) => client.object(session.ghostOf(String(id), index)));
    t.same(ghosts.map(stateOf), objects.map(stateOf), `client ${index}`);
    t.equal(client.engine.worlds.client.container.size, objects.length, 'it has nothing else');
    t.equal(client.eval('PlayGui-->scores.getCount()'), '6');
  });
});

await t.test('the rules: gems score, pads launch, and the blasted come back', async (t) => {
  const session = await startArena(t, 2);
  const { server, clients } = session;
  server.eval('$me = $client0.player; $me.setTransform(Gems.getObject(5).position);');
  session.tick(5);
  t.equal(server.eval('$client0.score SPC Gems.getObject(5).hidden'), '1 1');

  for (const [pad, height] of [
    ['17 8 0.3', 4],
    ['0 21 0.3', 7.4],
  ]) {
    server.eval(`$me.setVelocity("0 0 0"); $me.setTransform("${pad}");`);
    session.tick(90);
    near(t, server.numbers('$me.position.z'), height, 0.01, `the pad at ${pad} lands one on a roof`);
  }

  server.eval(
    '$me.setTransform("-10 -23 0 0 0 1" SPC -mPi() / 2); $victim = $client1.player; $victim.setTransform("-21 -21 0"); $victim.setDamageLevel(99); $me.setTransform("-10 -21 0"); $client0.score = 0;',
  );
  session.tick(5);
  clients[0].eval('mouseFire(1); mouseFire(0);');
  session.tick(30);
  t.equal(server.eval('$victim.getState() SPC $client0.score'), 'Dead 3');
  t.match(clients[1].takeOutput(), /Player 1 blasted Player 2/);
  session.tick(100);
  t.equal(server.eval('isObject($victim) SPC $client1.getControlObject().getState()'), '0 Move');
});

await t.test('sliding along walls and into corners is predicted too', async (t) => {
  const session = await startArena(t, 1);
  const { server, clients } = session;
  server.eval(
    'Crates.delete(); Gems.delete(); Ferry.delete(); function JumpPad::onCollision() {} $client0.setSimulatedNetParams(0, 150);',
  );
  session.tick(20);
  clients[0].eval('setRandomSeed(1); moveForward(1);');
  let timesAtWall = 0;
  for (let turn = 0; turn < 400; turn++) {
    clients[0].eval('$mvYawLeftSpeed = getRandom() * 0.16 - 0.08; $mvRightAction = getRandom(); jump(getRandom(1));');
    session.tick(8);
    timesAtWall += Number(server.numbers('$client0.player.position').some((part) => Math.abs(part) > 23.5));
  }
  t.ok(timesAtWall > 40);
  t.equal(server.eval('$client0.getCorrectionCount()'), '0');
});
