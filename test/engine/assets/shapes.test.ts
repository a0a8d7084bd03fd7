import { readdirSync } from 'node:fs';
import t from 'tap';
import { splitGlb } from '../../../engine/assets/glb.js';
import { ShapeLoader } from '../../../engine/assets/shape-loader.js';
import { ModelBuilder } from '../../../engine/tools/sample-art/model-builder.js';
import { boxPolygons } from '../../../gfx/scene/mesh.js';
import { COLLADA, postModel } from '../../support/art.js';
import { expectAll, near, start } from '../../support/engine.js';

const post = await postModel();
const shapeOf = (file: string) =>
  `datablock StaticShapeData(Data) { shapeFile = "${file}"; }; new StaticShape(Thing) { dataBlock = Data; };`;

await t.test('a GLB and a glTF give bounds, nodes and collision in the axes of the engine', async (t) => {
  const { json, binary } = splitGlb(post);
  const gltf = JSON.stringify({
    ...JSON.parse(Buffer.from(json).toString()),
    buffers: [{ uri: 'my%20data.bin', byteLength: binary.length }],
  });
  for (const file of ['art/post.glb', 'art/loose.gltf', 'art/post.dts']) {
    const game = await start(t, shapeOf(file), {
      files: { 'art/post.glb': post, 'art/loose.gltf': gltf, 'art/my data.bin': binary },
    });
    near(
      t,
      game.numbers('Thing.getObjectBox() SPC Thing.getEyePoint() SPC Thing.getEyeVector()'),
      [-1, -1, 0, 1, 1, 2, 0, 0.5, 1.5, 0, 1, 0],
      1e-5,
      file,
    );
    near(
      t,
      game.numbers(
        'getWord(Thing.castRay("-5 0 1", "5 0 1"), 1) SPC getWord(Thing.castRayRendered("-5 0 1", "5 0 1"), 1)',
      ),
      [-0.5, -1],
    );
  }
});

await t.test('only the finest level of detail is kept, and a number in a name is no level', async (t) => {
  const model = new ModelBuilder();
  model.node('a stray camera does no harm', [1e16, 0, 0]);
  const cubes = (count: number) =>
    Array(count)
      .fill(boxPolygons([0, 0, 0, 1, 1, 1]))
      .flat();
  for (const [name, count] of Object.entries({ tree_LOD0: 3, tree_LOD1: 1, Column1: 1, Column2: 1, 'LOS-9': 1 }))
    model.add(model.node(name), cubes(count), model.material(name, [1, 1, 1]));
  const game = await start(t, 'new TSStatic(Tree) { shapeName = "tree.glb"; };', {
    files: { 'tree.glb': await model.toGlb() },
  });
  expectAll(t, game, {
    'Tree.getTargetCount() SPC Tree.getTargetName(0) SPC Tree.getTargetName(2)': '3 tree_LOD0 Column2',
  });
});

await t.test('COLLADA and OBJ are converted, once for the same contents', async (t) => {
  const files = {
    'a.dae': COLLADA,
    'copy.DAE': COLLADA,
    'b.obj': 'mtllib b.mtl\nusemtl tin\nv 0 0 0\nv 3 0 0\nv 0 1 0\nf 1 2 3\n',
    'b.mtl': 'newmtl tin\nKd 1 0 0\n',
  };
  const game = await start(t, `${shapeOf('a.dae')} new TSStatic(Flat) { shapeName = "b.obj"; };`, { files });
  near(
    t,
    game.numbers('Thing.getObjectBox() SPC Thing.getEyePoint() SPC Thing.getEyeVector()'),
    [0, 0, 0, 1, 0, 2, 0, 3, 1, 0, 1, 0],
    1e-5,
  );
  near(t, game.numbers('Flat.getObjectBox()'), [0, 0, 0, 3, 0, 1], 1e-5);
  t.equal(game.eval('Flat.getTargetName(0)'), 'tin');
  t.equal(readdirSync(process.env.FLYWHEEL_CACHE).length, 2);

  const other = await start(t, '', { files });
  other.engine.platform.conversion.run = () => Promise.reject(new Error('it was converted again'));
  other.eval(shapeOf('copy.DAE'));
  await other.engine.assetsLoaded();
  near(t, other.numbers('Thing.getEyePoint()'), [0, 3, 1]);
});

await t.test('an asset is loaded once in the background, counted, and freed', async (t) => {
  const game = await start(t, '', { files: { 'Art/Post.glb': post } });
  expectAll(t, game, {
    'new TSStatic(A) { shapeName = "art/post"; }; new TSStatic(B) { shapeName = "ART\\\\POST.GLB"; }; return getShapeAssets();':
      'art/post.glb\tloading\t2',
    'A.isShapeLoaded() SPC $Assets::loading': '0 1',
  });
  await game.engine.assetsLoaded();
  expectAll(t, game, {
    'A.delete(); return getShapeAssets();': 'art/post.glb\tready\t1',
    'B.delete(); return getShapeAssets();': '',
  });
});

await t.test('a server that waits has a model of any format on the next line', async (t) => {
  const files = { 'post.glb': post, 'flat.obj': 'v 0 0 0\nv 4 0 0\nv 0 1 0\nf 1 2 3\n', 'bad.fbx': 'FBX' };
  const game = await start(t, '', { files });
  game.console.service(ShapeLoader).waitsForSlowFormats = true;
  const boxOf = (file: string) =>
    game.numbers(`%o = new TSStatic() { shapeName = "${file}"; }; return %o.getObjectBox();`);
  near(t, boxOf('post.glb'), [-1, -1, 0, 1, 1, 2]);
  near(t, boxOf('flat.obj'), [0, 0, 0, 4, 0, 1]);
  near(t, boxOf('bad.fbx'), [-0.5, -0.5, -0.5, 0.5, 0.5, 0.5]);
  t.match(game.takeProblems(), /^bad.fbx: the shape cannot be loaded: .*converted$/);
  t.equal(game.eval('$Assets::loading'), '0');
});

await t.test('what waits on scenery that is loading does not fall through it', async (t) => {
  const game = await start(t, 'datablock RigidShapeData(Block) {}; datablock PlayerData(Person) {};', {
    files: { 'post.glb': post },
  });
  game.eval(
    'new TSStatic() { shapeName = "post.glb"; scale = "9 9 1"; }; new RigidShape(Crate) { dataBlock = Block; position = "2 0 3"; }; new Player(Bob) { dataBlock = Person; position = "0 0 3"; };',
  );
  game.tick(60);
  await game.engine.assetsLoaded();
  game.tick(60);
  near(t, game.numbers('Crate.position.z SPC Bob.position.z'), [2.5, 2], 0.03);
});

await t.test('a missing or broken file gives a placeholder and one message', async (t) => {
  const files = {
    'cut.glb': post.slice(0, 200),
    'text.gltf': 'hello',
    'bad.dae': '<COLLADA>',
    'hollow.gltf': '{"asset":{"version":"2.0"},"scenes":[{"nodes":[5]}]}',
  };
  for (const [file, cause] of Object.entries({
    'none.glb': /no file/,
    'cut.glb': /cut short/,
    'text.gltf': /not a glTF/,
    'bad.dae': /converted/,
    'hollow.gltf': /./,
  })) {
    const game = await start(
      t,
      `new TSStatic(A) { shapeName = "${file}"; }; new TSStatic() { shapeName = "${file}"; };`,
      { files },
    );
    t.match(game.problems, [new RegExp(`^${file}: the shape cannot be loaded: .*${cause.source}`)]);
    t.equal(game.problems.splice(0).length, 1);
    t.equal(game.eval('getWord(A.castRayRendered("0 0 9", "0 0 0"), 3)'), '0.5');
  }
});

await t.test('threads play, pause, reverse and end', async (t) => {
  const game = await start(
    t,
    `${shapeOf('post.glb')} function Data::onEndSequence(%this, %shape, %slot, %name) { $ended = $ended @ %slot @ %name; }`,
    { files: { 'post.glb': post } },
  );
  const heightAfter = (script: string, ticks: number) => (
    game.eval(script),
    game.tick(ticks),
    game.numbers('Thing.getSlotTransform(1)')[2]
  );
  near(t, heightAfter('Thing.playThread(2, "open");', 10), 2.64);
  near(t, heightAfter('Thing.pauseThread(2);', 10), 2.64);
  near(t, heightAfter('Thing.playThread(2);', 40), 4);
  near(t, heightAfter('Thing.setThreadDir(2, false);', 10), 3.36);
  near(t, heightAfter('Thing.stopThread(2);', 5), 2);
  t.equal(game.eval('$ended'), '2open');
  t.equal(game.engine.worlds.server.processList.size, 0);
  t.match(game.problemOf('Thing.playThread(0, "shut");'), /no sequence "shut"/);
});
