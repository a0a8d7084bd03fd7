/** Where a Torque game's controls differ from Flywheel's own, and its fonts and devices. */
import fc from 'fast-check';
import t from 'tap';
import { designOf } from '../../../../engine/features/torque-boot/gui/system-fonts.js';
import { readUft } from '../../../../engine/features/torque-boot/gui/uft.js';
import { Gui } from '../../../../gui/canvas/gui.js';
import { expectAll, SEED } from '../../../support/engine.js';
import { solid } from '../../../support/pictures.js';
import { drawn, startTorqueScreen, uftOf } from '../../../support/torque-gui.js';
import { startTorque } from '../../../support/torque.js';

await t.test("a game makes its own canvas and profiles, with Torque's defaults", async (t) => {
  const game = await startTorque(t, 'new GuiCanvas(Canvas); new GuiControlProfile(First);');
  expectAll(t, game, {
    'isObject(GuiDefaultProfile)': 0,
    'First.fontType SPC First.fontSize SPC First.border SPC First.modal SPC First.fontColorLink':
      'Arial 10 1 0 255 0 255 255',
    'new GuiControlProfile(GuiDefaultProfile) { fontSize = 14; }; return new GuiControlProfile().fontSize;': 14,
    'new GuiControlProfile(GuiButtonProfile); return new GuiButtonCtrl() { profile = Nothing; }.getProfile().name;':
      'GuiButtonProfile',
    'new GuiBitmapButtonCtrl().getProfile().name': 'GuiDefaultProfile',
    'new GuiButtonCtrl().extent': '140 30',
    'First.getGroup().name SPC new GuiControl().getGroup().name': 'GuiDataGroup GuiGroup',
  });
});

await t.test('hidden controls sleep until they are shown, and the same content starts again', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    'new GuiControl(Later) { visible = false; };',
    'function Later::onWake() { note(later); } function Screen::onWake() { note(screen); }',
  );
  t.equal(game.eval('trim($notes)'), 'screen');
  t.equal(
    user.notes(() => game.eval('Later.setVisible(true);')),
    'later',
  );
  t.equal(
    user.notes(() => game.eval('Canvas.pushDialog(new GuiControl()); Canvas.setContent(Screen);')),
    'later screen',
  );
  t.equal(game.eval('Canvas.getCount()'), '1');
});

await t.test('a picture runs its command, a hidden button keeps its key, and Enter validates', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    `new GuiBitmapCtrl(Picture) { command = "note(picture);"; };
    new GuiButtonCtrl() { visible = false; accelerator = "escape"; command = "note(closed);"; };
    new GuiTextEditCtrl(Box) { position = "100 0"; validate = "note(valid);"; altCommand = "note(entered);"; };
    new GuiSliderCtrl(Dial) { position = "200 0"; extent = "100 20"; ticks = 1; snap = true; value = 0; };`,
  );
  t.equal(
    user.notes(() => [user.click('Picture'), user.press('escape'), user.click('Box'), user.press('return')]),
    'picture closed entered valid',
  );
  t.equal(game.eval('Dial.setValue(0.4); return Dial.value;'), '0.5');
  user.moveTo(210, 5);
  user.send({ type: 'wheel', notches: 1 });
  t.equal(game.eval('Dial.value'), '1');
});

await t.test('controls take the colours and places that Torque gives them', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    '',
    'new GuiControlProfile(Solid) { opaque = true; textOffset = "7 7"; };',
  );
  const show = (control: string, script = '') => {
    game.eval(`Screen.clear(); Screen.add(${control}); ${script}`);
    return drawn(game);
  };
  t.same(
    show('new GuiTextCtrl() { profile = Solid; text = "a"; extent = "50 20"; }'),
    ['11 0 0 10 20'],
    'text has no background or offset',
  );
  t.equal(
    show('new GuiTextCtrl() { text = "aaaaa"; extent = "45 20"; }')[1],
    '11 9 0 10 20',
    'a label that nearly fits is set closer',
  );
  t.same(show('new GuiBitmapCtrl() { profile = Solid; }')[0], '5 0 0 64 1', 'no picture is an outline');
  t.same(show('new GuiTextListCtrl(List)', 'List.addRow(1, "a"); List.setSelectedRow(0);'), [
    '6 0 0 64 22',
    '2 1 0 62 22',
    '12 4 1 10 20',
  ]);
  user.moveTo(5, 5);
  t.same(show('new GuiButtonCtrl() { text = "a"; }'), ['2 0 0 140 30', '12 0 5 10 20']);
  expectAll(t, game, {
    'new GuiTextListCtrl(Names).addRow(0, "map10")': 0,
    'Names.addRow(1, "map9"); Names.sort(0); return Names.getRowText(0);': 'map9',
  });
});

await t.test('a pop-up menu leaves out what it has, and opens as far as there is room', async (t) => {
  const { game, user } = await startTorqueScreen(t, 'new GuiPopUpMenuCtrl(Menu) { extent = "200 20"; };');
  game.eval('Menu.add("a", 7); Menu.add("a", 8); Menu.add("b|200|0|0"); for (%i = 0; %i < 20; %i++) Menu.add(%i);');
  t.equal(game.eval('Menu.size() SPC Menu.findText("b")'), '22 8');
  user.click('Menu');
  t.ok(
    drawn(game).some((quad) => quad.startsWith('200 ')),
    'a patch of colour',
  );
  user.click([50, 22 + 21 * 22 + 5]);
  t.equal(game.eval('Menu.getText()'), '19');
  t.equal(game.eval('Menu.setEnumContent(GuiControl, horizSizing); return Menu.getTextById(1);'), 'width');
});

await t.test('a scroller moves all its members, and follows one that a script moves', async (t) => {
  const { game } = await startTorqueScreen(
    t,
    `new GuiScrollCtrl(Scroller) { extent = "100 100"; hScrollBar = alwaysOff; lockHorizScroll = true;
      new GuiControl(Upper) { position = "1 1"; extent = "10 100"; }; new GuiControl(Lower) { position = "1 101"; extent = "10 100"; }; };`,
  );
  expectAll(t, game, {
    'Scroller.scrollToBottom(); return Upper.position SPC Lower.position SPC Lower.extent;': '1 -101 1 -1 82 100',
    'Lower.delete(); Upper.setExtent(82, 300); Upper.setPosition(1, -49); return Scroller.getScrollPositionY();': 50,
  });
});

await t.test('a book shows its last page unless told, and docks its pages', async (t) => {
  const pages = 'new GuiTabPageCtrl() { fitBook = false; docking = Client; margin = "2 2 2 2"; };'.repeat(2);
  const { game } = await startTorqueScreen(
    t,
    `new GuiTabBookCtrl(A) { extent = "200 100"; ${pages} }; new GuiTabBookCtrl(B) { defaultPage = 0; ${pages} };`,
  );
  t.equal(
    game.eval('A.selectedPage SPC B.selectedPage SPC A.getObject(1).position SPC A.getObject(1).extent'),
    '1 0 2 26 196 72',
  );
});

await t.test('markup justifies parts of a line, counts tabs and flows around pictures', async (t) => {
  const { game } = await startTorqueScreen(t, 'new GuiMLTextCtrl(Page) { extent = "100 20"; };', '', {
    'icon.png': solid([9, 9, 9], 30),
  });
  const show = async (markup: string) => {
    game.eval(`Page.setText("${markup}");`);
    drawn(game);
    await game.engine.assetsLoaded();
    return drawn(game)
      .map((quad) => quad.split(' ', 3).slice(1).join())
      .join(' ');
  };
  t.equal(await show('a<just:right>b\\n<just:center>c'), '0,0 90,0 45,20');
  t.equal(await show('<tab:10,50>aa\\tb\\tc'), '0,0 10,0 20,0 50,0');
  t.equal(await show('<bitmap:icon>a\\nb\\nc'), '0,0 30,0 30,20 0,40');
  t.equal(await show('<bitmap:icon><sbreak>a'), '0,0 0,30');
  t.equal(await show('<just:right><bitmap:icon>a'), '70,0 60,0');
  t.equal(game.eval('Page.extent'), '100 30');
});

await t.test('a textID is looked up in the nearest language table', async (t) => {
  const { game } = await startTorqueScreen(
    t,
    'langTableMod = "my game"; new GuiTextCtrl(Label) { textID = "STR_A"; }; new GuiButtonCtrl(Go) { text = "kept"; textID = "STR_NONE"; };',
    '$I18N::my_game = new ScriptObject(Words); function Words::getString(%this, %id) { return "word" @ %id; } $STR_A = 1; $STR_B = 2;',
  );
  expectAll(t, game, { 'Label.text SPC Go.text': 'word1 kept', 'Go.setTextID(STR_B); return Go.text;': 'word2' });
});

const GLYPHS = {
  a: {
    rows: [
      [1, 200, 3],
      [90, 5, 255],
    ],
    advance: 4,
    left: 1,
    rise: 5,
  },
  ' ': { rows: [], advance: 3 },
};

await t.test("a game's font cache is used once it has loaded, and the player's fonts for the rest", async (t) => {
  const { game } = await startTorqueScreen(
    t,
    'new GuiTextCtrl() { text = "aa"; extent = "50 20"; };',
    '$GUI::fontCacheDirectory = "fonts"; GuiDefaultProfile.fontType = "Test";',
    { 'fonts/test 20 (ansi).uft': uftOf(GLYPHS), 'fonts/Cut 20 (ansi).uft': uftOf(GLYPHS).subarray(0, 70) },
  );
  drawn(game);
  await game.engine.assetsLoaded();
  t.same(drawn(game), ['11 1 11 3 2', '11 5 11 3 2']);
  t.equal(game.eval('GuiDefaultProfile.getStringWidth("a az")'), '21');
  game.eval('GuiDefaultProfile.fontType = "Cut";');
  drawn(game);
  await game.engine.assetsLoaded();
  t.match(game.problems.splice(0), [/fonts\/Cut 20 \(ansi\).uft: the font cannot be loaded: it is cut short/]);
  t.equal(drawn(game).length, 2);
  t.match(designOf({ family: 'ArialBold', size: 14 }), { baseline: 11, substitutes: ['Arial', 'Liberation Sans'] });
});

await t.test('a font cache is read with every filter, and a damaged one is read or refused', (t) => {
  for (const filterType of [0, 1, 2, 3, 4]) {
    const { texels } = readUft(uftOf(GLYPHS, { filterType })).get(97).sheet;
    t.same([...texels.subarray(0, 3), ...texels.subarray(64, 67)], GLYPHS.a.rows.flat());
  }
  const whole = uftOf(GLYPHS);
  const changes = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(changes, (edits) => {
      const bytes = Uint8Array.from(whole);
      for (const [at, value] of edits) bytes[at] = value;
      try {
        return [...readUft(bytes).values()].every(({ sheet, x, width }) => !sheet || x + width <= sheet.width);
      } catch (error) {
        return !(error instanceof TypeError);
      }
    }),
    { ...SEED, numRuns: 500 },
  );
  t.end();
});

await t.test("a key can be bound by Torque's other names, or to nothing", async (t) => {
  const { game, user } = await startTorqueScreen(t, '', 'new ActionMap(Lower).push(); new ActionMap(Upper).push();');
  game.eval(
    'Lower.bind(keyboard, "underscore", note); Lower.bind(keyboard, "+", note); Upper.bind(keyboard, equals, "");',
  );
  t.equal(
    user.notes(() => user.press('minus', 'equals')),
    '1 0',
  );
});

await t.test(
  'with the cursor on, the global map has the mouse first, and an unused wheel goes to the other maps',
  async (t) => {
    const { game, user } = await startTorqueScreen(
      t,
      'new GuiButtonCtrl(Push) { command = "note(pushed);"; };',
      'new ActionMap(Zoom).push();',
    );
    game.eval(
      'GlobalActionMap.bindCmd(mouse, button1, "note(right);", ""); Zoom.bind(mouse, zaxis, note); Zoom.bind(mouse, button0, note);',
    );
    t.equal(
      user.notes(() => [
        user.click('Push'),
        user.click('Push', { button: 1 }),
        user.send({ type: 'wheel', notches: -1 }),
      ]),
      'pushed right -120',
    );
  },
);

await t.test('gamepads can be read, shaken and switched off; a message box asks the browser', async (t) => {
  const { game, user } = await startTorqueScreen(t, '', 'GlobalActionMap.bind(gamepad, btn_a, note);');
  const calls = [];
  const press = () => [1, 0].map((value) => user.send({ type: 'pad', pad: 0, name: 'btn_a', value }));
  t.equal(game.eval('messageBox("Title", "Text", "OkCancel")'), '2');
  Object.assign(game.console.service(Gui).window, {
    isPadConnected: (pad: number) => pad === 1,
    rumble: (...args) => calls.push(args),
    ask: (...args) => calls.push(args) > 0,
  });
  user.send({ type: 'pad', pad: 1, name: 'triggerl', value: 1 });
  expectAll(t, game, {
    'isJoystickDetected() SPC isXInputConnected(0) SPC getXInputState(1, XI_LEFT_TRIGGER) SPC getXInputState(1, what)':
      '1 0 255 -1',
    'rumble(gamepad1, 2, 0.5); return messageBox("Title", "Text", "RetryCancel") == $MRRetry;': 1,
  });
  t.same(calls, [
    [1, 1, 0.5],
    ['Title\n\nText', true],
  ]);
  t.equal(
    user.notes(() => [game.eval('disableXInput();'), press(), game.eval('enableJoystick();'), press()]),
    '1 0',
  );
});
