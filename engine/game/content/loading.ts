import { LogLevel } from '../../../console/runtime/log.js';
import type { ScriptConsole } from '../../../console/script-console.js';

export const SCRIPT_FILE = /\.(cs|tscript|gui|mis|prefab)$/i;

/** Runs `work`, and returns the first error that it logs. */
export function firstErrorOf({ log }: ScriptConsole, work: () => void): string | undefined {
  const errors: string[] = [];
  const stopListening = log.written.connect(({ level, text }) => level === LogLevel.Error && errors.push(text));
  try {
    work();
  } finally {
    stopListening();
  }
  return errors[0];
}

/** Runs scripts whose objects must outlast the mission. Returns the first error that they log. */
export function runOutsideMission(console: ScriptConsole, work: () => void): string | undefined {
  const { globals } = console;
  const group = globals.get('$instantGroup') ?? '';
  globals.set('$instantGroup', '');
  try {
    return firstErrorOf(console, work);
  } finally {
    // The scripts may have loaded another mission.
    if (!globals.get('$instantGroup')) globals.set('$instantGroup', group);
  }
}
