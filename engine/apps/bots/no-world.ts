import type { ClassInfo } from '../../../console/sim/classes.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import type { GhostFactory } from '../../../net/ghosts/ghosting.js';
import type { Engine } from '../../api/bare-engine.js';

/** Reads all of a class's updates into one ghost. */
class SharedGhosts implements GhostFactory {
  private readonly ghosts = new Map<ClassInfo, SimObject>();

  obtain(type: ClassInfo): SimObject {
    const known = this.ghosts.get(type);
    const ghost = known?.isRegistered ? known : type.create();
    this.ghosts.set(type, ghost);
    return ghost;
  }

  discard(): void {
    // Other indices may stand for the same ghost. It is deleted with its connection.
  }
}

/** Has a client read every update and keep next to nothing of it, so that one process can hold many clients. */
export function keepNoWorld({ network, worlds }: Engine): void {
  network.ghosting.factory = new SharedGhosts();
  worlds.client.isInert = true;
}
