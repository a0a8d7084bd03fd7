/** Keyboard focus, tab order and accelerators. */
import { ScriptError } from '../../console/base/errors.js';
import type { GuiContext } from '../canvas/context.js';
import type { GuiControl } from '../canvas/control.js';
import { parseAction, type Action } from './actions.js';

/** The dialogs that can get input: from the top down to the first modal one, or else to the content. */
export function reachableScreens({ canvas }: GuiContext<GuiControl>): GuiControl[] {
  const screens = (canvas?.children() ?? []).filter(({ visible }) => visible).reverse();
  const barrier = screens.findIndex(({ look }) => look.modal);
  return barrier < 0 ? screens : screens.slice(0, barrier + 1);
}

/** A control and its descendants in declaration order, without hidden or inactive ones. */
export function usableControls(root: GuiControl): GuiControl[] {
  return root.visible && root.active ? [root, ...root.children().flatMap(usableControls)] : [];
}

function activeControls(root: GuiControl): GuiControl[] {
  return root.active ? [root, ...root.children().flatMap(activeControls)] : [];
}

export function tabStops(root: GuiControl): GuiControl[] {
  return usableControls(root).filter((control) => control.look.tab && 'onKey' in control);
}

/** Moves focus to the next or previous tab stop. Returns whether there is one. */
export function moveFocus(gui: GuiContext<GuiControl>, step: 1 | -1): boolean {
  const stops = reachableScreens(gui).reverse().flatMap(tabStops);
  const current = stops.findIndex((stop) => stop.isFirstResponder());
  const next = stops.at((Math.max(current, step < 0 ? 0 : -1) + step) % stops.length);
  next?.makeFirstResponder();
  next?.onTabbedTo?.();
  return next !== undefined;
}

/** Activates the control that has the key as its accelerator. Returns whether there is one. */
export function runAccelerator(gui: GuiContext<GuiControl>, action: Action): boolean {
  const screens = reachableScreens(gui);
  // Torque games also use hidden buttons to give a dialog shortcuts.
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

/** Bubbles input from a control up through its ancestors. Returns the control that handled it. */
export function bubble(
  first: GuiControl | undefined,
  use: (control: GuiControl) => boolean | undefined,
): GuiControl | undefined {
  for (let control = first; control?.isAwake(); control = control.parent)
    if (control.active && use(control)) return control;
  return undefined;
}
