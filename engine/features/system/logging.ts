import { echo, error, warn } from '../../../console/library/output.js';
import { getVariable } from '../../../console/library/variables.js';
import type { CallerLocals } from '../../../console/runtime/caller-locals.js';
import type { Log } from '../../../console/runtime/log.js';
import { toText } from '../../../console/base/value.js';
import type { ScriptConsole } from '../../../console/script-console.js';

/** Prints a line. @script log */
export function logLine(log: Log, message: string): void {
  echo(log, message);
}

/** Prints a warning. @script */
export function logWarning(log: Log, message: string): void {
  warn(log, message);
}

/** Prints an error. The script goes on. @script */
export function logError(log: Log, message: string): void {
  error(log, message);
}

/** Prints the name and the value of a "%local" or a "$global". @script */
export function debugv(console: ScriptConsole, locals: CallerLocals, name: string): void {
  echo(console.log, `${name} = ${toText(getVariable(console, locals, name))}`);
}
