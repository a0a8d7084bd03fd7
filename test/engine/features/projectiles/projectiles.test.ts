import t from 'tap';
import { SceneRenderer } from '../../../../gfx/scene/scene-renderer.js';
import { expectAll, expectRefusals, near, start, startSession } from '../../../support/engine.js';

const DATA = `
  function note(%what) { $log = $log SPC %what; }
  function takeLog() { %log = trim($log); $log = ""; return %log; }
  datablock PlayerData(Person) { boundingBox = "1 1 2"; mass = 90; runForce = 9000; maxForwardSpeed = 8; };
  datablock RigidShapeData(Block) { mass = 10; minImpactSpeed = 5; };
  datablock ExplosionData(Spark) { lifetimeMS = 100; };
  datablock ExplosionData(Bang) { lifetimeMS = 500; subExplosion[0] = Spark; };
  datablock ProjectileData(Shot) { lifetime = 2000; explosion = Bang; };
  function Shot::onCollision(%this, %shot, %other, %fade, %point, %normal) { note(%other.name); $point = %point SPC %normal; }
  function Shot::onExplode() { note("bang"); }
  function fire(%from, %velocity, %source) { return new Projectile() { dataBlock = Shot; initialPosition = %from; initialVelocity = %velocity; sourceObject = %source; }; }
  function count(%mask, %onClient) { initContainerTypeSearch(%mask, %onClient); for (%n = 0; containerSearchNext(%onClient); %n++) {} return %n; }
  new GroundPlane(Floor);`;

const startWith = (t, script: string) => start(t, DATA + script);

await t.test('a fast projectile does not pass through a thin wall', async (t) => {
  const game = await startWith(
    t,
    'new ConvexShape(Foil) { position = "1000.3 0 5"; scale = "0.001 9 9"; }; $shot = fire("0 0 5", "9000 0 0");',
  );
  game.tick(4);
  expectAll(t, game, { 'takeLog() SPC isObject($shot) SPC count($TypeMasks::ExplosionObjectType)': 'Foil bang 0 2' });
  near(t, game.numbers('$point'), [1000.3, 0, 5, -1, 0, 0]);
  game.tick(20);
  expectAll(t, game, { 'count($TypeMasks::ExplosionObjectType)': 0 });
});

await t.test('projectiles bounce until they are armed, push, spare the shooter and expire', async (t) => {
  const game = await startWith(
    t,
    'new Player(Bob) { dataBlock = Person; }; new RigidShape(Crate) { dataBlock = Block; position = "0 5 0.5"; }; Shot.impactForce = 50;',
  );
  game.tick(30);
  game.eval('fire("0 -1 0.5", "0 60 0", Bob);');
  game.tick(3);
  t.equal(game.eval('takeLog()'), 'Crate bang');
  near(t, game.numbers('Crate.getVelocity()'), [0, 5, 0]);
  game.eval(
    'Shot.isBallistic = true; Shot.armingDelay = 600; Shot.bounceElasticity = 0.8; fire("20 0 1", "1 0 0"); $lost = fire("0 0 99", "0 0 99");',
  );
  game.tick(70);
  expectAll(t, game, { 'takeLog() SPC isObject($lost)': 'Floor Floor bang 0' });
});

await t.test('projectiles and explosions have particles and lights, up to a limit', async (t) => {
  const { session, server, client } = await startSession(
    t,
    `datablock ParticleData(Mote) { lifetimeMS = 500; };
    datablock ParticleEmitterData(Trail) { particles = Mote; ejectionPeriodMS = 10; };
    datablock LightDescription(Shine) { range = 3; };
    datablock ExplosionData(Bang) { particleEmitter = Trail; particleDensity = 300; lightStartRadius = 5; lightEndRadius = 5; };
    datablock ProjectileData(Shot) { particleEmitter = Trail; lightDesc = Shine; lifetime = 1000; };`,
    {},
    'new GuiCanvas(Canvas).setContent(new GameTSCtrl());',
  );
  const { list } = client.console.service(SceneRenderer);
  async function after(script: string, ticks: number) {
    server.eval(script);
    await session.settle(ticks);
    return [Number(client.eval('Canvas.repaint(); return $Scene::particles;')), list.lamps.length];
  }
  near(
    t,
    await after('new Projectile() { dataBlock = Shot; initialPosition = "0 5 0"; initialVelocity = "0 9 0"; };', 25),
    [50, 1],
    1,
  );
  t.same(await after('', 40), [0, 0]);
  const bang = 'new Explosion() { dataBlock = Bang; position = "0 9 0"; };';
  t.same(await after(bang, 5), [300, 1]);
  client.eval('$pref::Video::maxParticles = 350;');
  t.same(await after(bang, 5), [350, 2]);
  t.equal(server.eval('$Scene::particles'), '0', 'a server has none');
  expectRefusals(t, server, {
    'datablock ParticleEmitterData(Bad) { particles = Absent; };': /must name a ParticleData/,
  });
});
