import type { ScriptConsole } from '../../../../console/script-console.js';

export function setUpRendering(_console: ScriptConsole): void {
  // Torque's defaults go here.
}
