/** The controls that features bring. */
import t from 'tap';
import { Modifier } from '../../../gui/input/events.js';
import { expectAll, expectRefusals, near, start } from '../../support/engine.js';
import { drawn, startTorqueScreen } from '../../support/torque-gui.js';

/** Script that notes each of an object's callbacks, with its first argument. */
const noting = (name: string, callbacks: string) =>
  callbacks
    .split(' ')
    .map((callback) => `function ${name}::${callback}(%this, %first) { note("${callback}" @ %first); }`)
    .join('');

await t.test('grids', async (t) => {
  const five = 'new GuiControl();'.repeat(5);
  const { game } = await startTorqueScreen(
    t,
    `new GuiDynamicCtrlArrayControl(Grid) { extent = "100 10"; colSize = 40; rowSize = 20; colSpacing = 5; padding = "1 2 3 4"; dynamicSize = true; ${five} };
    new GuiControlArrayControl(Table) { extent = "100 99"; colCount = 2; colSizes = "30 -1"; ${five} };`,
  );
  expectAll(t, game, {
    'Grid.colCount SPC Grid.rowCount SPC Grid.extent SPC Grid.getObject(3).position': '2 3 100 63 48 21',
    'Grid.frozen = true; Grid.getObject(0).setVisible(false); return Grid.rowCount;': 3,
    'Grid.refresh(); return Grid.rowCount SPC Grid.getObject(1).position;': '2 3 1',
    'Table.getObject(3).position SPC Table.getObject(3).extent': '30 32 70 30',
  });
});

await t.test('panes and rollouts fold', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    `new GuiPaneControl(Pane) { extent = "100 80"; new GuiControl(Inner); };
    new GuiRolloutCtrl(Roll) { position = "200 0"; margin = "1 2 3 4"; new GuiControl(Rolled) { extent = "10 50"; }; };`,
    noting('Roll', 'onCollapsed onExpanded'),
  );
  t.equal(game.eval('Inner.extent SPC Roll.extent SPC Rolled.position SPC Rolled.extent'), '100 60 64 76 1 22 60 50');
  t.equal(
    user.notes(() => [user.click([5, 5]), user.click([205, 5]), game.engine.advance(200)]),
    'onCollapsed',
  );
  t.equal(game.eval('Pane.extent SPC Inner.visible SPC Roll.extent SPC Rolled.visible'), '100 20 0 64 20 0');
  t.equal(
    user.notes(() => game.eval('Pane.setCollapsed(false); Roll.instantExpand();')),
    'onExpanded',
  );
  t.equal(game.eval('Inner.extent SPC Rolled.extent'), '100 60 60 50');
});

await t.test('dividers are dragged, as far as the panels allow', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    `new GuiSplitContainer(Split) { extent = "400 100"; fixedPanel = SecondPanel; };
    new GuiFrameSetCtrl(Frames) { position = "0 200"; extent = "400 100"; columns = "0 200"; new GuiControl(Left); new GuiControl(Right); };`,
  );
  user.drag([300, 50], [250, 50]);
  user.drag([198, 250], [0, 250]);
  expectAll(t, game, {
    'Split.setExtent(500, 100); return Split-->Panel1.extent SPC Split-->Panel2.extent;': '348 100 148 100',
    'Left.extent SPC Right.position': '64 100 68 0',
    'Frames.setExtent(800, 100); return Frames.getColumnOffset(1);': 136,
    'Frames.addRow(); Frames.framePadding(1, "1 1 1 1"); return Frames.rows SPC Right.extent;': '0 52 662 46',
  });
  game.eval('Frames.frameMovable(0, alwaysOff);');
  user.drag([134, 210], [300, 210]);
  t.equal(game.eval('Frames.getColumnOffset(1)'), '136');
});

await t.test('credits scroll, and a control tells of its layout', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    `new GuiAutoScrollCtrl(Credits) { extent = "100 100"; startDelay = 1; resetDelay = 1; scrollSpeed = 100; new GuiControl(Names) { extent = "10 180"; }; };
    new GuiScriptNotifyCtrl(Teller) { onResize = true; onChildAdded = true; };`,
    `${noting('Credits', 'onStart onComplete onReset')} function Teller::onResize() { note(resized); } function Teller::onChildAdded() { note(added); }`,
  );
  const after = (seconds: number) =>
    `${user.notes(() => game.tick(Math.round(seconds * 31.25)))} ${game.eval('Names.position')}`;
  t.equal(after(0.5), ' 10 10');
  t.equal(after(2), 'onStart onComplete 10 -90');
  t.equal(after(1), 'onReset 10 10');
  t.equal(
    user.notes(() => game.eval('Teller.setExtent(9, 9); Teller.add(new GuiControl()); Teller.clear();')),
    'resized added',
  );
});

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

await t.test('trees of items and of files, and lists that mirror', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    `new GuiTreeViewCtrl(Tree) { extent = "300 10"; }; new GuiListBoxCtrl(Mirror) { position = "400 0"; mirrorSet = Pets; makeNameCallback = "return $ThisObject.kind;"; };
    new GuiFileTreeCtrl(Files) { position = "500 0"; rootPath = "maps"; fileFilter = "*.mis"; };
    new GuiDirectoryFileListCtrl(Folder) { position = "600 0"; filePath = "maps"; fileFilter = "*.txt"; };`,
    `${noting('Tree', 'onSelect')} ${noting('Files', 'onSelectPath')} new SimGroup(Pets) { new ScriptObject(Tom) { kind = cat; }; };`,
    { 'maps/a.txt': '', 'maps/deep/b.mis': '' },
  );
  game.eval('Tree.insertItem(0, Top); Tree.insertItem(1, Pear, p); Tree.insertItem(1, Fig, f);');
  drawn(game);
  t.equal(
    user.notes(() => [user.click([5, 5]), user.click([60, 30]), user.click([60, 50], { modifiers: Modifier.Ctrl })]),
    'onSelect2 onSelect3',
  );
  t.equal(
    user.notes(() => game.eval('Files.setSelectedPath("maps/deep/b.mis");')),
    'onSelectPathmaps/deep/b.mis',
  );
  expectAll(t, game, {
    'Tree.getSelectedItemList() SPC Tree.getTextToRoot(3, "/") SPC Tree.findItemByValue(f) SPC Tree.getNextSibling(2)':
      '3 2 Top/Fig 3 3',
    'Tree.sort(1); return Tree.getChild(1) SPC Tree.getParentItem(3);': '3 1',
    'Tree.setFilterText(pe); return Tree.extent.y;': 44,
    'Tree.removeItem(1); return Tree.getItemCount() SPC Tree.getSelectedItem();': '0 -1',
    'Files.getItemCount() SPC Folder.getItemCount() SPC Folder.getItemText(0)': '3 1 a.txt',
    'Mirror.doMirror(); return Mirror.getItemText(0) SPC Mirror.getItemObject(0).name;': 'cat Tom',
    'Mirror.addFilteredItem(cat); Mirror.doMirror(); return Mirror.getItemCount();': 0,
    'Mirror.removeFilteredItem(cat); Tom.delete(); Mirror.doMirror(); return Mirror.getItemCount();': 0,
  });
});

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

await t.test('a chat shows its messages, wrapped, with their colours and links', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    'new GuiMessageVectorCtrl(Chat) { extent = "100 10"; allowedMatches[0] = "http"; };',
    `new MessageVector(Lines); ${noting('Chat', 'urlClickCallback')}`,
  );
  game.eval('Chat.attach(Lines); Lines.pushBackLine("\\c1aaaaaaa bbbb", 7); Lines.pushFrontLine("http://a");');
  t.equal(drawn(game).at(-1), '12 40 40 10 20');
  t.equal(
    user.notes(() => user.click([5, 5])),
    'urlClickCallbackhttp://a',
  );
  expectAll(t, game, {
    'Chat.extent SPC Lines.getLineIndexByTag(7)': '100 60 1',
    'Lines.popBackLine(); return Chat.extent SPC Lines.getNumLines() SPC Lines.deleteLine(4);': '100 20 1 0',
  });
});

await t.test('a chat follows new lines, unless it has been scrolled back', async (t) => {
  const { game } = await startTorqueScreen(
    t,
    'new GuiScrollCtrl(View) { extent = "100 42"; hScrollBar = alwaysOff; new GuiMessageVectorCtrl(Chat); };',
    'new MessageVector(Lines); function say() { Lines.pushBackLine("a"); return View.getScrollPositionY(); }',
  );
  expectAll(t, game, {
    'Chat.attach(Lines); return say() SPC say() SPC say() SPC say();': '0 0 20 40',
    'Chat.position = "1 -19"; return say();': 20,
  });
});

await t.test('a splash screen fades, and frames are played', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    `new GuiFadeinBitmapCtrl(Splash) { fadeInTime = 320; waitTime = 320; fadeOutTime = 320; };
    new GuiAnimBitmapCtrl(Film) { position = "100 0"; animTexTiling = "2 2"; animTexFrames = "3-2 0"; fps = 10; loop = false; };`,
    `${noting('Splash', 'click onDone')} ${noting('Film', 'onCompleted')} function Film::onFrame(%this, %index, %tile) { note(%tile); }`,
  );
  t.ok(drawn(game).includes('0 0 0 64 64'), 'it starts covered');
  t.equal(
    user.notes(() => game.tick(15)),
    '2 0 onCompleted',
  );
  t.notOk(drawn(game).includes('0 0 0 64 64'));
  t.equal(
    user.notes(() => [user.moveTo(5, 5), user.button(true), game.tick(16)]),
    'click onDone',
  );
});

await t.test('a film that cannot be played is reported, and counts as finished', async (t) => {
  const { game } = await startTorqueScreen(t, 'new GuiTheoraCtrl(Film) { theoraFile = "intro.ogv"; };', '', {
    'intro.ogv': 'x',
  });
  game.tick(3);
  t.match(game.problems.splice(0), [/intro.ogv: the film cannot be loaded/]);
  t.equal(game.eval('Film.isPlaybackDone()'), '1');
});

await t.test('the mouse passes through a GuiNoMouseCtrl and its members', async (t) => {
  const game = await start(
    t,
    `new GuiControl(Both) { extent = "99 99"; new GuiButtonCtrl(Behind); new GuiNoMouseCtrl() { new GuiButtonCtrl(); }; };`,
  );
  t.equal(game.eval('Both.findHitControl(4, 4).getName()'), 'Behind');
});
