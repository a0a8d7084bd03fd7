import t from 'tap';
import { drawn, startTorqueScreen } from '../../../support/torque-gui.js';

await t.test('an expression, a number, several lines and a bubble', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    `new GuiConsoleTextCtrl(Live) { expression = "$a NL 12345"; };
    new GuiTextEditSliderCtrl(Number) { position = "0 100"; extent = "80 20"; range = "0 3"; increment = 2; format = "%1.1f"; };
    new GuiMLTextEditCtrl(Area) { position = "0 200"; extent = "50 20"; };
    new GuiBubbleTextCtrl() { position = "0 400"; text = "hi"; };`,
  );
  drawn(game);
  t.equal(game.eval('Live.extent'), '50 40');
  user.click([75, 103]);
  t.equal(game.eval('Number.getText()'), '2.0');
  user.press('up');
  t.equal(game.eval('Number.getText()'), '3.0');
  user.click([5, 205]);
  user.type('abc def');
  user.press('return', 'g', 'up', 'up', 'X');
  t.equal(game.eval('Area.getText() SPC Area.extent'), 'aXbc def\ng 50 60');
  user.moveTo(5, 405);
  user.button(true);
  t.ok(drawn(game).includes('11 7 407 10 20'));
  user.button(false);
  t.equal(game.eval('Canvas.getCount()'), '1');
});
