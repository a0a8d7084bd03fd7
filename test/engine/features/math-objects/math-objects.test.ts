import t from 'tap';
import { near, start } from '../../../support/engine.js';

await t.test('curves and rotations', async (t) => {
  const game = await start(t, 'new SimResponseCurve(C); C.addPoint(4, 30); C.addPoint(2, 10);');
  t.equal(game.eval('C.getValue(0) SPC C.getValue(3) SPC C.getValue(9)'), '10 20 30');
  near(t, game.numbers('rotation::Add("10 0 20", "1 2 3")'), [11, 2, 23]);
  near(t, game.numbers('rotation::Subtract("0 0 1 50", "0 0 1 20")'), [0, 0, 30]);
  near(t, game.numbers('rotation::Interpolate("0 0 10", "0 0 50", 0.25)'), [0, 0, 20]);
  near(t, game.numbers('rotation::LookAt("1 1 1", "5 1 1")'), [0, 0, 90]);
  near(t, game.numbers('rotation::getDirection("30 0 90")'), [0.866, 0, 0.5]);
});
