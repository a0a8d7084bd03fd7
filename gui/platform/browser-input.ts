import { Modifier, type InputEvent } from '../input/events.js';
import { keyNameOfCode } from '../input/key-names.js';
import type { BrowserWindow } from './browser-window.js';
import { Gamepads } from './gamepads.js';

/** By a wheel event's `deltaMode`: pixels, lines and pages. */
const DELTAS_PER_NOTCH = [100, 3, 1];
/** Browsers number the middle button 1 and the right 2; Torque has them the other way round. */
const BUTTONS = [0, 2, 1, 3, 4];
/** An Escape within this time before pointer lock ends is assumed to have ended it. */
const ESCAPE_MS = 250;

function modifiersOf({ shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent | MouseEvent): number {
  return (
    (shiftKey ? Modifier.Shift : 0) |
    (ctrlKey ? Modifier.Ctrl : 0) |
    (altKey ? Modifier.Alt : 0) |
    (metaKey ? Modifier.Cmd : 0)
  );
}

/** Passes a page's input events to `handle`, which returns whether it handled them. */
export class BrowserInput {
  private readonly gamepads = new Gamepads();
  private readonly listening = new AbortController();
  private escapedAt = -Infinity;

  constructor(
    private readonly window: BrowserWindow,
    private readonly handle: (event: InputEvent) => boolean,
  ) {
    window.textField.listen(handle, this.listening.signal);
    this.listenToKeyboard();
    this.listenToMouse();
    this.listenToTouch();
    window.pointerEscaped.connect(() => performance.now() - this.escapedAt > ESCAPE_MS && handle({ type: 'unlock' }));
    for (const type of ['focus', 'blur'] as const) this.on(type, () => handle({ type }));
  }

  /** Runs once a frame. */
  poll(): void {
    this.gamepads.poll(this.handle);
  }

  stop(): void {
    this.listening.abort();
  }

  private on<Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => unknown,
    target: EventTarget = globalThis,
  ): void {
    target.addEventListener(type, listener as EventListener, { signal: this.listening.signal, passive: false });
  }

  private pass(original: Event, event: InputEvent): boolean {
    const isUsed = this.handle(event);
    if (isUsed) original.preventDefault();
    return isUsed;
  }

  private listenToKeyboard(): void {
    const { window } = this;
    const onKey = (event: KeyboardEvent): void => {
      const key = keyNameOfCode(event.code) ?? '';
      const isDown = event.type === 'keydown';
      const symbol = event.key === 'Dead' ? '^' : Array.from(event.key).length === 1 ? event.key.toLowerCase() : '';
      const modifiers = modifiersOf(event);
      if (key === 'escape') this.escapedAt = performance.now();
      if (modifiers === 0 && symbol.trim()) window.labels.set(key, symbol);
      // Keys pressed during composition belong to the input method.
      const isUsed =
        !(isDown && event.isComposing) && this.pass(event, { type: 'key', key, symbol, isDown, modifiers });
      window.textField.wasKeyUsed = isDown && isUsed;
      if (isDown) window.useGesture();
    };
    this.on('keydown', onKey);
    this.on('keyup', onKey);
    this.on('paste', (event) => {
      const text = event.clipboardData?.getData('text') ?? '';
      window.noteClipboard(text);
      this.pass(event, { type: 'text', text });
    });
    for (const type of ['copy', 'cut'] as const)
      this.on(
        type,
        (event) =>
          this.pass(event, { type: 'copy', isCut: type === 'cut' }) &&
          event.clipboardData?.setData('text/plain', window.clipboard),
      );
  }

  private listenToMouse(): void {
    const { canvas } = this.window;
    const onButton = (event: MouseEvent): void => {
      const isDown = event.type === 'mousedown';
      this.handle({ type: 'button', button: BUTTONS[event.button] ?? 0, isDown, modifiers: modifiersOf(event) });
      if (!isDown) return;
      // The click would take focus from the text field. In an iframe, it must still give the page focus.
      if (document.hasFocus()) event.preventDefault();
      this.window.useGesture(true);
    };
    this.on('mousedown', onButton, canvas);
    this.on('mouseup', onButton);
    this.on('mousemove', (event) => this.move(event));
    this.on('contextmenu', (event) => event.preventDefault(), canvas);
    this.on(
      'wheel',
      (event) => {
        const isSideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
        const notches = -(isSideways ? event.deltaX : event.deltaY) / (DELTAS_PER_NOTCH[event.deltaMode] ?? 1);
        this.pass(event, { type: 'wheel', notches, isSideways: isSideways || event.shiftKey });
      },
      canvas,
    );
  }

  /** The first finger acts as the mouse. */
  private listenToTouch(): void {
    const { canvas } = this.window;
    canvas.style.touchAction = 'none';
    // Otherwise the browser would repeat each tap as a click.
    this.on('touchend', (event) => event.preventDefault(), canvas);
    for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const) {
      const listener = (event: PointerEvent): void => {
        if (event.pointerType !== 'touch' || !event.isPrimary) return;
        this.move(type === 'pointercancel' ? { clientX: -1, clientY: -1, movementX: 0, movementY: 0 } : event);
        if (type !== 'pointermove')
          this.handle({ type: 'button', button: 0, isDown: type === 'pointerdown', modifiers: 0, isTouch: true });
        if (type === 'pointerup') this.window.useGesture();
      };
      this.on(type, listener, canvas);
    }
  }

  private move({
    clientX,
    clientY,
    movementX,
    movementY,
  }: Pick<MouseEvent, `${'client' | 'movement'}${'X' | 'Y'}`>): void {
    const { left, top } = this.window.canvas.getBoundingClientRect();
    this.handle({ type: 'move', x: clientX - left, y: clientY - top, deltaX: movementX, deltaY: movementY });
  }
}
