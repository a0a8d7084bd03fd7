import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { GamePage, launchBrowser } from '../../../support/browser.js';
import { flywheel } from '../../../support/command.js';
import { folderWith } from '../../../support/folders.js';
import { hostSite } from '../../../support/static-host.js';

const RELEASED: Record<string, string> = JSON.parse(readFileSync('test/console/released-storage.json', 'utf8'));
const releasedBytes = (path: string) =>
  Buffer.from(RELEASED[`flywheel.files.1:my%20game:${path}`].replace(/^\d+:/, ''), 'latin1');

await t.test('demos and screenshots move to IndexedDB, outlast a reload, and can be downloaded', async (t) => {
  const home = folderWith({ 'my game/main.tscript': '$started = true;' });
  const site = join(home, 'site');
  t.match(flywheel(['build', join(home, 'my game'), '--out', site]), { status: 0, stderr: '' });
  const url = await hostSite(t, site);
  const entries = Object.entries(RELEASED).map(([name, value]) => ({ name, value }));
  const storageState = { cookies: [], origins: [{ origin: new URL(url).origin, localStorage: entries }] };
  const game = await GamePage.open(await launchBrowser(t), url, 640, 480, { storageState });
  const { page } = game;
  const untilMoved = () => page.waitForFunction('!Object.keys(localStorage).some((key) => /Match$|png$/.test(key))');
  const download = async (start: () => Promise<unknown>) => {
    const [file] = await Promise.all([page.waitForEvent('download'), start()]);
    return [file.suggestedFilename(), readFileSync(await file.path())];
  };

  await untilMoved();
  const [, newShot] = await download(() => game.eval('screenShot("new", PNG);'));
  await untilMoved();
  await page.reload();
  await page.waitForFunction('window.flywheel');
  t.match(
    await game.eval('getSavedMedia()'),
    /^new.png\tpicture\t\d+\nshot.png\tpicture\t\d+\ndemos\/First Match\tdemo/,
  );
  t.equal(await game.eval('exec("prefs/kept.tscript"); return $pref::Player::Name;'), 'Zoë');
  t.same(await download(() => game.eval('downloadMedia("demos/First Match");')), [
    'First Match.rec',
    releasedBytes('demos/First Match'),
  ]);

  await game.eval('Canvas.pushDialog(SavedMediaDlg, 10);');
  const [x, y] = (await game.eval('SavedMediaDlg-->download.getGlobalCenter()')).split(' ').map(Number);
  t.same(await download(() => page.mouse.click(x, y)), ['new.png', newShot]);
  await game.eval('SavedMediaList.deleteSelected();');
  t.same(await download(() => page.mouse.click(x, y)), ['shot.png', releasedBytes('shot.png')]);
  await page.reload();
  await page.waitForFunction('window.flywheel');
  t.equal(await game.eval('isFile("new.png") SPC isFile("shot.png")'), '0 1');
  t.same(game.errors, []);

  t.equal(await game.eval('downloadMedia("prefs/kept.tscript")'), '0', 'no other kind of file is handed out');
});
