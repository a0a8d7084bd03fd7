import { spanOf, type Statement } from '../syntax/ast.js';
import { compile, type CompiledUnit } from '../compiler/compile.js';
import { selectEdits } from '../compiler/edits.js';
import { parseExpression, parseLeniently, parseProgram } from '../syntax/parse.js';
import { CompileError, Source } from '../syntax/source.js';
import type { FileSystem } from '../files/file-system.js';
import { pathKey, simplifyPath } from '../files/paths.js';
import type { CallStack } from './call-stack.js';
import type { Dialect } from './dialect.js';
import type { ScriptFunction } from './functions.js';
import type { Log } from './log.js';
import { isStackOverflow } from './native-stack.js';
import { Signal } from '../base/signal.js';
import { toText, type Value } from '../base/value.js';
import { VariableTable } from './variables.js';

/** The statements of a script that are outside its functions. */
export type TopLevel = (locals: VariableTable | undefined) => Value;

export interface ScriptLinker {
  link(unit: CompiledUnit, source: Source): TopLevel;
}

/** The part of the console that `ScriptRunner` uses. */
interface RunnerHost {
  readonly log: Log;
  readonly files: FileSystem;
  readonly stack: CallStack;
  readonly dialect: Dialect;
  readonly currentFile: string;
  readonly localsReaders: ReadonlySet<string>;
  invoke(fn: ScriptFunction, args: readonly Value[]): Value;
}

/**
 * Parses, compiles and runs scripts. A script that does not compile is reported, and normally none of it runs.
 * @service
 */
export class ScriptRunner {
  /** The text of each file as it last ran. */
  private readonly lastRun = new Map<string, Source>();
  /** Locals typed at a prompt last from one line to the next. */
  readonly promptLocals = new VariableTable();
  /** Fires when a script does not compile. */
  readonly rejected = new Signal<[source: Source, problem: string]>();
  /** Takes over `exec`, as live editing does. It may call `runWhole` to have a file run in the usual way. */
  fileRunner: ((source: Source, runWhole: () => boolean) => boolean) | undefined = undefined;

  constructor(
    private readonly console: RunnerHost,
    private readonly linker: ScriptLinker,
  ) {}

  /**
   * Returns whether the file compiled.
   * @param declarationsOnly Define its functions and run nothing else.
   * @throws ScriptError if it cannot be read.
   */
  exec(path: string, declarationsOnly: boolean = false): boolean {
    const select = (program: Statement[]): Statement[] =>
      declarationsOnly ? program.filter(({ kind }) => kind === 'function' || kind === 'package') : program;
    const runWhole = (): boolean => {
      if (this.runFile(path, select)) return true;
      if (this.console.dialect.runsUpToSyntaxError) this.runUpToError(path, select);
      return false;
    };
    const { fileRunner } = this;
    return this.console.stack.outsideBudget(
      fileRunner && !declarationsOnly ? (): boolean => fileRunner(this.read(path), runWhole) : runWhole,
    );
  }

  /** Runs what has been edited in a file since it was last run. One that has never been asked for does not run. */
  runEdits(path: string): void {
    const before = this.lastRun.get(pathKey(path));
    if (before) this.runFile(path, (program) => selectEdits(parseProgram(before), program));
  }

  /** Returns whether the file compiles, and runs nothing. */
  compiles(path: string): boolean {
    return this.parse(this.read(path)) !== undefined;
  }

  /** Returns undefined after reporting a syntax error. */
  parse(source: Source): Statement[] | undefined {
    return this.reportingErrors(source, parseProgram);
  }

  /** Runs some of a file's statements among the given locals. Returns what they return. */
  runStatements(source: Source, statements: Statement[], locals: VariableTable): Value {
    return this.run(
      this.load(source, true, () => statements),
      locals,
    );
  }

  /** Runs text with the given locals. The result is its `return` value, or else the value of its last statement. */
  evaluate(text: string, locals: VariableTable): Value {
    const source = new Source('<eval>', text, this.console.currentFile);
    return this.run(
      this.load(source, true, () => returnLastValue(parseProgram(source))),
      locals,
    );
  }

  /** Like `evaluate`, but forgives a missing semicolon and takes a bare expression. */
  evaluateAtPrompt(text: string): Value {
    return this.run(this.load(new Source('<input>', text, ''), true, parsePromptInput), this.promptLocals);
  }

  /** Runs a line of console input, and prints its value if it has one. The final semicolon may be left out. @script */
  runAtPrompt(text: string): void {
    const result = toText(this.evaluateAtPrompt(text));
    if (result) this.console.log.info('prompt', result);
  }

  private runFile(path: string, select: (program: Statement[]) => Statement[]): boolean {
    const source = this.read(path);
    const key = pathKey(simplifyPath(path));
    const topLevel = this.load(source, false, () => select(parseProgram(source)));
    if (topLevel || !this.lastRun.has(key)) this.lastRun.set(key, topLevel ? source : new Source(path, ''));
    if (topLevel) this.console.invoke(() => topLevel(undefined), []);
    return topLevel !== undefined;
  }

  /** Runs the statements before the first syntax error, which has been reported. */
  private runUpToError(path: string, select: (program: Statement[]) => Statement[]): void {
    const source = this.read(path);
    const { program, errors } = parseLeniently(source);
    const valid = program.filter(({ end }) => end <= (errors[0]?.offset ?? 0));
    const topLevel = this.load(source, false, () => select(valid));
    if (topLevel) this.console.invoke(() => topLevel(undefined), []);
  }

  /** @throws ScriptError */
  read(path: string): Source {
    const { files } = this.console;
    return new Source(files.stat(path)?.path ?? path, files.readText(path));
  }

  private run(topLevel: TopLevel | undefined, locals: VariableTable): Value {
    return topLevel ? this.console.invoke(() => topLevel(locals), []) : '';
  }

  private load(source: Source, borrowsLocals: boolean, parse: (source: Source) => Statement[]): TopLevel | undefined {
    const options = { localsReaders: this.console.localsReaders, borrowsLocals };
    return this.reportingErrors(source, () => this.linker.link(compile(parse(source), options), source));
  }

  private reportingErrors<Result>(source: Source, work: (source: Source) => Result): Result | undefined {
    const { log, stack } = this.console;
    try {
      return work(source);
    } catch (error) {
      // Blame the calls that are under way, and not the text that was being compiled.
      if (isStackOverflow(error) && stack.isDeep) throw error;
      const failure = isStackOverflow(error) ? new CompileError(source, 0, 'the script is too deeply nested') : error;
      if (!(failure instanceof CompileError)) throw error;
      log.error('compiler', [failure.describe(), ...stack.trace()].join('\n    '));
      this.rejected.emit(source, failure.describe());
      return undefined;
    }
  }
}

function returnLastValue(program: Statement[]): Statement[] {
  const last = program.at(-1);
  return last?.kind === 'expression'
    ? program.with(-1, { kind: 'return', ...spanOf(last), value: last.expression })
    : program;
}

function parsePromptInput(source: Source): Statement[] {
  const readings = [
    (): Statement[] => returnLastValue(parseProgram(source)),
    (): Statement[] => [{ kind: 'return', at: 0, start: 0, end: source.text.length, value: parseExpression(source) }],
    (): Statement[] => returnLastValue(parseProgram(new Source(source.name, `${source.text}\n;`))),
  ];
  let firstError: unknown;
  for (const read of readings) {
    try {
      return read();
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

/** Whether typed text stops in the middle of a block, so that a prompt should wait for more lines. */
export function isUnfinishedInput(text: string): boolean {
  try {
    parsePromptInput(new Source('', text));
    return false;
  } catch (error) {
    return error instanceof CompileError && error.offset >= text.length;
  }
}
