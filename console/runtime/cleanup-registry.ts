import type { SimObject } from '../sim/sim-object.js';
import { Subsystem } from './subsystem.js';

type ObjectType<Instance> = abstract new (...args: never[]) => Instance;

/**
 * What must be undone when scripts are taken out of a running game: a mod that is disabled, or a line that is deleted
 * under `--watch`. The console itself removes their objects, functions and events, and restores their variables and
 * fields. Layers and features register the rest here.
 */
export class CleanupRegistry extends Subsystem {
  private readonly releasers: ((objects: readonly SimObject[]) => void)[] = [];

  /** Calls `release` just before such scripts' objects of a class are deleted, so that nothing goes on using them. */
  beforeDeleting<Instance extends SimObject>(
    type: ObjectType<Instance>,
    release: (objects: ReadonlySet<Instance>) => void,
  ): void {
    this.releasers.push((objects) => {
      const matching = objects.filter((object): object is Instance => object instanceof type);
      if (matching.length > 0) release(new Set(matching));
    });
  }

  /** Registers how to undo what the running script has just asked an engine function to do. */
  noteUndo(undo: () => void): void {
    this.console.authorship.noteUndo(undo);
  }

  /** Deletes objects whose scripts are being taken out, in the order given. */
  delete(objects: readonly SimObject[]): void {
    for (const release of this.releasers) release(objects);
    for (const object of objects) object.delete();
  }
}
