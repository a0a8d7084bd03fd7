import { Subsystem } from '../console/runtime/subsystem.js';
import { ActionMaps } from './action-map.js';
import type { GuiControl } from './control.js';
import type { InputEvent, KeyEvent } from './game-window.js';
import { Gui } from './gui.js';

/** What Torque's scripts expect of one notch of the wheel. */
const WHEEL_NOTCH = 120;

/** Offers input to the global action map, then to the GUI, then to the other action maps. */
export class InputRouter extends Subsystem {
  private readonly gui = this.console.service(Gui);
  private readonly maps = this.console.service(ActionMaps);
  /** The control that a mouse button went down on, and that gets its release. */
  private pressed: GuiControl | undefined;

  /** Returns whether the game used the event. If not, the browser may. */
  handle(event: InputEvent): boolean {
    const { gui, maps } = this;
    const isPointing = gui.canvas?.isCursorOn() ?? false;
    switch (event.type) {
      case 'key':
        return this.handleKey(event);
      case 'paste':
        return offer(gui.firstResponder, (control) => control.onPaste?.(event.text));
      case 'blur':
        maps.releaseAll();
        return true;
      case 'move':
        if (isPointing) this.point(event.x, event.y);
        if (isPointing || !gui.window.isPointerLocked) return isPointing;
        maps.moveAxis('xaxis', event.deltaX);
        maps.moveAxis('yaxis', event.deltaY);
        return true;
      case 'wheel':
        if (isPointing) return offer(gui.hovered, (control) => control.onWheel?.(event.notches));
        maps.moveAxis('zaxis', event.notches * WHEEL_NOTCH);
        return true;
      case 'button':
        if (!event.isDown && maps.release(`button${event.button}`)) return true;
        if (isPointing) return event.button === 0 && this.click(event.isDown);
        // The click that captures the mouse does nothing else.
        return (
          event.isDown &&
          gui.window.isPointerLocked &&
          maps.press([maps.global, ...maps.stack], 'mouse', `button${event.button}`, event.modifiers)
        );
    }
  }

  private handleKey(event: KeyEvent): boolean {
    const { maps } = this;
    const { key, modifiers } = event;
    if (!event.isDown) return maps.release(key);
    if (maps.isHeld(key) || maps.press([maps.global], 'keyboard', key, modifiers)) return true;
    const responder = this.gui.firstResponder;
    // While text is being typed, no key moves the player.
    if (responder?.onKey && responder.active && responder.visible)
      return offer(responder, (control) => control.onKey?.(event));
    return maps.press(maps.stack, 'keyboard', key, modifiers);
  }

  private point(x: number, y: number): void {
    const { canvas } = this.gui;
    if (canvas) canvas.cursorPosition = [x, y];
    this.gui.hovered = canvas?.findHitControl(x, y);
  }

  private click(isDown: boolean): boolean {
    const { gui } = this;
    this.point(...(gui.canvas?.cursorPosition ?? [0, 0]));
    if (isDown) this.pressed = gui.hovered;
    return offer(this.pressed, (control) => control.onMouseButton?.(isDown, gui.hovered === this.pressed));
  }
}

/** Tries a control, then each that holds it. */
function offer(first: GuiControl | undefined, use: (control: GuiControl) => boolean | undefined): boolean {
  for (let control = first; control?.isAwake(); control = control.parent) {
    if (control.active && use(control)) return true;
  }
  return false;
}
