import type { Int } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import { SimSet } from '../../../console/sim/sim-set.js';
import { Network } from '../../../net/session/network.js';
import { Marker, Path } from '../../environment/path.js';

/**
 * Numbers the paths of a mission.
 * @service
 */
export class PathManager extends Subsystem {
  private readonly ids = new Map<Path, number>();

  /**
   * Assigns each path in `MissionGroup` a path id, and sorts its markers by `seqNum`, so that `getObject` returns them
   * in order.
   * @script
   */
  pathOnMissionLoadDone(): void {
    const mission = this.console.sim.findAs(SimSet, 'MissionGroup');
    for (const path of [...(mission?.descendants() ?? [])].filter((member) => member instanceof Path)) {
      path.sort((a, b) => rankOf(a) - rankOf(b));
      this.ids.set(path, this.ids.get(path) ?? this.ids.size);
    }
  }

  /** Resets the path ids, so that the next mission's start at 0. @script */
  clearServerPaths(): void {
    this.ids.clear();
  }

  /** On a client: deletes the paths that the server has sent. Their markers stay for as long as they are in scope. @script */
  clearClientPaths(): void {
    for (const connection of this.console.service(Network).connections) {
      const paths = connection.toArray().filter((member) => member instanceof Path);
      // A client's path deletes itself as its last marker leaves.
      for (const path of paths) if (path.originalId !== 0) for (const marker of path.toArray()) connection.add(marker);
    }
  }

  idOf(path: Path): number {
    return this.ids.get(path) ?? -1;
  }
}

/** Members that are not markers sort first. */
function rankOf(member: SimObject): number {
  return member instanceof Marker ? member.seqNum : -(2 ** 32);
}

/** The path id that `pathOnMissionLoadDone` assigned, or -1. @script Path::getPathId */
export function getPathId(path: Path): Int {
  return path.console.service(PathManager).idOf(path);
}
