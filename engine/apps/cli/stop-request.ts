import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';

/** Ctrl+C, `kill`, a closed terminal or a dropped ssh session, Ctrl+\, and Ctrl+Break on Windows. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGBREAK'] as const;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Catches the signals that ask the process to stop, until it is disposed. Repeats are caught too: a closing terminal
 * and npm both send two, and the second must not kill the process while it saves.
 */
export class StopRequest {
  isMade = false;
  private wake: (() => void) | undefined = undefined;

  constructor(private readonly listener?: () => void) {
    for (const signal of STOP_SIGNALS) process.on(signal, this.receive);
  }

  /** Keeps the process alive until a signal has come. */
  async wait(): Promise<void> {
    if (this.isMade) return;
    const keepAlive = setInterval(() => undefined, LONGEST_TIMER_MS);
    await new Promise<void>((resolve) => (this.wake = resolve));
    clearInterval(keepAlive);
  }

  dispose(): void {
    for (const signal of STOP_SIGNALS) process.off(signal, this.receive);
  }

  private readonly receive = (): void => {
    this.isMade = true;
    this.listener?.();
    this.wake?.();
  };
}

/** Treats the loss of standard output as a request to stop, so that a running game still saves. */
export function stopWhenOutputCloses(): void {
  process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => {
    // A pipe that a reader such as `head` has closed, or a closed terminal, does not count as a failure.
    if (code !== 'EPIPE' && code !== 'EIO') process.exitCode = 1;
    const isCaught = process.emit('SIGHUP', 'SIGHUP');
    if (!isCaught) process.exit();
  });
  // There is nowhere left to report this, and an unhandled error would end the process at once.
  process.stderr.on('error', () => undefined);
  // Node restores the mode of each open terminal as it exits, and aborts if the terminal has gone.
  const terminals = [0, 1, 2].filter(isatty);
  process.on('exit', () => {
    for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor);
  });
}
