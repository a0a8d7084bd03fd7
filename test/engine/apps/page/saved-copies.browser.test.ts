import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { GamePage, launchBrowser } from '../../../support/browser.js';
import { flywheel } from '../../../support/command.js';
import { folderWith } from '../../../support/folders.js';
import { hostSite } from '../../../support/static-host.js';

await t.test("a site's newer level is loaded in place of the one that the page saved", async (t) => {
  const folder = folderWith({ 'main.tscript': '$started = true;' });
  const site = join(folderWith(), 'site');
  const publish = (author: string) => {
    writeFileSync(join(folder, 'yard.mis'), `new SimGroup(Yard) { author = "${author}"; };`);
    t.match(flywheel(['build', folder, '--out', site]), { status: 0, stderr: '' });
  };
  publish('first');
  const game = await GamePage.open(await launchBrowser(t), await hostSite(t, site));
  await game.eval('exec("yard.mis"); Yard.author = "player"; Yard.save("yard.mis");');

  publish('second');
  const warned = game.page.waitForEvent('console', (message) => message.text().includes('has a newer yard.mis'));
  await game.page.reload();
  const [backup] = /\S+$/.exec((await warned).text());
  await game.page.waitForFunction('window.flywheel');
  t.equal(await game.eval('exec("yard.mis"); return Yard.author;'), 'second');
  t.equal(await game.eval(`Yard.delete(); exec("${backup}"); return Yard.author;`), 'player');
  t.same(game.errors, []);
});
