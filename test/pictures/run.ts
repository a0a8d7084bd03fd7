/** `npm run pictures`: makes the pictures of the manual, in Chromium. */
import { mkdirSync } from 'node:fs';
import { GamePage, launchBrowser } from '../support/browser.js';
import { startServer } from '../support/command.js';
import { folderWith } from '../support/folders.js';
import { GALLERY } from '../support/gallery.js';

const FOLDER = 'docs/pictures';
const cleanups = [];
const t = { teardown: (cleanup) => cleanups.push(cleanup) };
const browser = await launchBrowser(t);

async function save(game: GamePage, file: string) {
  await game.page.evaluate('flywheel.render()');
  await game.until('!$Assets::loading');
  await game.page.screenshot({ path: `${FOLDER}/${file}`, ...(file.endsWith('.jpg') && { quality: 85 }) });
  console.log(`${FOLDER}/${file}`);
}

/** A software renderer takes seconds for such a frame, so the page's clock is paused meanwhile. */
async function saveAtBest(game: GamePage, file: string, firstSteps = 150) {
  await game.page.evaluate(`(async () => {
    flywheel.eval('$pref::Video::quality = High;');
    flywheel.advance = flywheel.render = () => {};
    for (let frame = 0; frame < 5; frame++) {
      flywheel.constructor.prototype.advance.call(flywheel, frame < 3 ? ${firstSteps} : 8);
      flywheel.eval('Canvas.repaint();');
      await flywheel.assetsLoaded();
    }
  })()`);
  await save(game, file);
  await game.page.evaluate('delete flywheel.advance, delete flywheel.render');
}

const SETS = {
  async controls() {
    const main = 'if (!$Server::Dedicated) exec("client/gallery.gui");';
    const server = await startServer(t, folderWith({ 'main.cs': main, 'client/gallery.gui': GALLERY }));
    const game = await GamePage.open(browser, server.url, 760, 420);
    await game.eval('Tick.setStateOn(true); Table.setSelectedRow(2); Entry.selectAllText();');
    await save(game, 'controls.png');
    return game;
  },

  async console() {
    const game = await GamePage.open(browser, (await startServer(t)).url, 960, 540);
    await game.untilPlaying();
    await game.until('MainMenu.isAwake()');
    await game.eval('Canvas.popDialog(MainMenu);');
    await game.page.keyboard.press('Backquote');
    await game.page.keyboard.type(
      'ServerConnection.getControlObject().getPosition()\ngetWordCont("a b")\nCanvas.pushDialog(',
    );
    await save(game, 'console.jpg');
    return game;
  },

  async arena() {
    const server = await startServer(t, '--mission', 'levels/highlands.mis');
    const game = await GamePage.open(browser, server.url, 1120, 560);
    await game.untilPlaying();
    await server.ask('eval("function Fighter::think() {}")');
    await game.eval('play();');
    await game.until('PlayGui-->leaders.getCount() == 8');
    server.type(`foreach$ (%seat in "0 1 2 3") {
      $body[%seat] = Fighters.getObject(%seat).player;
      $body[%seat].setTransform(getField("-8.5 -9.5 4 0 0 1 0.5\t-3.4 -5.8 3 0 0 1 4\t-7 -3 3 0 0 1 2.4\t-1 -2 3 0 0 1 4", %seat)); }
      LauncherItem.give($body2);`);
    await game.eval('$at = getSimTime();');
    await game.until('getSimTime() > $at + 5500');
    server.type('new Explosion() { dataBlock = RocketBlast; position = "-10.5 1 4"; };');
    await game.until('$Scene::particles > 0');
    await saveAtBest(game, 'arena.jpg', 30);
    return game;
  },

  async showcase() {
    const game = await GamePage.open(browser, (await startServer(t, 'scripts/showcase')).url, 960, 540);
    await game.untilPlaying();
    for (const [stop, name] of [
      'materials',
      'shadows',
      'sky',
      'clusters',
      'lamps',
      'probe',
      'particles',
      'focus',
    ].entries()) {
      await game.eval(
        `$pref::Video::quality = Lowest; Caption.visible = false; commandToServer('Visit', ${stop}); $at = getSimTime();`,
      );
      await game.until(`Caption.getText().x $= "${stop + 1}/8" && getSimTime() > $at + 1000`);
      await saveAtBest(game, `${name}.jpg`);
    }
    return game;
  },
};

mkdirSync(FOLDER, { recursive: true });
const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(SETS)) await (await SETS[name]()).page.close();
for (const cleanup of cleanups) await cleanup();
