import { LogLevel } from '../../../console/runtime/log.js';
import type { ScriptConsole } from '../../../console/script-console.js';

export const SCRIPT_FILE = /\.(cs|tscript|gui|mis|prefab)$/i;

/** Runs scripts whose objects are to outlast the mission. Returns the first error that they report. */
export function runOutsideMission({ globals, log }: ScriptConsole, work: () => void): string | undefined {
  const group = globals.get('$instantGroup') ?? '';
  const errors: string[] = [];
  const stopListening = log.written.connect(({ level, text }) => level === LogLevel.Error && errors.push(text));
  globals.set('$instantGroup', '');
  try {
    work();
  } finally {
    // Unless they have loaded another mission.
    if (!globals.get('$instantGroup')) globals.set('$instantGroup', group);
    stopListening();
  }
  return errors[0];
}
