import type { ScriptConsole } from '../../../../console/script-console.js';

export function setUpArt(_console: ScriptConsole): void {
  // Torque's defaults go here.
}
