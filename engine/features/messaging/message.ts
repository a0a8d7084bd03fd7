import { SimObject } from '../../../console/sim/sim-object.js';
import type { SimGroup } from '../../../console/sim/sim-set.js';

/**
 * A message for `dispatchMessageObject`, whose fields are its data. It is deleted when its last reference is freed.
 * @script
 */
export class Message extends SimObject {
  private references = 0;

  /** Called when the message is created. @script */
  declare readonly onAddCallback: () => void;
  /** Called just before the message is deleted. @script */
  declare readonly onRemoveCallback: () => void;

  /** A message is reference counted, so the end of a mission must not delete it. */
  override get defaultGroup(): SimGroup {
    return this.console.sim.rootGroup;
  }

  override onAdd(): void {
    this.onAddCallback();
  }

  override onRemove(): void {
    this.onRemoveCallback();
  }

  /** The message's `class`, or else the name of its engine class. @script */
  getType(): string {
    return this.scriptClass || this.classInfo.name;
  }

  /** Adds a reference, which keeps the message alive after delivery. @script */
  addReference(): void {
    this.references++;
  }

  /** Removes a reference, and deletes the message if it was the last. @script */
  freeReference(): void {
    if (--this.references <= 0) this.delete();
  }
}
