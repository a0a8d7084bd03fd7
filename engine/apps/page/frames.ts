import { BrowserInput } from '../../../gui/platform/browser-input.js';
import type { BrowserWindow } from '../../../gui/platform/browser-window.js';
import type { Engine } from '../../api/engine.js';
import type { BrowserSockets } from './browser-platform.js';

/** A hidden tab gets no frames, and its timers may be held back for a minute. So packets also advance the engine. */
const HIDDEN_INTERVAL_MS = 100;

/** Advances and draws an engine on each animation frame, until a script quits. */
export function runFrames(
  engine: Engine,
  gameWindow: BrowserWindow,
  sockets: BrowserSockets,
  onEnded?: () => void,
): void {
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
    onEnded?.();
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
