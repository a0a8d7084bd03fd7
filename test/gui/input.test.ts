import t from 'tap';
import { expectAll, expectRefusals, near } from '../support/engine.js';
import { startScreen } from '../support/user.js';

await t.test('maps are a stack, and a release goes where its press went', async (t) => {
  const { game, user } = await startScreen(
    t,
    'new GuiTextEditCtrl(Entry);',
    `new ActionMap(Low); Low.bind(keyboard, w, note); Low.bind(mouse, xaxis, "SI", 2, note); Low.bind(mouse, zaxis, note); Low.push();
    new ActionMap(High); High.bindCmd(keyboard, "ctrl w", "note(close);", ""); High.bindObj(keyboard0, f1, tell, High); High.push();
    function High::tell(%this, %value) { note(%this.name @ %value); }`,
  );
  game.eval('Entry.makeFirstResponder(false);');
  t.equal(
    user.notes(() => user.press('w', 'ctrl w', 'shift w', 'f1')),
    '1 0 close 1 0 High1 High0',
  );
  t.equal(
    user.notes(() => [user.key('w', true), user.key('w', true), user.send({ type: 'blur' })]),
    '1 0',
    'losing focus releases',
  );
  t.equal(
    user.notes(() => [user.key('w', true), game.eval('Low.pop();'), user.key('w', false), game.eval('Low.push();')]),
    '1 0',
  );
  t.equal(
    user.notes(() => [user.click('Entry'), user.press('w', 'f1')]),
    'High1 High0',
    'typing moves nobody',
  );
  const move = () => [
    user.send({ type: 'move', x: 0, y: 0, deltaX: 3, deltaY: 0 }),
    user.send({ type: 'wheel', notches: 1 }),
  ];
  t.equal(user.notes(move), '', 'the cursor has the mouse');
  game.eval('Canvas.cursorOff();');
  t.equal(user.notes(move), '-6 120');
  expectRefusals(t, game, {
    'Low.bind(keyboard, "hyper q", note);': /the keyboard has no "hyper q"/,
    'Low.bind(wand, a, note);': /no device "wand"/,
    'Low.bind(mouse, xaxis, "D", note);': /followed by a dead zone/,
  });
});

await t.test('a gamepad has dead zones, curves and triggers', async (t) => {
  const { game, user } = await startScreen(
    t,
    '',
    `new ActionMap(Pad).push(); Pad.bind(gamepad, thumblx, "D", "-0.2 0.2", note); Pad.bind(gamepad, thumbly, "N", note);
    Pad.bind(joystick1, button0, note); Pad.bindCmd(gamepad, triggerr, "note(fire);", "note(stop);"); Pad.bind(gamepad, triggerl, "R", note);`,
  );
  const notesOf = (name: string, values: number[], pad = 0) =>
    user.notes(() => values.map((value) => user.send({ type: 'pad', pad, name, value })));
  t.equal(notesOf('thumblx', [0.1, 0.6, -1, 0]), '0 0.5 -1 0');
  near(t, Number(notesOf('thumbly', [-0.5])), -(0.5 ** Math.E));
  t.equal(notesOf('triggerr', [0.2, 0.6, 0.9, 0.4, 0]), 'fire stop');
  t.equal(notesOf('triggerl', [0.75, 0]), '0.5 -1');
  t.same([notesOf('btn_a', [1, 0]), notesOf('btn_a', [1, 0], 1)], ['', '1 0']);
  expectAll(t, game, {
    'Pad.getDeadZone(gamepad, thumblx) SPC Pad.getScale(gamepad, thumblx) SPC Pad.isInverted(gamepad, thumblx)':
      '-0.2 0.2 1 0',
  });
});

await t.test('a saved map comes back whole, and stays in use', async (t) => {
  const { game, user } = await startScreen(
    t,
    '',
    `new ActionMap(Keys).push(); Keys.bind(mouse, yaxis, "SDI", "-1 2", 0.5, look); Keys.bind(keyboard, "shift-ctrl ;", note);
    Keys.bindCmd(keyboard, q, "note(\\"a\\\\tb\\");\\n", ""); Keys.save("keys.cs"); Keys.save();`,
  );
  const before = game.takeOutput();
  game.eval('Keys.unbind(keyboard, q); Keys.bind(keyboard, x, note); exec("keys.cs"); Keys.save();');
  t.equal(game.takeOutput(), before);
  t.equal(
    user.notes(() => user.press('q', 'x')),
    'a\tb',
  );
  expectAll(t, game, {
    'Keys.getBinding(note)': 'keyboard\tctrl shift semicolon',
    'getKeyLabel("ctrl shift semicolon")': 'Ctrl+Shift+;',
  });
});
