import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import jpeg from 'jpeg-js';
import t from 'tap';
import { dxtOf, plainDdsOf } from '../../support/dds.js';
import { near } from '../../support/engine.js';
import { BLACK, BLUE, GREEN, pngOf, RED, solid, WHITE } from '../../support/pictures.js';
import { openStage } from '../../support/stage.js';

/** Red and green above, blue and white below. */
const QUARTERS = pngOf(
  Array.from({ length: 32 }, (_, y) =>
    Array.from({ length: 32 }, (__, x) => [
      ...[
        [RED, GREEN],
        [BLUE, WHITE],
      ][y >> 4][x >> 4],
      255,
    ]),
  ),
);

const { game, show, folder } = await openStage(t, {
  'art/quarters.png': QUARTERS,
  'art/changing.png': solid(RED),
  'art/green.png': solid(GREEN),
  'art/half.png': solid([0, 255, 0, 128]),
  'art/black.png': solid(BLACK),
  'art/right.png': solid([218, 128, 218]),
  'art/down.png': solid([128, 218, 218]),
  'art/photo.jpg': jpeg.encode({ width: 1, height: 1, data: Buffer.of(0, 0, 255, 255) }, 100).data,
  'art/dxt1.dds': dxtOf(1, 8, [0xf800, 0x07e0, 0x001f, 0x001f]),
  'art/dxt3.dds': dxtOf(3, 4, [0x07e0], 136),
  'art/dxt5.dds': dxtOf(5, 6, [0x001f], 128),
  'art/plain.dds': plainDdsOf([[10, 100, 200, 255]]),
  'client/lib/tint.glsl': 'uniform vec3 tint = vec3(0, 1, 0);\nuniform float gains[2] = float[2](1.0, 0.0);',
  'client/tinted.frag': `#include "lib/tint.glsl"\n#include "lib/tint.glsl"\nout vec4 pixel;
    void main() {\n#ifdef INVERTED\n pixel = vec4(1.0 - tint, 1.0);\n#else\n pixel = vec4(tint * gains[0] + gains[1], 1.0);\n#endif\n}`,
  'client/lib/broken.glsl': '/* a\ncomment */\nfloat twice(float x) { return 2 * y; }',
  'client/broken.frag': '#include "lib/broken.glsl"\nout vec4 pixel;\nvoid main() { pixel = vec4(1); }',
  'client/classic.vert':
    'uniform mat4 modelview; in vec4 vPosition; void main() { gl_Position = modelview * vPosition; }',
  'client/lift.glsl':
    '#mixin Vertex\nuniform float lift = 3.0;\nvoid moveVertex(inout vec3 position, inout vec3 normal) { position.z += lift; }\n#endmixin',
  'client/swap.glsl':
    '#mixin Output\nvec4 finishPixel(vec3 color, float alpha) { return vec4(color.bgr, alpha); }\n#endmixin',
});

/** A wall that covers the middle 40% of the picture, with one repeat of its texture from its middle on. */
const wall = (material: string, y = 5) =>
  `new ConvexShape() { position = "0 ${y + 0.5} 0"; scale = "4 1 4"; material = ${material}; textureScale = 0.5; };`;
async function colorOf(fields: string, more = '', type = 'Material') {
  return (await show(`${more} new ${type}(Paint) { ${fields} }; ${wall('Paint')}`)).at(0.55, 0.55);
}

await t.test('pictures of each kind load, with or without their endings', async (t) => {
  const cases = {
    photo: BLUE,
    'dxt1.dds': RED,
    'dxt1.png': RED,
    dxt3: [0, 136, 0],
    dxt5: [0, 0, 128],
    plain: [10, 100, 200],
  };
  for (const [name, color] of Object.entries(cases))
    near(t, await colorOf(`diffuseMap = "art/${name}"; emissive = true; translucent = true;`), color, 3, name);
});

await t.test('reduction, reloading, flushing and stand-ins', async (t) => {
  const after = async (script: string) => (
    await game.eval(`${script} Canvas.repaint();`),
    await game.until('!$Assets::loading'),
    (await game.pixels()).at(0.55, 0.55)
  );
  await colorOf('diffuseMap = "art/dxt1"; emissive = true;');
  t.same(await after('$pref::Video::textureReductionLevel = 1;'), GREEN);
  t.same(await after('$pref::Video::textureReductionLevel = 0; Paint.diffuseMap = "art/changing";'), RED);
  writeFileSync(join(folder, 'art/changing.png'), solid(BLUE));
  t.same(await after('flushTextureCache();'), RED);
  t.same(await after('reloadTextures();'), BLUE);
  t.same(await after('$pref::Video::missingTexturePath = "art/green"; Paint.diffuseMap = "art/absent";'), GREEN);
  t.match(game.errors.splice(0), [/art\/absent: the texture cannot be loaded/]);
});

await t.test('each blend operator', async (t) => {
  const [source, behind, alpha] = [[0.4, 0.2, 0.8], [0.5, 0.5, 0.5], 0.5];
  const operators = {
    None: (s) => s,
    Mul: (s, d) => s * d,
    Add: (s, d) => s + d,
    AddAlpha: (s, d) => s * alpha + d,
    Sub: (s, d) => d - s * alpha,
    LerpAlpha: (s, d) => s * alpha + d * (1 - alpha),
  };
  await colorOf(
    `diffuseColor = "${source.join(' ')} ${alpha}"; emissive = true; translucent = true;`,
    `new Material(Grey) { diffuseColor = "0.5 0.5 0.5"; emissive = true; }; ${wall('Grey', 7)}`,
  );
  for (const [name, blend] of Object.entries(operators)) {
    await game.eval(`Paint.translucentBlendOp = ${name};`);
    near(
      t,
      (await game.pixels()).at(0.55, 0.55),
      source.map((part, at) => 255 * Math.min(blend(part, behind[at]), 1)),
      2,
      name,
    );
  }
});

await t.test('the alpha test, layers, a next pass, and both sides', async (t) => {
  t.same(await colorOf('diffuseMap = "art/half"; emissive = true; alphaTest = true; alphaRef = 128;'), GREEN);
  t.same(await colorOf('diffuseMap = "art/half"; emissive = true; alphaTest = true; alphaRef = 129;'), BLACK);
  near(
    t,
    await colorOf('diffuseColor = "1 0 0"; emissive[0] = true; emissive[1] = true; diffuseMap[1] = "art/half";'),
    [127, 128, 0],
    2,
  );
  const shine =
    'new Material(Shine) { diffuseColor = "0 0 1"; emissive = true; translucent = true; translucentBlendOp = Add; nextPass = Paint; };';
  t.same(await colorOf('diffuseColor = "1 0 0"; emissive = true; nextPass = Shine;', shine), [255, 0, 255]);
  const inside = (isDoubleSided: boolean) =>
    show(
      `new Material(Room) { emissive = true; doubleSided = ${isDoubleSided}; }; new ConvexShape() { scale = "9 9 9"; material = Room; };`,
    );
  t.same([(await inside(false)).at(0.5, 0.5), (await inside(true)).at(0.5, 0.5)], [BLACK, WHITE]);
});

await t.test('normal, roughness, metal, occlusion and glow maps', async (t) => {
  const sun = (azimuth: number, elevation: number) =>
    `new Sun() { azimuth = ${azimuth}; elevation = ${elevation}; color = "0.8 0.8 0.8"; ambient = "0 0 0"; castShadows = false; };`;
  const brightness = async (fields: string, light: string) =>
    (await colorOf(`diffuseColor = "0.5 0.5 0.5"; ${fields}`, light))[1];
  for (const [map, light, order] of [
    ['right', sun(135, 0), 1],
    ['right', sun(225, 0), -1],
    ['down', sun(180, 45), -1],
  ] as const)
    t.ok(
      order * ((await brightness(`normalMap = "art/${map}";`, light)) - (await brightness('', light))) > 10,
      `${map} under ${light}`,
    );
  const aside = sun(135, 0);
  t.equal(
    await brightness('roughMap = "art/black"; metalMap = "art/changing";', aside),
    await brightness('roughness = 0;', aside),
  );
  t.ok(
    (await brightness('ORMConfigMap = "art/changing";', aside)) < 30,
    'polished metal is dark away from its highlight',
  );
  const sky = 'new Sun() { color = "0 0 0"; ambient = "1 1 1"; };';
  t.same([(await brightness('', sky)) > 100, await brightness('aoMap = "art/black";', sky)], [true, 0]);
  t.ok((await brightness('glowMap = "art/green"; glowMul = 4;', sun(0, 0))) > 240);
});

await t.test('a texture scrolls', async (t) => {
  t.same(await colorOf('diffuseMap = "art/quarters"; emissive = true;'), RED);
  // A square wave that has only just started is 0, and one that runs backwards is its amplitude.
  await game.eval(
    'Paint.animFlags = "Scroll Wave"; Paint.scrollDir = "1 0"; Paint.waveType = Square; Paint.waveAmp = 0.5; Paint.waveFreq = -1e-5;',
  );
  t.same((await game.pixels()).at(0.55, 0.55), GREEN);
});

await t.test('a shader of the game: includes, defaults, parameters and variations', async (t) => {
  const shader = 'new ShaderData(Tinted) { OGLPixelShaderFile = "client/tinted.frag"; };';
  const after = async (script: string) => (await game.eval(script), (await game.pixels()).at(0.55, 0.55));
  t.same(await colorOf('shader = Tinted;', shader, 'CustomMaterial'), GREEN);
  t.same(await after('Paint.setParameter(Paint.getParameterHandle(tint), "1 0 0");'), RED);
  t.same(await after('Paint.setParameter(gains, 0.2, 1);'), [255, 51, 51]);
  t.same(await after('Paint.defines = "INVERTED";'), [0, 255, 255]);
  t.same(await after('Paint.setParameterGradient(tint, "0 1 1 0\\t9999 1 1 1");'), BLUE);
  t.same(await after('Tinted.OGLVertexShaderFile = "client/classic.vert";'), BLUE, "a vertex shader in Torque's style");
  t.same(
    await after('Paint.version = 3; Paint.fallback = new Material() { emissive = true; }; setPixelShaderVersion(2);'),
    WHITE,
  );
  t.same(await after('setPixelShaderVersion(9);'), BLUE);
});

await t.test('mixins change the standard shader, for one material or for all', async (t) => {
  const picture = await show(`new ShaderData(Lifted) { mixinFile = "client/lift.glsl"; };
    new CustomMaterial(Paint) { shader = Lifted; diffuseColor = "1 0 0"; emissive = true; }; ${wall('Paint')}`);
  t.same([picture.at(0.5, 0.5), picture.at(0.5, 0.2)], [BLACK, RED]);
  await game.eval('addShaderMixins("client/swap.glsl");');
  t.same((await game.pixels()).at(0.5, 0.2), BLUE);
  await game.eval('removeShaderMixins("client/swap.glsl");');
});

await t.test('a shader that does not compile names its file and line once, and draws the warning', async (t) => {
  await game.eval('$pref::Video::warningTexturePath = "art/green";');
  t.same(
    await colorOf(
      'shader = Broken;',
      'new ShaderData(Broken) { OGLPixelShaderFile = "client/broken.frag"; };',
      'CustomMaterial',
    ),
    GREEN,
  );
  t.match(
    game.errors.splice(0).join('\n'),
    /^client\/lib\/broken.glsl:3: error: 'y' : undeclared identifier\n(client.*\n)* +in the shader Broken$/,
  );
  t.same(game.errors, []);
});
