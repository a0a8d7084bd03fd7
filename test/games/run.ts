/** `npm run games -- FOLDER [PART...]`: plays other people's Torque games, and leaves screenshots. */
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith } from '../support/folders.js';
import { loadMissions } from './missions.js';
import { loadModels } from './models.js';
import { GAME_NAMES, recipeFor } from './recipes.js';
import { playServed } from './served.js';
import { playSite } from './site.js';
import { SCREENSHOTS } from './visitor.js';

const PARTS = { models: loadModels, missions: loadMissions, site: playSite, served: playServed };
/** A software renderer needs minutes for some parts. */
const TIMEOUT_MS = 30 * 60_000;

const [top, ...asked] = process.argv.slice(2);
const folders = top && existsSync(top) ? [top, ...readdirSync(top).map((name) => join(top, name))] : [];
const games = folders.filter(recipeFor);
if (games.length === 0 || asked.some((part) => !Object.hasOwn(PARTS, part))) {
  console.error(`usage: npm run games -- FOLDER [${Object.keys(PARTS).join('] [')}]`);
  console.error(`FOLDER is one of these games, or holds some of them: ${GAME_NAMES.join(', ')}`);
  process.exit(2);
}

t.setTimeout(0);
for (const original of games) {
  const recipe = recipeFor(original);
  // A game writes its preferences into its own folder.
  const folder = folderWith();
  cpSync(original, folder, { recursive: true });
  for (const part of asked.length > 0 ? asked : Object.keys(PARTS))
    await t.test(`${recipe.name}: ${part}`, { timeout: TIMEOUT_MS }, (t) => PARTS[part](t, folder, recipe));
}
t.comment(`Screenshots are in ${SCREENSHOTS}`);
