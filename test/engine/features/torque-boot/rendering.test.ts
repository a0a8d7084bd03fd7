/** What a Torque game's scripts see of the renderer. rendering.browser.test.ts reads its pixels. */
import t from 'tap';
import { Graphics } from '../../../../gfx/device/graphics.js';
import { Materials } from '../../../../gfx/materials/materials.js';
import { Quality } from '../../../../gfx/scene/quality.js';
import { SceneRenderer } from '../../../../gfx/scene/scene-renderer.js';
import { Textures } from '../../../../gfx/textures/textures.js';
import { expectAll, near, start } from '../../../support/engine.js';
import { solid } from '../../../support/pictures.js';
import { startTorque } from '../../../support/torque.js';
import { RENDER_CORE, STUDIO_FILES } from '../../../support/torque-renderer.js';

async function startStudio(t, files = {}) {
  const game = await startTorque(t, 'exec("main.cs");', { files: { ...STUDIO_FILES, ...files } });
  const draw = (script: string) => {
    game.eval(script);
    game.tick(10);
    game.engine.render();
    return game.eval('getRenderPassStats()').replace(/\t\d+/g, '').split('\n');
  };
  draw('');
  return { game, draw };
}

await t.test('light managers, bins and the card', async (t) => {
  expectAll(t, await startTorque(t, RENDER_CORE), {
    'getLightManagerNames()': 'Advanced Lighting\tBasic Lighting',
    'setLightManager("") SPC setLightManager("advanced lighting") SPC $log': '0 1 +Advanced Lighting',
    '$log = ""; resetLightManager(); return $log;': '-Advanced Lighting+Advanced Lighting',
    'setLightManager("Basic Lighting") SPC getActiveLightManager() SPC Deep.enabled': '1 Basic Lighting 0',
    'setPixelShaderVersion(2); return setLightManager("Advanced Lighting");': 0,
    'setShadowManager("ShadowMapManager") SPC setShadowManager("Blobs")': '1 0',
    'DiffuseRenderPassManager.getManagerCount() SPC DiffuseRenderPassManager.getManager(1).getBinType()': '6 Sky',
    'SkyBin.delete(); return DiffuseRenderPassManager.getManager(1).getBinType();': 'Mesh',
    'GFXCardProfilerAPI::getVideoMemoryMB() > 0 && GFXCardProfilerAPI::queryProfile("maxTextureSize", 0) > 0': 1,
    'GFXCardProfilerAPI::setCapability("a", 3); return GFXCardProfilerAPI::queryProfile("A", 1);': 3,
    'GFXInit::getAdapterShaderModel(GFXInit::getDefaultAdapterIndex())': 2,
  });
});

await t.test('an effect is asked before it is enabled', async (t) => {
  const declare = `function Fx::onEnabled() { $asked++; return $agrees; } $agrees = false;
    new PostEffect(Fx) { isEnabled = true; }; new PostEffect(Table) { renderTime = PFXTexGenOnDemand; };`;
  expectAll(t, await startTorque(t, declare), {
    '$asked SPC Fx.isEnabled()': '1 0',
    '$agrees = true; Fx.enable(); Fx.isEnabled = true; return $asked SPC Fx.isEnabled();': '2 1',
    'Table.enable(); return Table.isEnabled();': 0,
  });
  expectAll(t, await start(t, declare), { '$asked SPC Fx.isEnabled()': ' 1' });
});

await t.test('bins, effects and preferences choose the passes', async (t) => {
  const { game, draw } = await startStudio(t);
  const scene = `new Sun(); new GradientSky(); new Material(Glass) { translucent = true; glow = true; };
    new ConvexShape() { position = "0 5 0"; }; new ConvexShape() { position = "2 5 0"; material = Glass; };`;
  t.same(draw(scene), ['shadow', 'opaque', 'sky', 'translucent', 'glow', 'tone mapping']);
  t.same(draw('$pref::Shadows::disable = true; GlowBin.delete(); TranslucentBin.delete(); SkyBin.delete();'), [
    'opaque',
    'tone mapping',
  ]);
  t.same(draw('Corners.enable();'), ['depth', 'ambient occlusion', 'opaque', 'tone mapping']);
  t.same(draw('setLightManager("Basic Lighting"); Gamma.disable(); Glow.disable();'), ['opaque']);

  draw('$pref::Shadows::disable = false; $pref::Shadows::textureScalar = 0.5; $pref::Shadows::filterMode = None;');
  t.match(game.console.service(Quality), { shadowMapSize: 512, shadowTaps: 1 });
  game.eval('$pref::Video::defaultAnisotropy = 16;');
  t.equal(game.console.service(Graphics).device.materialSampler.maxAnisotropy, 16);

  draw('Normals.enable();');
  draw('');
  t.match(game.takeProblems(), /^PostEffect Normals .* is not drawn: [^\n]*$/);
});

await t.test('materials are mapped as in Torque, and load nothing until they are worn', async (t) => {
  const files = { 'art/a.png': solid([1, 2, 3], 2), 'art/b.png': solid([1, 2, 3]), 'art/n.png': solid([1, 2, 3]) };
  const { game, draw } = await startStudio(t, files);
  draw(`new Material(First) { diffuseMap = "art/a"; normalMap = "art/n"; animFlags = 5; };
    new Material(Second) { mapTo = "First"; diffuseMap = "art/b"; preload = true; };
    new ShaderData(Old) { DXPixelShaderFile = "shaders/oldP.hlsl"; };
    new CustomMaterial(Third) { shader = Old; sampler["tex"] = "art/b"; }; $pref::Video::disableNormalMapping = true;
    $pref::Video::missingTexturePath = "art/absent";`);
  expectAll(t, game, {
    'getMaterialMapping("A") SPC getMaterialMapping("first") SPC getMaterialMapping("b")': 'First Second ',
    'addMaterialMapping("wall", Second); return getMapEntry("Wall");': 'Second',
    'GFXInit::getAdapterModeCount(-1) == Canvas.getModeCount()': 1,
    'First.getAnimFlags(0)': '$Scroll | $Wave',
    'getBitmapInfo("art/a") @ getBitmapInfo("art/none")': '2\t2\t4',
  });
  t.equal(game.console.service(Materials).find('wall').name, 'Second');
  const loaded = () =>
    game.console
      .service(Textures)
      .forMaterials.all()
      .map(({ id }) => id);
  t.same(loaded(), []);
  draw('new GroundPlane() { material = First; };');
  t.same(loaded(), ['art/a.png'], 'a field names a material before a mapping');
  draw('new ConvexShape() { position = "0 5 0"; material = Third; };');
  draw('reloadShaders();');
  t.same(loaded(), ['art/a.png', 'art/b.png']);
  t.equal(
    game.takeProblems(),
    'the shader Old cannot be used, and is done without: shaders/oldP.hlsl is HLSL, and there is no GLSL',
  );
  await game.engine.assetsLoaded();
});

await t.test('a ScatterSky lights by its scales by day, and by its moon at night', async (t) => {
  const { game, draw } = await startStudio(t);
  const { lighting } = game.console.service(SceneRenderer).list;
  draw('new ScatterSky(Heaven) { elevation = 60; moonElevation = 90; moonLightColor = "1 0.5 0"; };');
  const { sunColor, ambientColor, hazeColor } = { ...lighting };
  t.ok(sunColor[0] > 0.3 && sunColor[0] <= 1 && ambientColor[2] > ambientColor[0] && hazeColor[2] > 0.1);
  draw('Heaven.sunScale = "0.5 1 1"; Heaven.ambientScale = "1 1 0.5"; Heaven.brightness = 2;');
  near(t, [lighting.sunColor[0] / sunColor[0], lighting.ambientColor[2] / ambientColor[2]], [2 * 0.218, 0.218], 0.001);
  draw('Heaven.animate(0.2, 0, 0, 60, -40);');
  draw('');
  near(t, [...lighting.sunDirection, ...lighting.sunColor], [0, 0, 1, 1, 0.218, 0, 1], 0.001);
});
