import t from 'tap';
import { postModel } from '../../support/art.js';
import { expectAll, expectRefusals, near, start, startSession } from '../../support/engine.js';

const files = { 'post.glb': await postModel() };
const POST = 'datablock StaticShapeData(Post) { shapeFile = "post.glb"; };';

await t.test('what is not finite, or has no size, is refused and never reaches PhysX', async (t) => {
  const game = await start(
    t,
    `
    datablock RigidShapeData(Block) {}; datablock PlayerData(Person) {};
    new RigidShape(Crate) { dataBlock = Block; position = "1 2 3"; }; new Player(Bob) { dataBlock = Person; position = "9 2 3"; };
    new ConvexShape(Wall) { position = "5 2 3"; };
    $nan = mSqrt(-1); $inf = mPow(10, 400);`,
  );
  const { physx } = game.engine.platform;
  const { complaints } = physx;
  for (const name of ['Crate', 'Bob', 'Wall']) {
    const before = game.eval(`${name}.getTransform() SPC ${name}.scale SPC ${name}.getVelocity()`);
    expectRefusals(t, game, {
      [`${name}.setTransform($nan SPC 0 SPC 0);`]: /^<input>:1:\d+: error: .*position .* must be finite/,
      [`${name}.position = 0 SPC $inf SPC 0;`]: /must be finite/,
      [`${name}.position = "1e30 0 0";`]: /within 10000000/,
      [`${name}.setTransform(0 SPC 0 SPC 0 SPC 0 SPC 0 SPC 1 SPC $nan);`]: /rotation must be finite/,
      [`${name}.rotation = $inf SPC 0 SPC 1 SPC 90;`]: /rotation must be finite/,
      [`${name}.setScale("1 0 1");`]: /scale "1 0 1" must be from/,
      [`${name}.scale = "-1 1 1";`]: /scale/,
      [`${name}.setVelocity($nan);`]: /must be finite/,
      [`${name}.applyImpulse("0 0 0", $inf);`]: /must be finite/,
    });
    t.equal(game.eval(`${name}.getTransform() SPC ${name}.scale SPC ${name}.getVelocity()`), before);
  }
  expectRefusals(t, game, {
    'Block.mass = 0;': /mass/,
    'containerRayCast($nan, "0 0 0", -1);': /finite/,
    'new LevelInfo() { gravity = $nan; };': /gravity/,
  });
  game.tick(5);
  t.equal(physx.complaints, complaints);
});

await t.test('bounds, geometry and collision', async (t) => {
  const game = await start(
    t,
    `
    new TSStatic(Tower) { shapeName = "post.glb"; position = "10 0 0"; scale = "2 1 1"; };
    new GroundPlane(Floor);
    function reach(%hit) { return %hit ? getWord(%hit, 1) : "none"; }
    function probe() { return reach(containerRayCast("0 0 1", "20 0 1", -1)); }`,
    { files },
  );
  near(t, game.numbers('Tower.getWorldBox() SPC Tower.getWorldSphere()'), [8, -1, 0, 12, 1, 2, 10, 0, 1, Math.sqrt(6)]);
  expectAll(t, game, {
    'probe() SPC reach(containerRayCastRendered("0 0 1", "20 0 1", -1))': '9 8',
    'Tower.containsPoint("10.9 0.1 1") SPC Tower.containsPoint("11.5 0 1") SPC Floor.containsPoint("99 0 -1")': '1 0 1',
    'getRecordCount(Tower.buildPolyList(Tower.getWorldBox())) SPC getRecordCount(Tower.buildPolyList("8 -0.1 0.9 9.5 0.1 1.1"))':
      '12 2',
    'getFieldCount(new ConvexShape() { position = "0 9 0"; }.buildConvex("0 8 0 1 10 1"))': 8,
    'Tower.disableCollision(); Tower.disableCollision(); Tower.enableCollision(); return probe();': 'none',
    'Tower.enableCollision(); return probe();': 9,
    'Tower.setHidden(true); return probe();': 'none',
    'Tower.hidden = false; Tower.collisionType = "Visible Mesh"; return probe();': 8,
    'Tower.collisionType = "None"; return probe();': 'none',
    'Floor.isGlobalBounds() SPC Tower.isGlobalBounds() SPC Tower.getType()': '1 0 257',
  });
  t.match(game.problemOf('Tower.enableCollision();'), /not disabled/);
});

await t.test('flags, scale and hiding reach the ghost', async (t) => {
  const { session, server, client } = await startSession(t, 'new ConvexShape(Wall) { position = "5 0 0"; };');
  const ghost = session.ghostOf('Wall');
  const after = (script: string) => {
    server.eval(script);
    session.tick(3);
    return client.eval(`${ghost}.isRenderEnabled SPC getWord(containerRayCast("0 0 0", "9 0 0", -1, 0, true), 1)`);
  };
  t.equal(after(''), '1 4.5');
  t.equal(after('Wall.isRenderEnabled = false; Wall.scale = "4 1 1";'), '0 3');
  t.equal(after('Wall.setHidden(true);'), '0 ');
  t.equal(after('Wall.setHidden(false); Wall.disableCollision();'), '0 ');
  t.equal(after('Wall.enableCollision();'), '0 3');
});

await t.test('a ghost is drawn gliding between ticks, and jumping over a teleport', async (t) => {
  const { session, server, client } = await startSession(t, 'new ConvexShape(Slider);');
  const drawnAt = () => client.numbers(`${session.ghostOf('Slider')}.getRenderTransform()`)[0];
  session.tick(60);
  const frames = [];
  for (let tick = 1; tick <= 30; tick++) {
    server.eval(`Slider.position = "${tick} 0 0";`);
    server.tick();
    for (let frame = 0; frame < 4; frame++) frames.push((client.engine.advance(8), drawnAt()));
  }
  const steps = frames.slice(60).map((x, index) => x - frames[59 + index]);
  t.ok(
    steps.every((step) => Math.abs(step - 0.25) < 0.05),
    'by a quarter of a tick each frame',
    { steps },
  );
  server.eval('Slider.position = "500 0 0";');
  session.tick();
  t.equal(drawnAt(), 500);
});

await t.test('signals tell of objects that come and go', async (t) => {
  const game = await start(t);
  const { objectAdded, objectRemoved } = game.engine.worlds.server;
  const heard = [];
  objectAdded.connect(({ name }) => heard.push(`+${name}`));
  objectRemoved.connect(({ name }) => heard.push(`-${name}`));
  game.object('new SceneObject(Point)').deleted.connect(() => heard.push('deleted'));
  game.eval('Point.delete();');
  t.same(heard, ['+Point', '-Point', 'deleted']);
});

await t.test('mounting', async (t) => {
  const game = await start(
    t,
    `${POST}
    function Post::onMount(%this, %rider, %mount, %node) { $log = $log SPC "on" SPC %mount.name SPC %node; }
    function Post::onUnmount(%this, %rider, %mount, %node) { $log = $log SPC "off" SPC %mount.name SPC %node; }
    new StaticShape(Cart) { dataBlock = Post; }; new StaticShape(Flag) { dataBlock = Post; }; new SceneObject(Tip);`,
    { files },
  );
  game.eval(
    'Cart.mountObject(Flag, 0, "0 2 0"); Flag.mountObject(Tip, 31); Cart.setTransform("10 0 0 0 0 1" SPC mPi() / 2);',
  );
  near(t, game.numbers('Tip.position SPC Tip.getForwardVector()'), [12, -1, 1, 1, 0, 0]);
  expectRefusals(t, game, {
    'Tip.mountObject(Cart, 0);': /would be mounted on itself/,
    'Cart.mountObject(Cart, 0);': /itself/,
    'Cart.mountObject(Tip, 32);': /from 0 to 31/,
  });

  game.eval('Cart.mountObject(Flag, 1); Cart.playThread(0, "open");');
  game.tick(40);
  near(t, game.numbers('Tip.position'), [10, 0, 4], 0.01, 'riders follow a node that moves');
  expectAll(t, game, {
    'Cart.delete(); return $log;': ' on Cart 0 off Cart 0 on Cart 1 off Cart 1',
    'Flag.isMounted() SPC Tip.isMounted()': '0 1',
  });
});

await t.test('a mount is saved, whichever of the two comes first', async (t) => {
  for (const order of [
    'new SceneObject(Rider); new SceneObject(Horse);',
    'new SceneObject(Horse); new SceneObject(Rider);',
  ]) {
    const game = await start(
      t,
      `new SimGroup(Level) { ${order} }; Horse.mountObject(Rider, 5, "0 0 2"); Level.save("a.mis"); Level.delete(); exec("a.mis"); Horse.position = "3 0 0";`,
    );
    expectAll(t, game, {
      'Rider.getObjectMount().name SPC Rider.mountNode SPC Rider.position': 'Horse 5 3 0 2',
      'Horse.clone().persistentId': '',
    });
  }
});

await t.test('a mount survives ghosts that arrive in any order', async (t) => {
  const { session, server, client } = await startSession(
    t,
    `${POST} new LevelInfo() { visibleDistance = 100; }; $pref::Net::PacketSize = 100;`,
    { files },
  );
  const mountOf = (name: string) => client.eval(`${session.ghostOf(name)}.getObjectMount()`);
  server.eval(`
    $client0.setSimulatedNetParams(0.4, 50, 100);
    for ($i = 0; $i < 8; $i++) new StaticShape("Link" @ $i) { dataBlock = Post; };
    for ($i = 0; $i < 7; $i++) ("Link" @ $i + 1).mountObject("Link" @ $i, 0);
    Link0.mountObject(new ConvexShape(Sign), 0);`);
  await session.settle(120);
  for (let link = 0; link < 7; link++) t.equal(mountOf(`Link${link}`), session.ghostOf(`Link${link + 1}`));

  server.eval('Link6.unmount(); Link6.mountObject(Link7, 0);');
  session.tick(80);
  t.same([mountOf('Link7'), mountOf('Link6')], [session.ghostOf('Link6'), '0'], 'two have changed places');
  for (const place of ['900 0 0', '0 0 0']) {
    server.eval(`Watcher.setTransform("${place}");`);
    session.tick(120);
  }
  t.equal(mountOf('Sign'), session.ghostOf('Link0'), 'the mount has left scope and come back');
  near(t, client.numbers(`${session.ghostOf('Sign')}.position`), server.numbers('Sign.position'));
});

await t.test('components', async (t) => {
  const game = await start(
    t,
    `
    function note(%what) { $log = $log @ %what @ " "; }
    function Probe::onAdd(%this, %owner) { note("add:" @ %owner.name); }
    function Probe::onEnable(%this) { note("enable"); }
    function Probe::onTick(%this, %owner, %seconds) { note(%owner.name); }
    function Probe::onDisable(%this) { note("disable"); }
    function Probe::onRemove(%this, %owner) { note("remove:" @ %owner.name); }`,
  );
  const logOf = (script: string, ticks = 1) => (
    game.eval(`$log = ""; ${script}`),
    game.tick(ticks),
    game.eval('trim($log)')
  );
  t.equal(logOf('new Zone(A) { new ScriptComponent(First) { class = Probe; speed = 3; }; };', 2), 'add:A enable A A');
  t.equal(logOf('First.enabled = false;'), 'disable');
  t.equal(game.engine.worlds.server.processList.size, 0, 'an idle object is not ticked');
  t.equal(
    logOf('First.enabled = true; new Sun(B).addComponent(new ScriptComponent() { class = Probe; });'),
    'enable add:B enable A B',
  );
  t.equal(logOf('A.processAfter(B);'), 'B A');
  t.match(game.problemOf('B.processAfter(A);'), /would tick after itself/);
  t.equal(logOf('B.removeComponent(B.getComponent(Probe));'), 'disable remove:B A');
  t.equal(logOf('A.save("a.mis"); A.delete(); exec("a.mis");'), 'disable remove:A add:A enable A');
  expectAll(t, game, { 'A.clone().getComponent(Probe).speed': 3 });
  t.match(game.problemOf('new Zone() { new ScriptObject(); };'), /can hold only components/);
});

await t.test('a networked component runs on the ghost too', async (t) => {
  const { session, server, client } = await startSession(
    t,
    'new ConvexShape(Lamp) { new ScriptComponent(Glow) { class = Flicker; networked = true; rate = 5; }; new ScriptComponent() { class = Secret; }; };',
    {},
    'function Flicker::onTick(%this) { $rate = %this.rate; } function Flicker::onRemove() { $rate = "gone"; }',
  );
  const after = (script: string) => (
    server.eval(script),
    session.tick(3),
    client.eval(`$rate SPC ${session.ghostOf('Lamp')}.getComponentCount()`)
  );
  t.equal(after(''), '5 1');
  t.equal(after('Glow.rate = 9; Glow.sendFields();'), '9 1');
  t.equal(after('Glow.delete();'), 'gone 0');
});

await t.test('a component starts to tick whenever it gets an onTick', async (t) => {
  const game = await start(
    t,
    `new Zone() { new ScriptComponent() { class = Late; }; }; new Zone() { new ScriptComponent() { class = Packaged; }; };
    package Extras { function Packaged::onTick() { $packaged++; } };`,
  );
  const ticksAfter = (script: string) => (
    game.eval(script),
    game.tick(2),
    game.eval('($late + 0) SPC ($packaged + 0)')
  );
  t.equal(ticksAfter(''), '0 0');
  t.equal(ticksAfter('function Late::onTick() { $late++; }'), '2 0');
  t.equal(ticksAfter('activatePackage(Extras);'), '4 2');
  t.equal(ticksAfter('deactivatePackage(Extras);'), '6 2');
  t.equal(game.engine.worlds.server.processList.size, 1, 'and is idle again without one');
});
