import type { ScriptConsole } from '../../../../console/script-console.js';

export function setUpLibrary(_console: ScriptConsole): void {
  // Torque's defaults go here.
}
