import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { near } from '../support/engine.js';
import { createTorqueEngine } from '../support/torque.js';
import { filesIn } from './files.js';

/** Straight from the file, so that the engine's reader is not its own witness. */
function storedBounds(file: Buffer): number[] {
  const version = file.readUInt16LE(0);
  const counts = 14 + (version >= 22 ? 4 : 0) + (version >= 24 ? 1 : 0) + (version < 23 ? 1 : 0);
  // The header and the counts come first; then a guard, two radii and the centre.
  const start = version < 19 ? 4 * 6 : 4 * (4 + counts + 6);
  return Array.from({ length: 6 }, (_, index) => file.readFloatLE(start + 4 * index));
}

export async function loadModels(t, folder: string) {
  const game = await createTorqueEngine({ folder });
  const paths = filesIn(folder, /\.dts$/i);
  for (const path of paths) {
    const box = game.numbers(`$shape = new TSStatic() { shapeName = "${path}"; }; $shape.getObjectBox()`);
    near(t, box, storedBounds(readFileSync(join(folder, path))), 1e-3, path);
    game.eval('$shape.delete();');
  }
  t.comment(`${paths.length} .dts files`);
  game.engine.dispose();
}
