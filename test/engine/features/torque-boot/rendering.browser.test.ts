/** A Torque game's picture. The expected values follow from Torque 3.10's formulas. Most scenes have a wall 10 m ahead. */
import t from 'tap';
import { dxtOf, plainDdsOf } from '../../../support/dds.js';
import { near } from '../../../support/engine.js';
import { bmpOf, pngOf, solid, tgaOf } from '../../../support/pictures.js';
import { block, flat, openStudio, toLight, type Photo } from '../../../support/studio.js';
import { STUDIO_FILES } from '../../../support/torque-renderer.js';

const INVERTING_EFFECT = `#include "../common/gl/hlslCompat.glsl"
  #include "../common/postFx/gl/postFX.glsl"
  uniform sampler2D backBuffer;
  uniform float share;
  out float4 OUT_col;
  void main() { OUT_col = lerp(tex2D(backBuffer, IN_uv0), 1.0 - tex2D(backBuffer, IN_uv0), saturate(share)); }`;

const studio = await openStudio(t, {
  ...STUDIO_FILES,
  'art/grey.png': solid([128, 128, 128]),
  'art/white.png': solid([255, 255, 255]),
  'art/orange.tga': tgaOf([[[255, 128, 0, 255]]]),
  'art/teal.bmp': bmpOf([0, 128, 255]),
  'art/leaning.dds': dxtOf(5, 4, [0xfc00], 218),
  'art/sky.dds': plainDdsOf(new Array(6).fill([127, 127, 127, 255])),
  'art/ramp.png': pngOf([Array.from({ length: 256 }, (_, shade) => [shade, 0, 255 - shade, 255])]),
  'own/invert.glsl': INVERTING_EFFECT,
  'own/broken.glsl': 'out vec4 pixel; void main() { pixel = 1; }',
});
const { game, after, passes } = studio;
const show = (scene: string) => studio.show(`resetOptions(); ${scene}`, 3);

const wallOf = (fields: string) => `new Material(Test) { ${fields} }; ${block('Test', '0 10.5 0', '40 1 40')}`;
/** It stands behind the camera. */
const sunOf = (fields: string) => `new Sun(Sol) { azimuth = 180; elevation = 0; castShadows = false; ${fields} };`;
const DARK = sunOf('color = "0 0 0"; ambient = "0 0 0";');
const lightAt = (photo: Photo, x = 0, z = 0) => photo.of(x, 10, z).map(toLight);
const linear = (shade: number) => shade ** 2.2;
const CARD = flat('White', '1 1 1') + block('White', '0 10.5 0', '4 1 4');

await t.test('the sun and the ambient light are linear, and nothing bends towards white', async (t) => {
  const lit = await show(wallOf('') + sunOf('color = "0.8 0.5 0"; brightness = 1.2; ambient = "0.3 0.3 0.5";'));
  const ambient = [linear(0.3), linear(0.3), linear(0.5)];
  near(t, lightAt(lit), [1.2 * linear(0.8) + ambient[0], 1.2 * linear(0.5) + ambient[1], ambient[2]], 0.012);
  near(t, lightAt(lit, 9)[2], ambient[2] * (0.7 + 0.3 * Math.cos(Math.atan(0.9))), 0.005, 'less ambient at a slant');
  const basic = await after('Sol.brightness = 0.5; setLightManager("Basic Lighting");');
  near(t, lightAt(basic), [0.4 + 0.3, 0.25 + 0.3, 0.5], 0.012, 'Basic Lighting takes the colours as they are');
});

await t.test('a light falls by its attenuationRatio, to nothing at its radius', async (t) => {
  const photo = await show(`${wallOf('') + DARK} new PointLight(Bulb) { position = "0 8 0"; radius = 8; };`);
  const way = (x: number) => Math.hypot(x, 2) / 8;
  for (const x of [0, 3, 6]) near(t, lightAt(photo, x)[0], (1 - (way(x) + way(x) ** 2) / 2) / (4 * way(x)), 0.02);
  near(t, lightAt(photo, 8.5)[0], 0, 0.001);
  near(t, lightAt(await after('Bulb.attenuationRatio = "0 1 0";'))[0], 0.75, 0.012);
  const spot = await show(`${wallOf('') + DARK} new SpotLight() { range = 20; innerAngle = 39; outerAngle = 40; };`);
  t.ok(lightAt(spot, 3)[0] > 0.6 && lightAt(spot, 4)[0] === 0, 'a spot has its cone');
});

await t.test('materials have the fields of Torque 3', async (t) => {
  const sun = sunOf('color = "1 1 1"; brightness = 0.5; ambient = "0 0 0";');
  const tinted = await show(wallOf('baseTex[0] = "art/grey"; diffuseColor[0] = "1 0.5 0 1";') + sun);
  const grey = 0.5 * toLight(128);
  near(t, lightAt(tinted), [grey, grey / 2, 0], 0.004, 'its colour multiplies the light');
  near(t, lightAt(await after('Test.diffuseColor = "0 0 0 0";'))[2], grey, 0.004, 'unless it has no alpha');
  const shiny = await after('Test.specularMap = "art/grey";', { frames: 2 });
  near(t, [lightAt(shiny)[0], lightAt(shiny, 9)[0]], [grey + 0.25, grey], 0.015, 'a highlight');
  near(t, lightAt(await after('$pref::Video::disablePixSpecular = true;', { frames: 2 }))[0], grey, 0.004);
  const lacking = await after('Test.normalMap = Test.detailMap = "art/absent";', { frames: 2 });
  near(t, lightAt(lacking)[0], grey, 0.004, 'maps that are missing change nothing');
  const bent = await after('Test.normalMap = "art/leaning";', { frames: 2 });
  near(t, lightAt(bent)[0], grey * Math.SQRT1_2, 0.006, 'a normal map with x in its alpha');
  near(t, lightAt(await after('$pref::Video::disableNormalMapping = true;', { frames: 2 }))[0], grey, 0.004);
  await after('$pref::Video::disableNormalMapping = $pref::Video::disablePixSpecular = false;');

  const unlit = async (path: string) => (await show(wallOf(`emissive = true; diffuseMap = "${path}";`))).at(0.5, 0.5);
  near(t, await unlit('art/deep/orange.png'), [255, 128, 0], 2, 'a TGA, in the folder above and by another extension');
  near(t, await unlit('art/teal'), [0, 128, 255], 2, 'a BMP');
});

await t.test('fog thins to nothing at its height, and also covers the sky', async (t) => {
  const level =
    'new LevelInfo() { fogColor = "1 0 0"; fogDensity = 0.1; fogDensityOffset = -1; fogAtmosphereHeight = 6; };';
  const photo = await show(wallOf('diffuseColor = "0 0 0";') + DARK + level);
  near(t, [lightAt(photo)[0], lightAt(photo, 0, 7)[0]], [1 - Math.exp(-1.1), 0], 0.015);
  near(t, lightAt(await after('Fog.disable();'))[0], 0, 0.001, 'it is a post effect');
  const sky = await show(`${level} new CubemapData(Cube) { cubeMap = "art/sky.dds"; };
    new Material(Heaven) { cubemap = Cube; }; new SkyBox() { material = Heaven; };`);
  near(t, [...sky.at(0.5, 0.1), ...sky.at(0.5, 0.9)], [127, 127, 127, 255, 0, 0], 3);
  t.same((await after('DiffuseRenderPassManager.removeManager(SkyBin);')).at(0.5, 0.1), [0, 0, 0], 'no bin, no sky');
  await after('DiffuseRenderPassManager.addManager(SkyBin);');
});

await t.test('a ScatterSky is blue by day, and has its night colour after sunset', async (t) => {
  const day = await show('new ScatterSky(Heaven) { azimuth = 180; elevation = 50; nightColor = "0.1 0 0"; };');
  const [red, green, blue] = day.at(0.5, 0.1);
  t.ok(red > 60 && red < green && green < blue && blue > 150, `${red} ${green} ${blue}`);
  near(t, (await after('Heaven.elevation = -30;')).at(0.5, 0.1).map(toLight), [0.1, 0, 0], 0.004);
});

await t.test('gamma, contrast, brightness, the colour ramp and the vignette', async (t) => {
  const middle = async (script: string) => (await after(script, { frames: 2 })).at(0.5, 0.5);
  near(t, (await show(wallOf('diffuseColor = "0.25 0.25 0.25"; emissive = true;'))).at(0.5, 0.5)[0], 136, 1);
  near(t, (await middle('$gamma = 2;'))[0], 127.5, 1);
  near(t, (await middle('$brightness = 0.2; $gamma = 2.5; $contrast = 2;'))[0], 255 * (2 * 0.25 ** 0.4 - 0.3), 2);
  const ramped = await middle('resetOptions(); Gamma.setTexture(1, "art/ramp");');
  near(t, ramped.map(toLight), [0.25, 0, 0.75], 0.01);
  const framed = await after('resetOptions(); Vignette.enable();');
  near(t, [framed.at(0.5, 0.5)[0], framed.at(0.01, 0.01)[0]], [136, 0], 1);
  near(t, toLight(framed.at(0.9, 0.5)[0]), 0.125, 0.01);
});

await t.test('HDR adapts and blooms, and glow spreads', async (t) => {
  await show(wallOf('diffuseColor = "0.1 0.1 0.1"; emissive = true;'));
  near(t, lightAt(await after('Hdr.enable(); $toneMapping = 1;', { frames: 2 }))[0], 0.05, 0.003, 'by its key value');
  const beside = (photo: Photo) => photo.of(2.5, 10, 0)[0];
  t.equal(beside(await show(CARD + 'Hdr.enable();')), 0);
  t.ok(beside(await after('$bloom = 1;', { frames: 2 })) > 40, 'bloom');
  t.equal(beside(await after('Hdr.disable();')), 0);
  t.ok(beside(await after('White.glow = true;')) > 40, 'glow');
  t.equal(beside(await after(flat('Black', '0 0 0') + block('Black', '0 5 0', '2.2 1 2.2'))), 0, 'unless it is hidden');
});

await t.test('each other stock effect changes the picture while it is enabled', async (t) => {
  const scene = `${CARD} new Material(Chalk); ${block('Chalk', '0 8 -3', '20 8 1')} ${block('Chalk', '3 8 0', '1 6 5')}
    new Sun() { elevation = 10; ambient = "0.8 0.8 0.8"; castShadows = false; }; new GradientSky();`;
  const plain = await show(scene);
  const effects = {
    Corners: 'ambient occlusion',
    Focus: 'depth of field',
    Rays: 'light rays',
    Edges: 'FXAA',
    Lens: 'tone mapping',
    Ripple: 'tone mapping',
  };
  for (const [effect, pass] of Object.entries(effects)) {
    t.ok((await after(`${effect}.enable();`)).changesFrom(plain, 6).length > 20, effect);
    t.ok((await passes()).includes(pass), pass);
    t.same((await after(`${effect}.disable();`)).changesFrom(plain), []);
  }
  t.same((await after('Focus.enable(); $farBlur = 0;')).changesFrom(plain), [], 'by its settings');
  t.same((await after('Smear.enable();', { frames: 2 })).changesFrom(plain), [], 'no motion, no blur');
  const smeared = await after('Eye.setTransform("0.5 0 0");');
  t.ok(smeared.changesFrom(await after(''), 6).length > 20, 'motion blur');
  await after('Eye.setTransform("0 0 0");');
});

await t.test("a game's own shader is used if it compiles, and otherwise named once", async (t) => {
  const shaderOf = (name: string, file: string, vertex = '') =>
    `new ShaderData(${name}) { OGLVertexShaderFile = "${vertex}"; OGLPixelShaderFile = "own/${file}.glsl"; };`;
  const inverted = await show(`${CARD + shaderOf('Inverter', 'invert', 'common/postFx/gl/postFxV.glsl')}
    new PostEffect(Negative) { shader = Inverter; texture[0] = "$backBuffer"; isEnabled = true; };
    Negative.setShaderConst("$share", 1); Negative.setShaderConst("$unused", 1);`);
  t.same([inverted.at(0.5, 0.5)[0], inverted.at(0.1, 0.1)[0]], [0, 255]);

  const warnings: string[] = [];
  game.page.on('console', (message) => warnings.push(message.text()));
  const kept = await show(`${shaderOf('Broken', 'broken') + block('Lava', '0 10.5 0', '4 1 4')}
    new CustomMaterial(Lava) { shader = Broken; emissive = true; sampler["diffuseMap"] = "art/orange"; };`);
  near(t, (await after('')).at(0.5, 0.5), [255, 128, 0], 2);
  t.same(kept.at(0.1, 0.1), [0, 0, 0]);
  t.match(warnings, [/the shader Broken cannot be used.*own\/broken.glsl:1/]);
  t.equal(warnings.length, 1);
  t.same(
    game.errors.filter((error) => !/Broken|art.absent/.test(error)),
    [],
  );
});

await t.test('particles are blended as light, and fade where they meet a wall', async (t) => {
  const puffAt = (y: number) => `new ParticleEmitterNode() { emitter = Puffer; position = "0 ${y} 0"; };`;
  await game.eval(`datablock ParticleData(Puff) { textureName = "art/white"; lifetimeMS = 1e5; times[1] = 1; colors[0] = "0.4 0 0 1";
      colors[1] = "0.4 0 0 1"; sizes[0] = 4; sizes[1] = 4; };
    datablock ParticleEmitterData(Puffer) { particles = Puff; ejectionPeriodMS = 1e6; ejectionVelocity = 0; velocityVariance = 0; };
    LocalClientConnection.transmitDataBlocks(1);`);
  const photo = await show(wallOf('diffuseColor = "0.2 0 0"; emissive = true;') + puffAt(5) + puffAt(9.5) + puffAt(12));
  near(t, [lightAt(photo)[0], lightAt(photo, 3)[0]], [0.2 + 0.4 + 0.2, 0.2 + 0.4], 0.02);
});

await t.test('a game from before Torque 3.9 multiplies colours as they appear', async (t) => {
  const sun = sunOf('color = "0.5 0.5 0.5"; ambient = "0.25 0.25 0.25";');
  const scene = wallOf('diffuseMap = "art/grey";') + sun;
  const oldShader = 'new ShaderData() { DXPixelShaderFile = "shaders/vectorLightP.hlsl"; }; Gamma.disable();';
  near(t, (await show(scene + oldShader)).at(0.5, 0.5)[1], 128 * 0.75, 1.5, 'by its shaders');
  near(t, (await show(scene)).at(0.5, 0.5)[1], 128 * (linear(0.5) + linear(0.25)) ** (1 / 2.2), 1.5);
  near(t, (await show(`${scene} $gamma = 1;`)).at(0.5, 0.5)[1], 128 * 0.75, 1.5, 'by its gamma');
});
