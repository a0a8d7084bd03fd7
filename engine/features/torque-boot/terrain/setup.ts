import type { ScriptConsole } from '../../../../console/script-console.js';
import { ConvexShapeSettings } from '../../../environment/convex-shape.js';
import { TerrainSettings } from '../../terrain/settings.js';

export function setUpTerrain(console: ScriptConsole): void {
  console.service(TerrainSettings).followsTorque = true;
  console.service(ConvexShapeSettings).mapsEachFace = true;
}
