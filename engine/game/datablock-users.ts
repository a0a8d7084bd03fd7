import type { ScriptConsole } from '../../console/script-console.js';
import { Worlds } from '../client/worlds.js';
import type { GameBaseData } from './game-base.js';
import { ShapeBase } from './shapes/shape-base.js';

/** Deletes the server's objects, and unmounts the weapons, that use datablocks which are about to be deleted. */
export function removeUsersOf(console: ScriptConsole, blocks: ReadonlySet<GameBaseData>): void {
  const { server } = console.service(Worlds);
  for (const user of [...blocks].flatMap(({ users }) => [...users])) if (user.world === server) user.delete();
  for (const shape of console.sim.all()) {
    if (!(shape instanceof ShapeBase) || shape.world !== server) continue;
    for (const [slot, { data }] of shape.images.waiting)
      if (data && blocks.has(data)) shape.images.waiting.delete(slot);
    for (const [slot, { data }] of [...shape.images.mounted])
      if (blocks.has(data)) shape.images.request(slot, { data: undefined, isLoaded: false, skin: '' });
  }
}
