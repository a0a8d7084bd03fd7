import { Subsystem } from '../../console/runtime/subsystem.js';
import type { ClassInfo } from '../../console/sim/classes.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import { ClassTable } from './class-table.js';
import { MotionBoard } from './motion-board.js';
import type { GhostScope } from './update-wire.js';

/** Creates and deletes a client's ghosts. */
export interface GhostFactory {
  /** It may return an existing ghost, which is then updated and not added to the connection again. */
  obtain(type: ClassInfo): SimObject;
  discard(ghost: SimObject): void;
}

/** The ghosting state that all of an engine's connections share. */
export class Ghosting extends Subsystem {
  readonly motions = new MotionBoard();
  readonly classes = new ClassTable(this.console);
  readonly scopeAlways = new Set<SimObject>();
  /** One for each client that is being sent ghosts. */
  readonly activeScopes = new Set<GhostScope>();
  updatesSent = 0;
  updatesReceived = 0;
  factory: GhostFactory = { obtain: (type) => type.create(), discard: (ghost) => ghost.delete() };

  addScopeAlways(object: SimObject): void {
    this.scopeAlways.add(object);
    for (const scope of this.activeScopes) scope.pin(object);
  }
}
