import type { FilePath } from '../files/paths.js';
import { encodeLines } from '../files/text-encoding.js';
import { excerpt } from '../base/escapes.js';
import type { Instrument } from '../runtime/namespaces.js';
import type { Profiler } from '../runtime/profiler.js';
import { Subsystem } from '../runtime/subsystem.js';
import { toText } from '../base/value.js';
import type { ScriptConsole } from '../script-console.js';

const MAX_TRACE_INDENT = 40;

/** @service */
export class Tracer extends Subsystem {
  /** Starts or stops logging each call of a script function, with its arguments and its result. @script */
  trace(enable: boolean = true): void {
    this.console.namespaces.setInstrument(this.instrument, enable);
  }

  private readonly instrument: Instrument = ({ isNative, qualifiedName, package: owner }, fn) => {
    if (isNative) return fn;
    const { log, stack } = this.console;
    const name = owner ? `[${owner.name}]${qualifiedName}` : qualifiedName;
    return (...args) => {
      const indent = '  '.repeat(Math.min(stack.top.depth, MAX_TRACE_INDENT));
      log.info('trace', `${indent}Entering ${name}(${args.map((value) => excerpt(toText(value))).join(', ')})`);
      const result = fn(...args);
      log.info('trace', `${indent}Leaving ${name}() - return ${excerpt(toText(result))}`);
      return result;
    };
  };
}

/** Prints the script call stack, innermost call first. @script */
export function backtrace({ log, stack }: ScriptConsole): void {
  log.info('script', ['Backtrace:', ...stack.trace()].join('\n    '));
}

function tabulate(profiler: Profiler): string[] {
  const row = (cells: readonly string[], name: string): string =>
    `${cells.map((cell) => cell.padStart(11)).join('')}  ${name}`;
  return [
    row(['self ms', 'total ms', 'calls'], 'function or (engine phase)'),
    ...profiler
      .rows()
      .map(({ self, total, calls, name }) => row([self.toFixed(3), total.toFixed(3), String(calls)], name)),
  ];
}

/**
 * Prints the time spent in each script function and engine phase since `profilerEnable(true)`, most expensive first.
 * @script
 */
export function profilerDump({ log, profiler }: ScriptConsole): void {
  log.info('profiler', tabulate(profiler).join('\n'));
}

/** Writes the profiler's table of times to a file. See `profilerDump`. @script */
export function profilerDumpToFile({ files, profiler }: ScriptConsole, filename: FilePath): void {
  files.write(filename, encodeLines(tabulate(profiler)));
}
