import { clearLine, createInterface, cursorTo, type Interface } from 'node:readline';
import { isUnfinishedInput } from '../../../console/runtime/script-runner.js';
import type { ScriptConsole } from '../../../console/script-console.js';

/** Runs what is typed or piped to standard input. A statement may span lines; an empty line ends the wait for more. */
export class Prompt {
  hasEnded = false;
  private readonly lines: Interface;
  private pending = '';

  constructor(
    private readonly console: ScriptConsole,
    onInput: () => void,
  ) {
    const terminal = process.stdin.isTTY && process.stdout.isTTY;
    this.lines = createInterface({
      input: process.stdin,
      output: terminal ? process.stdout : undefined,
      terminal,
      historySize: 500,
    });
    this.lines.on('line', (line) => {
      this.take(line);
      onInput();
    });
    this.lines.on('close', () => {
      this.hasEnded = true;
      this.take('');
      onInput();
    });
    this.lines.on('SIGINT', () => process.emit('SIGINT'));
    if (terminal) this.keepBelowLog();
    this.show();
  }

  close(): void {
    this.lines.close();
  }

  private take(line: string): void {
    const text = this.pending + line;
    const waits = line.trim() !== '' && isUnfinishedInput(text);
    this.pending = waits ? `${text}\n` : '';
    if (!waits && text.trim() && this.console.exitStatus === undefined) this.console.scripts.runAtPrompt(text);
    this.show();
  }

  private show(): void {
    if (this.hasEnded) return;
    this.lines.setPrompt(this.pending ? '... ' : '% ');
    this.lines.prompt(true);
  }

  /** Wipes the half-typed line before a log entry is printed, and draws it again afterwards. */
  private keepBelowLog(): void {
    const { written } = this.console.log;
    written.connectFirst(() => {
      clearLine(process.stdout, 0);
      cursorTo(process.stdout, 0);
    });
    written.connect(() => this.show());
  }
}
