import { Signal } from '../base/signal.js';

/** The severity of a message, lowest first. @script */
export enum LogLevel {
  Debug = 'debug',
  Info = 'info',
  Warning = 'warning',
  Error = 'error',
}

export interface LogEntry {
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly level: LogLevel;
  /** What the message is about: "script" for a script's own output, else a part of the engine such as "net". */
  readonly tag: string;
  readonly text: string;
}

const RANKS: Readonly<Record<LogLevel, number>> = { debug: 0, info: 1, warning: 2, error: 3 };
const HISTORY_LENGTH = 2000;
/** Listeners get an entry's whole text, but the history keeps no more than this. */
const MAX_KEPT_LENGTH = 65_536;

/** @service */
export class Log {
  /** The lowest severity that is logged: debug, info, warning or error. @script $Con::logLevel */
  level: LogLevel = LogLevel.Info;

  /**
   * Tags, separated by spaces, whose messages are dropped unless they are errors.
   * @script $Con::mutedTags
   */
  mutedTags: string = '';

  readonly written = new Signal<[LogEntry]>();
  readonly cleared = new Signal();
  private readonly entries: LogEntry[] = [];
  private readonly saidOnce = new Set<string>();

  /** The newest entries, oldest first. */
  get history(): readonly LogEntry[] {
    return this.entries;
  }

  admits(level: LogLevel): boolean {
    return RANKS[level] >= RANKS[this.level];
  }

  write(level: LogLevel, tag: string, text: string): void {
    if (!this.admits(level)) return;
    if (this.mutedTags && level !== LogLevel.Error && this.isMuted(tag)) return;
    const entry = { time: Date.now(), level, tag, text };
    // Cloning frees the long original string, which a plain slice would keep alive.
    const kept =
      text.length > MAX_KEPT_LENGTH ? { ...entry, text: structuredClone(text.slice(0, MAX_KEPT_LENGTH)) } : entry;
    if (this.entries.push(kept) > 2 * HISTORY_LENGTH) this.entries.splice(0, HISTORY_LENGTH);
    this.written.emit(entry);
  }

  debug(tag: string, text: string): void {
    this.write(LogLevel.Debug, tag, text);
  }

  info(tag: string, text: string): void {
    this.write(LogLevel.Info, tag, text);
  }

  warn(tag: string, text: string): void {
    this.write(LogLevel.Warning, tag, text);
  }

  error(tag: string, text: string): void {
    this.write(LogLevel.Error, tag, text);
  }

  /** Logs a warning only the first time, for problems that recur every frame. */
  warnOnce(tag: string, text: string): void {
    if (this.saidOnce.has(text)) return;
    this.saidOnce.add(text);
    this.warn(tag, text);
  }

  /**
   * Empties the console's scroll-back.
   * @script cls
   */
  clear(): void {
    this.entries.length = 0;
    this.cleared.emit();
  }

  private isMuted(tag: string): boolean {
    return this.mutedTags.toLowerCase().split(' ').includes(tag.toLowerCase());
  }
}
