import type { ScriptConsole } from '../../../../console/script-console.js';

export function setUpGui(_console: ScriptConsole): void {
  // Torque's defaults go here.
}
