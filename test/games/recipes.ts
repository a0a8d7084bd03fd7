/** What a person would have to be told to play each game: which buttons to click, and which keys to press. */
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';

export interface Recipe {
  name: string;
  /** A file that only this game has. */
  marker: string;
  mission: string;
  serverArgs: (mission: string) => string[];
  /** The path from the main menu into a level: each button's text, or its image's name. */
  buttons: string[];
  /** Undefined for a game without weapons. */
  fight?: { chatKey: string };
}

const templateArgs = (mission: string) => ['-mission', mission];

const RECIPES: Recipe[] = [
  {
    name: 'Uebergame',
    marker: 'Uebergame-dedicated.sh',
    mission: 'levels/Training_Grounds/TG_DesertRuins/TG_DesertRuins_day.mis',
    serverArgs: (mission) => ['-level', basename(mission), '-type', 'DM'],
    buttons: ['MMButton_host', 'LOAD LEVEL'],
    fight: { chatKey: 't' },
  },
  {
    name: 'Full',
    marker: 'levels/Outpost.mis',
    mission: 'levels/Empty Terrain.mis',
    serverArgs: templateArgs,
    buttons: ['Play', 'Go!'],
    fight: { chatKey: 'u' },
  },
  {
    name: 'Empty',
    marker: 'levels/Empty Room.mis',
    mission: 'levels/Empty Room.mis',
    serverArgs: templateArgs,
    buttons: ['Play', 'Go!'],
  },
];

export const GAME_NAMES = RECIPES.map(({ name }) => name);

export function recipeFor(folder: string): Recipe | undefined {
  return RECIPES.find(({ marker }) => existsSync(join(folder, marker)));
}
