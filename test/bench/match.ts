/** Ten minutes of the sample game with bots, on stepped clocks: without mods, and with all of them. */
import { playWithBots, startArena } from '../support/arena.js';
import { report, withCleanUp } from './measure.js';

for (const mods of ['', 'vampire railgun ctf']) {
  await withCleanUp(async (t) => {
    const session = await startArena(t, 1);
    session.server.eval(`foreach$ (%mod in "${mods}") enableMod(%mod);`);
    const { length } = await playWithBots(session, (seconds) => seconds < 600);
    const problems = [session.server, ...session.clients].flatMap((game) => game.problems.splice(0));
    report(`warnings in ten minutes${mods && ', with mods'}`, problems.length, `in ${length} rounds`, { most: 0 });
    for (const problem of new Set(problems)) console.log(problem);
  });
}
