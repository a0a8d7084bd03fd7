/** What only a page can show: a game that plays alone in it, and the ways in which starting can fail. */
import t from 'tap';
import { paint } from '../../../../engine/tools/sample-art/pictures.js';
import { COLLADA, postModel, skinnedSquare } from '../../../support/art.js';
import { launchBrowser } from '../../../support/browser.js';
import { near } from '../../../support/engine.js';
import { openStage } from '../../../support/stage.js';

const { game, server, browser, show } = await openStage(t, {
  'art/post.glb': await postModel(),
  'art/skinned.glb': await skinnedSquare(),
  'art/sail.dae': COLLADA,
  'art/hill.png': paint(129, (u) => [u, u, u]),
  'art/halves.png': paint(8, (_, v) => (v < 0.5 ? [1, 0, 0] : [0, 0, 1])),
});

await t.test('the sun lights what faces it, and casts a shadow where geometry says', async (t) => {
  const picture = await show(`
    new Sun() { azimuth = 270; elevation = 45; color = "1 1 1"; ambient = "0.2 0.2 0.2"; shadowDistance = 30; };
    new ConvexShape() { position = "0 10 -5.5"; scale = "40 40 1"; };
    new ConvexShape() { position = "-3 10 -1"; scale = "2 6 0.1"; };`);
  const [shaded, lit] = [picture.at(0.55, 0.75)[0], picture.at(0.75, 0.75)[0]];
  t.ok(lit > 150 && shaded < 70, 'the shadow is 4 m east of what is 4 m up', { lit, shaded });
  t.same(picture.at(0.5, 0.1), [0, 0, 0]);
});

await t.test('materials: a texture the right way up, a skin, translucency, and a placeholder', async (t) => {
  const picture = await show(`
    new Material(Halves) { diffuseMap = "art/halves"; emissive = true; };
    new Material(Glass) { diffuseColor = "0 1 0 0.5"; emissive = true; translucent = true; };
    new Material() { mapTo = "gold.paint"; diffuseColor = "1 1 0"; emissive = true; };
    new ConvexShape() { position = "0 5.5 0"; scale = "2 1 2"; material = Halves; textureScale = 0.5; };
    new ConvexShape() { position = "0.5 4 0"; scale = "0.5 0.1 2"; material = Glass; };
    new TSStatic() { shapeName = "art/post.glb"; position = "-3 6 -1"; skin = "gold"; };
    new TSStatic() { shapeName = "art/none.glb"; position = "3 5.5 0"; };`);
  const lit = (u: number, v: number) =>
    picture
      .at(u, v)
      .map((part) => Number(part > 90))
      .join('');
  t.same(
    [lit(0.45, 0.45), lit(0.45, 0.55), lit(0.56, 0.55), lit(0.2, 0.5), lit(0.8, 0.5)],
    ['001', '100', '110', '110', '101'],
  );
  t.match(game.errors.splice(0), [/art\/none.glb: the shape cannot be loaded/]);
});

await t.test('a skinned mesh follows its bone', async (t) => {
  const picture = await show('new TSStatic() { shapeName = "art/skinned.glb"; position = "0 5 0"; };');
  t.same([picture.at(0.5, 0.5)[1] > 200, picture.at(0.7, 0.5)[1] > 200], [false, true]);
});

await t.test('a page converts COLLADA in a worker, and reads a height map', async (t) => {
  const picture = await show(`
    new Sun() { ambient = "1 1 1"; castShadows = false; };
    new TSStatic(Sail) { shapeName = "art/sail.dae"; position = "-3 4 0"; };
    new TerrainBlock() { terrainFile = "art/hill.png"; position = "-64 0 -66"; heightScale = 128; };`);
  near(
    t,
    (await game.eval('Sail.getObjectBox() SPC getTerrainHeight("0 9")')).split(' ').map(Number),
    [0, 0, 0, 1, 0, 2, -2],
    0.5,
  );
  t.same(
    [
      [0.15, 0.45],
      [0.3, 0.3],
      [0.9, 0.4],
    ].map(([u, v]) => picture.at(u, v)[0] > 100),
    [true, false, true],
  );
});

await t.test('what a script writes is there after a reload', async (t) => {
  await game.eval('$pref::name = "Zoë"; export("$pref::name", "client/prefs.cs");');
  await game.page.reload();
  await game.page.waitForFunction('window.flywheel');
  t.equal(
    await game.eval('%before = $pref::name; exec("CLIENT/prefs.cs"); return %before @ "|" @ $pref::name;'),
    '|Zoë',
  );
  t.same(game.errors, []);
  await game.page.close();
});

await t.test('the page shows its progress, and says why it cannot start', async (t) => {
  const page = await browser.newPage();
  const held = new Promise((resolve) => page.route('**/files/main.cs*', resolve));
  await page.goto(server.url, { waitUntil: 'commit' });
  await page.waitForFunction('document.querySelector("progress")?.value > 0.5');
  await (await held).fulfill({ status: 503 });
  await page.waitForSelector('progress', { state: 'detached' });
  t.match(await page.textContent('#message'), /could not be started: the server answered 503/);

  const old = await (await launchBrowser(t, '--disable-webgl2')).newPage();
  await old.goto(server.url);
  await old.waitForSelector('progress', { state: 'detached' });
  t.match(await old.textContent('#message'), /needs WebGL 2/);
});
