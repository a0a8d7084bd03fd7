import t from 'tap';
import { expectRefusals } from '../../../support/engine.js';
import { drawn, startTorqueScreen } from '../../../support/torque-gui.js';

/** Script that notes each of an object's callbacks, with its first argument. */
const noting = (name: string, callbacks: string) =>
  callbacks
    .split(' ')
    .map((callback) => `function ${name}::${callback}(%this, %first) { note("${callback}" @ %first); }`)
    .join('');

await t.test('a menu for a gamepad', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    'new GuiGameListOptionsCtrl(Menu) { profile = Rows; extent = "400 10"; callbackOnB = "note(back);"; };',
    `new GuiGameListOptionsProfile(Rows) { rowSize = "200 30"; columnSplit = 100; }; ${noting('Menu', 'onChange')}`,
  );
  const push = (name: string, ...values: number[]) =>
    values.map((value) => user.send({ type: 'pad', pad: 0, name, value }));
  game.eval(
    'Menu.addRow(A, "x\\ty", false, note); Menu.addRow(B, "", false, note, -1, 0, false); Menu.addRow(C, "p\\tq", true, note, -1, 5);',
  );
  t.equal(
    user.notes(() => [
      user.press('right', 'right'),
      push('thumbly', -0.6, -1, 0),
      push('dpadl', 1, 0),
      push('btn_b', 1, 0),
    ]),
    'RIGHT RIGHT onChange LEFT back',
  );
  t.equal(
    game.eval('Menu.getCurrentOption(0) SPC Menu.getCurrentOption(2) SPC Menu.getSelectedRow() SPC Menu.extent'),
    'y q 2 400 95',
  );
  t.equal(
    user.notes(() => user.click([210, 10])),
    'LEFT',
  );
  t.ok(drawn(game).includes('14 295 5 10 20'), 'the option is in the middle of its column');
  game.eval(
    'function play() { note(played); } Screen.clear(); Screen.add(new GuiGameListMenuCtrl(Plain) { callbackOnA = "Plain.activateRow();"; }); Plain.addRow(Play, play);',
  );
  t.equal(
    user.notes(() => [user.press('return'), user.click([5, 5])]),
    'played played',
  );
});

await t.test('a menu bar', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    'new GuiMenuBar(Bar) { extent = "400 20"; };',
    `${noting('Bar', 'onMenuSelect onSubmenuSelect')} function Bar::onMenuItemSelect(%this, %id, %menu, %itemId, %item) { note(%menu @ %item); }`,
  );
  game.eval(`Bar.addMenu(File, 1); Bar.addMenu(View, 2); Bar.addMenuItem(File, Open, 1, "ctrl o"); Bar.addMenuItem(2, Zoom, 5);
    Bar.setMenuItemSubmenuState(View, Zoom, true); Bar.addSubmenuItem(View, 5, In, 6, "", -1);`);
  t.equal(
    user.notes(() => [user.click([10, 10]), user.click([10, 30]), user.press('ctrl o')]),
    'onMenuSelect1 FileOpen FileOpen',
  );
  t.equal(
    user.notes(() => [user.click([10, 10]), user.moveTo(60, 10), user.moveTo(60, 30), user.click([180, 30])]),
    'onMenuSelect1 onMenuSelect2 onSubmenuSelect5 ViewIn',
  );
  game.eval('Bar.setMenuItemEnable(File, Open, false);');
  t.equal(
    user.notes(() => [user.press('ctrl o'), user.click([10, 10]), user.click([10, 30]), user.press('escape')]),
    'onMenuSelect1',
  );
  t.equal(game.eval('Canvas.getCount()'), '1');
  expectRefusals(t, game, { 'Bar.removeMenu(Edit);': /there is no menu or item "Edit"/ });
});

await t.test('a pop-up menu with headings', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    'new GuiPopUpMenuCtrlEx(Menu) { extent = "200 20"; hotTrackCallback = true; };',
    noting('Menu', 'onSelect onHotTrackItem'),
  );
  game.eval('Menu.addCategory(Fruit); Menu.add("Plum|1|2|3", 4);');
  t.equal(
    user.notes(() => [user.click('Menu'), user.click([50, 30]), user.click([50, 55])]),
    'onHotTrackItem4 onSelect4',
  );
  t.equal(game.eval('Menu.getColorById(4)'), '1 2 3 255');
});
