import { SimObject } from '../../../console/sim/sim-object.js';
import type { SimGroup } from '../../../console/sim/sim-set.js';

/**
 * A message for `dispatchMessageObject`, whose fields are its data. It is deleted when its last reference is freed.
 * @script
 */
export class Message extends SimObject {
  private references = 0;

  /** It has been made. @script */
  declare readonly onAddCallback: () => void;
  /** It is about to be deleted. @script */
  declare readonly onRemoveCallback: () => void;

  /** Its references keep it, so the end of a mission must not delete it. */
  override get defaultGroup(): SimGroup {
    return this.console.sim.rootGroup;
  }

  override onAdd(): void {
    this.onAddCallback();
  }

  override onRemove(): void {
    this.onRemoveCallback();
  }

  /** Its `class`, or else the name of its engine class. @script */
  getType(): string {
    return this.scriptClass || this.classInfo.name;
  }

  /** Keeps it past its delivery. @script */
  addReference(): void {
    this.references++;
  }

  /** Undoes `addReference`, and deletes it if that was the last. @script */
  freeReference(): void {
    if (--this.references <= 0) this.delete();
  }
}
