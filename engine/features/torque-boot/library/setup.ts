import type { ScriptConsole } from '../../../../console/script-console.js';
import { TorqueDialect } from './dialect.js';
import { createNamedObjects } from './named-sets.js';
import { setUpVariables } from './variables.js';

export function setUpLibrary(console: ScriptConsole): void {
  console.dialect = new TorqueDialect(console);
  setUpVariables(console);
  createNamedObjects(console);
}
