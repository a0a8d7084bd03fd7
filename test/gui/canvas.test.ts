import t from 'tap';
import { Modifier } from '../../gui/game-window.js';
import { expectAll, expectRefusals, start, type TestEngine } from '../support/engine.js';

const key = (game: TestEngine, key: string, isDown: boolean, text = '', modifiers = 0) =>
  game.engine.handleInput({ type: 'key', key, isDown, text, modifiers });
const tap = (game: TestEngine, name: string, text = '', modifiers = 0) =>
  [true, false].map((isDown) => key(game, name, isDown, text, modifiers));
const type = (game: TestEngine, text: string) => [...text].forEach((character) => tap(game, 'x', character));

function click(game: TestEngine, x: number, y: number) {
  game.engine.handleInput({ type: 'move', x, y, deltaX: 0, deltaY: 0 });
  for (const isDown of [true, false]) game.engine.handleInput({ type: 'button', button: 0, isDown, modifiers: 0 });
}

await t.test('content and dialogs wake, sleep, fill the window and take clicks', async (t) => {
  const game = await start(
    t,
    `
    function GuiControl::onWake(%this) { $log = $log @ "+" @ %this.name; }
    function GuiControl::onSleep(%this) { $log = $log @ "-" @ %this.name; }
    new GuiCanvas(Canvas);
    new GuiControl(Menu) { extent = "100 100"; new GuiButtonCtrl(Go) { position = "70 80"; extent = "20 10"; horizSizing = left; vertSizing = top; command = "$clicks++;"; }; };
    new GuiControl(Cover);
    Canvas.setContent(Menu);`,
  );
  expectAll(t, game, { $log: '+Canvas+Go+Menu', 'Menu.extent SPC Go.position': '1024 768 994 748' });
  click(game, 1000, 750);
  click(game, 10, 10);
  game.eval('$log = ""; Canvas.pushDialog(Cover);');
  click(game, 1000, 750);
  expectAll(t, game, {
    $clicks: 1,
    'Canvas.popDialog(); Canvas.setContent(Cover); return $log;': '+Cover-Cover-Go-Menu+Cover',
  });
});

await t.test('action maps', async (t) => {
  const game = await start(
    t,
    `
    function note(%value) { $log = $log @ %value @ " "; }
    new GuiCanvas(Canvas);
    new ActionMap(Low); Low.bind(keyboard, w, note); Low.bind(mouse, xaxis, "SI", 2, note); Low.push();
    new ActionMap(High); High.bindCmd(keyboard, "ctrl w", "note(close);", ""); High.push();`,
  );
  const logAfter = (action: () => void) => (game.eval('$log = "";'), action(), game.eval('$log').trim());
  t.equal(
    logAfter(() => tap(game, 'w')),
    '1 0',
  );
  t.equal(
    logAfter(() => tap(game, 'w', '', Modifier.Ctrl)),
    'close',
  );
  t.equal(
    logAfter(() => [key(game, 'w', true), key(game, 'w', true), game.engine.handleInput({ type: 'blur' })]),
    '1 0',
    'losing focus releases',
  );
  const move = () => game.engine.handleInput({ type: 'move', x: 0, y: 0, deltaX: 3, deltaY: 0 });
  t.equal(logAfter(move), '', 'the cursor has the mouse');
  game.eval('Canvas.cursorOff();');
  t.equal(logAfter(move), '-6');
  expectRefusals(t, game, { 'Low.bind(keyboard, "hyper q", note);': /the keyboard has no "hyper q"/ });
});

await t.test('the in-game console edits, runs and recalls a line, and keeps keys from the game', async (t) => {
  const game = await start(t, '', {
    withCore: true,
    files: {
      'main.cs': 'function walk(%down) { $walked = 1; } new ActionMap(Keys).bind(keyboard, x, walk); Keys.push();',
    },
  });
  game.engine.startGame({ isDedicated: false });
  game.takeOutput();
  tap(game, 'tilde', '`');
  type(game, '6 * 8');
  tap(game, 'backspace');
  type(game, '7');
  tap(game, 'return');
  t.match(game.takeOutput(), /% 6 \* 7\n42$/);
  tap(game, 'up');
  tap(game, 'home');
  game.engine.handleInput({ type: 'paste', text: '1 +\n' });
  expectAll(t, game, {
    'ConsoleEntry.getText()': '1 + 6 * 7',
    $walked: '',
    'Canvas.repaint(); return $GFXDeviceStatistics::drawCalls;': 1,
  });
  tap(game, 'tilde', '`');
  type(game, 'x');
  expectAll(t, game, { 'ConsoleDlg.isAwake() SPC $walked': '0 1' });
});
