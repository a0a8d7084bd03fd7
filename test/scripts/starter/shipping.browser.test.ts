/** A newcomer's way: a new game, edits under --watch, and a static site. */
import { cpSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import t from 'tap';
import { GamePage, launchBrowser } from '../../support/browser.js';
import { flywheel, startServer } from '../../support/command.js';
import { folderWith } from '../../support/folders.js';
import { inLockstep, STEPPED } from '../../support/lockstep.js';
import { BLUE, RED, solid } from '../../support/pictures.js';
import { hostSite } from '../../support/static-host.js';

const browser = await launchBrowser(t);
const home = folderWith({});
const folder = join(home, 'my game');
const ME = 'ServerConnection.getControlObject()';

/** As an editor does: into another file, which then takes the name. */
function save(path: string, contents: string | Uint8Array) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, `${path}.tmp`), contents);
  renameSync(join(folder, `${path}.tmp`), join(folder, path));
}
const edit = (path: string, from: string, to: string) =>
  save(path, readFileSync(join(folder, path), 'utf8').replace(from, to));

await t.test('a new game runs at once, and each edit shows without a restart', async (t) => {
  t.match(flywheel(['new', 'my game'], { cwd: home }).stdout, 'flywheel serve "my game" --watch');
  const server = await startServer(t, STEPPED, folder, '--watch');
  const game = await GamePage.open(browser, server.url, 240, 160);
  await game.untilPlaying();
  await inLockstep(server, [game], async () => {
    await game.page.keyboard.down('KeyW');
    await game.until(`${ME}.position.y > -7.5`);
    await game.page.keyboard.up('KeyW');
    await game.until(`VectorLen(${ME}.getVelocity()) == 0`);
  });
  const place = await game.eval(`${ME} SPC ${ME}.position`);
  async function untilGroundIs(hue: number) {
    for (let color = [0, 0, 0]; !color.every((part, at) => at === hue || part < color[hue] - 40);)
      color = (await game.pixels()).at(0.1, 0.9);
  }

  edit('server/game.tscript', 'maxForwardSpeed = 8', 'maxForwardSpeed = 20');
  await game.until('Walker.maxForwardSpeed == 20');
  edit('client/play.tscript', 'Click to look about.', 'Edited.');
  await game.until('strpos(StatusLine.getText(), "Edited.") >= 0 && StatusLine.isAwake()');

  save('art/ground.png', solid(RED));
  await game.until('isFile("art/ground.png")');
  edit(
    'client/materials.tscript',
    'diffuseColor = "0.42 0.58 0.32"',
    'diffuseColor = "1 1 1"; diffuseMap = "art/ground"',
  );
  await untilGroundIs(0);
  save('art/ground.png', solid(BLUE));
  await untilGroundIs(2);
  const shader = (color: string) =>
    `#mixin Output\nvec4 finishPixel(vec3 color, float alpha) { return vec4(${color}, 1.0); }\n#endmixin`;
  save('client/tint.glsl', shader('1.0, 0.0, 0.0'));
  await game.until('isFile("client/tint.glsl")');
  edit('client/materials.tscript', 'singleton', 'addShaderMixins("./tint.glsl");\nsingleton');
  await untilGroundIs(0);
  save('client/tint.glsl', shader('0.0, 1.0, 0.0'));
  await untilGroundIs(1);

  edit('server/game.tscript', 'maxForwardSpeed = 20;', 'maxForwardSpeed = 30');
  await game.until('ReloadProblemDlg.isAwake()');
  t.match(await game.eval('ReloadProblemText.getText()'), /server\/game.tscript:\d+:\d+: error/);
  await game.screenshot('reload-problem');
  t.equal(await server.ask('Walker.maxForwardSpeed'), '20');
  edit('server/game.tscript', 'maxForwardSpeed = 30', 'maxForwardSpeed = 8;');
  await game.until('!ReloadProblemDlg.isAwake() && Walker.maxForwardSpeed == 8');
  t.equal(await game.eval(`${ME} SPC ${ME}.position`), place, 'the same player is where it was');
  t.equal(await game.eval('isFile("server/game.tscript")'), '0');

  save('mods/hello/client/main.tscript', '$hello = 1;');
  save('mods/hello/mod.json', '{ "name": "hello" }');
  t.equal(await server.ask('enableMod(hello)'), '0');
  save('mods/hello/mod.json', '{ "name": "hello", "version": "1.0.0" }');
  await game.until('$hello == 1');
  save('mods/hello/client/main.tscript', '$hello = 2;');
  await game.until('$hello == 2');
  save('mods/hello/client/added.tscript', '$hello = 3;');
  await game.until('isFile("mods/hello/client/added.tscript")');
  save('mods/hello/client/main.tscript', 'exec("./added");');
  await game.until('$hello == 3');
  await game.page.close();
  const late = await GamePage.open(browser, server.url, 240, 160);
  await late.untilPlaying();
  t.equal(await late.eval('$hello'), '3', 'a late joiner has the added file before its mod starts');
  t.same([...game.errors, ...late.errors], []);
  await late.page.close();
});

await t.test('the exported sample game plays alone, with a mod, through a change of map', async (t) => {
  const site = join(home, 'alone');
  t.match(flywheel(['build', '--out', site, '--mod', 'ctf']), { status: 0, stderr: '' });
  const game = await GamePage.open(browser, await hostSite(t, site), 320, 200);
  await game.untilPlaying();
  await game.page.keyboard.down('KeyW');
  await game.until('Fighters.getCount() == 4 && !MainMenu.isAwake() && FlagHud.getObject(0).getText() !$= ""');
  await game.page.keyboard.up('KeyW');
  t.equal(await game.eval('isObject(LocalClientConnection) SPC isFile("mods/railgun/mod.json")'), '1 0');
  await game.eval('loadMission("levels/foundry.mis");');
  await game.until('PlayGui-->heading.getText() $= "Foundry" && PlayGui.isAwake() && FlagHud.isAwake()');
  await game.untilPlaying();
  t.ok((await game.pixels()).share((red) => red > 60) > 0.3);
  t.same(game.errors, []);
  await game.page.close();
});

await t.test('a site joins the server that it was built for, and fetches the art of its mods from there', async (t) => {
  const [site, outside] = [join(home, 'joining'), join(home, 'flags')];
  const link = await hostSite(t, site);
  cpSync('scripts/arena/mods/railgun', outside, { recursive: true });
  writeFileSync(join(outside, 'mod.json'), '{ "name": "outside", "version": "1.0.0" }');
  const server = await startServer(t, '--allow-origin', new URL(link).origin, '--mod', outside);
  t.equal(flywheel(['build', '--out', site, '--server', server.url]).status, 0);
  t.notMatch(readFileSync(join(site, 'manifest.json'), 'utf8'), /server\/|levels\//);
  const game = await GamePage.open(browser, link, 240, 160);
  await game.untilPlaying();
  t.match(await game.eval('getShapeAssets()'), /mods\/outside\/art\/railgun.glb\tready/);

  writeFileSync(
    join(site, 'embedded.html'),
    `<link rel="icon" href="data:,"><p>My page</p><canvas style="width: 200px; height: 100px"></canvas><progress></progress><script type="module">
    import { startPage } from "${server.url}embed.js";
    window.flywheel = await startPage(document.querySelector("canvas"));</script>`,
  );
  await game.page.goto(`${link}embedded.html`);
  await game.page.waitForFunction('window.flywheel');
  await game.untilPlaying();
  t.equal(await game.eval('Canvas.extent'), '200 100', 'and the game can be embedded in a page of that site');
  t.same([game.errors, server.output.stderr], [[], '']);
});

await t.test('nothing of value is overwritten', async (t) => {
  t.match(flywheel(['new', folder]), { status: 1, stderr: /something is there already/ });
  t.match(flywheel(['build', folder, '--out', home]), { status: 1, stderr: /has other files in it/ });
  edit('client/play.tscript', 'moveMap.push();', 'moveMap.push(');
  t.match(flywheel(['build', folder, '--out', join(home, 'broken')]), {
    status: 1,
    stderr: /client\/play.tscript:\d+:\d+: error/,
  });
});
