import t from 'tap';
import { Modifier } from '../../gui/input/events.js';
import { expectAll, expectRefusals } from '../support/engine.js';
import { startScreen } from '../support/user.js';

await t.test('buttons push, toggle and exclude each other, and follow their variables', async (t) => {
  const { game, user } = await startScreen(
    t,
    `new GuiButtonCtrl(Push) { command = "note($ThisControl.name);"; altCommand = "note(twice);"; useMouseEvents = true; };
    new GuiCheckBoxCtrl(Tick) { position = "100 0"; variable = "on"; };
    new GuiRadioCtrl(One) { position = "200 0"; variable = "$one"; }; new GuiRadioCtrl(Two) { position = "300 0"; };
    new GuiRadioCtrl(Other) { position = "400 0"; groupNum = 2; };`,
    'function Push::onMouseEnter() { note(over); } function Push::onMouseLeave() { note(out); } function Push::onRightClick() { note(right); }',
  );
  t.equal(
    user.notes(() => [user.click('Push'), user.button(true), user.button(false)]),
    'over Push twice Push',
  );
  t.equal(
    user.notes(() => user.click('Push', { button: 1 })),
    'right',
  );
  t.equal(
    user.notes(() => user.drag([5, 5], [5, 500])),
    'out',
    'letting go elsewhere is no click',
  );
  for (const name of ['Tick', 'Other', 'One', 'Two']) user.click(name);
  expectAll(t, game, {
    '$on SPC $one SPC One.getValue() SPC Two.getValue() SPC Other.isStateOn()': '1 0 0 1 1',
    '$on = 0; $one = 1; Canvas.repaint(); return Tick.getValue() SPC Two.getValue();': '0 0',
    'Tick.setActive(false); Tick.performClick(); return $on;': 0,
  });
});

await t.test('a slider', async (t) => {
  const { game, user } = await startScreen(
    t,
    'new GuiSliderCtrl(S) { extent = "114 20"; range = "10 20"; ticks = 1; variable = "$v"; altCommand = "note($v);"; command = "note(done);"; };',
    '$v = 99;',
  );
  expectAll(t, game, { 'S.value SPC $v': '20 99' });
  t.equal(
    user.notes(() => user.drag([7, 5], [47, 5])),
    '10 12 14 done',
  );
  t.equal(
    user.notes(() => user.click([47, 5], { modifiers: Modifier.Shift })),
    '15 done',
  );
  t.equal(
    user.notes(() => user.press('tab', 'right', 'home')),
    '15.5 done 10 done',
  );
});

await t.test('a text box selects, edits, undoes and remembers', async (t) => {
  const { game, user } = await startScreen(
    t,
    'new GuiTextEditCtrl(E) { extent = "400 20"; maxLength = 16; historySize = 2; variable = "$text"; altCommand = "note($text); E.setText(\\"\\");"; };',
  );
  const after = (...keys: string[]) => (
    user.press(...keys),
    game.eval('E.text @ "|" @ E.getSelectedText() @ "|" @ E.getCursorPos()')
  );
  user.click('E');
  user.type('one two three');
  t.equal(after('ctrl shift left'), 'one two three|three|8');
  t.equal(after('x', 'home', 'delete', 'ctrl right'), 'ne two x||2');
  t.equal(after('ctrl z'), 'one two x|o|1');
  t.equal(after('ctrl z'), 'one two three|three|8');
  t.equal(after('ctrl y', 'end', 'ctrl backspace'), 'one two ||8');
  user.send({ type: 'text', text: '👩‍👩‍👧e\u0301\r\nand far too much' });
  t.equal(after(), 'one two 👩‍👩‍👧e\u0301 ||16');
  t.equal(after('backspace', 'left', 'backspace'), 'one two e\u0301||8', 'a family is one step');
  user.drag([36, 5], [63, 5]);
  t.equal(user.send({ type: 'copy', isCut: true }) && game.engine.platform.window.clipboard, 'two');
  user.send({ type: 'compose', text: 'に' });
  t.equal(after(), 'one  e\u0301||4', 'what is being composed is not yet text');
  t.equal(
    user.notes(() => user.press('ctrl a', 'a', 'return', 'b', 'return', 'c', 'return', 'd')),
    'a b c',
  );
  t.same([after('up'), after('up', 'up'), after('down', 'down')], ['c||1', 'b||1', 'd||1']);

  game.eval('E.password = true; E.setText("secret"); E.selectAllText();');
  t.notOk(user.send({ type: 'copy', isCut: false }), 'a password is not copied');
  t.equal(after('return', 'up'), 'c||1', 'nor remembered');
  game.eval('E.password = false; GuiDefaultProfile.numbersOnly = true; E.setText("");');
  user.type('-1a.5.-2');
  t.equal(game.eval('$text'), '-1.52');
});

await t.test('a scroll control', async (t) => {
  const { game, user } = await startScreen(
    t,
    `new GuiScrollCtrl(S) { extent = "110 110"; hScrollBar = dynamic; vScrollBar = dynamic;
      new GuiControl(Big) { extent = "105 400"; new GuiButtonCtrl(Far) { position = "0 300"; extent = "50 20"; command = "note(far);"; }; }; };`,
  );
  const after = (action: () => void) => (action(), game.eval('S.getScrollPosition()'));
  user.moveTo(50, 50);
  t.equal(
    after(() => user.send({ type: 'wheel', notches: -1 })),
    '0 60',
  );
  t.equal(
    after(() => user.send({ type: 'wheel', notches: -1, isSideways: true })),
    '5 60',
    'one bar has brought out the other',
  );
  t.equal(
    after(() => user.drag([105, 20], [105, 45])),
    '5 160',
  );
  t.equal(
    after(() => user.click([105, 2])),
    '5 60',
  );
  t.equal(
    after(() => [user.moveTo(105, 98), user.button(true), game.tick(30), user.button(false)]),
    '5 300',
    'a held press repeats',
  );
  t.equal(
    after(() => user.press('home', 'down')),
    '5 20',
  );
  t.equal(
    after(() => game.eval('S.scrollToObject(Far);')),
    '0 220',
  );
  t.equal(
    user.notes(() => user.drag([20, 90], [20, 50], { isTouch: true })),
    '',
    'a finger scrolls, and does not click',
  );
  t.equal(
    user.notes(() => user.click('Far', { isTouch: true })),
    'far',
  );
  t.equal(game.eval('S.getScrollPositionY()'), '260');
  t.equal(
    after(() => game.eval('Big.setExtent(50, 50);')),
    '0 0',
  );
});

await t.test('stacks and docking', async (t) => {
  const { game } = await startScreen(
    t,
    `new GuiStackControl(Pile) { extent = "80 5"; padding = 2; new GuiControl(A) { extent = "10 10"; }; new GuiControl(B) { extent = "20 20"; vertSizing = height; }; };
    new GuiContainer() { extent = "100 100"; padding = "1 1 1 1"; new GuiContainer(Rest) { docking = Client; };
      new GuiContainer(Foot) { docking = Bottom; extent = "1 20"; margin = "3 0 0 0"; }; new GuiContainer(Side) { docking = Right; extent = "30 1"; }; };`,
  );
  expectAll(t, game, {
    'Pile.extent SPC B.position SPC B.extent': '80 32 0 12 80 20',
    'A.setVisible(false); return Pile.extent SPC B.position;': '80 20 0 0',
    'A.setVisible(true); Pile.vertStacking = "Bottom to Top"; return A.position;': '0 22',
    'Pile.freeze(true); A.setExtent(80, 50); return Pile.extent;': '80 32',
    'Pile.freeze(false); return Pile.extent;': '80 72',
    'Foot.position SPC Foot.extent TAB Side.position SPC Side.extent TAB Rest.extent': '1 79 98 20\t69 1 30 75\t68 75',
  });
});

await t.test('a window moves, resizes, comes to the front and changes state', async (t) => {
  const { game, user } = await startScreen(
    t,
    'new GuiWindowCtrl(W) { position = "100 100"; extent = "200 150"; closeCommand = "note(closed);"; }; new GuiWindowCtrl() { position = "600 600"; };',
    'function W::onMaximize() { note(max); } function W::onRestore() { note(back); } function W::onMinimize() { note(min); }',
  );
  const after = (action: () => void) => (action(), game.eval('W.position SPC W.extent'));
  t.equal(
    after(() => user.drag([150, 110], [57, 210])),
    '0 200 200 150',
    'it clings to an edge',
  );
  t.equal(game.eval('Screen.getObject(1).name'), 'W');
  t.equal(
    after(() => user.drag([198, 348], [298, 398])),
    '0 200 300 200',
  );
  t.equal(
    after(() => user.drag([50, 210], [-900, -900])),
    '-260 0 300 200',
    'it cannot be lost',
  );
  game.eval('W.setPosition(0, 0);');
  t.equal(
    user.notes(() =>
      t.equal(
        after(() => user.click([265, 12])),
        '0 0 1024 768',
      ),
    ),
    'max',
  );
  t.equal(
    user.notes(() => [user.click([990, 12]), user.click([290, 12]), user.click([240, 12])]),
    'back closed min',
  );
  t.equal(game.eval('W.position SPC W.extent'), '0 744 180 24');
});

await t.test('a book of tabs', async (t) => {
  const { game, user } = await startScreen(
    t,
    `new GuiTabBookCtrl(Book) { extent = "200 100"; defaultPage = 1; allowReorder = true;
      new GuiTabPageCtrl(A) { text = a; }; new GuiTabPageCtrl(B) { text = b; }; };`,
    'function Book::onTabSelected(%this, %text, %index) { note(%text @ %index); }',
  );
  expectAll(t, game, { 'A.visible SPC B.visible SPC B.position SPC B.extent': '0 1 0 24 200 76' });
  t.equal(
    user.notes(() => [user.click([10, 10]), user.press('tab', 'ctrl pagedown'), game.eval('A.select();')]),
    'a0 b1 a0',
  );
  user.drag([10, 10], [100, 10]);
  expectAll(t, game, {
    'Book.getObject(1).name SPC Book.getSelectedPage()': 'A 1',
    'Book.addPage(c); Book.addPage(d); return A.position;': '0 48',
    'A.delete(); return B.visible;': 1,
  });
});

await t.test('a text list', async (t) => {
  const { game, user } = await startScreen(
    t,
    'new GuiScrollCtrl(S) { extent = "210 110"; new GuiTextListCtrl(L) { columns = "0 100"; altCommand = "note(open);"; }; };',
    'function L::onSelect(%this, %id) { note(%id); } function L::onDeleteKey(%this, %id) { %this.removeRowById(%id); }',
  );
  game.eval('L.addRow(7, "b\\t10"); L.addRow(8, "a\\t9"); L.addRow(9, "C\\t100", 0); L.setRowActive(1, false);');
  t.equal(
    user.notes(() => [user.click([5, 5]), user.button(true), user.button(false), user.press('down', 'return')]),
    '9 open 8 open',
  );
  expectAll(t, game, {
    'L.sort(0); return L.getRowId(0) SPC L.getRowId(2) SPC L.getSelectedRow();': '8 9 0',
    'L.sortNumerical(1, false); return L.getRowText(0) SPC L.findTextIndex("A\\t9");': 'C\t100 2',
  });
  user.press('delete');
  expectAll(t, game, { 'L.rowCount() SPC L.getSelectedId() SPC L.extent': '2 -1 200 40' });

  game.eval(
    'L.clear(); for (%row = 0; %row < 100000; %row++) L.addRow(%row, "row" SPC %row); L.setSelectedRow(54321);',
  );
  const list = game.object('L');
  const drawn = t.capture(list, 'renderRow');
  game.engine.render();
  t.same(
    drawn().map(({ args }) => args[1]),
    [54317, 54318, 54319, 54320, 54321],
    'of 100,000 rows, those that show are drawn',
  );
});

await t.test('a list box selects several', async (t) => {
  const { game, user } = await startScreen(
    t,
    'new GuiListBoxCtrl(L) { extent = "100 10"; };',
    'function L::onUnSelect(%this, %index, %text) { note(%text); }',
  );
  game.eval('foreach$ (%word in "a b c d e") L.addItem(%word);');
  const after = (row: number, modifiers: number) => (
    user.click([5, 20 * row + 5], { modifiers }),
    game.eval('L.getSelectedItems()')
  );
  t.same([after(1, 0), after(3, Modifier.Shift), after(0, Modifier.Ctrl)], ['1', '1 2 3', '0 1 2 3']);
  t.equal(
    user.notes(() => after(2, Modifier.Ctrl)),
    'c',
  );
  expectAll(t, game, {
    'L.deleteItem(0); L.insertItem(z, 4); return L.getSelectedItems() SPC L.findItemText(Z);': '0 2 4',
    'L.setMultipleSelection(false);': '',
  });
  t.equal(after(1, Modifier.Ctrl), '1');
  expectRefusals(t, game, { 'L.getItemText(9);': /there is no item 9/ });
});

await t.test('a menu', async (t) => {
  const { game, user } = await startScreen(
    t,
    'new GuiPopUpMenuCtrl(M) { position = "0 740"; extent = "100 20"; variable = "$id"; };',
    'function M::onSelect(%this, %id, %text) { note(%id @ %text); } function M::onCancel() { note(none); }',
  );
  game.eval('M.add(pear, 5); M.add(apple, 6); M.add(plum, 7); M.sort();');
  const objects = game.console.sim.all().length;
  t.equal(
    user.notes(() => [user.click('M'), user.click([5, 705])]),
    '5pear',
    'at the bottom, it opens upwards',
  );
  t.equal(
    user.notes(() => [user.click('M'), user.press('p', 'return'), user.click('M'), user.click([500, 5])]),
    '7plum none',
  );
  expectAll(t, game, {
    'M.getText() SPC M.getSelected() SPC $id': 'plum 7 7',
    '$id = 6; Canvas.repaint(); return M.getValue();': 'apple',
  });
  user.click('M');
  game.eval('Canvas.setContent(new GuiControl()); Screen.delete();');
  game.tick();
  t.equal(game.console.sim.all().length, objects - 1, 'its list goes with it');
});
