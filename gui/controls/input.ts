import { GuiControl } from '../canvas/control.js';
import { formatAction, type Action } from '../input/actions.js';
import { isModifierKey } from '../input/events.js';

/** Captures every key and button while it is awake, and reports them by their `ActionMap` names. @script */
export class GuiInputCtrl extends GuiControl {
  /** The last key pressed, if that was a modifier. */
  private loneModifier = '';

  /**
   * Called for a key or button press. A modifier key is reported on release, unless it was used with another key.
   * @script
   */
  declare readonly onInputEventCallback: (device: string, action: string, isPress: boolean) => void;

  override onRawInput(action: Action, isDown: boolean): boolean {
    const isModifier = isModifierKey(action.name);
    const isTold = isDown ? !isModifier : action.name === this.loneModifier;
    this.loneModifier = isDown && isModifier ? action.name : '';
    const told = isModifier ? { ...action, modifiers: 0 } : action;
    if (isTold) this.onInputEventCallback(...formatAction(told, this.gui.conventions.numbersDevices), isDown);
    return true;
  }

  protected override setAwake(awake: boolean): void {
    super.setAwake(awake);
    this.makeFirstResponder(awake);
  }
}
