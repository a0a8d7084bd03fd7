import type { FilePath } from '../files/paths.js';
import type { CallerLocals } from '../runtime/caller-locals.js';
import { quote } from '../base/escapes.js';
import type { AnyValue } from '../runtime/script-types.js';
import { unitEnd } from '../base/units.js';
import { compareIgnoringCase, toText } from '../base/value.js';
import type { VariableTable } from '../runtime/variables.js';
import { matchesWildcard } from '../base/wildcards.js';
import { MAX_NESTING } from '../syntax/parse.js';
import { setTrackedField, setTrackedGlobal } from '../runtime/settings.js';
import type { ScriptConsole } from '../script-console.js';
import { saveOrPrint } from './output.js';

/** Names without a sigil are globals. */
function locate(console: ScriptConsole, locals: CallerLocals, name: string): [table: VariableTable, name: string] {
  return name.startsWith('%') ? [locals.table, name] : [console.globals, withSigil(name)];
}

function withSigil(name: string): string {
  return name.startsWith('$') ? name : `$${name}`;
}

/** The value of the variable with that name, or of "object.field". @script */
export function getVariable(console: ScriptConsole, locals: CallerLocals, name: string): AnyValue {
  const [base = '', ...fields] = name.split('.', MAX_NESTING);
  const [table, whole] = locate(console, locals, name);
  const direct = table.get(whole);
  if (direct !== undefined || fields.length === 0) return direct ?? '';
  const start = /^[%$]/.test(base) ? (table.get(base) ?? '') : base;
  return fields.reduce((owner, field) => console.sim.find(owner)?.getField(field) ?? '', start);
}

/** Sets the variable with that name, or "object.field". @script */
export function setVariable(console: ScriptConsole, locals: CallerLocals, name: string, value: AnyValue): void {
  const dot = name.lastIndexOf('.');
  const path = name.slice(0, Math.max(dot, 0));
  const owner = path ? console.sim.find(/^[%$]|\./.test(path) ? getVariable(console, locals, path) : path) : undefined;
  const [table, whole] = locate(console, locals, name);
  if (owner) setTrackedField(owner, name.slice(dot + 1), undefined, value);
  else if (table === console.globals) setTrackedGlobal(console, whole, value);
  else table.set(whole, value);
}

/**
 * Whether "$global", "%local", "object.field" or an object exists. If `fallback` is given, a missing variable or field
 * is set to it.
 * @script
 */
export function isDefined(
  console: ScriptConsole,
  locals: CallerLocals,
  name: string,
  fallback: AnyValue = '',
): boolean {
  if (!/^[%$]|\./.test(name)) return console.sim.find(name) !== undefined;
  const [table, whole] = locate(console, locals, name);
  const exists = table.get(whole) !== undefined || getVariable(console, locals, name) !== '';
  if (!exists && fallback !== '') setVariable(console, locals, name, fallback);
  return exists;
}

/**
 * Stores the first token of the text in the variable with that name, and returns the rest. Runs of delimiters count
 * as one. A name without a sigil is a local inside a function, and a global outside.
 * @script
 */
export function nextToken(
  console: ScriptConsole,
  locals: CallerLocals,
  text: string,
  variable: string,
  delimiters: string,
): string {
  const skipDelimiters = (from: number): number => {
    let at = from;
    while (at < text.length && delimiters.includes(text.charAt(at))) at++;
    return at;
  };
  const start = skipDelimiters(0);
  const end = unitEnd(text, start, delimiters);
  const isLocal = !/^[%$]/.test(variable) && Boolean(console.stack.top.owner?.qualifiedName);
  setVariable(console, locals, isLocal ? `%${variable}` : variable, text.slice(start, end));
  return text.slice(skipDelimiters(end));
}

/** Deletes the globals whose names match a pattern such as "$Score::*". @script */
export function deleteVariables(console: ScriptConsole, pattern: string): void {
  console.globals.deleteWhere((name) => matchesWildcard(withSigil(pattern), name));
}

/**
 * Writes the globals whose names match a pattern as the script that sets them again. Without a file, prints it.
 * Returns false if the file could not be written.
 * @script export
 */
export function exportVariables(
  console: ScriptConsole,
  pattern: string,
  filename: FilePath = '',
  append: boolean = false,
): boolean {
  const lines = [...console.globals.entries((name) => matchesWildcard(withSigil(pattern), name))]
    .filter(([name]) => !console.isReadOnlyVariable(name))
    .sort(([a], [b]) => compareIgnoringCase(a, b))
    .map(([name, value]) => writeAssignment(name, toText(value)));
  saveOrPrint(console, lines, filename, append);
  return true;
}

/**
 * An array index can put any text into a variable's name, so the part that is not a valid name is written as an index.
 */
function writeAssignment(name: string, value: string): string {
  const literal = /^(0|-?[1-9]\d{0,14})$/.test(value) ? value : quote(value);
  const stem = /^\$[A-Za-z_](?::*\w)*/.exec(name)?.[0];
  if (stem === undefined) return `setVariable(${quote(name)}, ${literal});`;
  return `${stem}${stem === name ? '' : `[${quote(name.slice(stem.length))}]`} = ${literal};`;
}
