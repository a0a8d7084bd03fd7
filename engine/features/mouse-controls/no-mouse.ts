import { GuiControl } from '../../../gui/canvas/control.js';

/** The mouse passes through it, and through everything inside it, to what is behind. @script */
export class GuiNoMouseCtrl extends GuiControl {
  override hasHoleAt(): boolean {
    return true;
  }
}
