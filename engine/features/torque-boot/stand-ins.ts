/** Placeholder classes. A Torque game may use classes that Flywheel lacks, and its declarations must still succeed. */
import { MissingObject } from '../../../console/sim/missing-object.js';
import { SimDataBlock } from '../../../console/sim/sim-datablock.js';
import type { StandInFactory } from '../../../console/sim/stand-ins.js';
import { GuiControl } from '../../../gui/canvas/control.js';

/** A placeholder for a datablock of an unknown class. It keeps its fields for scripts to read. @script */
export class MissingDataBlock extends SimDataBlock {
  /** The class name in the declaration. @script */
  missingClass: string = '';

  override get declaredClassName(): string {
    return this.missingClass || super.declaredClassName;
  }
}

/** A placeholder for a control of an unknown class. It acts as a plain control, so its children still work. @script */
export class MissingControl extends GuiControl {
  /** The class name in the declaration. @script transient */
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
