import type { GameWindow } from '../base/game-window.js';
import type { InputEvent } from '../input/events.js';

/**
 * An invisible input element that holds the browser's focus during text entry. Input methods, dead keys and on-screen
 * keyboards need such an element, and open at its position.
 */
export class TextField {
  /** Whether the game handled the last key press. */
  wasKeyUsed = false;
  private readonly element = document.createElement('input');

  constructor(private readonly canvas: HTMLCanvasElement) {
    const { element } = this;
    // A phone would zoom in on a font smaller than 16 pixels.
    element.style.cssText = 'position:fixed;width:1px;padding:0;border:0;opacity:0;pointer-events:none;font-size:16px';
    Object.assign(element, { autocomplete: 'off', autocapitalize: 'off', spellcheck: false, tabIndex: -1 });
    canvas.after(element);
  }

  place(input: Parameters<GameWindow['setTextInput']>[0]): void {
    const { element, canvas } = this;
    if (!input) return document.activeElement === element ? element.blur() : undefined;
    const { x, y, height } = input.caret;
    const { left, top } = canvas.getBoundingClientRect();
    Object.assign(element.style, { left: `${left + x}px`, top: `${top + y}px`, height: `${height}px` });
    // A password field keeps input methods from opening, or learning the text.
    const type = input.isSecret ? 'password' : 'text';
    if (element.type !== type) element.type = type;
    if (document.activeElement !== element) element.focus({ preventScroll: true });
  }

  listen(handle: (event: InputEvent) => boolean, signal: AbortSignal): void {
    const { element } = this;
    const finish = (text: string): void => {
      element.value = '';
      handle({ type: 'compose', text: '' });
      if (text && !this.wasKeyUsed) handle({ type: 'text', text });
    };
    element.addEventListener(
      'beforeinput',
      (event) => {
        if (event.isComposing) return;
        event.preventDefault();
        if (event.inputType === 'insertText') handle({ type: 'text', text: event.data ?? '' });
        // On-screen keyboards send no key event for Backspace.
        if (event.inputType === 'deleteContentBackward')
          handle({ type: 'key', key: 'backspace', symbol: '', isDown: true, modifiers: 0 });
      },
      { signal },
    );
    element.addEventListener(
      'compositionupdate',
      ({ data }) => {
        // On some layouts the console key is a dead key, whose accent must not land on the first letter typed.
        if (!this.wasKeyUsed) return void handle({ type: 'compose', text: data });
        element.blur();
        element.focus({ preventScroll: true });
      },
      { signal },
    );
    element.addEventListener('compositionend', ({ data }) => finish(data), { signal });
    signal.addEventListener('abort', () => element.remove());
  }
}
