import { normalizePath, type FilePath } from '../files/paths.js';
import type { CallerLocals } from '../runtime/caller-locals.js';
import { ScriptError } from '../base/errors.js';
import type { AnyValue, Int } from '../runtime/script-types.js';
import type { ScriptConsole } from '../script-console.js';

export const SCRIPT_EXTENSIONS = ['.tscript', '.cs'];
/** Parsing needs far more memory than the text does, so `eval` takes only this fraction of the longest string. */
const EVAL_MEMORY_FACTOR = 8;
const MIN_EVAL_LIMIT = 65_536;
const COMPILED_ENDING = /\.e?dso$/i;

/** Finds a script whose path has either extension, or none. */
export function findScript({ files }: ScriptConsole, path: string): string | undefined {
  return files.findWithExtension(path, SCRIPT_EXTENSIONS);
}

/**
 * Runs a script file, and returns whether it compiled. The extension may be ".tscript" or ".cs", whichever the file
 * has, or may be left out. For a ".dso" name, the source file beside it runs. With `noCalls`, the file's functions are
 * defined and nothing else runs. `journal` has no effect.
 * @script
 */
export function exec(
  console: ScriptConsole,
  filename: FilePath,
  noCalls: boolean = false,
  journal: boolean = false,
): boolean {
  if (journal) console.log.warnOnce('console', 'exec: there are no journals; the script is run as usual');
  const source = filename.replace(COMPILED_ENDING, '');
  const found = findScript(console, source);
  if (found !== undefined || console.files.stat(normalizePath(source)))
    return console.scripts.exec(found ?? source, noCalls);
  if (console.files.findWithExtension(`${source}.dso`, ['.dso', '.edso']))
    throw new ScriptError(`${source} is there only as Torque's bytecode, which cannot be run; add its source`);
  console.reportError(`exec: there is no file ${source}`, console.dialect.skippedCallLevel);
  return false;
}

/**
 * Returns whether a script file compiles, and logs the error if it does not. Nothing runs, and no .dso file is written.
 * @script
 */
export function compile(console: ScriptConsole, filename: FilePath, _overrideNoDSO: boolean = false): boolean {
  return console.scripts.compiles(findScript(console, filename) ?? filename);
}

/** Whether `exec` would find the script. @script */
export function isScriptFile(console: ScriptConsole, filename: FilePath): boolean {
  return findScript(console, filename) !== undefined;
}

/**
 * Runs text as a script that shares the caller's local variables. The result is the script's `return` value, or else
 * the value of its last statement.
 * @script eval
 */
export function evaluate(console: ScriptConsole, locals: CallerLocals, source: string): AnyValue {
  const limit = Math.max(Math.floor(console.stack.maxTextLength / EVAL_MEMORY_FACTOR), MIN_EVAL_LIMIT);
  if (source.length > limit) throw new ScriptError(`the text has more than ${limit} characters; put it in a file`);
  return console.scripts.evaluate(source, locals.table);
}

/** Calls a function by its name, which may be "Namespace::name", and returns its result. @script */
export function call(console: ScriptConsole, functionName: string, ...args: AnyValue[]): AnyValue {
  return console.callByName(functionName, args);
}

/** Ends the program once the running script has returned. @script quit realQuit */
export function quit(console: ScriptConsole): void {
  quitWithStatus(console);
}

/** Ends the program with an exit status from 0 to 255, once the running script has returned. @script */
export function quitWithStatus(console: ScriptConsole, status: Int = 0): void {
  // A larger status would wrap around, and a failure could then read as success.
  console.exitStatus ??= status >= 0 && status <= 255 ? status : 255;
}

/** Logs an error, then ends the program with an exit status once the running script has returned. @script */
export function quitWithErrorMessage(console: ScriptConsole, message: string, status: Int = 0): void {
  console.log.error('script', message);
  quitWithStatus(console, status);
}

/**
 * Makes a package's functions override those of the same names. Activating an active package changes nothing.
 * @script
 */
export function activatePackage(console: ScriptConsole, name: string): void {
  setPackageActive(console, name, true);
}

/** Deactivates one package, so that its functions no longer override others. Other packages stay active. @script */
export function deactivatePackage(console: ScriptConsole, name: string): void {
  setPackageActive(console, name, false);
}

function setPackageActive({ namespaces, dialect }: ScriptConsole, name: string, isActive: boolean): void {
  if (namespaces.findPackage(name)) namespaces.setPackageActive(name, isActive);
  else dialect.tolerate(`there is no package named "${name}"`);
}

/** Whether a package has been declared. @script */
export function isPackage(console: ScriptConsole, name: string): boolean {
  return console.namespaces.findPackage(name) !== undefined;
}

/** The names of the active packages, in the order of their activation. @script */
export function getPackageList(console: ScriptConsole): string {
  return console.namespaces
    .activePackages()
    .map(({ name }) => name)
    .join(' ');
}

/**
 * Makes one script class inherit from another, for `Parent::` and for objects that name it as their `superClass`.
 * @script
 */
export function linkNamespaces(console: ScriptConsole, child: string, parent: string): boolean {
  if (!child || !parent) throw new ScriptError('both namespaces need a name');
  return console.namespaces.linkForGood(child, parent);
}
