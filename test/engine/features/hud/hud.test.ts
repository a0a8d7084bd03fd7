import t from 'tap';
import { near } from '../../../support/engine.js';
import { startSkirmish } from '../../../support/skirmish.js';
import { drawn } from '../../../support/torque-gui.js';
import { User } from '../../../support/user.js';

await t.test('a client zooms within its camera’s limits, and the server hears of it and can overrule it', async (t) => {
  const { session, server, client } = await startSkirmish(t);
  const fovs = (ticks: number) => {
    session.tick(ticks);
    return [client.eval('$cameraFov'), server.eval('$client0.getControlCameraFov()')].map(Number);
  };
  client.eval('setZoomSpeed(900); setFov(30); setDefaultFov(60);');
  near(t, fovs(5)[0], 75 - 16, 0.01, 'it takes time, and the default does not interrupt it');
  t.same(fovs(20), [30, 30]);
  client.eval('setZoomSpeed(0); setFov(170);');
  t.same(fovs(5), [100, 100]);
  server.eval('$client0.setControlCameraFov(50);');
  t.same(fovs(5), [50, 50]);
  server.eval('function Ann::validateCameraFov(%this, %fov) { return getMax(%fov, 40); }');
  client.eval('setFov(10);');
  t.same(fovs(8), [40, 40]);
  server.eval('$client0.setControlObject(new Camera());');
  t.same(fovs(8), [75, 75]);
});

await t.test('a damage flash covers the view, fades, and is announced', async (t) => {
  const { session, server, client } = await startSkirmish(t);
  client.eval('function GameConnection::onFlash(%this, %state) { $flashes = $flashes @ %state; }');
  server.eval('Ann.setDamageFlash(0.5);');
  session.tick(5);
  near(t, client.numbers('ServerConnection.getDamageFlash()'), 0.4, 0.05);
  t.same(drawn(client), ['255 0 0 1024 768']);
  session.tick(25);
  t.same([client.eval('$flashes'), drawn(client)], ['10', []]);
});

await t.test('the gauges show the player’s health, and nothing for a camera', async (t) => {
  const plain = 'showFill = false; showFrame = false;';
  const { session, server, client } = await startSkirmish(
    t,
    '',
    `new GuiHealthBarHud(Bar) { ${plain} position = "0 0"; extent = "200 10"; damageFillColor = "1 0 0 1"; };
    new GuiHealthTextHud() { ${plain} position = "0 100"; extent = "100 20"; textColor = "0 1 0 1"; };`,
  );
  const after = (script: string) => (server.eval(script), session.tick(8), drawn(client));
  const reds = (quads: string[]) =>
    quads
      .slice(1)
      .map((quad) => quad.split(' ')[0])
      .join();
  const whole = after('');
  t.same([whole[0], reds(whole)], ['255 0 0 200 10', '0,0,0']);
  const hurt = after('Ann.applyDamage(75);');
  t.same([hurt[0], reds(hurt)], ['255 0 0 50 10', '255,255'], 'two digits, in the colour of a warning');
  client.eval('Bar.flip = true; Bar.extent = "10 80";');
  t.equal(drawn(client)[0], '255 0 0 10 20');
  t.same(after('$client0.setControlObject(new Camera());'), []);
});

await t.test('the cross hair shows the health of a named shape, in first person', async (t) => {
  const { session, server, client } = await startSkirmish(
    t,
    '',
    'new GuiCrossHairHud() { position = "490 290"; extent = "20 20"; damageFillColor = "0.2 0 0 1"; };',
  );
  const bars = () => (session.tick(8), drawn(client).filter((quad) => quad.startsWith('51 ')));
  server.eval('spawn(Bob, "0 6 0").applyDamage(20);');
  t.same(bars(), []);
  server.eval('Bob.setShapeName("Bob");');
  t.same(bars(), ['51 475 332 40 4']);
  client.eval('ServerConnection.setFirstPerson(false);');
  t.same(bars(), []);
});

await t.test('a clock counts up and down', async (t) => {
  const { session, client } = await startSkirmish(t, '', 'new GuiClockHud(Up); new GuiClockHud(Down);');
  client.eval('Up.setTime(10); Down.setReverseTime(10);');
  session.tick(125);
  t.same(client.numbers('Up.getTime() SPC Down.getTime()'), [14, 6]);
});

await t.test('the view turns points into rays and back, and tells scripts of clicks', async (t) => {
  const { client } = await startSkirmish(t);
  client.eval(
    'function View::onRightMouseDown(%this, %at, %eye, %ray) { $click = %at SPC %eye SPC %ray; } Canvas.showCursor();',
  );
  drawn(client);
  near(t, client.numbers('View.project(View.unproject("100 200 0.5"))'), [100, 200, 1]);
  new User(client).click([512, 384], { button: 1 });
  near(t, client.numbers('$click'), [512, 384, 0, 0, 1.7, 0, 1, 0], 0.03);
});

await t.test('an explosion waits for its delay, then shakes the camera for a while', async (t) => {
  const { session, server, client } = await startSkirmish(
    t,
    'datablock ExplosionData(Boom) { delayMS = 300; shakeCamera = true; camShakeDuration = 0.5; };',
  );
  server.eval('new Explosion() { dataBlock = Boom; position = "0 1 0"; };');
  const isShaken = (ticks: number) => (
    session.tick(ticks),
    client.engine.network.serverConnection.viewpoint.pose.position[0] !== 0
  );
  t.same([isShaken(6), isShaken(8), isShaken(20)], [false, true, false]);
});

await t.test('an object view loads its model while it is shown, and is turned by dragging', async (t) => {
  const { client } = await startSkirmish(
    t,
    '',
    'new GuiObjectView(Doll) { extent = "200 200"; shapeFile = "art/near.dts"; cameraRotation = "0 0 0"; };',
  );
  client.eval('Canvas.showCursor(); Doll.setOrbitDistance(50);');
  drawn(client);
  await client.engine.assetsLoaded();
  t.same(drawn(client), ['255 0 0 200 200']);
  new User(client).drag([50, 50], [150, 70]);
  near(t, client.numbers('Doll.cameraRotation SPC Doll.getOrbitDistance()'), [0.2, 0, 1, 5]);
});

await t.test('a camera can stay level, drift, and be locked in its orbit', async (t) => {
  const { session, server, client } = await startSkirmish(t);
  server.eval(
    '$client0.setControlObject(new Camera(Eye) { position = "0 0 9"; controlMode = Overhead; }); Eye.setRotation("1 0 0");',
  );
  session.tick(8);
  client.eval('$mvForwardAction = 1;');
  session.tick(10);
  const [, y, z] = server.numbers('Eye.position');
  t.ok(y > 5 && z === 9);
  server.eval('Eye.newtonMode = true;');
  session.tick(10);
  client.eval('$mvForwardAction = 0;');
  session.tick(10);
  t.ok(server.numbers('Eye.getVelocity()')[1] > 1, 'it drifts on');
  server.eval('Eye.setOrbitPoint("0 0 9 0 0 1 0", 1, 4, 4, "0 0 1", true);');
  client.eval('$mvYaw = 1;');
  session.tick(8);
  near(t, server.numbers('Eye.position'), [0, -4, 10]);
});
