import t from 'tap';
import { Modifier } from '../../../../gui/input/events.js';
import { start } from '../../../support/engine.js';
import { drawn, startTorqueScreen } from '../../../support/torque-gui.js';

/** Script that notes each of an object's callbacks, with its first argument. */
const noting = (name: string, callbacks: string) =>
  callbacks
    .split(' ')
    .map((callback) => `function ${name}::${callback}(%this, %first) { note("${callback}" @ %first); }`)
    .join('');

await t.test('the mouse is handed to scripts', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    `new GuiMouseEventCtrl(Pad); new GuiDecoyCtrl(Decoy); new GuiControl(Bin) { position = "200 0"; new GuiControl(); };`,
    `${noting('Pad', 'onMouseUp onRightMouseDown')} ${noting('Decoy', 'onMouseEnter')}
    function Bin::onControlDragEnter() { note(over); } function Bin::onControlDropped(%this, %payload, %at) { note(%payload.name SPC %at); }
    function Pad::onMouseDragged() { Screen.add(new GuiDragAndDropControl(Carrier) { new GuiControl(Load); }); Carrier.startDragging(32, 32); }`,
  );
  t.equal(
    user.notes(() => [
      user.click([5, 5], { modifiers: Modifier.Ctrl }),
      user.click([5, 5], { button: 1 }),
      drawn(game),
    ]),
    'onMouseUp4 onRightMouseDown0 onMouseEnter',
  );
  t.equal(
    user.notes(() => [user.button(true), user.moveTo(20, 20), user.moveTo(210, 10), user.button(false)]),
    'over Load 210 10',
  );
  t.equal(game.eval('isObject(Carrier) SPC $EventModifier::CTRL'), '0 12');
});

await t.test('the mouse passes through a GuiNoMouseCtrl and its members', async (t) => {
  const game = await start(
    t,
    `new GuiControl(Both) { extent = "99 99"; new GuiButtonCtrl(Behind); new GuiNoMouseCtrl() { new GuiButtonCtrl(); }; };`,
  );
  t.equal(game.eval('Both.findHitControl(4, 4).getName()'), 'Behind');
});
