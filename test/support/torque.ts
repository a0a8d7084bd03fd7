/** Games that start as Torque's do, in this process. */
import { MemoryMount } from '../../console/files/memory-mount.js';
import { FolderMount } from '../../console/files/platform/folder-mount.js';
import { loadBootProfile } from '../../engine/api/boot-profiles.js';
import { createNodeEngine } from '../../engine/apps/cli/node-engine.js';
import { TestEngine } from './engine.js';

interface Options {
  files?: Record<string, string | Uint8Array>;
  /** The folder is never modified: the game's writes stay in memory. */
  folder?: string;
  args?: string[];
}

/** An engine with Torque's profile, in which no script has run yet. */
export async function createTorqueEngine({ files, folder, args }: Options = {}) {
  const game = new TestEngine(await createNodeEngine(undefined, { boot: await loadBootProfile('torque'), args }));
  if (folder) game.console.files.mount('', new FolderMount(folder));
  game.console.files.mountWritable('', new MemoryMount(files));
  return game;
}

/** Like `start`, with Torque's profile. It runs the script, and not the game's main.cs. */
export async function startTorque(t, script = '', options: Options = {}) {
  const game = await createTorqueEngine(options);
  game.eval(script);
  await game.engine.assetsLoaded();
  t.teardown(() => {
    game.engine.dispose();
    if (game.problems.length > 0) throw new Error(`unexpected problems:\n${game.problems.slice(0, 5).join('\n')}`);
  });
  return game;
}
