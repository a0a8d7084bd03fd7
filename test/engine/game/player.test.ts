import t from 'tap';
import { MAX_CATCH_UP_TICKS, TICK_MS } from '../../../console/sim/ticker.js';
import { FULL_TURN, cosine, RADIANS_PER_STEP, sine } from '../../../engine/math/angles.js';
import { expectAll, near, start, startSession } from '../../support/engine.js';

const DATA = `
  datablock PlayerData(Person) {
    boundingBox = "0.8 0.8 1.8"; mass = 90; runForce = 90 * 60; maxForwardSpeed = 8; maxSideSpeed = 5; maxBackwardSpeed = 4; maxSprintForwardSpeed = 12;
    jumpForce = 90 * 8; jumpDelay = 10; maxStepHeight = 0.5; runSurfaceAngle = 45; minImpactSpeed = 15; airControl = 0.3; cameraMaxDist = 4;
  };
  datablock RigidShapeData(Block) { mass = 25; };
  new GroundPlane();`;
const BOT = `${DATA} new AIPlayer(Bob) { dataBlock = Person; };`;

/** Sends Bob north, and returns where he is then. */
async function walkInto(t, obstacle: string, ticks = 60) {
  const game = await start(t, `${BOT} ${obstacle} Bob.setMoveDestination("0 100 0");`);
  let highest = 0;
  for (let tick = 0; tick < ticks; tick++) highest = Math.max(highest, (game.tick(), game.numbers('Bob.position')[2]));
  const [x, y, z] = game.numbers('Bob.position');
  return { game, x, y, z, highest };
}

const block = (height: number) => `new ConvexShape() { position = "0 23 ${height / 2}"; scale = "9 40 ${height}"; };`;
const ramp = (degrees: number) =>
  `new ConvexShape(Ramp) { position = "0 3 0"; scale = "9 60 0.01"; rotation = "1 0 0 ${-degrees}"; };`;

t.test('the sine that movement uses is exact to rounding', async (t) => {
  const angles = Array.from({ length: FULL_TURN / 7 }, (_, index) => 7 * index);
  t.ok(
    angles.every(
      (steps) =>
        Math.hypot(
          sine(steps) - Math.sin(steps * RADIANS_PER_STEP),
          cosine(steps) - Math.cos(steps * RADIANS_PER_STEP),
        ) < 1e-14,
    ),
  );
});

await t.test('it runs at its top speed, and stays on the ground', async (t) => {
  const { game, x, y, highest } = await walkInto(t, '');
  near(t, [x, highest, ...game.numbers('Bob.getVelocity()')], [0, 0, 0, 8, 0]);
  near(t, y, 14.8, 0.3);
});

await t.test('it climbs a step, and not a wall', async (t) => {
  for (const height of [0.1, 0.3, 0.45]) {
    const { y, z } = await walkInto(t, block(height));
    t.ok(y > 14 && Math.abs(z - height) < 0.01, `a step of ${height} m does not slow it`, { y, z });
  }
  for (const height of [0.6, 0.8, 3]) {
    const { y, highest } = await walkInto(t, block(height));
    t.ok(y > 2.4 && y < 2.63 && highest < 0.01, `a wall of ${height} m`, { y, highest });
  }
});

await t.test('it runs through any doorway that it fits, however high a step it can climb', async (t) => {
  const lintel = (height: number) => `new ConvexShape() { position = "0 4 ${height + 1}"; scale = "9 2 2"; };`;
  const { y: unhindered } = await walkInto(t, '');
  for (const step of [0.5, 1.2]) {
    for (const height of [1.82, 2, 2.25, 2.9]) {
      const { y } = await walkInto(t, `Person.maxStepHeight = ${step}; Bob.setScale("1 1 1"); ${lintel(height)}`);
      near(t, y, unhindered, 0.01, `${height} m, with a step of ${step}`);
    }
  }
  near(t, (await walkInto(t, lintel(1.7))).y, 2.7, 0.11, 'and not one that is too low');
  const { y, z } = await walkInto(t, `${lintel(2.15)} ${block(0.3)}`);
  t.ok(y > 13 && Math.abs(z - 0.3) < 0.01, 'with a sill', { y, z });
});

await t.test('it walks up and stands on a gentle slope, and slides off a steep one', async (t) => {
  const gentle = await walkInto(t, ramp(35));
  t.ok(gentle.z > 5, 'up');
  gentle.game.eval('Bob.stop();');
  gentle.game.tick(10);
  const resting = gentle.game.numbers('Bob.position');
  gentle.game.tick(60);
  near(t, gentle.game.numbers('Bob.position'), resting, 0.002, 'it does not creep');
  gentle.game.eval('Bob.setMoveDestination("0 -100 0");');
  t.ok(
    Array.from({ length: 30 }, () => (gentle.game.tick(), gentle.game.eval('Bob.isOnGround()'))).every(
      (flag) => flag === '1',
    ),
    'it does not hop on the way down',
  );

  const steep = await walkInto(t, ramp(55), 120);
  t.ok(steep.highest < 0.6, 'it cannot climb', { highest: steep.highest });
  steep.game.eval('Bob.stop(); Bob.setTransform("0 7 6.5");');
  steep.game.tick(90);
  t.ok(steep.game.numbers('Bob.position')[2] < 0.05, 'it slides to the bottom');
});

await t.test('it jumps as high as its impulse says, and reports a hard landing', async (t) => {
  const game = await start(
    t,
    `${BOT} function Person::onImpact(%this, %player, %other, %vector, %speed) { $impact = $impact @ %other.getClassName() SPC mRound(%speed); }`,
  );
  game.tick(2);
  game.eval('Bob.setMoveTrigger(2);');
  game.tick();
  game.eval('Bob.setMoveTrigger(2, false);');
  const heights = Array.from({ length: 40 }, () => (game.tick(), game.numbers('Bob.position')[2]));
  near(t, [Math.max(...heights), heights.at(-1)], [1.5, 0], 0.1);
  game.eval('Bob.setTransform("0 0 10");');
  game.tick(50);
  t.match(game.eval('$impact'), /^GroundPlane (19|20|21)$/);
});

await t.test('it rides a platform that slides, rises, sinks and turns', async (t) => {
  for (const [x, z, turn] of [
    [0.1, 0, 0],
    [0, 0.15, 0],
    [0.05, -0.15, 0],
    [0, 0, Math.PI / 100],
  ]) {
    const game = await start(
      t,
      `${BOT} Bob.setTransform("0 2 20.5");
      function Mover::onTick(%this, %owner) { if (%this.n < 50) { %this.n++; %owner.setTransform(${x} * %this.n SPC 0 SPC 20 + ${z} * %this.n SPC "0 0 1" SPC ${turn} * %this.n); } }
      new ConvexShape(Lift) { position = "0 0 20"; scale = "6 6 1"; };`,
    );
    game.tick(3);
    game.eval('Lift.addComponent(new ScriptComponent() { class = Mover; });');
    game.tick(50);
    near(
      t,
      game.numbers('Bob.position SPC Bob.getForwardVector().x'),
      turn ? [2, 0, 20.5, 1] : [50 * x, 2, 20.5 + 50 * z, 0],
      0.03,
    );
  }
});

await t.test('it pushes a crate, but not a very heavy one', async (t) => {
  const crate = 'new RigidShape(Crate) { dataBlock = Block; position = "0 3 0.5"; };';
  const light = await walkInto(t, crate);
  t.ok(light.game.numbers('Crate.position')[1] > 6, 'the crate has moved', { at: light.game.eval('Crate.position') });
  const heavy = await walkInto(t, `Block.mass = 20000; ${crate}`);
  near(t, [heavy.game.numbers('Crate.position')[1], heavy.y], [3, 2.1], 0.1);
});

await t.test('players block each other until one is dead', async (t) => {
  const { game, y } = await walkInto(
    t,
    `new Player(Ann) { dataBlock = Person; position = "0 3 0"; };
    function Person::onCollision(%this, %player, %other) { $met[%player.name] = %other.name; }`,
    20,
  );
  near(t, y, 2.2, 0.05);
  expectAll(t, game, {
    '$metAnn SPC $metBob': 'Bob Ann',
    'Ann.setDamageState(Disabled); return Ann.getState() SPC !!(Ann.getType() & $TypeMasks::CorpseObjectType);':
      'Dead 1',
  });
  game.tick(20);
  t.ok(game.numbers('Bob.position')[1] > 6);
});

await t.test('players of different sizes each move at their own', async (t) => {
  const game = await start(
    t,
    `${DATA}
    new ConvexShape() { position = "0 13 3.5"; scale = "40 20 2"; };
    new ConvexShape() { position = "20 23 0.4"; scale = "4 40 0.8"; };
    new Player() { dataBlock = Person; position = "40 6 0"; scale = "2 2 2"; };
    foreach$ (%walker in "Small,0,1 Tall,10,2 Short,20,0.5 Plain,40,1") {
      %parts = strReplace(%walker, ",", " ");
      %size = getWord(%parts, 2);
      %bot = new AIPlayer(getWord(%parts, 0)) { dataBlock = Person; position = getWord(%parts, 1); scale = %size SPC %size SPC %size; };
      %bot.setMoveDestination(%bot.position.x SPC "100 0");
    }`,
  );
  game.tick(60);
  const [small, tall, short, plain] = ['Small', 'Tall', 'Short', 'Plain'].map(
    (name) => game.numbers(`${name}.position`)[1],
  );
  near(t, small, 14.8, 0.3, 'one fits under the roof');
  near(t, tall, 3 - 0.8, 0.05, 'one is too tall for it');
  near(t, short, 3 - 0.2, 0.05, 'one is too short for a step');
  near(t, plain, 6 - 0.8 - 0.4, 0.05, 'one meets a giant');
});

await t.test('a player lands on a head, however fast, and walks out of one that it starts in', async (t) => {
  const ann = 'new Player(Ann) { dataBlock = Person; };';
  const fall = await start(t, `${DATA} ${ann} new Player(Bob) { dataBlock = Person; position = "0 0 20"; };`);
  fall.eval('Bob.setVelocity("0 0 -200");');
  fall.tick(10);
  near(t, fall.numbers('Bob.position'), [0, 0, 1.78], 0.03);
  const { game, y, highest } = await walkInto(t, ann);
  near(t, [highest, ...game.numbers('Ann.position')], [0, 0, 0, 0]);
  near(t, y, 14.8, 0.3);
});

await t.test('a player who has run under the foot of a giant gets away, and does not carry it off', async (t) => {
  for (const size of [6, 10]) {
    const { game } = await walkInto(
      t,
      `Person.runSurfaceAngle = 70;
      new Player(Giant) { dataBlock = Person; position = "0 8 0"; scale = "${size} ${size} ${size}"; };`,
    );
    game.eval('Bob.setMoveDestination("0 -100 0");');
    game.tick(40);
    t.ok(game.numbers('Bob.position')[1] < -4, `${size} times its size`, { at: game.eval('Bob.position') });
    near(t, game.numbers('Giant.position'), [0, 8, 0], 0.05);
  }
});

await t.test('a crate between two players who keep their distance is left alone', async (t) => {
  const { game } = await walkInto(
    t,
    `new Player() { dataBlock = Person; position = "10 0 0"; };
    new RigidShape(Crate) { dataBlock = Block; position = "5 0 0.5"; };`,
  );
  near(t, game.numbers('Crate.position'), [5, 0, 0.5], 0.02);
});

await t.test('momentum, impulses and displacement', async (t) => {
  const game = await start(t, `${BOT} ${block(3)}`);
  expectAll(t, game, {
    'Bob.applyImpulse("0 0 0", "90 0 180"); return Bob.getVelocity() SPC Bob.getMomentum();': '1 0 2 90 0 180',
    'Bob.setMomentum("0 0 0"); Bob.applyRadialImpulse("-5 0 0.9", 10, 360); return Bob.getVelocity();': '2 0 0',
    'Bob.displaceObject("0 1 0") SPC Bob.displaceObject("0 9 0") SPC mRound(Bob.position.y * 10)': '1 0 26',
  });
});

await t.test('an AIPlayer reports on its way and on its target', async (t) => {
  const game = await start(
    t,
    `${BOT} ${block(3)}
    new Player(Ann) { dataBlock = Person; position = "20 0 0"; };
    function note(%what) { $log = $log SPC %what; }
    function Person::onReachDestination() { note("there"); } function Person::onMoveStuck() { note("stuck"); }
    function Person::onTargetEnterLOS() { note("seen"); } function Person::onTargetExitLOS() { note("lost"); }
    Bob.setAimObject(Ann, "0 0 1.62"); Bob.setMoveSpeed(0.5); Bob.setMoveDestination("0 -4 0");`,
  );
  game.tick(150);
  near(t, game.numbers('Bob.position SPC Bob.getEyeVector()'), [0, -4, 0, 0.98, 0.2, 0], 0.26);
  game.eval('Ann.setTransform("0 50 0"); Bob.setMoveDestination("0 50 0");');
  game.tick(150);
  expectAll(t, game, { 'trim($log)': 'seen there lost stuck', 'Bob.checkInFoV(Ann) SPC Bob.checkInLos(Ann)': '1 0' });
});

async function startPlaying(t, level = '') {
  const started = await startSession(t, `${DATA} ${level} new Player(Bob) { dataBlock = Person; };`);
  started.server.eval('$client0.setControlObject(Bob);');
  started.session.tick(20);
  return { ...started, predicted: () => started.client.numbers('ServerConnection.getControlObject().position') };
}

await t.test("a client's moves drive it, at once on the client, with no correction on a bad link", async (t) => {
  const { session, server, client, predicted } = await startPlaying(
    t,
    `${ramp(20)} new ConvexShape() { position = "6 4 0"; scale = "3 3 0.8"; rotation = "0 0 1 31"; };
    new PhysicalZone() { position = "-20 20 0"; scale = "19 40 9"; gravityMod = 0.5; };`,
  );
  server.eval('$client0.setSimulatedNetParams(0.1, 75, 20);');
  client.eval('ServerConnection.setSimulatedNetParams(0.1, 75, 20); setRandomSeed(3); $mvForwardAction = 1;');
  session.tick();
  t.ok(predicted()[1] > 0 && server.numbers('Bob.position')[1] === 0);
  let timesRising = 0;
  for (let turn = 0; turn < 40; turn++) {
    timesRising += Number(server.eval('Bob.getVelocity().z > 0'));
    client.eval(
      '$mvYaw += getRandom() * 3 - 1; $mvPitch += getRandom() - 0.5; $mvRightAction = getRandom(); $mvTriggerCount2 += getRandom(0, 1);',
    );
    session.tick(10);
  }
  t.ok(timesRising > 3, 'it has jumped');
  client.eval('$mvForwardAction = $mvRightAction = $mvTriggerCount2 = 0;');
  session.tick(120);
  t.same(predicted(), server.numbers('Bob.position'));
  t.equal(server.eval('$client0.getCorrectionCount()'), '0');

  server.eval('Bob.setTransform("-50 -50 0"); Bob.applyImpulse("0 0 0", "0 0 900");');
  session.tick(80);
  near(t, predicted(), [-50, -50, 0], 0.01, 'what the server does is corrected');
  t.equal(server.eval('$client0.getCorrectionCount()'), '1');
});

await t.test(
  'a client whose clock runs fast gains little by it, and one that stops cannot hang in the air',
  async (t) => {
    const { server, client } = await startPlaying(t);
    client.eval('$mvForwardAction = 1;');
    for (let tick = 0; tick < 200; tick++) {
      server.tick();
      client.tick(3);
    }
    near(t, server.numbers('Bob.position')[1], 8 * 0.032 * 200, 2.5);
    t.equal(server.takeProblems(), 'test: throttled: its clock runs fast');
    server.eval('Bob.setTransform("0 0 5");');
    server.tick(90);
    near(t, server.numbers('Bob.position')[2], 0);
  },
);

await t.test('a server that is late, or drops time, blames no client, and catches up with its moves', async (t) => {
  const { session, server, client } = await startPlaying(t);
  const unanswered = () => client.engine.network.serverConnection.prediction.pending.length;
  const usual = unanswered();
  client.tick(MAX_CATCH_UP_TICKS + 2);
  session.tick(70);
  t.equal(server.takeProblems(), '');
  client.tick(60);
  server.engine.advance((MAX_CATCH_UP_TICKS + 62) * TICK_MS);
  session.tick(30);
  t.ok(unanswered() <= usual + 2, `${unanswered()} moves wait`);
});

await t.test('a predicted player stays on a moving platform', async (t) => {
  const { session, server, client } = await startPlaying(
    t,
    `
    function Mover::onTick(%this, %owner) { %owner.position = VectorAdd(%owner.position, "0.1 0 0.05"); }
    new ConvexShape(Lift) { position = "0 0 5"; scale = "4 4 1"; };`,
  );
  server.eval(
    'Bob.setTransform("0 0 5.5"); $client0.setSimulatedNetParams(0, 100); Lift.addComponent(new ScriptComponent() { class = Mover; });',
  );
  session.tick(30);
  const offsets = Array.from(
    { length: 30 },
    () => (
      session.tick(),
      client.numbers(`VectorSub(ServerConnection.getControlObject().position, ${session.ghostOf('Lift')}.position)`)
    ),
  );
  for (const offset of offsets.slice(-3))
    near(t, offset, server.numbers('VectorSub(Bob.position, Lift.position)'), 0.02);
});

await t.test('the view: first and third person, flying and orbiting', async (t) => {
  const { session, server, client } = await startPlaying(t);
  const viewAfter = (onServer: string, onClient = '', ticks = 30) => {
    server.eval(onServer);
    client.eval(onClient);
    session.tick(ticks);
    return client.engine.network.serverConnection.viewpoint.pose.position;
  };
  near(t, viewAfter(''), [0, 0, 1.62]);
  near(t, viewAfter('', 'ServerConnection.setFirstPerson(false);'), [0, -4, 1.62]);
  t.equal(server.eval('$client0.isFirstPerson()'), '0');
  near(
    t,
    viewAfter('new ConvexShape(Wall) { position = "0 -2.5 1"; scale = "4 1 4"; };'),
    [0, -1.75, 1.62],
    0.01,
    'a wall pushes it in',
  );
  near(t, viewAfter('Wall.delete(); $client0.setFirstPerson(true);'), [0, 0, 1.62]);
  near(t, viewAfter('Watcher.setTransform("1 2 3"); $client0.setCameraObject(Watcher);'), [1, 2, 3]);

  viewAfter('$client0.clearCameraObject(); $client0.setControlObject(Watcher); $Camera::movementSpeed = 10;');
  viewAfter('', '$mvYaw = mPi() / 2; $mvForwardAction = 1;', 25);
  near(t, viewAfter('', '$mvForwardAction = 0;'), [9, 2, 3]);
  near(t, viewAfter('Watcher.setOrbitMode(Bob, "0 0 0 0 0 1 0", 1, 9, 6);'), [0, -6, 0.9]);
  near(t, viewAfter('Bob.setTransform("10 0 0");', '$mvYaw = mPi() / 2;'), [4, 0, 0.9]);
  near(t, server.numbers('Watcher.position'), [4, 0, 0.9]);
  viewAfter('Watcher.setTrackObject(Bob); Bob.setTransform("4 7 0");');
  near(t, server.numbers('Watcher.getEyeVector()'), [0, 1, 0]);
});

await t.test('a player is not lifted by what it carries, and a rider stays on its mount', async (t) => {
  const game = await start(
    t,
    `${DATA} new Player(Bob) { dataBlock = Person; }; Bob.mountObject(new ConvexShape(Pack), 0);`,
  );
  game.eval('new Player(Ann) { dataBlock = Person; }; Pack.mountObject(Ann, 0, "0 0 2");');
  game.eval('Pack.setTransform("9 9 9"); Ann.setTransform("9 9 9");');
  game.tick(30);
  near(t, game.numbers('Bob.position SPC Pack.position SPC Ann.position'), [0, 0, 0, 0, 0, 0, 0, 0, 2]);
});
