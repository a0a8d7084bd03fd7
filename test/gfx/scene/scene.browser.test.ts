import { readFileSync } from 'node:fs';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import t from 'tap';
import { GamePage } from '../../support/browser.js';
import { plainDdsOf } from '../../support/dds.js';
import { near } from '../../support/engine.js';
import { BLACK, BLUE, GREEN, pngOf, RED, solid, WHITE } from '../../support/pictures.js';
import { openStage } from '../../support/stage.js';
import { block, flat } from '../../support/studio.js';

const SIDES = [RED, [0, 255, 255], GREEN, [255, 0, 255], BLUE, [255, 255, 0]];

const { game, show, browser, server } = await openStage(t, {
  ...Object.fromEntries(SIDES.map((color, face) => [`art/side${face}.png`, solid(color)])),
  'art/cube.dds': plainDdsOf(SIDES.map((color) => [...color, 255])),
  'art/flat.png': solid(BLACK, 3),
  'art/paint.png': pngOf(
    new Array(8).fill([0, 1, 2, 3, 4, 5, 6, 7].map((x) => (x < 4 ? [255, 0, 0, 255] : [0, 255, 0, 255]))),
  ),
  'client/invert.frag':
    'uniform sampler2D picture; in vec2 texturePosition; out vec4 pixel; void main() { pixel = vec4(1.0 - texture(picture, texturePosition).rgb, 1.0); }',
  'client/depth.frag': `#include "flywheel/mesh-inputs.glsl"
    uniform sampler2D depths; out vec4 pixel; void main() { pixel = vec4(toMetres(texture(depths, texturePosition).r) / 10.0); }`,
});

/** Red at the top left. */
const CORNER = flat('Red', '1 0 0') + block('Red', '-2 5.5 2');
async function pictureAfter(script: string) {
  await game.eval(`${script} $at = getSimTime();`);
  await game.until('getSimTime() > $at + 300');
  return game.pixels();
}

await t.test('translucent things are drawn from back to front, whatever their order', async (t) => {
  const glass = flat('Red', '1 0 0 0.5', 'translucent = true;') + flat('Blue', '0 0 1 0.5', 'translucent = true;');
  const picture = await show(glass + block('Red', '0 4 0') + block('Red', '0 8 0') + block('Blue', '0 6 0'));
  near(t, picture.at(0.5, 0.5), [159, 0, 64], 2);
});

await t.test('a sky box, from six pictures or from one file', async (t) => {
  for (const fields of [
    SIDES.map((_, face) => `cubeFace[${face}] = "art/side${face}";`).join(''),
    'cubeMap = "art/cube";',
  ]) {
    const picture = await show(
      `new Material(Sky) { cubemap = Cube; }; new CubemapData(Cube) { ${fields} }; new SkyBox(Box) { material = Sky; }; PlayGui.forceFOV = 150;`,
    );
    t.same(
      [
        [0.5, 0.5],
        [0.98, 0.5],
        [0.02, 0.5],
        [0.5, 0.02],
        [0.5, 0.98],
      ].map(([u, v]) => picture.at(u, v).map((part) => 255 * Number(part > 128))),
      [2, 0, 1, 4, 5].map((face) => SIDES[face]),
    );
  }
  t.same((await pictureAfter('Box.drawBottom = false;')).at(0.5, 0.98), BLACK);
  await game.eval('PlayGui.forceFOV = 90;');
});

await t.test('terrain is painted in layers', async (t) => {
  const picture = await show(`new Sun() { color = "0 0 0"; ambient = "1 1 1"; };
    new TerrainMaterial() { internalName = clay; diffuseMap = "art/side0"; }; new TerrainMaterial() { internalName = ice; diffuseMap = "art/side4"; };
    new TerrainBlock() { terrainFile = "art/flat.png"; position = "-20 1 -3"; squareSize = 20; layerMap = "art/paint.png"; layers = "clay ice"; };`);
  t.same(
    [picture.at(0.1, 0.7), picture.at(0.9, 0.7)].map((color) => color.map((part) => Number(part > 100)).join('')),
    ['100', '001'],
  );
});

await t.test('a camera draws into a texture, which a material and a control show the right way round', async (t) => {
  const picture =
    await show(`${flat('Red', '1 0 0')} ${block('Red', '98 5.5 2')} ${flat('Screen', '1 1 1', 'diffuseMap = "#monitor";')}
    new CameraTarget() { target = "#monitor"; transform = "100 0 0"; fov = 90; };
    new ConvexShape() { position = "0 5.5 0"; scale = "8 1 8"; material = Screen; textureScale = 0.25; };
    PlayGui.add(new GuiBitmapCtrl(Inset) { bitmap = "#monitor"; extent = "50 50"; });`);
  t.same(
    [picture.at(0.62, 0.62), picture.at(0.78, 0.78), picture.at(0.075, 0.075), picture.at(0.175, 0.175)],
    [RED, BLACK, RED, BLACK],
  );
  await game.eval('Inset.delete();');
});

await t.test('a camera that looks all round gives a mirror its reflection', async (t) => {
  const picture = await show(`${flat('Red', '1 0 0')} ${block('Red', '-2 -5.5 2')} setReflectFormat(GFXFormatR5G6B5);
    new CameraTarget() { target = "#round"; isCubemap = true; size = 64; };
    new Material(Mirror) { cubemap = "#round"; metalness = 1; roughness = 0; }; ${block('Mirror', '0 5.5 0', '9 1 9')}`);
  t.same(
    [
      [0.3, 0.3],
      [0.7, 0.3],
      [0.3, 0.7],
    ].map(([u, v]) => picture.at(u, v)[0] > 200),
    [true, false, false],
  );
  await game.eval('describeGFXResources(cubemaps);');
  t.match(await game.page.evaluate('flywheel.console.log.history.at(-1).text'), /64 x 64, GFXFormatR5G6B5/);
});

await t.test("a game's passes read the picture and its depths, and draw objects into targets", async (t) => {
  const effect = (
    file: string,
    sampler: string,
  ) => `new ShaderData(Effect) { OGLPixelShaderFile = "client/${file}.frag"; };
    new RenderPass(Post) { material = new CustomMaterial() { shader = Effect; ${sampler}; }; };`;
  const inverted = await show(CORNER + effect('invert', 'sampler["picture"] = "$backBuffer"'));
  t.same([inverted.at(0.3, 0.3), inverted.at(0.3, 0.7)], [[0, 255, 255], WHITE]);
  t.equal(await game.eval('getRenderPassStats()'), 'opaque\t1\nPost\t2');
  near(t, (await show(CORNER + effect('depth', 'sampler["depths"] = "$depth"'))).at(0.3, 0.3), [128, 128, 128], 2);

  const picture =
    await show(`${CORNER} ${flat('Neon', '0 1 0', 'renderPass = Glow;')} ${block('Neon', '0 8 2', '12 1 4')}
    new RenderPass(Glow) { draws = Assigned; target = "#glow"; targetDepth = "$depth"; };`);
  t.same([picture.at(0.3, 0.3), picture.at(0.6, 0.35)], [RED, BLACK]);
  t.equal(await game.eval('getTargetPixel("#glow", 60, 60) SPC getTargetPixel("#glow", 120, 70)'), '0 0 0 0 0 1 0 1');
});

await t.test('wireframe, and debug lines', async (t) => {
  const isRed = (red: number) => red > 100;
  const solidShare = (await show(CORNER)).share(isRed);
  const wireShare = (await pictureAfter('$gfx::wireframe = true;')).share(isRed);
  t.ok(wireShare > 0.002 && wireShare < solidShare / 2, '', { wireShare, solidShare });
  const isGreen = (_: number, green: number) => green > 200;
  const line = 'DebugDraw.drawLine("-3.2 8 2.4", "-3.2 8 4", "0 1 0"); DebugDraw.setLastTTL(-1);';
  t.equal((await pictureAfter(`$gfx::wireframe = false; ${line}`)).share(isGreen), 0, 'it is behind the block');
  near(t, 200 * 200 * (await pictureAfter('DebugDraw.setLastZTest(false);')).share(isGreen), 20, 2);
  t.equal((await pictureAfter('DebugDraw.setLastTTL(0); Canvas.repaint();')).share(isGreen), 0);
});

await t.test('screenShot: PNG, JPEG, and tiles with an overlap', async (t) => {
  await show(CORNER);
  async function shoot(args: string) {
    const [download] = await Promise.all([game.page.waitForEvent('download'), game.eval(`screenShot(${args});`)]);
    const bytes = readFileSync(await download.path());
    const { width, data } = download.suggestedFilename().endsWith('.png') ? PNG.sync.read(bytes) : jpeg.decode(bytes);
    const isRed = (u: number, v: number) =>
      Number(data[4 * (Math.floor(v * width) * width + Math.floor(u * width))] > 200);
    return `${download.suggestedFilename()} ${width} ${isRed(0.21, 0.21)}${isRed(0.39, 0.39)}${isRed(0.18, 0.3)}${isRed(0.3, 0.44)}`;
  }
  t.equal(await shoot('"a", PNG'), 'a.png 200 1100');
  t.equal(await shoot('"b", JPEG'), 'b.jpg 200 1100');
  t.equal(await shoot('"c", PNG, 3, 0.1'), 'c.png 480 1100');
  t.equal(await game.eval('isFile("c.png")'), '1');
});

await t.test('a lost context comes back with all that was on it', async (t) => {
  const everything = (picture) =>
    Array.from({ length: 400 }, (_, at) => picture.at((at % 20) / 20, Math.floor(at / 20) / 20)).join();
  const before =
    await show(`new Sun() { azimuth = 200; }; new Material(Tiles) { diffuseMap = "art/paint"; }; ${block('Tiles', '0 6 -3', '9 9 1')} ${block('Tiles', '0 6 0')}
    PlayGui.add(new GuiTextCtrl(Label) { text = "Still here"; extent = "200 40"; });`);
  await game.page.evaluate(`(async () => {
    const canvas = document.querySelector('canvas');
    const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    const next = (type) => new Promise((resolve) => canvas.addEventListener(type, () => setTimeout(resolve), { once: true }));
    await Promise.all([next('webglcontextlost'), extension.loseContext(), flywheel.render()]);
    flywheel.render();
    await Promise.all([next('webglcontextrestored'), extension.restoreContext()]);
  })()`);
  t.equal(everything(await game.pixels()), everything(before));
  t.same(game.errors, []);
  await game.page.close();
});

await t.test('the picture follows the size of the window and the density of its pixels', async (t) => {
  const dense = await GamePage.open(
    { newPage: (options) => browser.newPage({ ...options, deviceScaleFactor: 2 }) },
    server.url,
    100,
    100,
  );
  await dense.untilPlaying();
  await dense.eval(CORNER);
  await dense.page.setViewportSize({ width: 150, height: 100 });
  await dense.until('Canvas.extent.x == 150 && $Scene::visibleObjects > 0');
  t.equal(await dense.page.evaluate('document.querySelector("canvas").width'), 300);
  const picture = await dense.pixels();
  t.same([picture.at(0.5 - 0.2 / 1.5, 0.3), picture.at(0.25, 0.3)], [RED, BLACK]);
});
