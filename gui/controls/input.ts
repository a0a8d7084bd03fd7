import { GuiControl } from '../canvas/control.js';
import { formatAction, type Action } from '../input/actions.js';
import { isModifierKey } from '../input/events.js';

/** Takes every key and button while it is awake, and tells their names as an `ActionMap` has them. @script */
export class GuiInputCtrl extends GuiControl {
  /** The modifier key that went down last, if nothing has since. */
  private loneModifier = '';

  /**
   * Something has been pressed. A modifier key is told of when it is released, unless it has modified another.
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
