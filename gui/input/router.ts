import type { Vec2 } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { Gui } from '../canvas/gui.js';
import { ActionMap, GLOBAL_MAP, pushedMaps } from './action-map.js';
import { ActionMaps } from './action-maps.js';
import { isAxis, KEYBOARD, MOUSE, type Action } from './actions.js';
import { isModifierKey, Modifier, SHORTCUT, type ButtonEvent, type InputEvent, type KeyEvent } from './events.js';
import { moveFocus, bubble, runAccelerator } from './focus.js';
import { Pointing } from './pointing.js';

/** The value that Torque's scripts expect for one notch of the wheel. */
const WHEEL_NOTCH = 120;
const STICK_PUSH = 0.5;

function mouseAction(name: string, modifiers: number = Modifier.None): Action {
  return { device: MOUSE, name, modifiers };
}

/** Offers input to the global action map, then to the GUI, then to the other action maps. */
export class InputRouter extends Subsystem {
  /** The last value of each gamepad input, by names such as "gamepad0 btn_a". */
  readonly padValues = new Map<string, number>();
  /** If false, every gamepad input reads as 0. */
  takesPads = true;
  private readonly gui = this.console.service(Gui);
  private readonly maps = this.console.service(ActionMaps);
  private readonly pointing = this.console.service(Pointing);
  private readonly global = this.console.sim.add(Object.assign(new ActionMap(this.console), { name: GLOBAL_MAP }));
  private readonly pushedSticks = new Map<string, string | undefined>();

  private get allMaps(): ActionMap[] {
    return [this.global, ...pushedMaps(this.maps)];
  }

  /** In Torque, the global map gets mouse input first, even while the cursor is on. */
  private get mapsBeforeGui(): ActionMap[] {
    return this.gui.conventions.isClassic && this.isPointing ? [this.global] : [];
  }

  private get isPointing(): boolean {
    return this.gui.canvas?.isCursorOn() ?? false;
  }

  /** Returns whether the game handled the event. If not, the browser's default action applies. */
  handle(event: InputEvent): boolean {
    const { gui } = this;
    const responder = gui.firstResponder;
    switch (event.type) {
      case 'key':
        return this.handleKey(event);
      case 'text':
        return responder?.onText?.(event.text) ?? false;
      case 'compose':
        return responder?.onCompose?.(event.text) ?? false;
      case 'copy':
        return this.copy(event.isCut);
      case 'focus':
      case 'blur':
        return this.changeFocus(event.type === 'focus');
      case 'unlock':
        for (const isDown of gui.conventions.forwardsEscape ? [true, false] : [])
          this.handleKey({ type: 'key', key: 'escape', symbol: '', isDown, modifiers: Modifier.None });
        return true;
      case 'button':
        return this.handleButton(event);
      case 'move':
        return this.handleMove([event.x, event.y], [event.deltaX, event.deltaY]);
      case 'wheel':
        return this.handleWheel(event.notches, event.isSideways ?? false);
      case 'pad':
        return this.handlePad(
          { device: `gamepad${event.pad}`, name: event.name, modifiers: Modifier.None },
          event.value,
        );
    }
  }

  private handleMove(position: Vec2, [xaxis, yaxis]: Vec2): boolean {
    const { isPointerLocked } = this.gui.window;
    const maps = isPointerLocked && !this.isPointing ? this.allMaps : this.mapsBeforeGui;
    for (const [axis, amount] of Object.entries({ xaxis, yaxis })) this.maps.move(maps, mouseAction(axis), amount);
    if (!isPointerLocked) this.pointing.moveTo(position);
    else if (this.isPointing) this.pointing.moveBy([xaxis, yaxis]);
    return true;
  }

  private handleWheel(notches: number, isSideways: boolean): boolean {
    const { gui } = this;
    const turn = (maps: readonly ActionMap[]): boolean =>
      !isSideways && this.maps.move(maps, mouseAction('zaxis'), notches * WHEEL_NOTCH);
    if (!this.isPointing) return turn(this.allMaps);
    if (turn(this.mapsBeforeGui) || bubble(gui.hovered, (control) => control.onWheel?.(notches, isSideways)))
      return true;
    return gui.conventions.isClassic && turn(pushedMaps(this.maps));
  }

  private handlePad(action: Action, reported: number): boolean {
    const value = this.takesPads ? reported : 0;
    this.padValues.set(`${action.device} ${action.name}`, value);
    const isPress = value === 1 && !isAxis(action);
    if (isPress && this.capture(action, true)) return true;
    const button = isPress ? action.name : this.pushOf(action, value);
    if (button && bubble(this.gui.firstResponder, (control) => control.onPad?.(button))) return true;
    return this.maps.set(this.allMaps, action, value);
  }

  /** The D-pad button that a stick emulates. It is returned once, when the stick passes halfway. */
  private pushOf({ device, name }: Action, value: number): string | undefined {
    const stick = `${device} ${name}`;
    const buttons = name.endsWith('x') ? ['dpadl', 'dpadr'] : ['dpadd', 'dpadu'];
    const button = name.startsWith('thumb') && Math.abs(value) >= STICK_PUSH ? buttons[Number(value > 0)] : undefined;
    const before = this.pushedSticks.get(stick);
    this.pushedSticks.set(stick, button);
    return button === before ? undefined : button;
  }

  private handleKey(event: KeyEvent): boolean {
    const { gui, maps } = this;
    const { key, modifiers, isDown } = event;
    const action = { device: KEYBOARD, name: key, modifiers };
    if (!isDown) return maps.set([], action, 0) || this.capture(action, false);
    const responder = gui.firstResponder;
    const isText = responder?.textInput !== undefined && isTyping(event);
    // A global binding of a plain key leaves its shifted character to a text box, so that ~ can be typed in the console.
    const isOtherCharacter = isText && event.symbol !== '' && this.global.find(action)?.action.modifiers !== modifiers;
    if ((!isOtherCharacter && maps.set([this.global], action, 1)) || this.capture(action, true)) return true;

    if (isText) return false;
    if (bubble(responder, (control) => control.onKey?.(event))) return true;
    if (runAccelerator(gui, action)) return true;
    const isTab = key === 'tab' && !(modifiers & ~Modifier.Shift) && this.isPointing;
    if (isTab && moveFocus(gui, modifiers ? -1 : 1)) return true;
    // The browser turns these into copy and paste.
    if (responder?.onCopy && modifiers & SHORTCUT && /^[cvx]$/.test(event.symbol)) return false;
    return !responder?.sinksAllKeys?.() && maps.set(pushedMaps(maps), action, 1);
  }

  private handleButton(event: ButtonEvent): boolean {
    const { gui, maps } = this;
    const action = mouseAction(`button${event.button}`, event.modifiers);
    if (!event.isDown) return maps.set([], action, 0) || this.pointing.click(event);
    if (maps.set(this.mapsBeforeGui, action, 1) || this.capture(action, true)) return true;
    const reachesGui = this.isPointing || gui.canvas?.alwaysHandleMouseButtons === true || event.isTouch === true;
    if (reachesGui && this.pointing.click(event)) return true;
    // The click that locks the pointer does nothing else.
    return gui.window.isPointerLocked && maps.set(this.allMaps, action, 1);
  }

  private capture(action: Action, isDown: boolean): boolean {
    return this.gui.firstResponder?.onRawInput?.(action, isDown) ?? false;
  }

  private copy(isCut: boolean): boolean {
    const text = this.gui.firstResponder?.onCopy?.(isCut) ?? '';
    if (text) this.gui.window.clipboard = text;
    return text !== '';
  }

  private changeFocus(hasFocus: boolean): boolean {
    const { canvas } = this.gui;
    if (hasFocus) {
      canvas?.onGainFocusCallback();
      return true;
    }
    this.maps.releaseAll();
    this.pointing.cancel();
    canvas?.onLoseFocusCallback();
    return true;
  }
}

/** Whether the key is left to the browser, which turns it into text. Windows reports AltGr as Ctrl+Alt. */
function isTyping({ key, symbol, modifiers }: KeyEvent): boolean {
  const isShortcut = (modifiers & SHORTCUT) !== 0 && (modifiers & Modifier.Alt) === 0;
  return isModifierKey(key) || (symbol !== '' && !isShortcut);
}
