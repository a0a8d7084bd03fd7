import t from 'tap';
import { expectRefusals, start } from '../../../support/engine.js';

await t.test('a ConsoleLogger copies the log from its level up', async (t) => {
  const game = await start(t);
  game.problemOf(`new ConsoleLogger(L, "l.txt"); echo("a"); L.level = "warning"; echo("b"); warn("c"); L.delete();
    error("d"); new ConsoleLogger(M, "l.txt", true); M.detach(); echo("e"); M.attach(); echo("f");`);
  t.equal(game.console.files.readText('l.txt'), 'a\nc\nf\n');
  expectRefusals(t, game, { 'new ConsoleLogger();': /needs a file name/, 'new SimSet(S, 1);': /takes no arguments/ });
});
