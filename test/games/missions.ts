import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ShapeLoader } from '../../engine/assets/shape-loader.js';
import { createTorqueEngine } from '../support/torque.js';
import { filesIn } from './files.js';
import type { Recipe } from './recipes.js';

const DECLARATION = /^\s*new \w+\(/gm;

/** Loads each mission with the game's own scripts, in a separate dedicated server. */
export async function loadMissions(t, folder: string, recipe: Recipe) {
  for (const mission of filesIn(folder, /^levels\/.*\.mis$/)) {
    const game = await createTorqueEngine({ folder, args: recipe.serverArgs(mission) });
    const { console } = game;
    const made = new Set();
    const register = console.sim.register.bind(console.sim);
    console.sim.register = (object) => {
      register(object);
      if (object.declaredIn?.path === mission && object.isRegistered) made.add(object);
    };
    game.engine.startGame({ isDedicated: true });
    game.tick(200);
    const shapes = console.service(ShapeLoader).cache.all();
    t.same(
      {
        objects: made.size,
        isLoaded: game.eval('isObject(MissionGroup)') === '1',
        unreadModels: shapes.filter(({ id, content }) => !content && console.files.isFile(id)).map(({ id }) => id),
        faults: game.problems.filter((problem) => /internal error|the call was stopped/.test(problem)),
      },
      {
        objects: readFileSync(join(folder, mission), 'latin1').match(DECLARATION).length,
        isLoaded: true,
        unreadModels: [],
        faults: [],
      },
      mission,
    );
    game.engine.dispose();
  }
}
