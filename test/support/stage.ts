/** A single-player page, with an empty mission and a camera at the origin that looks along y. */
import { GamePage, launchBrowser } from './browser.js';
import { startServer } from './command.js';
import { folderWith } from './folders.js';

const MAIN = `
  function GameConnection::onClientEnterGame(%client) { %client.setControlObject(new Camera(Eye)); MissionGroup.add(Eye); }
  if (!$Server::Dedicated) {
    new GameTSCtrl(PlayGui) { forceFOV = 90; };
    createServer("shared/empty.mis");
    connectToServer("local");
  }`;

export async function openStage(t, files: Record<string, string | Uint8Array>, size = 200) {
  const folder = folderWith({ 'main.cs': MAIN, 'shared/empty.mis': 'new SimGroup(MissionGroup);', ...files });
  const server = await startServer(t, folder);
  const browser = await launchBrowser(t);
  const game = await GamePage.open(browser, server.url, size, size);
  await game.untilPlaying();

  /** Replaces the scene. With a 90-degree field of view, a point x to the right and y ahead appears at 0.5 + x / 2y. */
  async function show(scene: string) {
    await game.eval(`MissionCleanup.clear(); ${scene} $shownAt = getSimTime();`);
    await game.until('getSimTime() > $shownAt + 200 && !$Assets::loading');
    await game.pixels();
    await game.until('!$Assets::loading');
    return game.pixels();
  }

  /** Runs each script, draws a frame, and reads numbers with `probe`. */
  async function sweep(scripts: string[], probe: string): Promise<number[][]> {
    const texts = await game.page.evaluate(
      ([all, read]) => all.map((script) => (flywheel.eval(script), flywheel.render(), flywheel.eval(read))),
      [scripts, probe] as const,
    );
    return texts.map((text) => text.split(' ').map(Number));
  }

  return { game, server, browser, folder, show, sweep };
}

/** One assertion for a whole table. Each case is a name, what was found, and what was expected. */
export function expectTable(
  t,
  title: string,
  cases: [name: string, found: number[], wanted: number[]][],
  tolerance = 2.5 / 255,
) {
  const wrong = cases.filter(
    ([, found, wanted]) => !wanted.every((part, at) => Math.abs(found[at] - part) <= tolerance),
  );
  t.same(
    wrong.slice(0, 5).map((each) => each.join(' | ')),
    [],
    `${title}: ${cases.length} cases`,
  );
}
