/** Simulates a user's keyboard and mouse, for an engine without a browser. */
import { Modifier } from '../../gui/input/events.js';
import { start, type TestEngine } from './engine.js';

export class User {
  constructor(readonly game: TestEngine) {}

  send(event) {
    return this.game.engine.handleInput(event);
  }

  /** "ctrl shift z". */
  key(action: string, isDown: boolean) {
    const words = action === ' ' ? ['space'] : action.split(' ');
    const key = words.pop();
    const modifiers = words.reduce((mask, word) => mask | Modifier[word[0].toUpperCase() + word.slice(1)], 0);
    return this.send({
      type: 'key',
      key,
      isDown,
      modifiers,
      symbol: key.length === 1 ? key : key === 'space' ? ' ' : '',
    });
  }

  /** As in a browser, a key that the game does not handle types its character. */
  press(...actions: string[]) {
    for (const action of actions) {
      if (!this.key(action, true) && action.length === 1) this.send({ type: 'text', text: action });
      this.key(action, false);
    }
  }

  type(text: string) {
    this.press(...text);
  }

  moveTo(x: number, y: number) {
    this.send({ type: 'move', x, y, deltaX: 0, deltaY: 0 });
  }

  button(isDown: boolean, options = {}) {
    this.send({ type: 'button', button: 0, isDown, modifiers: 0, ...options });
  }

  /** Clicks a point, or the centre of a control. Two calls never make a double click. */
  click(where: string | number[], options = {}) {
    const [x, y] = typeof where === 'string' ? this.game.numbers(`${where}.getGlobalCenter()`) : where;
    this.game.engine.advance(500);
    this.moveTo(x, y);
    for (const isDown of [true, false]) this.button(isDown, options);
  }

  drag([x, y]: number[], [toX, toY]: number[], options = {}) {
    this.game.engine.advance(500);
    this.moveTo(x, y);
    this.button(true, options);
    for (const share of [0.5, 1]) this.moveTo(x + (toX - x) * share, y + (toY - y) * share);
    this.button(false, options);
  }

  /** Runs an action, and returns what scripts passed to `note` during it. */
  notes(action: () => unknown) {
    this.game.eval('$notes = "";');
    action();
    return this.game.eval('trim($notes)');
  }
}

const NOTE = 'function note(%text) { $notes = $notes SPC %text; }';

/** A bare canvas of 1024 by 768, whose content `Screen` holds these controls. Characters are 9 wide and 18 high. */
export async function startScreen(t, controls = '', script = '') {
  const game = await start(
    t,
    `${NOTE} GuiDefaultProfile.tab = true; ${script}
    new GuiCanvas(Canvas).setContent(new GuiControl(Screen) { extent = "1024 768"; ${controls} });`,
  );
  return { game, user: new User(game) };
}

/** A client with the core scripts. */
export async function startClient(t, main = '', files = {}) {
  const game = await start(t, '', { withCore: true, files: { 'main.cs': NOTE + main, ...files } });
  game.engine.startGame({ isDedicated: false });
  game.tick();
  game.takeOutput();
  return { game, user: new User(game) };
}
