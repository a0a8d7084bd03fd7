import type { Source } from '../../../../console/syntax/source.js';
import { Dialect } from '../../../../console/runtime/dialect.js';
import { ScriptError } from '../../../../console/base/errors.js';
import { LogLevel } from '../../../../console/runtime/log.js';
import { toNumber, toText } from '../../../../console/base/value.js';
import type { ScriptConsole } from '../../../../console/script-console.js';

/** A game that evaluates generated code could produce endless distinct reports, so the set is cleared at this size. */
const MAX_REMEMBERED_REPORTS = 10_000;
const COPY_FAILURES = '$Con::objectCopyFailures';
const PROMPT = '<input>';

function isEditOf(source: Source, earlier: Source): boolean {
  const isFile = source.name === source.path;
  return isFile && source.name === earlier.name && source.text !== earlier.text;
}

/**
 * Torque's error handling. A finished game has many small mistakes that Torque ignores, and that a player cannot fix.
 * So anything that Torque accepts silently is logged at the debug level, and other errors once per script location.
 */
export class TorqueDialect extends Dialect {
  override readonly skippedCallLevel = LogLevel.Warning;
  /** Games ship with a release build of Torque, which leaves assertions out. */
  override readonly checksAssertions = false;
  override readonly runsUpToSyntaxError = true;
  override readonly readsObjectsByName = true;
  override readonly copiesWhenRedeclared = false;
  override readonly redeclaresLocalDataBlocks = false;
  private readonly reported = new Set<string>();

  constructor(private readonly console: ScriptConsole) {
    super();
    console.globals.set(COPY_FAILURES, -1);
  }

  /** Torque passes a null pointer to its functions, and nearly all of them return silently. */
  override get badReferenceLevel(): LogLevel {
    return this.isAtPrompt ? LogLevel.Error : LogLevel.Debug;
  }

  private get isAtPrompt(): boolean {
    return this.console.stack.top.owner?.source.name === PROMPT;
  }

  override tolerate(problem: string): void {
    this.console.reportError(problem, LogLevel.Debug);
  }

  override shouldReport(message: string): boolean {
    if (this.isAtPrompt) return true;
    // Ignore numbers, since the same mistake has a different object id each time.
    const key = `${this.console.stack.location() ?? ''} ${message.replace(/\d+/g, '')}`;
    if (this.reported.has(key)) return false;
    if (this.reported.size >= MAX_REMEMBERED_REPORTS) this.reported.clear();
    this.reported.add(key);
    return true;
  }

  /** To Torque, both `^` and a leading slash mean the game's folder. */
  override rewritePath(path: string): string {
    return path.replace(/^(\^[/\\]*|[/\\]+)/, '');
  }

  override resolveNameClash(name: string): string {
    const { sim, globals } = this.console;
    const existing = sim.findByName(name);
    // An object that this engine created, such as a named datablock from the server, would not exist in Torque.
    if (!existing?.declaredIn) return name;
    // Torque would not rerun a file after an edit either.
    const running = this.console.stack.top.owner?.source;
    if (running && isEditOf(running, existing.declaredIn)) return name;
    const setting = (variable: string): string => toText(globals.get(`$Con::${variable}`) ?? '');
    switch (setting('redefineBehavior').toLowerCase()) {
      case 'replaceexisting':
        existing.delete();
        return name;
      case 'unnamenew':
        return '';
      case 'renamenew':
        for (let suffix = 1; ; suffix++) if (!sim.findByName(`${name}${suffix}`)) return `${name}${suffix}`;
      case 'postfixnew':
        return this.requireFree(name + setting('redefineBehaviorPostfix'));
      default:
        return this.requireFree(name);
    }
  }

  /** Games set the counter to 0 while they load datablocks, and run a file again if it has risen. */
  override onMissingCopySource(name: string): void {
    const { globals } = this.console;
    const failures = toNumber(globals.get(COPY_FAILURES) ?? -1);
    if (failures === -1) super.onMissingCopySource(name);
    else globals.set(COPY_FAILURES, failures + 1);
  }

  private requireFree(name: string): string {
    if (this.console.sim.findByName(name)) throw new ScriptError(`there is already an object named ${name}`);
    return name;
  }
}
