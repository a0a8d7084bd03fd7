import { openSync } from 'node:fs';
import { appendWhole } from '../../../console/files/platform/append-whole.js';
import { messageOf } from '../../../console/base/errors.js';
import { formatLogJson, formatLogLine, toPlainText } from '../../../console/runtime/log-format.js';
import { LogLevel, type Log, type LogEntry } from '../../../console/runtime/log.js';
import { Failure } from './failure.js';

export interface LogOptions {
  readonly logLevel: LogLevel;
  readonly logFormat: 'text' | 'json';
  readonly logFile?: string;
}

const ANSI_COLORS: Readonly<Record<LogLevel, number>> = { debug: 90, info: 39, warning: 33, error: 31 };

/** Prints the log, warnings and errors on standard error, and copies it to a file if asked to. */
export function attachLogOutput(log: Log, { logLevel, logFormat, logFile }: LogOptions): void {
  log.level = logLevel;
  log.written.connect((entry) => {
    const isProblem = entry.level === LogLevel.Warning || entry.level === LogLevel.Error;
    const stream = isProblem && logFormat === 'text' ? process.stderr : process.stdout;
    stream.write(`${logFormat === 'json' ? formatLogJson(entry) : formatForTerminal(entry, stream)}\n`);
  });
  if (logFile !== undefined) copyToFile(log, logFile, logFormat === 'json' ? formatLogJson : formatLogLine);
}

function formatForTerminal({ level, text }: LogEntry, stream: NodeJS.WriteStream): string {
  const plain = toPlainText(text);
  return stream.isTTY && stream.hasColors() ? `\x1b[${ANSI_COLORS[level]}m${plain}\x1b[39m` : plain;
}

function copyToFile(log: Log, path: string, format: (entry: LogEntry) => string): void {
  let file: number;
  try {
    file = openSync(path, 'a');
  } catch (error) {
    throw new Failure(`the log file cannot be opened: ${messageOf(error)}`);
  }
  const stop = log.written.connect((entry) => {
    try {
      appendWhole(file, Buffer.from(`${format(entry)}\n`));
    } catch (error) {
      stop();
      log.error('console', `logging to ${path} has stopped: ${messageOf(error)}`);
    }
  });
}
