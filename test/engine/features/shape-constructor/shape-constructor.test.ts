import fc from 'fast-check';
import t from 'tap';
import { RemoteMount } from '../../../../console/files/remote-mount.js';
import * as vec3 from '../../../../console/math/vec3.js';
import { ShapeLoader } from '../../../../engine/assets/shape-loader.js';
import { areaVectorOf, convexHull } from '../../../../engine/features/shape-constructor/fitting/convex-hull.js';
import { postModel, skinnedSquare } from '../../../support/art.js';
import { animation, at, boxes, collada, mesh, node } from '../../../support/collada.js';
import { cube, dsqOf, dtsOf, turn } from '../../../support/dts.js';
import { expectAll, expectRefusals, near, SEED, Session, start, startSession } from '../../../support/engine.js';
import { startTorque } from '../../../support/torque.js';

/** "timeline" has 11 frames, and takes "eye" 1 m up with each. */
const TOWER = dtsOf({
  nodes: [
    { name: 'root', translation: [0, 0, 1], rotation: turn(2, 90) },
    { name: 'eye', parent: 0, translation: [0, 2, 0] },
    { name: 'tip', parent: 1 },
  ],
  objects: [
    { name: 'wall', node: 0, meshes: [cube([-1, -1, -1, 1, 1, 1]), cube([-1, -1, -1, 1, 1, 0])] },
    { name: 'flag', node: 1, meshes: [cube([0, 0, 0, 1, 1, 1], 1)] },
  ],
  details: [
    { name: 'detail100', size: 100 },
    { name: 'detail2', size: 2 },
  ],
  materials: ['stone', 'cloth'],
  sequences: [
    { name: 'timeline', keys: 11, duration: 1.1, translations: { 1: Array.from({ length: 11 }, (_, z) => [0, 2, z]) } },
  ],
  bounds: [-1, -1, 0, 1, 1, 2],
});
const WAVE = dsqOf({
  nodes: [{ name: 'stranger' }, { name: 'EYE' }],
  sequences: [
    {
      name: 'wave',
      keys: 2,
      duration: 1,
      translations: {
        1: [
          [0, 0, 0],
          [7, 0, 0],
        ],
      },
    },
  ],
});
const MOVES = collada([node('root', node('eye', at(0, 0, 0)))], {
  animations: animation('a', 'eye-node/move.Y', [0, 2], [0, 30]),
});

const scriptFor = (name: string, file: string, body = '', fields = '') =>
  `singleton TSShapeConstructor(${name}) { baseShape = "./${file}"; ${fields} };\nfunction ${name}::onLoad(%this)\n{\n${body}\n}\n`;
const thingOf = (file: string) =>
  `datablock StaticShapeData(Data) { shapeFile = "${file}"; }; new StaticShape(Thing) { dataBlock = Data; };`;

function startTower(t, body = '', fields = '', files = {}) {
  return startTorque(t, thingOf('art/tower.dts'), {
    files: {
      'art/tower.dts': TOWER,
      'art/tower.cs': scriptFor('T', 'tower.dts', body, fields),
      'art/wave.dsq': WAVE,
      'art/my moves.dae': MOVES,
      ...files,
    },
  });
}

/** Where a sequence leaves "eye", when it has played alone to its end. */
function eyeAfter(game, sequence: string) {
  game.eval(`T.setSequenceCyclic("${sequence}", false); Thing.playThread(0, "${sequence}");`);
  game.tick(100);
  return game.numbers('Thing.getEyePoint()');
}

await t.test('the script beside a model runs before it loads, and its constructor outlives the mission', async (t) => {
  const script = `$runs++; ${scriptFor('T', 'tower.dts', '$log = $log @ "load "; %this.addNode("mount0", "", "5 0 0");')} function T::onUnload() { $log = $log @ "unload "; }`;
  const game = await startTorque(t, '$instantGroup = new SimGroup(Mission);', {
    files: { 'art/tower.dts': TOWER, 'art/tower.cs': script },
  });
  const place = 'new TSStatic(A) { shapeName = "ART/Tower.dts"; };';
  expectAll(t, game, {
    [`${place} return T.getNodeCount() SPC T.getGroup().getName() SPC A.getGroup().getName();`]:
      '4 TSShapeConstructorGroup Mission',
    [`Mission.delete(); ${place} return $runs SPC $log @ T.getNodeCount();`]: '1 load unload load 4',
  });
  t.match(game.problemOf('new TSShapeConstructor() { baseShape = "art/tower.dts"; };'), /has a constructor already/);

  const plain = await start(t, place, { files: { 'art/tower.dts': TOWER, 'art/tower.cs': script } });
  t.equal(plain.eval('$runs'), '', "Flywheel's own profile runs no script unasked");
  t.equal(plain.eval('exec("art/tower.cs"); return T.getNodeName(0);'), 'root');
});

await t.test('two models whose scripts use one name are each edited by their own', async (t) => {
  const game = await startTower(t, '%this.setBounds("0 0 0 1 1 1");', '', {
    'twin.dts': TOWER,
    'twin.cs': scriptFor('T', 'twin.dts', '%this.setBounds("0 0 0 2 2 2");'),
  });
  t.equal(
    game.eval('new TSStatic(Twin) { shapeName = "twin.dts"; }; return Thing.getObjectBox() SPC Twin.getObjectBox();'),
    '0 0 0 1 1 1 0 0 0 2 2 2',
  );
});

await t.test('nodes', async (t) => {
  const game = await startTower(t);
  expectAll(t, game, {
    'T.getNodeCount() SPC T.getNodeIndex("EYE") SPC T.getNodeIndex("none") SPC T.getNodeParentName("eye")':
      '3 1 -1 root',
    'T.getNodeChildCount("") SPC T.getNodeChildName("root", 0) SPC T.getNodeObjectCount("eye") SPC T.getNodeObjectName("eye", 0)':
      '1 eye 1 flag',
  });
  near(t, game.numbers('T.getNodeTransform("eye", true)'), [2, 0, 1, 0, 0, 1, Math.PI / 2]);
  game.eval('T.setNodeTransform("eye", "3 0 5 0 0 1 0", true);');
  near(t, game.numbers('T.getNodeTransform("eye") SPC Thing.getEyePoint()'), [0, 3, 4, 0, 0, -1, Math.PI / 2, 3, 0, 5]);
  expectAll(t, game, {
    'T.renameNode("tip", "end") SPC T.addNode("cam", "end") SPC T.setNodeParent("cam", "root") SPC T.getNodeChildCount("root")':
      '1 1 1 2',
    'T.removeNode("eye") SPC T.getObjectNode("flag") SPC T.getNodeChildName("", 1)': '1 root end',
  });
  expectRefusals(t, game, {
    '$result = T.addNode("ROOT", "");': /T.addNode: the node "ROOT" exists already/,
    'T.setNodeParent("root", "cam");': /cannot be below itself/,
    'T.removeNode("rooot");': /there is no node "rooot".*root/,
    'T.getNodeName(3);': /there is no node 3/,
  });
  t.equal(game.eval('$result'), '0');
});

await t.test('objects, meshes, levels and imposters', async (t) => {
  const game = await startTower(t, '', '', { 'art/box.dae': collada([node('box', mesh('cube'))]) });
  const levels =
    '%all = ""; for (%i = 0; %i < T.getDetailLevelCount(); %i++) %all = %all SPC T.getDetailLevelName(%i); return trim(%all);';
  expectAll(t, game, {
    'T.getObjectCount() SPC T.getObjectIndex("flag") SPC T.getMeshCount("wall") SPC T.getMeshName("wall", 1)':
      '2 1 2 wall 2',
    'T.setMeshType("flag 100", "billboardzaxis") SPC T.getMeshType("flag100") SPC T.getMeshType("wall2")':
      '1 billboardzaxis normal',
    'T.setMeshMaterial("wall 100", "brick") SPC T.getMeshMaterial("wall 100") SPC Thing.getTargetName(2)':
      '1 brick brick',
    'T.addMesh("Col-1", "art/box.dae", "box 2") SPC T.setObjectNode("Col", "") SPC T.getTargetName(3)': '1 1 skin',
    'getWord(Thing.castRay("0 0 9", "0 0 0"), 3)': 1,
    'T.setMeshSize("wall 2", 50) SPC T.setDetailLevelSize(100, 20) SPC T.addImposter(9, 4, 2, 0, 64, true, 25)':
      '1 1 2',
    [levels]: 'detail50 detail20 bbDetail9 collision-1',
    'T.addImposter(99, 8, 0, 1, 128, false, 0) SPC T.getImposterSettings(T.getImposterDetailLevel())':
      '0 1\t8\t0\t1\t128\t0\t0',
    'T.removeImposter() SPC T.removeDetailLevel(20) SPC T.getObjectIndex("flag") SPC T.getDetailLevelIndex(-1)':
      '1 1 -1 1',
    'T.renameDetailLevel("collision-1", "LOS-1") SPC T.renameObject("wall", "hull") SPC T.removeMesh("hull 50")':
      '1 1 1',
    [`${levels} `]: 'LOS-1',
    'T.setBounds("0 0 0 1 2 3") SPC Thing.getObjectBox() SPC T.removeObject("Col") SPC T.getDetailLevelCount()':
      '1 0 0 0 1 2 3 1 0',
  });
  expectRefusals(t, game, {
    'T.setBounds("1 1 1 0 0 0");': /least corner/,
    'T.removeMesh("hull 50");': /no mesh/,
    'T.removeImposter();': /no imposter/,
  });
});

await t.test('sequences come from the shape itself, a .dsq, another model, and the old fields', async (t) => {
  const body = `%this.addTrigger("timeline", 3, 1); %this.addTrigger("timeline", 9, -2); %this.setSequenceGroundSpeed("timeline", "0 10 0");
    %this.addSequence("timeline", "part", 2, 6);
    %this.addSequence("./my moves.dae stride", "walk");`;
  const other = {
    'art/my moves.cs': scriptFor('Moves', 'my moves.dae', '%this.addSequence("ambient", "stride", 0, 4);'),
  };
  const game = await startTower(t, body, 'sequence0 = "./wave.dsq hello"; sequence1 = "./wave.dsq";', other);
  expectAll(t, game, {
    'T.getSequenceCount() SPC T.getSequenceName(1) SPC T.getSequenceName(2) SPC T.getSequenceFrameCount("part")':
      '5 hello wave 5',
    'T.getSequenceSource("walk")': 'art/my moves.dae\tstride\t0\t4\t5',
    'T.getTriggerCount("part") SPC T.getTrigger("part", 0) SPC T.getTrigger("timeline", 1)': '1 1 1 9 -2',
    'T.removeTrigger("timeline", 3, 1) SPC T.getTriggerCount("timeline")': '1 1',
    'T.setSequencePriority("part", 8) SPC T.getSequencePriority("part") SPC T.getSequenceCyclic("walk")': '1 8 1',
  });
  near(t, game.numbers('T.getSequenceGroundSpeed("part")'), [0, 4, 0, 0, 0, 0]);
  near(t, eyeAfter(game, 'part'), [2, 0, 7]);
  near(t, eyeAfter(game, 'hello'), [0, -7, 1]);
  near(t, eyeAfter(game, 'walk'), [0, 4, 1], 0.01, 'its root is padded to be unturned, as in the source');

  t.equal(
    game.eval('T.setSequenceBlend("part", true, "timeline", 2) SPC T.getSequenceBlend("part")'),
    '1 1\ttimeline\t2',
  );
  near(t, eyeAfter(game, 'part'), [2, 0, 5]);
  game.eval('T.setSequenceBlend("part", false, "timeline", 2); T.renameSequence("part", "again");');
  near(t, eyeAfter(game, 'again'), [2, 0, 7]);
  t.equal(game.eval('T.removeSequence("hello") SPC T.getSequenceIndex("hello")'), '1 -1');

  expectRefusals(t, game, {
    'T.addSequence("timeline", "walk");': /exists already/,
    'T.addSequence("timeline", "long", 0, 99);': /asks for frames 0 to 99 of "timeline", which has 11/,
    'T.addSequence("timeline", "back", 5, 2);': /before its first/,
    'T.addTrigger("timeline", 11, 1);': /from 0 to 10/,
    'T.addSequence("art/tower.cs.dsq", "junk");': /no file/,
  });
  const missing = 'T.addSequence("gone.dae a", "a"); T.addSequence("gone.dae b", "b"); T.setSequenceCyclic("a", 0);';
  t.equal(game.problemOf(missing), 'gone.dae: the shape cannot be loaded: there is no file gone.dae');
});

await t.test('a glTF model is the same with a constructor, and can be edited and saved', async (t) => {
  const files = { 'post.glb': await postModel(), 'skinned.glb': await skinnedSquare() };
  const facts =
    'Thing.getObjectBox() SPC Thing.getEyeTransform() SPC getWord(Thing.castRay("-5 0 1", "5 0 1"), 1) SPC getWord(Thing.castRayRendered("-5 0 1", "5 0 1"), 1)';
  const plain = await start(t, thingOf('post.glb'), { files });
  const body = '%this.addSequence("open", "half", 0, 5); %this.renameNode("mount1", "mount2");';
  const game = await start(t, scriptFor('P', 'post.glb', body) + thingOf('post.glb'), { files });
  near(t, game.numbers(facts), plain.numbers(facts));
  near(t, game.numbers('P.getNodeTransform("eye")'), [0, 0.5, 1.5, 1, 0, 0, 0]);
  game.eval('new StaticShape(Rider) { dataBlock = Data; }; Thing.mountObject(Rider, 2); Thing.playThread(0, "half");');
  game.tick(40);
  near(t, game.numbers('Rider.getPosition()'), [0, 0, 2 + 2 / 3]);
  game.eval(
    'Rider.delete(); P.saveShape("post.dts"); datablock StaticShapeData(Saved) { shapeFile = "post.dts"; }; Thing.setDataBlock(Saved);',
  );
  near(t, game.numbers(facts), plain.numbers(facts));

  const verticesOf = async (each, script: string) => {
    each.eval(`${script} new TSStatic() { shapeName = "skinned.glb"; };`);
    await each.engine.assetsLoaded();
    return [...each.console.service(ShapeLoader).cache.peek('skinned.glb').content.visibleMesh.positions];
  };
  near(t, await verticesOf(game, scriptFor('S', 'skinned.glb')), await verticesOf(plain, ''));
});

await t.test('collision is fitted around a shape, and primitives are added', async (t) => {
  const slab = collada([node('slab', '<rotate>0 0 1 45</rotate><scale>4 1 1</scale>', mesh('cube'))]);
  const arch = collada([node('arch', mesh('arch'))], {
    geometries: boxes('arch', [-4, 0, 0, -3, 1, 4], [3, 0, 0, 4, 1, 4], [-4, 0, 4, 4, 1, 5]),
  });
  const game = await startTorque(t, '', { files: { 'slab.dae': slab, 'arch.dae': arch } });
  const edit = (file: string, call: string) =>
    game.eval(
      `if (isObject(A)) { A.delete(); C.delete(); } new TSShapeConstructor(C) { baseShape = "${file}"; }; C.${call}; new TSStatic(A) { shapeName = "${file}"; };`,
    );
  const heightAt = (x: number, y: number) =>
    Number(game.eval(`getWord(containerRayCast("${x} ${y} 9", "${x} ${y} -9", -1), 3)`));

  for (const [type, top, name] of [
    ['box', 1, 'ColBox'],
    ['10-DOP Z', 1, 'ColConvex'],
    ['18-dop', 1, 'ColConvex'],
    ['26-dop', 1, 'ColConvex'],
    ['capsule', Math.SQRT2, 'ColCapsule'],
    ['convex hulls', 1, 'ColConvex'],
  ] as const) {
    edit('slab.dae', `addCollisionDetail(-1, "${type}", "bounds")`);
    near(t, [heightAt(2, 2), heightAt(2, -2)], [top, 0], 0.1, type);
    t.equal(game.eval('C.getObjectName(1)'), name);
  }
  edit('slab.dae', 'addCollisionDetail(-1, "sphere", "slab")');
  near(t, heightAt(0, 0), Math.sqrt(18), 0.05);
  edit('slab.dae', 'addCollisionDetail(-1, "convex hulls", "slab", 4, 30, 30, 32, 10, 10, 10)');
  t.equal(game.eval('C.getObjectCount() SPC C.getObjectNode("ColBox")'), '2 ColBox-1');

  edit('arch.dae', 'addCollisionDetail(-1, "convex hulls", "bounds", 4, 10, 2)');
  const isSolid = ([x, z]) => game.eval(`containerRayCast("${x} -5 ${z}", "${x} 5 ${z}", -1)`) !== '0';
  t.same(
    [
      [0, 1],
      [1.5, 3],
      [-3.5, 1],
      [3.5, 1],
      [0.1, 4.5],
    ].map(isSolid),
    [false, false, true, true, true],
  );

  edit('arch.dae', 'addPrimitive("Col-1", "capsule", "0.5 4", "0 0 2 1 0 0 1.5708", "arch")');
  near(t, heightAt(0, 0), 4.5);
  expectRefusals(t, game, {
    'C.addPrimitive("a1", "box", "1 2", "0 0 0", "");': /needs 3 sizes/,
    'C.addCollisionDetail(-2, "blob", "bounds");': /"blob" is not one of box/,
  });
});

await t.test('a hull is closed and holds all of its points, however flat or repeated they are', async (t) => {
  const part = fc.oneof(
    fc.integer({ min: -2, max: 2 }),
    fc.integer({ min: -9000, max: 9000 }).map((whole) => whole / 1000),
  );
  const check = fc.check(
    fc.property(fc.array(fc.tuple(part, part, part), { minLength: 1, maxLength: 60, size: 'max' }), (points) => {
      const faces = convexHull(points);
      const isBehind = (face, point) =>
        vec3.dot(vec3.normalize(areaVectorOf(face)), vec3.subtract(point, face[0])) < 1e-3;
      return (
        faces.length === 2 * new Set(faces.flat()).size - 4 &&
        faces.every((face) => points.every((point) => isBehind(face, point)))
      );
    }),
    { ...SEED, numRuns: 300 },
  );
  t.same(check.counterexample, null);
});

await t.test('edits are written back to the script, and come to the same shape', async (t) => {
  const script = `// Keep me.\n${scriptFor('T', 'tower.dts', 'if (true) { %this.addNode("}", ""); } // }')}function after() {}\n`;
  const game = await startTower(t, '', '', { 'art/tower.cs': script });
  game.eval(
    'T.addSequence("art/wave.dsq", "say \\"hi\\""); T.addCollisionDetail(-1, "box", "wall"); T.writeChangeSet(); T.dumpShape("a.txt");',
  );
  const written = game.console.files.readText('art/tower.cs');
  t.match(written, /^\/\/ Keep me.[^]*addSequence\("\.\/wave.dsq"[^]*\n}\nfunction after/);
  const again = await startTower(t, '', '', { 'art/tower.cs': written });
  again.eval('T.dumpShape("a.txt");');
  t.equal(again.console.files.readText('a.txt'), game.console.files.readText('a.txt'));
  t.match(game.console.files.readText('a.txt'), /object ColBox, in the sizes -1[^]*say "hi", 2 frames/);
});

await t.test('a client fetches what the script names and nothing else, and edits its own copy', async (t) => {
  const body =
    '%this.addSequence("./wave.dsq", "wave"); // %this.addSequence("./unused.dsq", "no");\n %this.addSequence("./moves.dae", "walk");';
  const art = {
    'art/tower.dts': TOWER,
    'art/wave.dsq': WAVE,
    'art/unused.dsq': WAVE,
    'art/moves.dae': Buffer.from(MOVES),
  };
  const scripts = { 'art/tower.cs': scriptFor('T', 'tower.dts', body) };
  const session = new Session(await startTorque(t, thingOf('art/tower.dts'), { files: { ...art, ...scripts } }));
  const client = await startTorque(t, '', { files: scripts });
  const fetched: string[] = [];
  const remote = new RemoteMount(async ({ path }) => (fetched.push(path), art[path]));
  for (const [path, { length }] of Object.entries(art)) remote.offer({ path, size: length, hash: '' });
  client.console.files.mount('', remote);
  await session.join(client);
  t.same(fetched.sort(), ['art/moves.dae', 'art/tower.dts', 'art/wave.dsq']);
  t.equal(client.eval('T.getSequenceName(1) SPC T.getSequenceName(2)'), 'wave walk');
});

await t.test('a predicted player does not fall through a model that its client is still loading', async (t) => {
  const files = {
    'roof.dts': dtsOf({
      nodes: [{ name: 'a' }],
      objects: [{ name: 'Col', meshes: [cube([-9, -9, -1, 9, 9, 0])] }],
      details: [{ name: 'Collision-1', size: -1 }],
      materials: ['a'],
      bounds: [-9, -9, -1, 9, 9, 0],
    }),
  };
  const script = 'datablock PlayerData(Person) {}; new ConvexShape(Floor) { position = "0 0 -0.5"; scale = "9 9 1"; };';
  const { session, server, client } = await startSession(t, script, { files });
  server.eval('$client0.setControlObject(new Player(Bob) { dataBlock = Person; });');
  server.eval('$client0.setSimulatedNetParams(0, 200);');
  await session.settle(30);
  server.eval('new TSStatic() { shapeName = "roof.dts"; };');
  session.tick(15);
  server.eval('Floor.delete();');
  let lowest = 0;
  for (let tick = 0; tick < 40; tick++) {
    session.tick();
    lowest = Math.min(lowest, Number(client.eval('ServerConnection.getControlObject().position.z')));
  }
  t.equal(client.eval('$Assets::loading'), '1');
  near(t, lowest, 0, 0.005);
  await client.engine.assetsLoaded();
});
