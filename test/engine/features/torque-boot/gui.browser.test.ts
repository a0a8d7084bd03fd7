/** A Torque game's fonts, skins, films and saved keys, in a browser. */
import t from 'tap';
import { GamePage, launchBrowser } from '../../../support/browser.js';
import { flywheel } from '../../../support/command.js';
import { near } from '../../../support/engine.js';
import { folderWith } from '../../../support/folders.js';
import { pngOf } from '../../../support/pictures.js';
import { hostSite } from '../../../support/static-host.js';
import { PROFILES, uftOf } from '../../../support/torque-gui.js';

const [WIDTH, HEIGHT] = [200, 100];
const folder = folderWith({
  'main.cs': `
    $GUI::fontCacheDirectory = "fonts";
    new GuiCanvas(Canvas); ${PROFILES}
    new GuiControlProfile(Cached) { fontType = "Test"; fontColor = "0 255 0"; };
    new ActionMap(moveMap).bind(keyboard, w, forward);
    if (isFile("config.cs")) exec("config.cs");
    if (isFile("prefs.cs")) exec("prefs.cs");
    function onExit() { export("$pref::*", "prefs.cs"); moveMap.save("config.cs"); }
    Canvas.setContent(new GuiControl(Screen) {
      extent = "${WIDTH} ${HEIGHT}";
      new GuiTextCtrl() { profile = Cached; text = "aa"; extent = "50 20"; };
      new GuiBitmapButtonCtrl(Half) { position = "0 50"; extent = "40 20"; bitmap = "half"; masked = true; command = "$clicks++;"; };
      new GuiTheoraCtrl(Film) { position = "100 0"; };
    });`,
  'fonts/Test 20 (ansi).uft': uftOf({ a: { rows: [[255, 128, 0]], advance: 5, rise: 6 } }),
  'half_n.png': pngOf([
    [
      [255, 255, 255, 255],
      [0, 0, 0, 0],
    ],
  ]),
});
const site = folderWith();
t.equal(flywheel(['build', folder, '--out', `${site}/out`, '--boot', 'torque']).status, 0);
const game = await GamePage.open(await launchBrowser(t), await hostSite(t, `${site}/out`), WIDTH, HEIGHT);

async function redOrGreenAt(channel: 0 | 1, y: number, ...xs: number[]) {
  await game.pixels();
  await game.until('!$Assets::loading');
  const pixels = await game.pixels();
  return xs.map((x) => pixels.at((x + 0.5) / WIDTH, (y + 0.5) / HEIGHT)[channel]);
}

await t.test("text has the game's own glyphs, pixel for pixel", async (t) => {
  near(t, await redOrGreenAt(1, 10, 0, 1, 2, 5, 6), [255, 128, 0, 255, 128], 1);
});

await t.test('a masked button is hit only where its picture is', async (t) => {
  for (const x of [5, 35]) await game.page.mouse.click(x, 60);
  t.equal(await game.eval('$clicks'), '1');
});

await t.test('a film is played from a copy that the browser can decode', async (t) => {
  await game.page.evaluate(`(async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 32, height: 16 });
    const pen = Object.assign(canvas.getContext('2d'), { fillStyle: 'red' });
    const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm' });
    const parts = [];
    recorder.ondataavailable = ({ data }) => data.size > 0 && parts.push(data);
    recorder.start(20);
    while (parts.length < 4) await new Promise(requestAnimationFrame).then(() => pen.fillRect(0, 0, 32, 16));
    await new Promise((resolve) => ((recorder.onstop = resolve), recorder.stop()));
    flywheel.console.files.write('intro.webm', new Uint8Array(await new Blob(parts).arrayBuffer()));
  })()`);
  await game.eval('Film.setFile("intro.ogv"); Film.play(); Film.pause();');
  await game.until('Film.extent $= "32 16"');
  near(t, await redOrGreenAt(0, 8, 116), [255], 30);
  await game.eval('Film.play();');
  await game.until('Film.isPlaybackDone()');
});

await t.test('preferences and keys that a game saves as it exits are there after a reload', async (t) => {
  await game.eval('$pref::name = "Ann"; moveMap.unbind(keyboard, w); moveMap.bind(mouse0, button1, forward);');
  await game.page.reload();
  await game.page.waitForFunction('window.flywheel');
  t.equal(await game.eval('$pref::name TAB moveMap.getBinding(forward)'), 'Ann\tmouse0\tbutton1');
  t.same(game.errors, []);
});
