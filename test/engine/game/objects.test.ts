import t from 'tap';
import { gunModel, postModel } from '../../support/art.js';
import { expectAll, expectRefusals, near, start, startSession } from '../../support/engine.js';

const files = { 'post.glb': await postModel(), 'gun.glb': await gunModel() };
const DATA = `
  function note(%what) { $log = $log SPC %what; }
  function takeLog() { %log = trim($log); $log = ""; return %log; }
  datablock PlayerData(Person) { boundingBox = "1 1 2"; mass = 90; runForce = 9000; maxForwardSpeed = 8; };
  datablock RigidShapeData(Block) { mass = 10; minImpactSpeed = 5; };
  datablock ItemData(Coin) { friction = 1; };
  datablock StaticShapeData(Post) { shapeFile = "post.glb"; maxDamage = 100; maxEnergy = 10; repairRate = 2; };
  datablock ExplosionData(Spark) { lifetimeMS = 100; };
  datablock ExplosionData(Bang) { lifetimeMS = 500; subExplosion[0] = Spark; };
  datablock ProjectileData(Shot) { lifetime = 2000; explosion = Bang; };
  function Shot::onCollision(%this, %shot, %other, %fade, %point, %normal) { note(%other.name); $point = %point SPC %normal; }
  function Shot::onExplode() { note("bang"); }
  function fire(%from, %velocity, %source) { return new Projectile() { dataBlock = Shot; initialPosition = %from; initialVelocity = %velocity; sourceObject = %source; }; }
  function count(%mask, %onClient) { initContainerTypeSearch(%mask, %onClient); for (%n = 0; containerSearchNext(%onClient); %n++) {} return %n; }
  new GroundPlane(Floor);`;

const startWith = (t, script: string) => start(t, DATA + script, { files });

await t.test('datablocks are checked, and call back in order', async (t) => {
  const game = await startWith(
    t,
    `
    function ShapeBaseData::onNewDataBlock(%this) { note("new" SPC %this.name); } function Post::onAdd() { note("add"); } function ShapeBaseData::onRemove(%this) { note("remove" SPC %this.name); }
    datablock StaticShapeData(Doomed) {}; function Doomed::onAdd(%this, %shape) { %shape.delete(); }
    datablock StaticShapeData(Box) {};`,
  );
  expectAll(t, game, {
    '%s = new StaticShape() { dataBlock = Post; }; %s.setDataBlock(Box); $box = %s.getObjectBox(); %s.delete(); return takeLog();':
      'new Post add new Box remove Box',
    $box: '-0.5 -0.5 -0.5 0.5 0.5 0.5',
    'isObject(new StaticShape() { dataBlock = Doomed; }) SPC count(-1)': '0 1',
  });
  expectRefusals(t, game, {
    'new StaticShape();': /it needs a dataBlock/,
    'new Player() { dataBlock = Post; };': /Post \(\d+\) is not a PlayerData/,
  });
});

await t.test('damage and energy', async (t) => {
  const game = await startWith(
    t,
    `new StaticShape(Tower) { dataBlock = Post; }; Post.explosion = Spark;
    function Post::onDamage(%this, %shape, %delta) { if (%delta > 0) note(%delta); }
    function Post::onDisabled(%this, %shape, %last) { note("disabled from" SPC %last); }
    function Post::onDestroyed(%this, %shape, %last) { note("destroyed from" SPC %last); }`,
  );
  expectAll(t, game, {
    'Tower.applyDamage(30); Tower.applyDamage(500); return takeLog() SPC Tower.getDamagePercent();': '30 70 1',
  });
  game.eval('Tower.applyRepair(25); Tower.setRechargeRate(0.5);');
  game.tick(5);
  expectAll(t, game, { 'Tower.getDamageLevel() SPC Tower.getEnergyLevel()': '90 2.5' });
  game.tick(30);
  expectAll(t, game, { 'Tower.getDamageLevel() SPC Tower.getEnergyLevel()': '75 10' });
  t.equal(game.engine.worlds.server.processList.size, 0, 'then it is idle again');
  expectAll(t, game, {
    'Tower.setDamageState(Destroyed); return takeLog() SPC count($TypeMasks::ExplosionObjectType);':
      'disabled from Enabled destroyed from Disabled 1',
  });
});

await t.test('rigid shapes fall, stack, sleep, and wake when pushed', async (t) => {
  const game = await startWith(
    t,
    `
    function Block::onImpact(%this, %crate, %other, %vector, %speed) { note(%crate.name SPC %other.name SPC mRound(%speed)); }
    new RigidShape(Low) { dataBlock = Block; position = "0 0 0.5"; }; new RigidShape(High) { dataBlock = Block; position = "0 0 4"; };`,
  );
  game.tick(90);
  near(t, game.numbers('Low.position SPC High.position'), [0, 0, 0.5, 0, 0, 1.5], 0.06);
  t.match(game.eval('takeLog()'), /High Low (9|10|11)/);
  expectAll(t, game, {
    'High.isAtRest() SPC Low.isAtRest()': '1 1',
    'High.applyImpulse(High.position, "50 0 0"); return High.getVelocity();': '5 0 0',
  });
  game.eval('Low.applyImpulse(VectorAdd(Low.position, "0.5 0 0"), "0 10 0");');
  t.ok(game.numbers('Low.getAngularVelocity()')[2] > 1, 'a push off centre turns it');
  game.tick(90);
  near(t, game.numbers('High.position.z'), 0.5, 0.02);
  game.eval('High.setTransform("9 9 9"); High.freezeSim(true);');
  game.tick(9);
  t.equal(game.eval('High.position'), '9 9 9');
});

await t.test('a sleeping crate falls when what it lies on goes, and is carried when that moves', async (t) => {
  for (const [change, wanted] of [
    ['Shelf.delete();', [0, 0.5]],
    ['Shelf.setHidden(true);', [0, 0.5]],
    ['Shelf.position = "50 0 3";', [0, 0.5]],
    ['Shelf.addComponent(new ScriptComponent() { class = Mover; });', [3, 4]],
  ]) {
    const game = await startWith(
      t,
      `function Mover::onTick(%this, %owner) { %owner.position.x += 0.05; }
      new ConvexShape(Shelf) { position = "0 0 3"; scale = "4 4 1"; }; new RigidShape(Crate) { dataBlock = Block; position = "0 0 4"; };`,
    );
    game.tick(60);
    game.eval(change);
    game.tick(60);
    near(t, game.numbers('Crate.position.x SPC Crate.position.z'), wanted, 0.25, change);
  }
});

await t.test('items fall, stick, and are picked up', async (t) => {
  const game = await startWith(
    t,
    `
    function Coin::onCollision(%this, %coin, %player) { note(%coin.name); %coin.delete(); }
    datablock ItemData(Gum) { sticky = true; gravityMod = 0; };
    new ConvexShape() { position = "9 0 5"; scale = "1 9 9"; };
    new Item(Dropped) { dataBlock = Coin; position = "0 3 4"; }; new Item(Fixed) { dataBlock = Coin; position = "0 6 2"; static = true; };
    new Item(Wad) { dataBlock = Gum; position = "4 0 5"; }; Wad.setVelocity("10 0 0");
    new AIPlayer(Bob) { dataBlock = Person; };`,
  );
  game.tick(60);
  near(
    t,
    game.numbers('Dropped.position SPC Fixed.position.z SPC Wad.position SPC Wad.getLastStickyNormal()'),
    [0, 3, 0.5, 2, 8, 0, 5, -1, 0, 0],
    0.05,
  );
  game.eval('Bob.setMoveDestination("0 9 0");');
  game.tick(60);
  t.equal(game.eval('takeLog()'), 'Dropped Fixed');
  game.eval('new Item(Thrown) { dataBlock = Coin; position = Bob.getWorldBoxCenter(); }.setCollisionTimeout(Bob);');
  game.tick(10);
  t.equal(game.eval('takeLog()'), '', 'not at once by whoever threw it');
  game.tick(10);
  t.equal(game.eval('takeLog()'), 'Thrown');
});

await t.test('triggers', async (t) => {
  const game = await startWith(
    t,
    `
    datablock TriggerData(Sensor) { tickPeriodMS = 320; };
    function Sensor::onEnterTrigger(%this, %trigger, %object) { note("+" @ %object.name); }
    function Sensor::onLeaveTrigger(%this, %trigger, %object) { note("-" @ %object.name); }
    function Sensor::onTickTrigger(%this, %trigger) { $ticks++; }
    new Trigger(Gate) { dataBlock = Sensor; position = "-2 6 0"; scale = "4 2 3"; enterCommand = "$last = %obj.name;"; };
    new AIPlayer(Bob) { dataBlock = Person; }; Bob.setMoveDestination("0 12 0");
    new RigidShape(Crate) { dataBlock = Block; position = "20 0 0.5"; };`,
  );
  game.tick(90);
  expectAll(t, game, { 'takeLog() SPC $last SPC $ticks': '+Bob -Bob Bob 1' });
  game.eval('Gate.position = "18 1 0";');
  game.tick(2);
  expectAll(t, game, {
    'takeLog() SPC Gate.getNumObjects() SPC Gate.getObject(0).name': '+Crate 1 Crate',
    'Crate.delete(); return takeLog();': '-Crate',
  });
  game.eval('Bob.delete();');
  game.tick(2);
  t.equal(game.engine.worlds.server.processList.size, 0, 'an empty trigger is idle');
});

await t.test('physical zones', async (t) => {
  const game = await startWith(
    t,
    `
    new PhysicalZone(Fan) { position = "-5 5 0"; scale = "10 10 50"; gravityMod = 0; appliedForce = "0 0 90"; active = false; };
    new Player(Bob) { dataBlock = Person; }; new RigidShape(Crate) { dataBlock = Block; position = "3 0 0.5"; };
    new PhysicalZone() { position = "20 5 0"; scale = "10 10 10"; velocityMod = 0.1; gravityMod = 0; };`,
  );
  game.tick(60);
  game.eval('Fan.activate(); new Player(Ann) { dataBlock = Person; position = "25 0 20"; };');
  game.tick(31);
  near(t, game.numbers('Bob.getVelocity().z SPC Crate.getVelocity().z'), [1, 8.5], 0.6);
  game.tick(20);
  near(t, game.numbers('Ann.getVelocity().z'), -2, 0.1, 'what enters is slowed once');
});

await t.test('a fast crate does not pass through a thin wall', async (t) => {
  const game = await startWith(t, 'new ConvexShape(Foil) { position = "1000.3 0 5"; scale = "0.001 9 9"; };');
  game.eval('new RigidShape(Crate) { dataBlock = Block; position = "990 0 5"; }; Crate.setVelocity("400 0 0");');
  game.tick(4);
  t.ok(game.numbers('Crate.position')[0] < 1000.3);
});

const GUN = `
  datablock ShapeBaseImageData(Gun) {
    shapeFile = "gun.glb"; offset = "0 0 0.5";
    stateName[0] = "Raise"; stateTimeoutValue[0] = 0.1; stateTransitionOnTimeout[0] = "Ready";
    stateName[1] = "Ready"; stateTransitionOnNoAmmo[1] = "Empty"; stateTransitionOnTriggerDown[1] = "Fire";
    stateName[2] = "Fire"; stateFire[2] = true; stateScript[2] = "onFire"; stateTimeoutValue[2] = 0.32; stateTransitionOnTimeout[2] = "Ready"; stateAllowImageChange[2] = false;
    stateName[3] = "Empty"; stateTransitionOnAmmo[3] = "Ready";
  };
  datablock ShapeBaseImageData(Torch) { stateName[0] = "A"; stateTransitionOnTimeout[0] = "B"; stateName[1] = "B"; stateTransitionOnTimeout[1] = "A"; stateEnergyDrain[0] = 0; };
  function Gun::onMount(%this, %holder, %slot) { note("mount"); %holder.setImageAmmo(%slot, true); }
  function Gun::onUnmount() { note("unmount"); }
  function Gun::onFire(%this, %holder, %slot) { note("fire"); if ($rounds-- == 0) %holder.setImageAmmo(%slot, false); }`;

await t.test("an image runs its datablock's state machine", async (t) => {
  const game = await startWith(
    t,
    `${GUN} new StaticShape(Turret) { dataBlock = Post; rotation = "0 0 1 90"; }; $rounds = 3; Turret.mountImage(Gun, 0);`,
  );
  const after = (script: string, ticks: number) => (
    game.eval(script),
    game.tick(ticks),
    game.eval('trim(takeLog() SPC Turret.getImageState(0))')
  );
  near(t, game.numbers('Turret.getMuzzlePoint(0) SPC Turret.getMuzzleVector(0)'), [0.75, -1, 1.5, 1, 0, 0]);
  t.equal(after('', 2), 'mount Raise');
  t.equal(after('', 2), 'Ready');
  t.equal(after('Turret.setImageTrigger(0, true);', 11), 'fire fire Fire');
  t.equal(game.eval('Turret.isImageFiring(0)'), '1');
  t.equal(after('', 50), 'fire Empty');
  t.equal(after('Turret.setImageAmmo(0, true);', 1), 'fire Fire');
  t.equal(after('Turret.mountImage(Torch, 0);', 2), 'Fire', 'a change waits for a state that allows it');
  t.match(after('', 10), /^unmount [AB]$/, 'a circle without timeouts does not hang');
  expectRefusals(t, game, {
    'Turret.mountImage(Gun, 8);': /slot must be from 0 to 7/,
    'datablock ShapeBaseImageData(Typo) { stateName[0] = "Ready"; stateTransitionOnAmmo[0] = "Redy"; };':
      /Typo .* has no state "Redy"/,
  });
});

await t.test("a client's trigger fires its weapon, and it sees the state of shapes", async (t) => {
  const { session, server, client } = await startSession(
    t,
    `${DATA} ${GUN}
    function Person::onTrigger(%this, %player, %index, %isDown) { note(%index @ ":" @ %isDown); }
    new Player(Bob) { dataBlock = Person; }; Bob.mountImage(Gun, 0); new StaticShape(Tower) { dataBlock = Post; position = "5 0 0"; };`,
    { files },
  );
  server.eval('$client0.setControlObject(Bob); takeLog();');
  session.tick(10);
  client.eval('$mvTriggerCount0 += 2;');
  server.eval(
    'Tower.applyDamage(40); Tower.setShapeName("Watch tower"); Tower.playThread(0, "open"); Tower.mountImage(Gun, 3); fire("0 9 1", "0 0 -50");',
  );
  session.tick(6);
  t.match(server.eval('takeLog()'), /0:1 fire.* 0:0/);
  const tower = session.ghostOf('Tower');
  expectAll(t, client, {
    'ServerConnection.getControlObject().getImageState(0)': 'Fire',
    [`${tower}.getDamageLevel() SPC ${tower}.getShapeName() SPC ${tower}.getMountedImage(3).name`]:
      '40 Watch tower Gun',
    'initContainerTypeSearch($TypeMasks::ExplosionObjectType, true); return containerSearchNext(true).position.y;': 9,
  });
  near(t, client.numbers(`${tower}.getSlotTransform(1)`)[2], server.numbers('Tower.getSlotTransform(1)')[2], 0.1);
});

await t.test('scripts may delete anything from any callback', async (t) => {
  const callbacks = [
    'Block::onCollision',
    'Block::onImpact',
    'Person::onCollision',
    'Person::onImpact',
    'Coin::onCollision',
    'Shot::onCollision',
    'Shot::onExplode',
    'Gun::onFire',
    'Sensor::onEnterTrigger',
    'Sensor::onTickTrigger',
    'Sensor::onLeaveTrigger',
    'Person::onReachDestination',
  ];
  for (const callback of callbacks) {
    const game = await startWith(
      t,
      `${GUN} datablock TriggerData(Sensor) {}; Person.minImpactSpeed = 2; $rounds = 99;
      function ${callback}() { if ($ran++ == 1) Level.delete(); }
      new SimGroup(Level) {
        new AIPlayer(Bob) { dataBlock = Person; position = "0 0 1"; }; new RigidShape() { dataBlock = Block; position = "0.8 5 3"; };
        new Item() { dataBlock = Coin; position = "0 2 1"; }; new Trigger() { dataBlock = Sensor; position = "-2 3 0"; scale = "4 2 3"; };
      };
      Level.add(fire("9 0 3", "0 0 -9")); Bob.mountImage(Gun, 0); Bob.setImageTrigger(0, true); Bob.setMoveDestination("0 9 0");`,
    );
    game.tick(150);
    t.equal(game.eval('($ran > 0) SPC count(-1)'), '1 1', callback);
  }
});
