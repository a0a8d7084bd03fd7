import { encodeLines } from '../../../console/files/text-encoding.js';
import { ScriptError } from '../../../console/base/errors.js';
import { LogLevel, type LogEntry } from '../../../console/runtime/log.js';
import { toBoolean, toText, type Value } from '../../../console/base/value.js';
import { SimObject } from '../../../console/sim/sim-object.js';

/** The minimum severity that a `ConsoleLogger` writes. @script */
export enum ConsoleLoggerLevel {
  Normal = 'normal',
  Warning = 'warning',
  Error = 'error',
}

const ADMITTED: Readonly<Record<ConsoleLoggerLevel, readonly LogLevel[]>> = {
  normal: Object.values(LogLevel),
  warning: [LogLevel.Warning, LogLevel.Error],
  error: [LogLevel.Error],
};

/** Copies the log to a file, starting when it is created: `new ConsoleLogger(Name, "file.txt", append)`. @script */
export class ConsoleLogger extends SimObject {
  /** The minimum severity of the messages to write. @script */
  level: ConsoleLoggerLevel = ConsoleLoggerLevel.Normal;

  private path = '';
  private appends = false;
  private stopListening: (() => void) | undefined = undefined;

  override takeArguments([filename = '', append = 0]: readonly Value[]): void {
    this.path = this.console.expandPath(toText(filename));
    this.appends = toBoolean(append);
  }

  override onAdd(): void {
    if (!this.path) throw new ScriptError('it needs a file name after its own name');
    this.attach();
  }

  override onRemove(): void {
    this.detach();
  }

  /** Starts logging, and truncates the file unless appending. Returns false if it is already logging. @script */
  attach(): boolean {
    if (this.stopListening) return false;
    const { files, log } = this.console;
    files[this.appends ? 'append' : 'write'](this.path, new Uint8Array());
    this.stopListening = log.written.connect((entry) => this.record(entry));
    return true;
  }

  /** Stops logging. Returns false if it was not logging. @script */
  detach(): boolean {
    const { stopListening } = this;
    this.stopListening = undefined;
    stopListening?.();
    return stopListening !== undefined;
  }

  private record({ level, text }: LogEntry): void {
    try {
      if (ADMITTED[this.level].includes(level)) this.console.files.append(this.path, encodeLines(text.split('\n')));
    } catch (error) {
      this.detach();
      this.console.reportCaught(`${this.describe()} has stopped`, error);
    }
  }
}
