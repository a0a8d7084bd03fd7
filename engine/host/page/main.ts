/** The entry of the web page: it loads the game, and runs it a frame at a time. */
import { MemoryMount } from '../../../console/files/memory-mount.js';
import type { WritableMount } from '../../../console/files/mount.js';
import { StoredMount } from '../../../console/files/stored-mount.js';
import { messageOf } from '../../../console/runtime/errors.js';
import { toPlainText } from '../../../console/runtime/log-format.js';
import { LogLevel, type Log } from '../../../console/runtime/log.js';
import { ReglDevice } from '../../../gfx/platform/regl-device.js';
import { BrowserInput } from '../../../gui/platform/browser-input.js';
import { BrowserWindow } from '../../../gui/platform/browser-window.js';
import { HowlerDevice } from '../../../sfx/platform/howler-device.js';
import { BrowserConversion } from '../../assets/platform/browser-conversion.js';
import { Engine } from '../engine.js';
import { MANIFEST_ROUTE, type Manifest } from '../manifest.js';
import { takeAdminSecret } from './admin-link.js';
import { BrowserSockets, GAUGES, loadFonts, loadPhysX } from './browser-platform.js';
import { Downloads } from './downloads.js';
import { RemoteMount } from './remote-mount.js';

/** A hidden tab gets no frames, and its timers may be held back for a minute. So packets keep it ticking too. */
const HIDDEN_INTERVAL_MS = 100;

const [notice, message] = [document.getElementById('notice'), document.getElementById('message')];
const progress = document.querySelector('progress');

function showNotice(text: string): void {
  progress?.remove();
  if (message) message.textContent = text;
  if (notice) notice.hidden = false;
}

async function mountServerFiles(downloads: Downloads): Promise<[Manifest, RemoteMount]> {
  const manifest = JSON.parse(new TextDecoder().decode(await downloads.fetch(MANIFEST_ROUTE, 0))) as Manifest;
  const mount = new RemoteMount(manifest.files, downloads);
  await mount.fetchScripts();
  return [manifest, mount];
}

function openStorage(game: string, log: Log): WritableMount {
  try {
    return new StoredMount(localStorage, game);
  } catch {
    log.warn(
      'files',
      'this browser stores nothing for the page, so files that are written last only until it is closed',
    );
    return new MemoryMount();
  }
}

async function load(
  canvas: HTMLCanvasElement,
  gfx: ReglDevice,
  sockets: BrowserSockets,
): Promise<[Engine, BrowserWindow]> {
  const downloads = new Downloads((fraction) => progress?.setAttribute('value', String(fraction)));
  const [physx, [manifest, files]] = await Promise.all([
    loadPhysX(downloads),
    mountServerFiles(downloads),
    loadFonts(),
  ]);
  const gameWindow = new BrowserWindow(canvas);
  const conversion = new BrowserConversion(new URL('convert-shape.js', import.meta.url));
  const engine = new Engine({
    gauges: GAUGES,
    physx,
    gfx,
    sfx: new HowlerDevice(),
    window: gameWindow,
    conversion,
    sockets,
  });
  engine.console.log.written.connect(({ level, text }) =>
    console[level === LogLevel.Warning ? 'warn' : level](toPlainText(text)),
  );
  engine.console.files.mount('', files);
  engine.console.files.mountWritable('', openStorage(manifest.game, engine.console.log));
  return [engine, gameWindow];
}

function run(engine: Engine, gameWindow: BrowserWindow, sockets: BrowserSockets): void {
  const input = new BrowserInput(
    gameWindow,
    (event) => engine.console.exitStatus === undefined && engine.handleInput(event),
  );
  let last = performance.now();
  const advance = (): boolean => {
    const elapsed = performance.now() - last;
    last += elapsed;
    if (engine.console.exitStatus === undefined) engine.advance(elapsed);
    if (engine.console.exitStatus === undefined) return true;
    clearInterval(timer);
    stopListening();
    input.stop();
    engine.dispose();
    showNotice('The game has ended. Reload the page to play again.');
    return false;
  };
  const frame = (): void => {
    input.poll();
    if (!advance()) return;
    requestAnimationFrame(frame);
    gameWindow.fit();
    engine.render();
  };
  const keepUp = (): boolean => performance.now() - last >= HIDDEN_INTERVAL_MS && advance();
  const timer = setInterval(keepUp, HIDDEN_INTERVAL_MS);
  const stopListening = sockets.heard.connect(() => document.hidden && keepUp());

  addEventListener('pagehide', () => {
    engine.console.exitStatus ??= 0;
    advance();
  });
  requestAnimationFrame(frame);
}

async function main(): Promise<void> {
  const canvas = document.querySelector('canvas');
  const gfx = canvas && ReglDevice.create(canvas);
  if (!gfx) {
    showNotice('This game needs WebGL 2, which this browser lacks or has turned off.');
    return;
  }
  const [sockets, adminSecret] = [new BrowserSockets(), takeAdminSecret()];
  const [engine, gameWindow] = await load(canvas, gfx, sockets);
  engine.console.globals.set('$Page::AdminSecret', adminSecret);
  Object.assign(window, { flywheel: engine });
  if (!engine.startGame({ isDedicated: false }))
    throw new Error(toPlainText(engine.console.log.history.at(-1)?.text ?? ''));
  if (notice) notice.hidden = true;
  run(engine, gameWindow, sockets);
}

await main().catch((error: unknown) => showNotice(`The game could not be started: ${messageOf(error)}`));
