import t from 'tap';
import { expectAll, near } from '../../../support/engine.js';
import { playing, startSkirmish } from '../../../support/skirmish.js';

await t.test('a player is shot, dies, and is a corpse that shots pass through', async (t) => {
  const { session, server, client, ghost } = await startSkirmish(
    t,
    `function Soldier::onDamage(%this, %obj, %delta) { note(%obj.getState() SPC %delta); }
    function Soldier::onDisabled(%this, %obj) { note("disabled"); %obj.setActionThread("death" @ %obj.getNumDeathAnimations()); }`,
  );
  server.eval('spawn(Bob, "0 6 0"); Ann.mountImage(Pistol, 0);');
  client.eval('$mvTriggerCount0++;');
  await session.settle(60);
  t.equal(server.eval('takeNotes()'), 'Move 40|Move 40|disabled|Dead 20');
  t.equal(playing(ghost('Bob').instance), 'death2');
  near(t, client.numbers(`${session.ghostOf('Bob')}.getEyePoint()`), [0, 6, 0.2], 0.05, 'it stays down');
  t.equal(server.eval('Bob.setDamageLevel(0); return Bob.getState();'), 'Move');
});

await t.test("an image's states run in Torque's order", async (t) => {
  const { session, server } = await startSkirmish(
    t,
    `datablock ShapeBaseImageData(Probe) {
      stateName[0] = "Skipped"; stateScript[0] = "onSkipped"; stateTransitionOnNotWet[0] = "Instant";
      stateName[1] = "Instant"; stateScript[1] = "onInstant"; stateTransitionOnTimeout[1] = "Idle";
      stateName[2] = "Idle"; stateTransitionOnTriggerDown[2] = "Busy";
      stateName[3] = "Busy"; stateAllowImageChange[3] = false; stateTimeoutValue[3] = 0.064; stateTransitionOnTimeout[3] = "Idle";
    };
    datablock ShapeBaseImageData(Circle) { stateName[0] = "A"; stateTransitionOnTimeout[0] = "B"; stateName[1] = "B"; stateTransitionOnTimeout[1] = "A"; };
    function Probe::onSkipped() { note("skipped"); }
    function Probe::onInstant() { note("instant"); }
    function Probe::onMount(%this, %obj, %slot) { note("mounted" SPC %obj.getImageState(%slot)); }
    function Probe::onUnmount(%this, %obj, %slot) { note("leaving" SPC %obj.getMountedImage(%slot).name); }`,
  );
  expectAll(t, server, {
    'spawn(Bob, "9 0 0").mountImage(Probe, 0); return takeNotes();': 'instant|mounted Idle',
    'Bob.setImageTrigger(0, true); return Bob.getImageState(0);': 'Busy',
    'Bob.mountImage(Pistol, 0); return Bob.getPendingImage(0).name;': 'Pistol',
  });
  session.tick(2);
  expectAll(t, server, {
    'takeNotes() SPC Bob.getMountedImage(0).name SPC Bob.getImageTrigger(0)': 'leaving Probe Pistol 0',
    'Bob.setManualImageState(0, "Bash") SPC Bob.setManualImageState(0, "None")': '1 0',
  });
  t.match(server.problemOf('Bob.mountImage(Circle, 1);'), /Circle.*is in a circle without a timeout/);
});

await t.test('useRemainderDT keeps a rate of fire that is no whole number of ticks', async (t) => {
  const { session, server } = await startSkirmish(
    t,
    'datablock ShapeBaseImageData(Exact : Pistol) { className = Pistol; useRemainderDT = true; stateTimeoutValue[0] = 0.01; };',
  );
  const shotsOf = (image: string) => {
    server.eval(`spawn(Bob, "9 0 0").mountImage(${image}, 0);`);
    session.tick(20);
    server.eval('$shots = 0; Bob.setImageTrigger(0, true);');
    session.tick(100);
    return Number(server.eval('Bob.delete(); return $shots;'));
  };
  near(t, shotsOf('Pistol'), 1 + 100 / 4, 0);
  near(t, shotsOf('Exact'), 1 + Math.floor(3.2 / 0.11), 0);
});

await t.test('a ghost shows each state: sequences, prefixes, sound and light', async (t) => {
  const { session, server, client, ghost } = await startSkirmish(t);
  server.eval('spawn(Bob, "0 6 0");');
  await session.settle(6);
  server.eval("Bob.mountImage(Pistol, 0); Bob.setImageScriptAnimPrefix(0, 'Crouch');");
  await session.settle(6);
  const image = ghost('Bob').images.at(0);
  t.equal(playing(image.instance), 'Crouch_reload');
  t.equal(playing(ghost('Bob').instance), 'pistol_root look pistol_reload');
  const lamps = () => [...client.engine.worlds.client.lights].flatMap((light) => light.shine() ?? []).length;
  await session.settle(10);
  t.equal(lamps(), 0);
  server.eval('Bob.setImageTrigger(0, true); Bob.setImageTrigger(0, false);');
  await session.settle(3);
  t.equal(playing(image.instance), 'fire fire_vis');
  t.match(client.eval('sfxDumpSourcesToString()'), /^[^\n]*Playing[^\n]*beep[^\n]*$/);
  t.equal(lamps(), 1);
});

await t.test(
  'the second trigger is the first slot’s other one, and a held trigger fires the next weapon',
  async (t) => {
    const { session, server, client } = await startSkirmish(t);
    server.eval('Ann.mountImage(Pistol, 0);');
    client.eval('$mvTriggerCount1++;');
    session.tick(20);
    t.equal(server.eval('Ann.getImageState(0)'), 'Bash');
    client.eval('$mvTriggerCount1++; $mvTriggerCount0++;');
    session.tick(5);
    server.eval('Ann.unmountImage(0); Ann.mountImage(Pistol, 0); $shots = 0;');
    session.tick(15);
    t.ok(Number(server.eval('$shots')) > 0);
  },
);

await t.test('the muzzle is that of the first-person model, short of a wall; the hand follows the look', async (t) => {
  const { session, server, client } = await startSkirmish(t);
  server.eval('Ann.mountImage(Pistol, 0);');
  near(t, server.numbers('Ann.getMuzzlePoint(0)'), [0.1, 0.8, 1.6], 0.03);
  server.eval('new ConvexShape() { position = "0 1 1"; scale = "4 1 4"; };');
  near(t, server.numbers('Ann.getMuzzlePoint(0)')[1], 0.475);
  client.eval('$mvPitch = 1.4;');
  session.tick(5);
  near(t, server.numbers('Ann.getEyePoint(); return Ann.getSlotTransform(0);').slice(0, 3), [0.3, 0.2, 0.7], 0.03);
});

await t.test('stances: speeds, sizes, callbacks and headroom, all predicted on a bad link', async (t) => {
  const { session, server, client } = await startSkirmish(
    t,
    `function Soldier::onPoseChange(%this, %obj, %old, %new) { note(%old @ ">" @ %new); }
    function Soldier::onStartSprintMotion() { note("go"); }
    function Soldier::onStopSprintMotion() { note("halt"); }`,
  );
  server.eval('$client0.setSimulatedNetParams(0.1, 60);');
  const after = (input: string) => {
    client.eval(input);
    session.tick(30);
    return server.numbers(
      'VectorLen(Ann.getVelocity()) SPC getWord(Ann.getWorldBox(), 5) SPC getWord(Ann.getEyePoint(), 2)',
    );
  };
  near(t, after('$mvForwardAction = 1;'), [6, 2, 1.7], 0.03);
  near(t, after('$mvTriggerCount5++;'), [12, 2, 1.7], 0.03);
  after('$mvYaw = 1;');
  near(t, server.numbers('Ann.getForwardVector()'), [Math.sin(0.5), Math.cos(0.5), 0]);
  near(t, after('$mvTriggerCount5++; $mvTriggerCount3++;').slice(0, 2), [2, 1.2], 0.03);
  near(t, after('$mvForwardAction = 0;'), [0, 1.2, 1], 0.03);
  t.equal(server.eval('takeNotes() SPC $client0.getCorrectionCount()'), 'Stand>Sprint|go|Sprint>Crouch|halt 0');

  server.eval('new ConvexShape(Roof) { position = VectorAdd(Ann.position, "0 0 2"); scale = "4 4 1"; };');
  near(t, after('$mvTriggerCount3++;')[1], 1.2, 0.03, 'it stays down under a roof');
  server.eval('Roof.delete(); Ann.allowSprinting(false);');
  near(t, after('$mvForwardAction = 1; $mvTriggerCount5++;'), [6, 2, 1.7], 0.03);
});

await t.test('a jump rises as Torque’s does, and a hard landing takes time', async (t) => {
  const { session, server, client, ghost } = await startSkirmish(
    t,
    'function Soldier::onImpact(%this, %obj, %other) { note(%other.name SPC %obj.getState()); }',
  );
  client.eval('$mvTriggerCount2 += 2;');
  const heights = Array.from({ length: 30 }, () => (session.tick(), server.numbers('Ann.position')[2]));
  // 6 m/s for a whole tick, and 0.64 less in each next one.
  near(t, Math.max(...heights), 0.032 * (10 * 6 - 0.64 * 45), 0.03);
  server.eval('Pistol.mass = 100; Ann.mountImage(Pistol, 0);');
  session.tick(40);
  client.eval('$mvTriggerCount2 += 2;');
  const laden = Array.from({ length: 30 }, () => (session.tick(), server.numbers('Ann.position')[2]));
  near(t, Math.max(...laden), 0.032 * (5 * 3 - 0.64 * 10), 0.03, 'what it holds weighs it down');
  server.eval('Ann.unmountImage(0);');
  session.tick(10);
  server.eval('Ann.setTransform("0 0 8");');
  const seen = new Set(Array.from({ length: 60 }, () => (session.tick(), playing(ghost('Ann').instance))));
  t.same([...seen], ['root look', 'fall look', 'land look']);
  t.equal(server.eval('takeNotes() SPC Ann.getState()'), 'Floor Recover Move');
});

await t.test('gaits follow the velocity, with steps; an action ends by itself or by walking', async (t) => {
  const { session, server, client, ghost } = await startSkirmish(
    t,
    'function Soldier::animationDone() { note("done"); }',
  );
  const gait = async (input: string) => {
    client.eval(`$mvForwardAction = $mvBackwardAction = $mvLeftAction = $mvRightAction = 0; ${input}`);
    await session.settle(20);
    const { sequenceName, speed } = ghost('Ann').instance.threads[0];
    return `${sequenceName} ${speed.toFixed(1)}`;
  };
  t.equal(await gait('$mvForwardAction = 1;'), 'run 1.2');
  t.match(client.eval('sfxDumpSourcesToString()'), /beep/);
  t.equal(await gait('$mvBackwardAction = 1;'), 'back 1.0');
  t.equal(await gait('$mvLeftAction = 1;'), 'side 1.0');
  t.equal(await gait('$mvRightAction = 1;'), 'side -1.0');
  t.equal(await gait(''), 'root 1.0');
  t.equal(server.eval('Ann.setActionThread("none") SPC Ann.setActionThread("wave")'), '0 1');
  t.equal(`${await gait('')} ${server.eval('takeNotes()')}`, 'root 1.0 done');
  server.eval('Ann.setActionThread("wave", true);');
  t.equal(await gait(''), 'wave 1.0');
  t.equal(await gait('$mvForwardAction = 1;'), 'run 1.2');
});

await t.test('a player whose models are missing still sees, aims and hits', async (t) => {
  const { session, server, client } = await startSkirmish(t);
  server.eval(`datablock PlayerData(Nobody : Soldier) { shapeFile = "art/lost.dts"; };
    datablock ShapeBaseImageData(Halved : Pistol) { className = Pistol; shapeFileFP = "art/gone.dts"; };
    Ann.setDataBlock(Nobody); Ann.mountImage(Halved, 0); spawn(Bob, "0 6 0"); $client0.transmitDataBlocks(2);`);
  client.eval('$mvTriggerCount0++;');
  await session.settle(40);
  client.engine.render();
  near(t, server.numbers('Ann.getMuzzlePoint(0)'), [0.2, 0.95, 1.55], 0.03);
  t.equal(server.eval('Bob.getState()'), 'Dead');
  for (const engine of [server, client]) t.match(engine.takeProblems(), /^art\/lost.dts: .*\nart\/gone.dts: .*$/);
});

await t.test('what scripts ask of shapes', async (t) => {
  const { session, server, ghost } = await startSkirmish(
    t,
    `datablock StaticShapeData(Flag) { shapeFile = "art/gun.dts"; dynamicType = $TypeMasks::DebrisObjectType; };
    function Soldier::onCollision(%this, %obj, %other) { note(%other.name); }
    function has(%given, %omitted) { return isDefined("%given") SPC isDefined("%omitted") SPC "[" @ %omitted @ "]"; }`,
  );
  expectAll(t, server, {
    'has("")': '1 0 []',
    'Ann.getDamageLocation("0.1 0.3 0.5")': 'legs front_right',
    'Ann.getDamageLocation("-0.1 -0.3 1.5")': 'torso back_left',
    'Soldier.boxHeadLeftPercentage = 0.3; return Ann.getDamageLocation("-0.2 0 1.9");': 'head left_middle',
    'spawnObject("Camera", "None").getClassName()': 'Camera',
    'Ann.getLookAtPoint()': '',
    'spawn(Bob, "0 6 0"); return firstWord(Ann.getLookAtPoint()).name;': 'Bob',
    'containerFindFirst($TypeMasks::PlayerObjectType, "0 5 0", "1 2 1").name': 'Bob',
    'Bob.getTargetCount() SPC Bob.getTargetName(0) SPC Bob.playThread(0, "none")': '1 base_cloth 0',
    'Bob.applyDamage(5); datablock PlayerData(Other : Soldier) {}; Bob.setDataBlock(Other); return Bob.getDamageLevel();': 0,
    'new StaticShape(Pole) { dataBlock = Flag; position = "5 0 1"; }; return Pole.castRay("5 -1 1", "5 1 1");': 0,
    'containerFindFirst($TypeMasks::DebrisObjectType, "5 0 1", 1, 1, 1).name': 'Pole',
    'new ConvexShape(Wall) { position = "0 -2 1"; scale = "4 1 4"; }; return Flag.checkDeployPos("0 -2 1") SPC Flag.checkDeployPos("0 2 1");':
      '0 1',
  });
  near(t, server.numbers('MatrixMulVector(Flag.getDeployTransform("1 2 3", "2 0 0"), "0 0 1")'), [1, 0, 0]);
  server.eval(
    'Bob.delete(); spawn(Cy, "0 -1 0.01").setVelocity("0 -9 0"); Ann.setMeshHidden("hat", true); Ann.setCloaked(true);',
  );
  await session.settle(25);
  t.equal(server.eval('takeNotes()'), 'Wall');
  const { instance, opacity } = ghost('Ann');
  t.same([instance.isMeshHidden('Hat'), instance.isMeshHidden('Body'), opacity], [true, false, 0]);
});

await t.test('an AIConnection drives a player, which can pass its moves on', async (t) => {
  const { session, server } = await startSkirmish(
    t,
    'function AIConnection::onConnect(%this, %name) { %this.setControlObject(spawn(%name, "9 0 0")); }',
  );
  server.eval('$bot = aiConnect("Bot"); $bot.setMove("y", 0.5);');
  session.tick(20);
  near(t, server.numbers('Bot.getVelocity()'), [0, 3, 0]);
  t.equal(
    server.eval('$bot.isAIControlled() SPC $client0.isAIControlled() SPC ClientGroup.getCount() SPC $bot.getAddress()'),
    '1 0 2 ai:local',
  );
  t.equal(server.eval('Bot.setControlObject(spawn(Puppet, "20 0 0")) SPC Puppet.setControlObject(Bot)'), '1 0');
  session.tick(20);
  near(t, server.numbers('Bot.getVelocity() SPC Puppet.getVelocity()'), [0, 0, 0, 0, 3, 0]);
});

await t.test('an AIClient walks to its destination, and tells its script class how it goes', async (t) => {
  const notes = 'Add Move Stop Stuck UnStuck ReachDestination TargetEnterLOS TargetExitLOS'
    .split(' ')
    .map((event) => `function Scout::on${event}() { $log = $log SPC ${event}; }`);
  const { session, server } = await startSkirmish(
    t,
    `function AIClient::onConnect(%this, %name) { %this.setControlObject(spawn(%name, "9 0 0")); } ${notes.join(' ')}`,
  );
  server.eval(`$bot = aiAddPlayer(Bot, Scout); $bot.setMoveDestination("19 0 0"); $bot.setMoveSpeed(0.5);
    $bot.setTargetObject(spawn(Prey, "30 0 0")); $bot.move();`);
  session.tick(2);
  server.eval('new ConvexShape(Wall) { position = "14 0 0"; scale = "1 20 10"; };');
  session.tick(100);
  t.equal(server.eval('trim($log)'), 'Add Move TargetEnterLOS TargetExitLOS Stuck');
  server.eval('$log = ""; Wall.delete();');
  session.tick(150);
  t.equal(server.eval('trim($log)'), 'TargetEnterLOS UnStuck ReachDestination');
  near(t, server.numbers('$bot.getLocation() SPC Bot.getForwardVector()'), [19, 0, 0, 1, 0, 0], 0.3);
});

await t.test('initialControlSet is called again in a new mission, and for a camera object', async (t) => {
  const { session, server, client } = await startSkirmish(t);
  client.eval('$calls = 0; function GameConnection::initialControlSet() { $calls++; }');
  const callsAfter = async (script: string) => (server.eval(script), await session.settle(12), client.eval('$calls'));
  t.equal(await callsAfter('$client0.setControlObject(spawn(Bob, "5 0 0"));'), '0', 'not while it has the old object');
  t.equal(await callsAfter('$client0.resetGhosting();'), '0');
  t.equal(await callsAfter('$client0.activateGhosting();'), '1');
  t.equal(await callsAfter('$client0.setCameraObject(new Camera());'), '2');
});

await t.test("a state's emitter runs on the client for its time", async (t) => {
  const { session, server, client } = await startSkirmish(
    t,
    `datablock ParticleData(Mote) { lifetimeMS = 5000; };
    datablock ParticleEmitterData(Smoke) { particles = Mote; ejectionPeriodMS = 10; };
    datablock ShapeBaseImageData(Pipe) {
      stateName[0] = "Idle"; stateTransitionOnAmmo[0] = "Puff";
      stateName[1] = "Puff"; stateEmitter[1] = Smoke; stateEmitterTime[1] = 0.2;
    };`,
  );
  const particlesAfter = async (script: string) => {
    server.eval(script);
    await session.settle(15);
    return Number(client.eval('$Scene::particles'));
  };
  t.equal(await particlesAfter('Ann.mountImage(Pipe, 1);'), 0);
  near(t, await particlesAfter('Ann.setImageAmmo(1, true);'), 20, 1);
});
