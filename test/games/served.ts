import { launchBrowser } from '../support/browser.js';
import { countDownloads } from '../support/byte-counter.js';
import { startServer } from '../support/command.js';
import { checkFirstVisit, checkSecondVisit } from './downloads.js';
import { Duel } from './duel.js';
import type { Recipe } from './recipes.js';
import { Visitor } from './visitor.js';

export async function playServed(t, folder: string, { name, mission, serverArgs, fight }: Recipe) {
  const server = await startServer(t, folder, '--', ...serverArgs(mission));
  const proxy = await countDownloads(t, server.url);
  const browser = await launchBrowser(t);
  const duel = new Duel(server);
  for (const [index, url] of [proxy.url, server.url].entries()) {
    const visitor = await Visitor.open(browser, url, `${name}-player-${index + 1}`);
    await visitor.untilInLevel();
    await duel.admit(visitor);
  }
  const [first, second] = duel.seats;

  for (const seat of duel.seats) {
    if (fight) await duel.spawn(seat);
    await seat.visitor.settle();
    await seat.visitor.screenshot('arrival');
    t.ok((await duel.walk(seat)) > 0.5, 'a key moves a player, on the server');
  }

  if (fight) {
    await duel.faceOff(first, second);
    for (const [seat, other] of [duel.seats, duel.seats.toReversed()]) {
      await seat.visitor.settle();
      await seat.visitor.screenshot('meeting');
      t.ok((await seat.visitor.pixelsOf(await duel.ghostOf(other, seat))) > 500, 'one player sees the other');
    }
    await duel.say(second, fight.chatKey, 'do not shoot');
    t.match(await duel.untilHeard(first, 'do not shoot'), 'do not shoot', "chat reaches the other player's HUD");
    const { loudness, damage, victim } = await duel.kill(first, second);
    t.ok(loudness > 0.01, 'shots are heard');
    t.ok(damage > 0, 'they do damage');
    await second.visitor.screenshot('death');
    await duel.spawn(second);
    t.not(await duel.bodyOf(second), victim, 'the victim dies and comes back');
    await second.visitor.settle();
    await second.visitor.screenshot('return');
  }

  const known = await checkFirstVisit(t, first.visitor, folder, proxy.takeFiles());
  await second.visitor.game.page.close();
  await first.visitor.reload();
  await first.visitor.untilInLevel();
  await first.visitor.settle();
  checkSecondVisit(t, known, proxy.takeFiles());

  t.same([...first.visitor.faults, ...second.visitor.faults], [], 'no page meets a fault of the engine');
  t.notMatch(server.output.stderr + server.output.stdout, /internal error|the call was stopped/, 'nor does the server');
}
