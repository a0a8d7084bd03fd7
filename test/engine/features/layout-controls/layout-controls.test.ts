import t from 'tap';
import { expectAll } from '../../../support/engine.js';
import { startTorqueScreen } from '../../../support/torque-gui.js';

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
