import t from 'tap';
import { near } from '../../../support/engine.js';
import { drawn, startTorqueScreen } from '../../../support/torque-gui.js';

await t.test('buttons and a colour picker', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    `new GuiToggleButtonCtrl(Toggle); new GuiSwatchButtonCtrl() { position = "0 100"; color = "1 0 0"; };
    new GuiColorPickerCtrl(Hues) { position = "0 200"; extent = "61 11"; displayMode = HorizBrightnessColor; command = "note(picked);"; };`,
  );
  t.equal(
    user.notes(() => [user.click('Toggle'), user.click([20, 205])]),
    'picked',
  );
  near(t, game.numbers('Hues.pickColor'), [0, 0.5, 0, 1]);
  t.equal(game.eval('Hues.setSelectorColor("0 0 1"); return Hues.getSelectorPos() SPC Toggle.getValue();'), '40 0 1');
  t.ok(drawn(game).includes('255 1 101 138 28'));
});
