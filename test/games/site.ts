import { join } from 'node:path';
import { launchBrowser } from '../support/browser.js';
import { flywheel } from '../support/command.js';
import { folderWith } from '../support/folders.js';
import { hostSite } from '../support/static-host.js';
import type { Recipe } from './recipes.js';
import { Visitor } from './visitor.js';

export async function playSite(t, folder: string, { name, buttons }: Recipe) {
  const site = join(folderWith(), 'site');
  t.equal(flywheel(['build', folder, '--out', site]).status, 0, 'the site is built');
  const visitor = await Visitor.open(await launchBrowser(t), await hostSite(t, site), `${name}-site`);
  for (const [step, button] of buttons.entries()) {
    await visitor.untilButton(button);
    await visitor.settle();
    await visitor.screenshot(`menu-${step + 1}`);
    await visitor.click(button);
  }
  await visitor.untilInLevel();
  await visitor.wait(3);
  await visitor.settle();
  await visitor.screenshot('level');
  t.equal(await visitor.game.eval('ServerConnection.getAddress()'), 'local', 'the menu leads into a level');
  t.same(visitor.faults, []);
}
