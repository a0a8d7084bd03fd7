import type { ScriptConsole } from '../../../../console/script-console.js';

export function setUpGameplay(_console: ScriptConsole): void {
  // Torque's defaults go here.
}
