/** Someone who plays a game in Chromium with keyboard and mouse, and knows nothing of its scripts. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { GamePage } from '../support/browser.js';

export const SCREENSHOTS = 'test/games/screenshots';
/** Torque's menus are laid out for 1024 by 768. */
const WINDOW = [1024, 768] as const;
const PATIENCE_MS = 180_000;

/**
 * A software renderer takes seconds per frame of a level, so once one is shown, frames are drawn only for screenshots.
 */
const SPARE_LEVELS = `{
  const draw = flywheel.render.bind(flywheel);
  let drawnAt = 0;
  flywheel.render = (isAsked) => {
    const isLevel = () => flywheel.eval('Canvas.getContent().isMemberOfClass(GameTSCtrl)') === '1';
    if (!isAsked && (performance.now() - drawnAt < 500 || isLevel())) return;
    draw();
    drawnAt = performance.now();
  };
}`;

/** Runs in the page. Finds the centre of the control with this text or image, if nothing covers it. */
const FIND_BUTTON = `(label) => {
  const { canvas } = flywheel.gui;
  const shown = (control) => (control.visible ? [control, ...control.children().flatMap(shown)] : []);
  for (const control of canvas ? shown(canvas) : []) {
    const names = [control.getField('text'), String(control.getField('bitmap')).split('/').pop()];
    if (!names.some((name) => String(name).trim() === label)) continue;
    const [x, y] = flywheel.eval(control.id + '.getGlobalCenter()').split(' ').map(Number);
    if (canvas.findHitControl(x, y) === control) return [x, y];
  }
}`;

export class Visitor {
  constructor(
    readonly game: GamePage,
    private readonly name: string,
  ) {
    game.page.setDefaultTimeout(PATIENCE_MS);
  }

  static async open(browser, url: string, name: string) {
    const game = await GamePage.open(browser, url, ...WINDOW);
    await game.page.evaluate(`${SPARE_LEVELS}; 0`);
    return new Visitor(game, name);
  }

  async reload() {
    await this.game.page.reload();
    await this.game.page.waitForFunction('window.flywheel');
    await this.game.page.evaluate(`${SPARE_LEVELS}; 0`);
  }

  /** Exceptions in the engine, as opposed to errors in the game's own scripts. */
  get faults() {
    return this.game.errors.filter((error) =>
      /internal error|the call was stopped|^\w*Error: .*\n +at .*\.js/.test(error),
    );
  }

  async untilButton(label: string): Promise<[number, number]> {
    const found = await this.game.page.waitForFunction(`(${FIND_BUTTON})(${JSON.stringify(label)})`, undefined, {
      polling: 200,
    });
    return found.jsonValue();
  }

  async click(label: string) {
    await this.game.page.mouse.click(...(await this.untilButton(label)));
  }

  async untilInLevel() {
    await this.game.until(`isObject(ServerConnection) && isObject(ServerConnection.getControlObject())
      && Canvas.getContent().isMemberOfClass(GameTSCtrl) && !Canvas.isCursorOn()`);
  }

  /** Lets that many seconds of the game pass. */
  async wait(seconds: number) {
    await this.game.until(`getSimTime() >= ${Number(await this.game.eval('getSimTime()')) + 1000 * seconds}`);
  }

  async holdKey(key: string, seconds: number) {
    await this.game.page.keyboard.down(key);
    await this.wait(seconds);
    await this.game.page.keyboard.up(key);
  }

  async holdFire(seconds: number) {
    await this.game.page.mouse.down();
    await this.wait(seconds);
    await this.game.page.mouse.up();
    await this.wait(0.1);
  }

  /** Waits until the assets that a frame needs have loaded. */
  async settle() {
    await this.game.page.evaluate(`(async () => {
      for (let pass = 0; pass < 2; pass++) flywheel.render(true), await flywheel.assetsLoaded();
    })()`);
  }

  async screenshot(moment: string) {
    mkdirSync(SCREENSHOTS, { recursive: true });
    writeFileSync(`${SCREENSHOTS}/${this.name}-${moment}.png`, await this.game.capture());
  }

  /** How many pixels change when an object is hidden, with the clock held. */
  pixelsOf(id: string): Promise<number> {
    return this.game.page.evaluate(`{
      const canvas = document.querySelector('canvas');
      const draw = (isHidden) => {
        flywheel.eval('${id}.setHidden(' + isHidden + '); Canvas.repaint();');
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
        copy.drawImage(canvas, 0, 0);
        return copy.getImageData(0, 0, canvas.width, canvas.height).data;
      };
      const [without, withIt] = [draw(true), draw(false)];
      withIt.filter((value, at) => at % 4 === 1 && Math.abs(value - without[at]) > 16).length;
    }`);
  }
}
