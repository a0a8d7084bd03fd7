import { Gaps } from '../../../../console/checker/gaps.js';
import type { ScriptConsole } from '../../../../console/script-console.js';
import { ShapeLoader } from '../../../assets/shape-loader.js';
import { Shapes } from '../../../assets/shapes.js';
import { ColladaImporter } from '../../collada/feature.js';
import { ShapeScripts } from '../../shape-constructor/feature.js';

export function setUpArt(console: ScriptConsole): void {
  console.service(ShapeLoader).waitsForSlowFormats = true;
  console.service(ColladaImporter).readsAll = true;
  console.service(ShapeScripts).runsScriptsBeside = true;
  console.service(Shapes).allowsSteppingByDefault = false;
  console.service(Gaps).ignoreFields('TSStatic', 'decalType', 'The engine has no decals.');
}
