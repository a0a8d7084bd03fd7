import fc from 'fast-check';
import t from 'tap';
import { cutBitmapArray } from '../../gui/drawing/skin.js';
import { expectAll, expectRefusals, SEED } from '../support/engine.js';
import { startScreen } from '../support/user.js';

await t.test('content and dialogs wake, sleep, fill the window and keep their layers', async (t) => {
  const { game, user } = await startScreen(t);
  game.eval(`
    function GuiControl::onWake(%this) { note("+" @ %this.name); }
    function GuiControl::onSleep(%this) { note("-" @ %this.name); }
    function Cover::onDialogPush() { note(pushed); } function Cover::onDialogPop() { note(popped); }
    new GuiControl(Menu) { extent = "100 100"; new GuiButtonCtrl(Go) { position = "70 80"; extent = "20 10"; horizSizing = left; vertSizing = top; command = "note(go);"; }; };
    new GuiControl(Cover); new GuiControl(High); new GuiControl(Small) { extent = "24 68"; };
    new GuiControlProfile(Modeless) { modal = false; };`);
  const notesOf = (source: string) => user.notes(() => game.eval(source));
  t.equal(notesOf('Canvas.setContent(Menu);'), '-Screen +Go +Menu');
  expectAll(t, game, { 'Menu.extent SPC Go.position': '1024 768 994 748' });
  t.equal(notesOf('Canvas.pushDialog(High, 5); Canvas.pushDialog(Cover);'), '+High +Cover pushed');
  expectAll(t, game, { 'Canvas.findHitControl(5, 5).name': 'High' });
  t.equal(
    user.notes(() => user.click('Go')),
    '',
    'a modal dialog keeps the mouse',
  );
  game.eval('High.profile = Cover.profile = Modeless;');
  t.equal(
    user.notes(() => user.click('Go')),
    'go',
    'a modeless one does not',
  );
  t.equal(notesOf('Canvas.popLayer(); Canvas.popDialog(); Canvas.popDialog();'), '-High -Cover popped');
  expectAll(t, game, {
    'Canvas.getContent().name SPC Canvas.getMouseControl().name': 'Menu Go',
    'Canvas.pushDialog(Small, 0, true); return Small.position SPC Small.extent;': '500 350 24 68',
  });
  expectRefusals(t, game, { 'new GuiCanvas();': /a canvas already/, 'Menu.add(new SimObject());': /only controls/ });
});

await t.test('every way of following a parent', async (t) => {
  const { game } = await startScreen(t);
  const cases = {
    'right bottom': '10 20 30 40',
    'width height': '10 20 130 240',
    'left top': '110 220 30 40',
    'center center': '85 130 30 40',
    'relative relative': '20 60 60 120',
    'aspectLeft aspectTop': '20 60 90 80',
    'aspectRight aspectBottom': '-10 100 90 80',
    'aspectCenter aspectCenter': '5 80 90 80',
    'windowRelative windowRelative': '35 100 30 40',
  };
  for (const [sizing, expected] of Object.entries(cases)) {
    const [across, down] = sizing.split(' ');
    game.eval(`$box = new GuiControl() { extent = "100 100";
      new GuiControl() { position = "10 20"; extent = "30 40"; horizSizing = ${across}; vertSizing = ${down}; }; };`);
    game.eval('$in = $box.getObject(0); $box.setExtent(200, 300);');
    t.equal(game.eval('$in.position SPC $in.extent'), expected, sizing);
    if (across === 'center') continue;
    game.eval('$box.setExtent(9, 3); $box.setExtent(333, 77); $box.setExtent(100, 100);');
    t.equal(game.eval('$in.position SPC $in.extent'), '10 20 30 40', 'shrinking loses nothing');
  }
});

await t.test('only what has changed is drawn again', async (t) => {
  const labels = Array.from({ length: 100 }, (_, index) => {
    const place = `position = "${(index % 10) * 100} ${Math.floor(index / 10) * 40}"; extent = "90 18"; text = "n${index}";`;
    return `new GuiButtonCtrl(B${index}) { ${place} }; new GuiCheckBoxCtrl() { ${place} visible = ${index > 0}; };`;
  });
  const { game } = await startScreen(t, labels.join(''));
  const frame = (change: string) =>
    game.eval(`${change} Canvas.repaint(); return $GFXDeviceStatistics::drawCalls @ ":" SPC Canvas.getUpdateRegion();`);
  t.equal(frame(''), '1: 0 0 1024 768', '200 controls are one call');
  t.equal(frame(''), '0: 0 0 0 0');
  t.equal(frame('B0.text = "x";'), '1: 0 0 18 18');
  t.equal(frame('B0.setVisible(false);'), '1: 0 0 90 18');
  t.equal(frame('Canvas.reset();'), '1: 0 0 1024 768');
  t.match(
    game.eval('B1.text = "y"; Canvas.repaint(100); return Canvas.getUpdateRegion();'),
    '0 0 1024 768',
    'too soon',
  );
  game.engine.platform.window.width = 500;
  t.equal(frame('function Canvas::onResize(%this, %width) { $width = %width; }'), '1: 0 0 500 768');
  t.equal(game.eval('$width SPC Screen.extent'), '500 500 768');
});

await t.test('the window, its modes and its monitor', async (t) => {
  const { game } = await startScreen(t);
  expectAll(t, game, {
    'Canvas.getVideoMode()': '1024 768 false 32 0 0',
    'Canvas.getModeCount() SPC Canvas.getMode(0)': '5 512 384 false 32 0 0',
    'Canvas.setVideoMode(768, 576, true); return $pref::Video::mode SPC Canvas.isFullscreen();':
      '768 576 true 32 0 0 1',
    'Canvas.repaint(); return Canvas.getUpdateRegion() SPC Canvas.getExtent();': '0 0 768 576 1024 768',
    'Canvas.toggleFullscreen(); return Canvas.isFullscreen();': 0,
    'Canvas.getMonitorCount() SPC Canvas.getMonitorRect(Canvas.findFirstMatchingMonitor(Canvas.getMonitorName(0)))':
      '1 0 0 1024 768',
    'Canvas.hideCursor(); return Canvas.isCursorOn() SPC Canvas.isCursorShown();': '1 0',
  });
  const once = {
    'Canvas.minimizeWindow();': /cannot maximise, minimise/,
    'Canvas.setWindowPosition("1 1");': /cannot move its window/,
    'Canvas.renderFront(true);': /front buffer/,
    'Canvas.numFences = 2;': /numFences/,
    'Canvas.setCursorPos(3, 4);': /cannot move the system's cursor/,
  };
  expectRefusals(t, game, once);
  t.equal(game.problemOf(Object.keys(once).join('')), '', 'each is said once');
  expectRefusals(t, game, {
    'Canvas.getMode(9);': /no mode 9/,
    'Canvas.getMonitorName(1);': /no monitor 1/,
    'gotoWebPage("javascript:alert(1)");': /not the address of a web page/,
  });
});

await t.test('the keyboard goes round the tab stops, to accelerators, and back after a dialog', async (t) => {
  const { game, user } = await startScreen(
    t,
    `new GuiTextEditCtrl(A) { validate = "note(checked);"; }; new GuiTextEditCtrl() { visible = false; };
    new GuiButtonCtrl(B) { command = "note(b);"; accelerator = "ctrl s"; }; new GuiButtonCtrl() { active = false; accelerator = "f1"; command = "note(no);"; };`,
    'new GuiControl(Ask) { new GuiTextEditCtrl(C); }; function A::onGainFirstResponder() { note(gained); }',
  );
  const focusAfter = (...keys: string[]) => (user.press(...keys), game.eval('Canvas.getFirstResponder().name'));
  t.equal(
    user.notes(() =>
      t.same([focusAfter('tab'), focusAfter('tab'), focusAfter('tab'), focusAfter('shift tab')], ['B', 'A', 'B', 'A']),
    ),
    'checked gained checked gained',
  );
  t.equal(
    user.notes(() => user.press('tab', 'space', 'ctrl s', 'f1', 's')),
    'checked b b',
  );
  game.eval('Canvas.pushDialog(Ask);');
  t.equal(
    user.notes(() => t.equal(focusAfter('tab', 'ctrl s'), 'C')),
    '',
    'a modal dialog keeps the keyboard',
  );
  t.equal(game.eval('Canvas.popDialog(); return B.isFirstResponder();'), '1');
  t.equal(game.eval('Screen.setVisible(false); return Canvas.getFirstResponder();'), '');
});

await t.test('a profile starts from the default one, and a saved screen comes back the same', async (t) => {
  const { game } = await startScreen(
    t,
    'new GuiSliderCtrl(S) { value = 0.25; hidden = true; }; new GuiRadioCtrl(R) { text = "a\\"b"; };',
  );
  expectAll(t, game, {
    'GuiDefaultProfile.fontSize = 30; return new GuiControlProfile(GuiCheckBoxProfile).fontSize;': 30,
    'Canvas.popDialog(); Canvas.setContent(new GuiControl()); Canvas.setContent(Screen); return R.getProfile().name;':
      'GuiCheckBoxProfile',
    'GuiCheckBoxProfile.save("p.cs"); GuiCheckBoxProfile.delete(); GuiDefaultProfile.fontSize = 9; exec("p.cs"); return GuiCheckBoxProfile.fontSize;': 30,
    'Screen.save("s.gui"); Screen.delete(); exec("s.gui"); return S.value SPC S.visible SPC R.text SPC R.buttonType;':
      '0.25 0 a"b RadioButton',
  });
});

t.test('a bitmap array is cut at the colour of its corner', async (t) => {
  const rows = ['.......', 'ab.c...', 'ab.c.dd', '.......', 'e..ff..'];
  const texels = Uint8Array.from([...rows.join('')].flatMap((letter) => [letter.charCodeAt(0), 0, 0, 255]));
  t.same(cutBitmapArray({ width: 7, height: 5 }, texels).map(Object.values), [
    [0, 1, 2, 2],
    [3, 1, 1, 2],
    [0, 4, 1, 1],
    [3, 4, 2, 1],
  ]);
});

await t.test('no input, and no callback that deletes things, breaks the GUI', async (t) => {
  const kinds =
    'Button CheckBox Radio IconButton BitmapButton Slider TextEdit ConsoleEdit MLText PopUpMenu TextList ListBox Scroll Window TabBook TabPage Progress TreeView'.split(
      ' ',
    );
  const { game, user } = await startScreen(
    t,
    '',
    `function meddle() { %it = $ThisControl; switch (getRandom(7)) { case 0: if (isObject(%it)) %it.delete(); case 1: Screen.clear(); case 2: Canvas.repaint(); } }
    function fill(%kinds) {
      Screen.clear();
      foreach$ (%kind in %kinds) {
        %it = new ("Gui" @ %kind @ "Ctrl")() { position = getRandom(40) SPC getRandom(40); extent = "120 90"; text = "<a:x>some text</a>"; command = "meddle();"; altCommand = "meddle();"; closeCommand = "meddle();"; };
        (Screen.getCount() && getRandom(1) ? Screen.getObject(0) : Screen).addGuiControl(%it);
        for (%n = 0; %n < 4; %n++)
          switch$ (%kind) { case PopUpMenu: %it.add("x"); case TextList: %it.addRow(%n, "x"); case ListBox: %it.addItem("x"); case TabBook: %it.addPage("x"); case TreeView: %it.open(RootGroup); }
      }
    }`,
  );
  const place = fc.integer({ min: -5, max: 170 });
  const step = fc.oneof(
    fc.record({ type: fc.constant('move'), x: place, y: place }),
    fc.record({
      type: fc.constant('button'),
      button: fc.constantFrom(0, 0, 1),
      isDown: fc.boolean(),
      isTouch: fc.boolean(),
      modifiers: fc.nat(3),
    }),
    fc.record({
      type: fc.constant('key'),
      key: fc.constantFrom(...'tab up down left end return escape delete backspace pageup space z'.split(' ')),
      symbol: fc.constant(''),
      isDown: fc.constant(true),
      modifiers: fc.nat(3),
    }),
    fc.record({ type: fc.constantFrom('text', 'compose'), text: fc.string({ unit: 'binary', maxLength: 4 }) }),
    fc.record({ type: fc.constant('wheel'), notches: fc.integer({ min: -2, max: 2 }) }),
  );
  const property = fc.property(
    fc.array(fc.constantFrom(...kinds), { minLength: 1, maxLength: 4 }),
    fc.array(step, { minLength: 40, maxLength: 80 }),
    (chosen, steps) => {
      game.eval(`fill("${chosen.join(' ')}");`);
      for (const event of steps) {
        user.send(event);
        game.engine.advance(20);
        game.engine.render();
      }
      return game.takeProblems() === '';
    },
  );
  t.doesNotThrow(() => fc.assert(property, { ...SEED, numRuns: 150 }));
});
