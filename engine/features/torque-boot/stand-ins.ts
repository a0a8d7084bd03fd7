/** A Torque game was written for classes that Flywheel may lack, so none of its declarations is refused for that. */
import { MissingObject } from '../../../console/sim/missing-object.js';
import { SimDataBlock } from '../../../console/sim/sim-datablock.js';
import type { StandInFactory } from '../../../console/sim/stand-ins.js';
import { GuiControl } from '../../../gui/canvas/control.js';

/**
 * Stands in for a datablock whose class does not exist here. It keeps its fields for scripts to read.
 * @script
 */
export class MissingDataBlock extends SimDataBlock {
  /** The class that it was declared with. @script */
  missingClass: string = '';

  override get declaredClassName(): string {
    return this.missingClass || super.declaredClassName;
  }
}

/**
 * Stands in for a control whose class does not exist here. It is a plain control, so those inside it still work.
 * @script
 */
export class MissingControl extends GuiControl {
  /** The class that it was declared with. @script transient */
  missingClass: string = '';

  override get declaredClassName(): string {
    return this.missingClass || super.declaredClassName;
  }
}

export const standInForAnything: StandInFactory = (console, { keyword, className, parent }) => {
  if (keyword === 'datablock') return new MissingDataBlock(console);
  const isControl = parent instanceof GuiControl || /^Gui/i.test(className) || /\.gui$/i.test(console.currentFile);
  return isControl ? new MissingControl(console) : new MissingObject(console);
};
