import { encodeLines } from '../files/text-encoding.js';
import { ScriptError } from '../base/errors.js';
import { formatLogLine } from '../runtime/log-format.js';
import type { Log, LogEntry, LogLevel } from '../runtime/log.js';
import type { Int } from '../runtime/script-types.js';
import { Subsystem } from '../runtime/subsystem.js';
import type { ScriptConsole } from '../script-console.js';
import { TextAppender } from './text-appender.js';

const SCRIPT_TAG = 'script';
const LOG_FILE = 'console.log';

/** Prints its arguments as one line. @script */
export function echo(log: Log, ...text: string[]): void {
  log.info(SCRIPT_TAG, text.join(''));
}

/** Prints its arguments as a warning. @script */
export function warn(log: Log, ...text: string[]): void {
  log.warn(SCRIPT_TAG, text.join(''));
}

/** Prints its arguments as an error. The script goes on. @script */
export function error(log: Log, ...text: string[]): void {
  log.error(SCRIPT_TAG, text.join(''));
}

/** Logs a line with a level and a tag. `$Con::logLevel` filters by level, and `$Con::mutedTags` by tag. @script */
export function logMessage(log: Log, level: LogLevel, tag: string, ...text: string[]): void {
  log.write(level, tag, text.join(''));
}

/** Saves lines of script, or prints them if no file is named. @throws ScriptError */
export function saveOrPrint(console: ScriptConsole, lines: readonly string[], path: string, append: boolean): void {
  if (!path) for (const line of lines) console.log.info(SCRIPT_TAG, line);
  else if (append) console.service(TextAppender).appendScript(path, lines);
  else console.files.write(path, encodeLines(lines));
}

/** @service */
export class LogFile extends Subsystem {
  private stopListening: (() => void) | undefined = undefined;

  /**
   * Copies the log to console.log in the game folder. Mode 1 appends to the file, 2 overwrites it, and 0 stops. Add 4
   * to include the lines logged so far.
   * @script
   */
  setLogMode(mode: Int): void {
    const { files, log } = this.console;
    this.dispose();
    if ((mode & 3) === 0) return;
    if (mode & 2) files.write(LOG_FILE, new Uint8Array());
    if (mode & 4) files.append(LOG_FILE, encodeLines(log.history.map(formatLogLine)));
    this.stopListening = log.written.connect((entry) => this.append(entry));
  }

  override dispose(): void {
    this.stopListening?.();
  }

  private append(entry: LogEntry): void {
    try {
      this.console.files.append(LOG_FILE, encodeLines([formatLogLine(entry)]));
    } catch (failure) {
      if (!(failure instanceof ScriptError)) throw failure;
      this.dispose();
      this.console.log.error('console', `logging to a file has stopped: ${failure.message}`);
    }
  }
}
