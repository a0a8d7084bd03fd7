import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { near } from '../support/engine.js';
import { createTorqueEngine } from '../support/torque.js';
import { filesIn } from './files.js';

/** Reads the bounds directly from the file, so that the check is independent of the engine's reader. */
function storedBounds(file: Buffer): number[] {
  const version = file.readUInt16LE(0);
  const counts = 14 + (version >= 22 ? 4 : 0) + (version >= 24 ? 1 : 0) + (version < 23 ? 1 : 0);
  // The header and the counts come first; then a guard, two radii and the centre.
  const start = 4 * (4 + counts + 6);
  return Array.from({ length: 6 }, (_, index) => file.readFloatLE(start + 4 * index));
}

export async function loadModels(t, folder: string) {
  const game = await createTorqueEngine({ folder });
  const paths = filesIn(folder, /\.dts$/i);
  for (const path of paths) {
    const box = game.numbers(`$shape = new TSStatic() { shapeName = "${path}"; }; $shape.getObjectBox()`);
    const file = readFileSync(join(folder, path));
    const problems = game.takeProblems();
    if (file.length > 0) near(t, box, storedBounds(file), 1e-3, path);
    else t.match(problems, `${path}: the shape cannot be loaded`, `${path} is empty, and is refused`);
    game.eval('$shape.delete();');
  }
  t.comment(`${paths.length} .dts files`);
  game.engine.dispose();
}
