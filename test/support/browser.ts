import { mkdirSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { PNG } from 'pngjs';
import { provideChromium } from './chromium.js';
import { listenTo } from './ears.js';
import { STEPPED_CLOCK } from './lockstep.js';

const SCREENSHOTS = 'test/screenshots';
const MAX_STEPS = 300;
const QUIET = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Turns off WebAssembly tier-up, since no test runs long enough to gain from optimizing PhysX. */
const QUICK_PHYSX = '--js-flags=--no-wasm-tier-up --no-wasm-dynamic-tiering --wasm-lazy-validation';

/**
 * A software renderer would take both cores, so the game updates every frame but draws only occasionally or on request.
 */
const SPARE_FRAMES = `{
  const request = requestAnimationFrame;
  let drawnAt = 0;
  window.requestAnimationFrame = (frame) => request((now) => {
    const engine = window.flywheel;
    const isSpared = engine && !Object.hasOwn(engine, 'render') && now - drawnAt < 1000;
    if (isSpared) engine.render = () => {};
    else drawnAt = now;
    frame(now);
    if (isSpared) delete engine.render;
  });
}`;

export async function launchBrowser(t, ...args: string[]) {
  const browser = await chromium.launch({
    executablePath: provideChromium(),
    args: [...QUIET, '--autoplay-policy=no-user-gesture-required', QUICK_PHYSX, ...args],
  });
  t.teardown(() => browser.close());
  return browser;
}

/** A page that runs a game. */
export class GamePage {
  /** Exceptions, and whatever the engine has logged as an error. */
  readonly errors: string[] = [];
  /** Advances time while `inLockstep` controls the clocks. */
  step: (() => Promise<void>) | undefined;

  constructor(readonly page: Page) {
    page.setDefaultTimeout(90_000);
    page.on('pageerror', (error) => this.errors.push(error.stack));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  static async open(browser, url: string, width = 480, height = 270, options = {}) {
    const game = new GamePage(await browser.newPage({ viewport: { width, height }, ...options }));
    await game.page.addInitScript(SPARE_FRAMES + STEPPED_CLOCK);
    await game.page.goto(url);
    await game.page.waitForFunction('window.flywheel || !document.querySelector("progress")');
    if (!(await game.page.evaluate('!!window.flywheel'))) throw new Error(await game.page.textContent('#message'));
    return game;
  }

  eval(source: string): Promise<string> {
    return this.page.evaluate(`flywheel.eval(${JSON.stringify(source)})`);
  }

  /** Waits for a TorqueScript condition. */
  async until(condition: string) {
    const isTrue = `flywheel.eval(${JSON.stringify(`(${condition}) ? 1 : 0`)}) === '1'`;
    const fail = (cause?: unknown) => {
      throw new Error(`never true: ${condition}\n${this.errors.slice(0, 3).join('\n')}`, { cause });
    };
    if (!this.step) return void (await this.page.waitForFunction(isTrue, undefined, { polling: 20 }).catch(fail));
    for (let steps = 0; !(await this.page.evaluate(isTrue)); steps++) await (steps < MAX_STEPS ? this.step() : fail());
  }

  async untilPlaying() {
    await this.until(
      'isObject(PlayGui) ? PlayGui.isAwake() && isObject(ServerConnection.getControlObject()) && !$Assets::loading : 0',
    );
  }

  /** Saves a large screenshot for a person to inspect, if screenshots are enabled. Each takes seconds. */
  async screenshot(name: string) {
    if (!process.env.FLYWHEEL_SCREENSHOTS) return;
    const size = this.page.viewportSize();
    await this.page.setViewportSize({ width: 1280, height: 720 });
    await this.until('Canvas.extent.x == 1280');
    mkdirSync(SCREENSHOTS, { recursive: true });
    await writeFile(join(SCREENSHOTS, `${name}.png`), await this.capture());
    await this.page.setViewportSize(size);
    await this.until(`Canvas.extent.x == ${size.width}`);
  }

  async capture() {
    const dataUrl: string = await this.page.evaluate(
      'flywheel.render(true), document.querySelector("canvas").toDataURL()',
    );
    return Buffer.from(dataUrl.split(',')[1], 'base64');
  }

  /** Draws a frame and reads it back. */
  async pixels() {
    const { width, height, data } = PNG.sync.read(await this.capture());
    const colorOf = (index: number) => [...data.subarray(4 * index, 4 * index + 3)];
    return {
      /** From "0 0" at the top left to "1 1". */
      at: (u: number, v: number) => colorOf(Math.floor(v * height) * width + Math.floor(u * width)),
      share: (test: (red: number, green: number, blue: number) => boolean) =>
        Array.from({ length: width * height }, (_, index) => colorOf(index)).filter(([r, g, b]) => test(r, g, b))
          .length /
        (width * height),
    };
  }

  listen() {
    return listenTo(this.page);
  }
}
