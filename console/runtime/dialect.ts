import { ScriptError } from '../base/errors.js';
import { LogLevel } from './log.js';

/**
 * How a console treats a script's mistakes. This class rejects and reports each one, which helps a game's author. A
 * boot profile can install a subclass for games that were written against other rules.
 */
export class Dialect {
  /** The level for a call that is skipped: one on a missing object, or with the wrong number of arguments. */
  readonly skippedCallLevel: LogLevel = LogLevel.Error;
  /** Whether `assert` evaluates its test, and stops the script if that fails. */
  readonly checksAssertions: boolean = true;
  /** Whether the statements before a file's first syntax error are run. */
  readonly runsUpToSyntaxError: boolean = false;
  /** Whether a field that holds an object reads as its name, if it has one, and not as its id. */
  readonly readsObjectsByName: boolean = false;
  /** Whether declaring an object again copies the fields of its `: Source` again. */
  readonly copiesWhenRedeclared: boolean = true;
  /** Whether `datablock` may change a datablock that `singleton` or `new` made, and that clients are not sent. */
  readonly redeclaresLocalDataBlocks: boolean = true;

  /** The level for a call that is skipped because an argument is not an object of the right class. */
  get badReferenceLevel(): LogLevel {
    return LogLevel.Error;
  }

  /**
   * Called for a bad value that has an obvious substitute. If it returns, the caller uses the substitute.
   * @throws ScriptError
   */
  tolerate(problem: string): void {
    throw new ScriptError(problem);
  }

  /** Whether to log a problem of the running script. */
  shouldReport(_message: string): boolean {
    return true;
  }

  /** Runs before `./` and `~/` are resolved. */
  rewritePath(path: string): string {
    return path;
  }

  /**
   * The name that `new` gives its object when another object has the wanted one.
   * @throws ScriptError
   */
  resolveNameClash(name: string): string {
    return name;
  }

  /** A declaration's `: Source` does not exist, so its object is not made. @throws ScriptError to report that. */
  onMissingCopySource(name: string): void {
    throw new ScriptError(`there is no object ${name} to copy from`);
  }
}
