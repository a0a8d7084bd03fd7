import type { ClassInfo } from '../../../console/sim/classes.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import type { GhostFactory } from '../../../net/ghosts/ghosting.js';
import type { Engine } from '../../api/engine.js';
import { ClientWorld } from '../../client/client-world.js';
import { GhostReplica } from '../../client/ghost-replica.js';
import type { SceneObject } from '../../world/scene-object.js';
import { HomeWorlds } from '../../world/world.js';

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

class PoseDiscarder extends GhostReplica {
  protected override applyPose(): void {
    // The pose has been read, which is all that the rest of the packet needs.
  }
}

/** A world whose ghosts are never placed, ticked, heard or drawn. */
class NullWorld extends ClientWorld {
  override createReplica(ghost: SceneObject): GhostReplica {
    return new PoseDiscarder(ghost, this);
  }

  override enterScene(): void {
    // Outside the scene, a ghost has no physics body and no place in the container.
  }

  override add(): void {
    // No light, sound or listener learns of the ghost.
  }

  override wake(): void {
    // Nothing ticks this world.
  }

  override prepareLook(): void {
    // A bot has none of the game's art.
  }
}

/** Makes a client read every update and keep almost none of it, so that one process can hold many clients. */
export function keepNoWorld({ console, network }: Engine): void {
  network.ghosting.factory = new SharedGhosts();
  console.service(HomeWorlds).client = new NullWorld(console);
}
