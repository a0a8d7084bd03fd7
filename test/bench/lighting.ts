/** Times whole frames, including the wait for the device. Without a graphics card, that is all CPU time. */
import { GamePage, launchBrowser } from '../support/browser.js';
import { startServer } from '../support/command.js';
import { block, openStudio } from '../support/studio.js';
import { median, report, withCleanUp } from './measure.js';

const ROUNDS = 7;
const FRAME = `(() => {
  const start = performance.now();
  flywheel.eval('Canvas.repaint();');
  flywheel.platform.gfx.finish();
  return performance.now() - start;
})()`;

await withCleanUp(async (t) => {
  const { game, show, after } = await openStudio(t, {}, 400);
  // The camera faces a wall that the lights cover. Neighbouring lights overlap, and the 16 are every fourth of the 256.
  await show(`new Sun() { castShadows = false; }; new Material(Chalk); ${block('Chalk', '0 10.5 0', '40 1 40')}
    for (%i = 0; %i < 256; %i++)
      $lamp[%i] = new PointLight() { position = 1.25 * (%i % 16 - 7.5) SPC 9.6 SPC 1.25 * (mFloor(%i / 16) - 7.5); radius = 1; };
    function useEvery(%step) { for (%i = 0; %i < 256; %i++) $lamp[%i].isEnabled = %i % %step == 0 && mFloor(%i / 16) % %step == 0; }`);
  async function frameTime(script: string) {
    await after(script, { ticks: 30 });
    return median(await game.page.evaluate(`[0, 1, 2].map(() => ${FRAME})`));
  }
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push((await frameTime('useEvery(1);')) / (await frameTime('useEvery(4);')));
  report('a frame with 256 small lights', median(rounds), 'x 16', { most: 3 });
  const clustered = await frameTime('useEvery(1);');
  report('the same, without clusters', (await frameTime('$gfx::clusterLights = false;')) / clustered, 'x with them');
});

await withCleanUp(async (t) => {
  const game = await GamePage.open(await launchBrowser(t), (await startServer(t, 'scripts/showcase')).url, 640, 360);
  await game.untilPlaying();
  await game.eval("commandToServer('Visit', 4);");
  await game.until('Caption.getText().x $= "5/8" && !$Assets::loading');
  await game.page.evaluate('flywheel.advance = flywheel.render = () => {}');
  const times = new Map<string, number>();
  for (const quality of ['Lowest', 'Low', 'Medium', 'High']) {
    await game.eval(`$pref::Video::quality = ${quality};`);
    times.set(quality, median(await game.page.evaluate(`[0, 1, 2, 3, 4].map(() => ${FRAME})`)));
  }
  for (const quality of ['Low', 'Medium', 'High'])
    report(`the showcase at ${quality}`, times.get(quality) / times.get('Lowest'), 'x Lowest');

  await game.eval(`$gfx::timePasses = $pref::Video::fxaa = true;
    foreach (%ghost in ServerConnection) if (%ghost.getClassName() $= "PostFXSettings") %ghost.focusBlur = %ghost.adaptationSpeed = 1;`);
  const frames: string[][][] = [];
  while (frames.length < ROUNDS)
    frames.push(
      (await game.eval('Canvas.repaint(); return getRenderPassStats();')).split('\n').map((line) => line.split('\t')),
    );
  const passes = frames[0].map(
    ([name], index) => [name, median(frames.map((frame) => Number(frame[index][2])))] as const,
  );
  const total = passes.reduce((sum, [, time]) => sum + time, 0);
  for (const [name, time] of passes) report(`  the ${name} pass`, (100 * time) / total, '% with every effect');
});
