import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { TerrainView } from './drawing/terrain-view.js';

/** The topic of the part of this feature that draws. */
export const TERRAIN_DRAWING = 'terrain drawing';

/** How a terrain reaches its drawing code without importing it, so that a server never loads that. */
export class TerrainViews extends Subsystem {
  type: typeof TerrainView | undefined = undefined;
}

export function terrainViewType(console: ScriptConsole): typeof TerrainView | undefined {
  console.demands.emit(TERRAIN_DRAWING);
  return console.service(TerrainViews).type;
}
