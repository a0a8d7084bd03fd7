import t from 'tap';
import { playWithBots, startArena } from '../../support/arena.js';
import { expectAll, near } from '../../support/engine.js';

await t.test("three clients play, and their ghosts end up equal to the server's objects", async (t) => {
  const session = await startArena(t, 3);
  const { server, clients } = session;
  const crates = () =>
    server.eval('%all = ""; foreach (%crate in Crates) %all = %all SPC %crate.position; return %all;');
  const cratesBefore = crates();
  server.eval(
    '$Bots::FillTo = 0; Medkit.respawnMS = Ammo.respawnMS = LauncherItem.respawnMS = 500; $client1.setSimulatedNetParams(0.2, 100, 50);',
  );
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
    t.equal(client.eval('PlayGui-->leaders.getCount()'), '6');
  });
});

await t.test('the rules: pickups give, pads launch, and the blasted come back', async (t) => {
  const session = await startArena(t, 2);
  const { server, clients } = session;
  server.eval('$me = $client0.player; $kit = Pickups.getObject(5); $me.setTransform($kit.position);');
  session.tick(5);
  t.equal(server.eval('$kit.hidden'), '0', 'the healthy leave a medkit');
  server.eval('$me.setDamageLevel(70);');
  session.tick(12);
  t.equal(server.eval('$me.getDamageLevel() SPC $kit.hidden'), '20 1');
  server.eval('Pickups.clear();');

  for (const [pad, height] of [
    ['17 8 0.3', 4],
    ['0 21 0.3', 7.4],
  ]) {
    server.eval(`$me.setVelocity("0 0 0"); $me.setTransform("${pad}");`);
    session.tick(90);
    near(t, server.numbers('$me.position.z'), height, 0.01, `the pad at ${pad} lands one on a roof`);
  }

  server.eval(
    '$me.setTransform("-10 -21 0 0 0 1" SPC -mPi() / 2); $victim = $client1.player; $victim.setTransform("-16 -21 0"); $victim.setDamageLevel(80);',
  );
  const fire = (ticks: number) => (
    session.tick(5),
    clients[0].eval('mouseFire(1); mouseFire(0);'),
    session.tick(ticks)
  );
  fire(10);
  t.equal(server.eval('$victim.getDamageLevel()'), '91', 'the rifle hits at once');
  expectAll(t, clients[0], { 'PlayGui-->weapon.getText() SPC PlayGui-->ammo.getText()': 'Rifle 59' });
  server.eval('LauncherItem.give($me);');
  fire(30);
  t.equal(server.eval('$victim.getState() SPC $client0.fighter.score'), 'Dead 1');
  expectAll(t, clients[0], {
    'PlayGui-->weapon.getText() SPC PlayGui-->ammo.getText()': 'Rockets 5',
    'nextWeapon(true);': '',
  });
  t.match(clients[1].takeOutput(), /Player 1 blasted Player 2/);
  session.tick(100);
  t.equal(
    server.eval('isObject($victim) SPC $client1.getControlObject().getState() SPC $me.getMountedImage(0).title'),
    '0 Move Rifle',
  );
});

await t.test('bots fight through every map, without a warning', async (t) => {
  const session = await startArena(t, 1);
  const { server, clients } = session;
  t.equal(server.eval('Fighters.getCount()'), '1', 'they wait for the menu to be left');
  server.eval('$Arena::ScoreLimit = 3; $Arena::IntermissionMS = 1500;');
  const results = await playWithBots(session, (_, rounds) => rounds < 3);
  t.match(results, [/^The Yard: \w+ wins$/, /^Highlands: \w+ wins$/, /^Foundry: \w+ wins$/]);
  t.ok(Number(server.eval('getSimTime()')) < 240_000, 'by frags, and not by the clock');
  clients[0].eval('disconnect();');
  session.tick(5);
  t.equal(server.eval('Fighters.getCount()'), '0');
});

await t.test('bots can walk between all spawn points, and no link leads through a wall', async (t) => {
  const session = await startArena(t, 0);
  for (const map of ['arena', 'highlands', 'foundry']) {
    session.server.eval(`loadMission("levels/${map}.mis");`);
    await session.settle(5);
    session.server.eval('buildNavigation();');
    session.tick(100);
    const faults = session.server.eval(`%faults = 0;
      foreach (%a in SpawnPoints) foreach (%b in SpawnPoints) %faults += findPath(%a.position, %b.position) $= "";
      for (%node = 1; %node <= $Nav::Count; %node++) foreach$ (%next in $Nav::Links[%node])
        %faults += mAbs($Nav::Place[%node].z - $Nav::Place[%next].z) < 1 && isBlocked(VectorAdd($Nav::Place[%node], "0 0 1.5"), VectorAdd($Nav::Place[%next], "0 0 1.5"));
      return %faults;`);
    t.equal(faults, '0', map);
  }
});

await t.test('the example mods', async (t) => {
  const session = await startArena(t, 2);
  const { server, clients } = session;
  const after = async (script: string, ticks = 20) => (server.eval(script), session.settle(ticks));
  await after(
    'enableMod(vampire); $client0.player.setDamageLevel(60); $client1.player.hurt(100, $client0.fighter);',
    40,
  );
  t.equal(server.eval('$client0.player.getDamageLevel() SPC $client1.player.getState()'), '0 Move');

  await after('enableMod(railgun); $client0.player.setTransform(Pickups->railgun.position);');
  t.equal(
    clients[0].eval('PlayGui-->weapon.getText() SPC ServerConnection.getControlObject().getMountedImage(0).getName()'),
    'Railgun Railgun',
  );
  await after('disableMod(railgun);');
  expectAll(t, clients[0], { 'PlayGui-->weapon.getText() SPC isObject(Railgun)': 'Rifle 0' });

  const hud = 'FlagHud.getObject(0).getText() @ "|" @ FlagHud.getObject(1).getText()';
  await after('enableMod(ctf); $client0.player.setTransform($CTF::Flag[1].position);');
  t.match(clients[1].eval(hud), /^0 of 3 .* home\|0 of 3 .* taken$/);
  await after('$client0.player.setTransform($CTF::Flag[0].position);');
  t.match(clients[1].eval(hud), /^1 of 3 .* home\|0 of 3 .* home$/);
  await after('$client0.player.setTransform($CTF::Flag[1].position);');
  await after('$client0.player.setTransform("0 -10 0"); $client0.player.hurt(100, $client1.fighter);');
  t.match(clients[1].eval(hud), /dropped$/);
  await after('disableMod(ctf); disableMod(vampire);');
  t.equal(
    clients[1].eval('isObject(FlagHud)') + server.eval('getPackageList() SPC $Arena::RespawnMS SPC isObject(FlagItem)'),
    '0 3000 0',
  );
});

await t.test('sliding along walls and into corners is predicted too', async (t) => {
  const session = await startArena(t, 1);
  const { server, clients } = session;
  server.eval(
    '$Bots::FillTo = 0; Crates.delete(); Pickups.delete(); Ferry.delete(); function JumpPad::onCollision() {} $client0.setSimulatedNetParams(0, 150);',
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
