import t from 'tap';
import { postModel } from '../../support/art.js';
import { expectAll, expectRefusals, near, start, startSession } from '../../support/engine.js';

const DATA = ['StaticShape', 'RigidShape', 'Item', 'Player', 'Trigger', 'Camera', 'MissionMarker']
  .map((name) => `datablock ${name}Data(My${name}) { shapeFile = "post.glb"; };`)
  .join('');
const PLACE = 'position = "1.25 -2 3.000001"; rotation = "0.267261 0.534522 0.801784 33.3"; scale = "1 2 0.5";';
const EVERYTHING = `new SimGroup(MissionGroup) {
  new LevelInfo() { visibleDistance = 321; gravity = 0; }; new Sun() { azimuth = 12; color = "1 0.5 0.25 1"; }; new GradientSky() { zenithColor = "0 0 1 1"; };
  new GroundPlane() { material = Grass; scaleU = 2; }; new TerrainBlock() { squareSize = 2; ${PLACE} };
  new TSStatic() { shapeName = "post.glb"; collisionType = "Bounds"; skin = "red"; ${PLACE} };
  new ConvexShape() { ${PLACE} surface = "0 1 0 0 0 0 0"; surface = "0.5 0 0 0.866 0 1 0"; surface = "-0.5 0 0 0.866 0 -1 0"; surface = "0 0.707 0 0.707 -1 0 0"; surface = "0 -0.707 0 0.707 1 0 0"; };
  new Zone() { zoneGroup = 2; ${PLACE} }; new Portal() { backSidePassable = false; ${PLACE} }; new OcclusionVolume() { ${PLACE} };
  new Path(Route) { isLooping = false; new Marker() { seqNum = 2; msToNext = 50; ${PLACE} }; };
  new SpawnSphere() { dataBlock = MyMissionMarker; radius = 3; spawnClass = Player; ${PLACE} };
  new StaticShape() { dataBlock = MyStaticShape; note = "a \\"quoted\\"\\tword"; list[3] = 4; ${PLACE} new ScriptComponent() { class = Spin; enabled = false; }; };
  new RigidShape() { dataBlock = MyRigidShape; position = "40 0 9"; }; new Item() { dataBlock = MyItem; static = true; rotate = true; ${PLACE} };
  new Player() { dataBlock = MyPlayer; position = "20 0 0"; rotation = "0 0 1 30"; }; new AIPlayer() { dataBlock = MyPlayer; position = "30 0 0"; mMoveTolerance = 2; };
  new Camera() { dataBlock = MyCamera; controlMode = Stationary; position = "1 2 3"; };
  new Trigger() { dataBlock = MyTrigger; polyhedron = "-1 -1 0 2 0 0 0 2 0 0 0 1"; enterCommand = "$a = 1;"; ${PLACE} };
  new PhysicalZone() { gravityMod = 0.5; appliedForce = "0 0 9"; ${PLACE} };
};`;
const files = { 'post.glb': await postModel() };

await t.test('a mission that is saved and loaded is the same mission', async (t) => {
  const game = await start(t, `${DATA} ${EVERYTHING}`, { files });
  const describe = () =>
    [...game.object('MissionGroup').descendants()].map((object) => {
      const fields = object.classInfo.storedFields.map((field) => `${field.name}=${field.read(object, 0)}`);
      return [
        object.classInfo.name,
        ...fields,
        JSON.stringify(object.dynamicFields.list().map(({ name, value }) => `${name}=${value}`)),
        object.worldBox,
      ].join(' ');
    });
  const before = describe();
  game.eval('MissionGroup.save("a.mis"); MissionGroup.delete(); exec("a.mis"); MissionGroup.save("b.mis");');
  await game.engine.assetsLoaded();
  t.same(describe(), before);
  t.equal(game.console.files.readText('b.mis'), game.console.files.readText('a.mis'));
});

await t.test('every class reaches a client with its fields and its bounds', async (t) => {
  const { session, server, client } = await startSession(t, `${DATA} ${EVERYTHING}`, { files });
  const objects = [...server.object('MissionGroup').descendants()].filter((object) => object.worldBox);
  for (const object of objects) {
    const ghost = client.object(session.ghostOf(String(object.id)));
    const fieldsOf = (each) => each.classInfo.replicatedFields.map((field) => String(field.read(each, 0)));
    t.same(
      [ghost.classInfo.name, ghost.typeMask, ...fieldsOf(ghost)],
      [object.classInfo.name, object.typeMask, ...fieldsOf(object)],
    );
    near(t, ghost.worldBox, object.worldBox, 1e-4, `the bounds of ${object.describe()}`);
  }
  t.equal(
    client.eval(`${session.ghostOf('Route.getObject(0)')}.getGroup().isLooping`),
    '0',
    'a path is put together again',
  );
});

await t.test('what Flywheel lacks is reported once, kept, and written back as it was', async (t) => {
  const mission = [
    'new SimGroup(MissionGroup) {',
    '   new River(Nile) {',
    '      Node = "1 2 3";',
    '      position = "5 5 5";',
    '      Node = "4 5 6";',
    '      wave[0] = "0.5";',
    '      canSave = "1";',
    '      new Zone(Bank) {',
    '      };',
    '   };',
    '   new River() {',
    '   };',
    '   new Item(Ammo) {',
    '      position = "1 1 1";',
    '      dataBlock = "LostAmmo";',
    '   };',
    '   new SpawnSphere() {',
    '      dataBlock = "LostMarker";',
    '   };',
    '};',
  ].join('\n');
  const game = await start(t, 'exec("old.mis"); MissionGroup.save("new.mis");', { files: { 'old.mis': mission } });
  const problems = game.takeProblems();
  t.same(problems.match(/.*River.*/g), [
    'old.mis:2:4: warning: objects of the unknown class River are kept, and do nothing',
  ]);
  t.match(problems, /old.mis:15:\d+: error: .*LostAmmo/);
  t.equal(game.console.files.readText('new.mis').replace(/^\/\/.*\n/gm, ''), `${mission}\n`);
  expectAll(t, game, { 'isClass(River) SPC Nile.position SPC Bank.getGroup().name': '0 5 5 5 Nile' });
  game.eval('Nile.position = "6 6 6"; Nile.depth = 2; Nile.clone().save("copy.mis");');
  t.match(
    game.console.files.readText('copy.mis'),
    /new River\(Nile1\) {\s+Node = "1 2 3";\s+position = "6 6 6";\s+Node = "4 5 6";[^}]*depth = "2";/,
  );
});

const hut = (wall: string, more = '') => `$ThisPrefab = new SimGroup() {
  new ConvexShape([wall]) { position = "0 2 0"; ${wall} };
  new ConvexShape([roof]) { position = "0 0 3"; persistentId = "roof"; };
  new SceneObject([vane]) { mountPID = "roof"; mountPos = "0 0 1"; };
  ${more}
};`;

await t.test('prefabs', async (t) => {
  const game = await start(
    t,
    `
    new SimGroup(Village) { new Prefab(A) { filename = "hut.prefab"; }; new Prefab(B) { filename = "hut.prefab"; position = "10 0 0"; rotation = "0 0 1 90"; }; };
    function part(%hut, %name) { return %hut.getChildGroup().findObjectByInternalName(%name); }`,
    {
      files: {
        'hut.prefab': hut('material = Wood;'),
        'loop.prefab': '$ThisPrefab = new SimGroup() { new Prefab() { filename = "loop.prefab"; }; };',
      },
    },
  );
  near(
    t,
    game.numbers('part(B, wall).position SPC part(B, vane).position SPC part(A, vane).position'),
    [12, 0, 0, 10, 0, 4, 0, 0, 4],
  );
  game.eval('B.position = "20 0 0"; B.scale = "2 2 2";');
  near(t, game.numbers('part(B, wall).position SPC part(B, wall).scale'), [24, 0, 0, 2, 2, 2]);
  expectAll(t, game, {
    'B.getChangeCount()': 0,
    'part(A, wall).material = Brick; part(A, wall).owner = "Ann\\tBo"; part(A, wall).position = "0 5 0"; part(B, vane).delete(); return A.getChangeCount() SPC B.getChangeCount();':
      '3 1',
  });

  game.console.files.write('hut.prefab', Buffer.from(hut('material = Stone; textureScale = 4;', 'new Zone([room]);')));
  const summary = (name: string) =>
    `part(${name}, wall).material SPC part(${name}, wall).textureScale SPC isObject(part(${name}, vane)) SPC isObject(part(${name}, room))`;
  expectAll(t, game, { 'reloadPrefab("hut.prefab")': 2, [summary('A')]: 'Brick 4 1 1', [summary('B')]: 'Stone 4 0 1' });

  game.eval('Village.save("v.mis"); Village.delete(); exec("v.mis");');
  t.notMatch(game.console.files.readText('v.mis'), /new ConvexShape/);
  expectAll(t, game, {
    [`${summary('A')} SPC part(A, wall).position SPC part(A, wall).owner`]: 'Brick 4 1 1 0 5 0 Ann\tBo',
    [`B.revert(); return ${summary('B')};`]: 'Stone 4 1 1',
    'B.setHidden(true); return part(B, wall).hidden SPC B.getChangeCount();': '1 0',
    'A.unlink(); return A.getClassName() SPC Village.getObject(0).name SPC A->wall.material;': 'SimGroup A Brick',
    '%wall = part(B, wall); B.delete(); return isObject(%wall);': 0,
  });
  expectRefusals(t, game, {
    'new Prefab() { filename = "loop.prefab"; };': /loop.prefab holds an instance of itself/,
    'new Prefab() { filename = "none.prefab"; };': /there is no file none.prefab/,
  });
});

await t.test('paths and spawn spheres', async (t) => {
  const game = await start(
    t,
    `${DATA}
    new Path(Route) { new Marker() { seqNum = 2; position = "10 0 0"; msToNext = 500; smoothingType = Linear; }; new Marker() { seqNum = 1; smoothingType = Linear; }; };
    new SpawnSphere(Start) { position = "4 5 6"; spawnClass = Item; spawnDatablock = MyItem; spawnProperties = "rotate = true;"; spawnScript = "$made = $SpawnObject;"; spawnTransform = true; };`,
    { files },
  );
  expectAll(t, game, {
    'Route.getDuration() SPC Route.getTransformAt(250).x SPC Route.getTransformAt(1250).x SPC Route.getTransformAt(1600).x':
      '1500 2.5 5 1',
    'Route.isLooping = false; return Route.getTransformAt(9999).x;': 10,
    '%o = Start.spawnObject("tag = 7;"); return (%o == $made) SPC %o.position SPC %o.rotate SPC %o.tag;': '1 4 5 6 1 7',
  });
});
