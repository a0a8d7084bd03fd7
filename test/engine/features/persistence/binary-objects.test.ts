import t from 'tap';
import { expectAll, start } from '../../../support/engine.js';

await t.test('saveObject and loadObject, and every cut of their file', async (t) => {
  const game = await start(t, 'new SimGroup(G) { new ScriptObject([kid]) { class = Kid; skill[2] = "é"; }; };');
  game.eval('saveObject(G, "g.bin"); G.delete();');
  const bytes = game.console.files.read('g.bin');
  for (let length = 0; length < bytes.length; length++) {
    game.console.files.write('cut.bin', bytes.slice(0, length));
    if (!/cut.bin: it ends too soon/.test(game.problemOf('loadObject("cut.bin");')))
      t.fail(`a cut at ${length} passed`);
  }
  expectAll(t, game, {
    'isObject(G)': 0,
    'loadObject("g.bin").getName() SPC G->kid.class SPC G->kid.skill[2]': 'G Kid é',
  });
  t.match(game.problemOf('G.long = strrepeat("x", 256); saveObject(G, "g.bin");'), /more than the 255 bytes/);
});
