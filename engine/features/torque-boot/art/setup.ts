import type { ScriptConsole } from '../../../../console/script-console.js';
import { ShapeLoader } from '../../../assets/shape-loader.js';
import { ColladaImporter } from '../../collada/feature.js';
import { ShapeScripts } from '../../shape-constructor/feature.js';

export function setUpArt(console: ScriptConsole): void {
  console.service(ShapeLoader).waitsForSlowFormats = true;
  console.service(ColladaImporter).readsAll = true;
  console.service(ShapeScripts).runsScriptsBeside = true;
}
