/** The null device keeps the same books as a real one. */
import { Document, NodeIO } from '@gltf-transform/core';
import { PNG } from 'pngjs';
import t from 'tap';
import { SAMPLE_GAME_FOLDER } from '../../engine/apps/cli/locations.js';
import { SceneRenderer } from '../../gfx/scene/scene-renderer.js';
import { dxtOf } from '../support/dds.js';
import { expectAll, expectRefusals, Session, start, startSession } from '../support/engine.js';
import { solid } from '../support/pictures.js';

const VIEW = 'new GuiCanvas(Canvas).setContent(new GameTSCtrl(View));';

await t.test('equal descriptions share one state block', async (t) => {
  const game = await start(
    t,
    `
    new GFXSamplerStateData(Point) { magFilter = GFXTextureFilterPoint; }; new GFXSamplerStateData(Same : Point);
    new GFXStateBlockData(A) { samplersDefined = true; samplerStates[1] = Point; zEnable = false; };
    new GFXStateBlockData(B) { samplersDefined = true; samplerStates[1] = Same; };`,
  );
  expectAll(t, game, {
    'A.getStateBlockId() == B.getStateBlockId()': 1,
    'Same.maxAnisotropy = 2; return A.getStateBlockId() == B.getStateBlockId();': 0,
    'Point.colorArg1 = "oneminus|GFXTATexture"; return Point.colorArg1;': 'GFXTATexture OneMinus',
    'B.delete(); describeGFXStateBlocks("blocks.txt");': '',
  });
  t.match(
    game.console.files.readText('blocks.txt'),
    /^stateblocks \d+: sampler1\(magFilter=GFXTextureFilterPoint colorArg1=18\)\s*$/,
  );
  expectRefusals(t, game, {
    'A.blendSrc = GFXBlendSrcAlfa;': /did you mean GFXBlendSrcAlpha/,
    'Point.colorArg1 = 9;': /"9" is not a GFXTextureArgument/,
  });
});

await t.test('like things are drawn in one call, and what is out of view in none', async (t) => {
  const { session, server, client } = await startSession(
    t,
    `
    for ($i = 0; $i < 40; $i++) new ConvexShape() { position = $i % 8 - 4 SPC 20 + $i SPC 0; material = $i % 2 ? Red : Blue; };
    new ConvexShape(Behind) { position = "0 -20 0"; material = Absent; };`,
    {},
    `${VIEW} new Material(Red); new Material(Blue);`,
  );
  expectAll(t, client, {
    'Canvas.repaint(); return $Scene::visibleObjects SPC $GFXDeviceStatistics::drawCalls SPC $GFXDeviceStatistics::polyCount;':
      '40 2 480',
  });
  t.equal(client.eval('View.project("0 10 0")'), '512 384 1');

  server.eval('Behind.position = "0 10 0";');
  session.tick(5);
  client.eval('Canvas.repaint(); Canvas.repaint();');
  t.equal(client.takeProblems(), 'there is no material named Absent', 'once');
});

function modelWith(trianglesByName: Record<string, number>) {
  const model = new Document();
  const [buffer, scene] = [model.createBuffer(), model.createScene()];
  for (const [name, triangles] of Object.entries(trianglesByName)) {
    const corners = Float32Array.from(new Array(triangles).fill([-1, -1, 0, 1, -1, 0, 0, 1, 0]).flat());
    const primitive = model
      .createPrimitive()
      .setAttribute('POSITION', model.createAccessor().setType('VEC3').setArray(corners).setBuffer(buffer));
    scene.addChild(model.createNode(name).setMesh(model.createMesh().addPrimitive(primitive)));
  }
  return new NodeIO().writeBinary(model);
}

await t.test('a model is drawn with less detail from further off', async (t) => {
  const files = {
    'sized.glb': await modelWith({ rock_LOD100: 30, rock_LOD20: 20, rock_LOD2: 10, plinth: 1 }),
    'counted.glb': await modelWith({ rock_LOD0: 30, rock_LOD1: 20, rock_LOD2: 10 }),
  };
  const { session, server, client } = await startSession(
    t,
    'new TSStatic(Rock);',
    { files },
    `${VIEW} View.forceFOV = 90;`,
  );
  const trianglesAt = async (distance: number, file: string) => {
    server.eval(`Rock.shapeName = "${file}"; Rock.position = "0 ${distance} 0";`);
    await session.settle(20);
    return Number(client.eval('Canvas.repaint(); return $GFXDeviceStatistics::polyCount;'));
  };
  // Its radius of 1.41 m covers 543 pixels at 1 m.
  for (const [distance, triangles] of [
    [5, 31],
    [6, 21],
    [27, 21],
    [28, 11],
    [900, 11],
  ])
    t.equal(await trianglesAt(distance, 'sized.glb'), triangles);
  for (const [distance, triangles] of [
    [4, 30],
    [8, 20],
    [9, 10],
  ])
    t.equal(await trianglesAt(distance, 'counted.glb'), triangles);
  t.equal(client.eval('$pref::TS::detailAdjust = 3; Canvas.repaint(); return $GFXDeviceStatistics::polyCount;'), '30');
});

await t.test('loading and unloading a mission leaves no unflagged resource', async (t) => {
  const options = { folder: SAMPLE_GAME_FOLDER, withCore: true };
  const [session, client] = [new Session(await start(t, '', options)), await start(t, '', options)];
  session.server.engine.startGame({ isDedicated: true });
  session.server.eval('endMission();');
  session.wire(client);
  client.engine.startGame({ isDedicated: false });
  const unflaggedAfter = async (script: string) => {
    session.server.eval(script);
    for (let frame = 0; frame < 4; frame++) await session.settle(15).then(() => client.engine.render());
    client.takeOutput();
    client.eval('describeGFXResources("", "", true);');
    return client.takeOutput();
  };
  // Datablocks and controls outlast a mission, and so do their models and pictures.
  await unflaggedAfter('loadMission("levels/arena.mis");');
  await unflaggedAfter('endMission();');
  client.eval('flagCurrentGFXResources();');
  const loaded = await unflaggedAfter('loadMission("levels/arena.mis");');
  for (const kind of ['texture', 'texture target', 'vertex buffers', 'primitive buffers', 'shaders', 'stateblocks'])
    t.match(loaded, RegExp(`^${kind} \\d`, 'm'));
  t.equal(await unflaggedAfter('endMission();'), '');
  await unflaggedAfter('loadMission("levels/arena.mis");');
  client.eval('flagCurrentGFXResources();');
  t.equal(await unflaggedAfter('loadMission("levels/arena.mis");'), '', 'nor does loading it again');
  t.ok(Number(client.eval('clearGFXResourceFlags(); return listGFXResources(true);')) > 5);
});

await t.test('the console functions act on what the device holds', async (t) => {
  const files = {
    'big.png': solid([0, 0, 0, 0], 512),
    'cut.dds': dxtOf(1, 64, [0]).subarray(0, 200),
    'text.png': 'hello',
  };
  const { session, client } = await startSession(
    t,
    'new ConvexShape() { position = "0 5 0"; };',
    { files },
    `${VIEW} new Material() { preload = true; diffuseMap = "big"; };`,
  );
  const after = async (script: string, query: string) => (
    client.eval(script),
    await session.settle(1),
    client.eval(query)
  );
  const stats = 'getRecord(getTextureProfileStats(), 0)';
  t.equal(await after('', stats), 'GFXDefaultStaticDiffuseProfile 1 1.33');
  t.equal(await after('$pref::Video::textureReductionLevel = 1;', stats), 'GFXDefaultStaticDiffuseProfile 1 0.33');
  client.eval('dumpTextureObjects();');
  t.match(client.takeOutput(), /^texture \d+: big.png: 256 x 256, GFXFormatR8G8B8A8, GFXDefaultStaticDiffuseProfile$/m);

  const targets = 'getWord(getRecord(getTextureProfileStats(), 3), 1)';
  t.equal(await after('new CameraTarget(Spy) { target = "#spy"; }; Canvas.repaint(); Spy.delete();', targets), '1');
  t.equal(await after('cleanupTexturePool();', targets), '0');
  t.equal(
    await after(
      '$gfx::disassembleAllShaders = true; Canvas.repaint();',
      'getFileCount("shaders/procedural/lit*.glsl")',
    ),
    '1',
  );
  await after('dumpRandomNormalMap();', '');
  t.match(PNG.sync.read(Buffer.from(client.console.files.read('randNormTex.png'))), { width: 64, height: 64 });
  await after('screenShot("shot", JPEG);', '');
  t.match(client.takeProblems(), /its pictures are black/);
  expectAll(t, client, {
    'isFile("shot.jpg")': 1,
    'getDisplayDeviceInformation() SPC GFXInit::getAdapterCount() SPC GFXInit::getAdapterType(0) SPC getDesktopResolution()':
      'Null 1 NullDevice 1024 768 32',
    '$pref::Video::forcedPixVersion = 2; return getPixelShaderVersion();': 2,
  });
  expectRefusals(t, client, {
    'describeGFXResources("texture sounds");': /"sounds" is no kind of resource/,
    'screenShot("a", GIF);': /neither PNG nor JPEG/,
    'screenShot("a", PNG, 99);': /the most is 16384 a side/,
    'setReflectFormat(GFXFormatD16);': /colours cannot be drawn/,
    '$pref::Video::disableVerticalSync = true;': /cannot be turned off/,
    'new RenderPass() { target = glow; };': /the name of a target starts with #/,
  });
  await after('new Material() { preload = true; diffuseMap = "cut"; normalMap = "text"; };', '');
  t.match(client.takeProblems().split('\n').sort(), [
    /^cut.dds: .* cut short$/,
    /^text.png: .* not a PNG, JPEG, DDS, TGA or BMP picture$/,
  ]);
});

await t.test('what has stood still is drawn anew whatever changes it', async (t) => {
  const files = { 'one.glb': await modelWith({ a: 1 }), 'five.glb': await modelWith({ a: 5 }) };
  const { session, server, client } = await startSession(
    t,
    `datablock StaticShapeData(Sign) { shapeFile = "one.glb"; }; new StaticShape(Post) { dataBlock = Sign; position = "0 9 0"; };
    new ConvexShape(Block) { position = "2 9 0"; material = Paint; };`,
    { files },
    `${VIEW} new Material(Paint);`,
  );
  const { list } = client.console.service(SceneRenderer);
  const drawnAfter = async (onServer: string, onClient = '') => {
    server.eval(onServer);
    client.eval(onClient);
    for (let frame = 0; frame < 30; frame++) await session.settle(1).then(() => client.engine.render());
    const parts = list.batches.flatMap(({ mesh, opaque, translucent }) =>
      [opaque, translucent].flatMap((instances, isClear) => {
        return instances.length > 0 ? `${mesh.indices.length / 3}@${instances.data[3]}${isClear ? '~' : ''}` : [];
      }),
    );
    return parts.sort().join(' ');
  };
  t.equal(await drawnAfter(''), '12@2 1@0');
  t.equal(await drawnAfter('Block.position = "3 9 0"; Post.position = "1 9 0";'), '12@3 1@1');
  t.equal(await drawnAfter('Sign.shapeFile = "five.glb";', 'Paint.translucent = true;'), '12@3~ 5@1');
  t.equal(await drawnAfter('Post.startFade(300, 0, true);', `${session.ghostOf('Block')}.material = "";`), '12@3');
  t.equal(await drawnAfter('Post.startFade(300, 0, false); Block.isRenderEnabled = false;'), '5@1');
});
