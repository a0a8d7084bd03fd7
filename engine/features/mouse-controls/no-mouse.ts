import { GuiControl } from '../../../gui/canvas/control.js';

/** A container that, with all of its descendants, is transparent to the mouse. @script */
export class GuiNoMouseCtrl extends GuiControl {
  override hasHoleAt(): boolean {
    return true;
  }
}
