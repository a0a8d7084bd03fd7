import type { ScriptConsole } from '../../../../console/script-console.js';
import { ShapeLoader } from '../../../assets/shape-loader.js';

export function setUpArt(console: ScriptConsole): void {
  console.service(ShapeLoader).waitsForSlowFormats = true;
}
