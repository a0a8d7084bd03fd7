import type { ScriptConsole } from '../../../../console/script-console.js';
import { SimDataBlock } from '../../../../console/sim/sim-datablock.js';
import type { Tickable } from '../../../../console/sim/ticker.js';
import { SFXProfile } from '../../../../sfx/sources/tracks.js';
import { Worlds } from '../../../client/worlds.js';
import { GameBase } from '../../../game/game-base.js';
import { ShapeBase } from '../../../game/shapes/shape-base.js';

const SCAN_INTERVAL_TICKS = 8;

/**
 * Torque games mark nearly every sound with `preload`, for all of their weapons and game types. A page fetches such a
 * sound only when it could be played: when it is reachable through the fields of an object's datablock, or of a mounted
 * image's.
 */
export class SoundPreloader implements Tickable {
  private readonly objects = new Set<GameBase>();
  private readonly seenRevisions = new WeakMap<SimDataBlock, number>();
  private ticks = 0;

  constructor(private readonly console: ScriptConsole) {
    const { client } = console.service(Worlds);
    client.objectAdded.connect((object) => object instanceof GameBase && this.objects.add(object));
    client.objectRemoved.connect((object) => object instanceof GameBase && this.objects.delete(object));
  }

  processTick(): void {
    if (++this.ticks % SCAN_INTERVAL_TICKS !== 0) return;
    for (const object of this.objects) {
      this.visit(object.dataBlock);
      if (object instanceof ShapeBase) for (const { data } of object.images.mounted.values()) this.visit(data);
    }
  }

  private visit(block: SimDataBlock | undefined): void {
    if (!block || this.seenRevisions.get(block) === block.revision) return;
    this.seenRevisions.set(block, block.revision);
    if (block instanceof SFXProfile && block.preloads) block.retain();
    for (const field of block.classInfo.storedFields.filter(({ type }) => type.isObject))
      for (let index = 0; index < field.length(block); index++)
        this.visit(this.console.sim.findAs(SimDataBlock, field.read(block, index)));
  }
}
