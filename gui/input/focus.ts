/** Which controls the keyboard can reach. */
import { ScriptError } from '../../console/base/errors.js';
import type { GuiContext } from '../canvas/context.js';
import type { GuiControl } from '../canvas/control.js';
import { parseAction, type Action } from './actions.js';

/** The dialogs from the top down to the first that is modal, or else to the content. */
export function reachableScreens({ canvas }: GuiContext<GuiControl>): GuiControl[] {
  const screens = (canvas?.children() ?? []).filter(({ visible }) => visible).reverse();
  const barrier = screens.findIndex(({ look }) => look.modal);
  return barrier < 0 ? screens : screens.slice(0, barrier + 1);
}

/** A control and all that it holds, in the order of their declarations, without what is hidden or inactive. */
export function usableControls(root: GuiControl): GuiControl[] {
  return root.visible && root.active ? [root, ...root.children().flatMap(usableControls)] : [];
}

function activeControls(root: GuiControl): GuiControl[] {
  return root.active ? [root, ...root.children().flatMap(activeControls)] : [];
}

export function tabStops(root: GuiControl): GuiControl[] {
  return usableControls(root).filter((control) => control.look.tab && 'onKey' in control);
}

/** Gives the keyboard to the next tab stop, or the last. Returns whether there is one. */
export function moveFocus(gui: GuiContext<GuiControl>, step: 1 | -1): boolean {
  const stops = reachableScreens(gui).reverse().flatMap(tabStops);
  const current = stops.findIndex((stop) => stop.isFirstResponder());
  const next = stops.at((Math.max(current, step < 0 ? 0 : -1) + step) % stops.length);
  next?.makeFirstResponder();
  next?.onTabbedTo?.();
  return next !== undefined;
}

/** Uses the control that has the key as an accelerator. Returns whether there is one. */
export function runAccelerator(gui: GuiContext<GuiControl>, action: Action): boolean {
  const screens = reachableScreens(gui);
  // Torque games also give a dialog its keys with hidden buttons.
  const hidden = gui.conventions.isClassic ? screens.flatMap(activeControls) : [];
  return [...screens.flatMap(usableControls), ...hidden].some((control) => {
    const isPressed = (accelerator: string): boolean => accelerator !== '' && matches(control, accelerator, action);
    if (!isPressed(control.accelerator)) return control.visible && control.onShortcut?.(isPressed);
    control.performAction();
    return true;
  });
}

function matches(control: GuiControl, accelerator: string, { name, modifiers }: Action): boolean {
  try {
    const wanted = parseAction('keyboard', accelerator);
    return wanted.name === name.replace('numpadenter', 'return') && wanted.modifiers === modifiers;
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    control.console.log.warnOnce('gui', `the accelerator of ${control.describe()}: ${error.message}`);
    return false;
  }
}

/** Tries a control, then each that holds it. Returns the one that used the input. */
export function offer(
  first: GuiControl | undefined,
  use: (control: GuiControl) => boolean | undefined,
): GuiControl | undefined {
  for (let control = first; control?.isAwake(); control = control.parent)
    if (control.active && use(control)) return control;
  return undefined;
}
