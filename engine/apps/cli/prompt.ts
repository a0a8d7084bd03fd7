import { clearScreenDown, createInterface, cursorTo, moveCursor, type Interface } from 'node:readline';
import { complete, findHint } from '../../../console/runtime/completion.js';
import { toPlainText } from '../../../console/runtime/log-format.js';
import { isUnfinishedInput } from '../../../console/runtime/script-runner.js';
import type { ScriptConsole } from '../../../console/script-console.js';

const DIM = '\x1b[2m';
const UNDIM = '\x1b[22m';

/** Runs what is typed or piped to standard input. A statement may span lines; an empty line ends the wait for more. */
export class Prompt {
  hasEnded = false;
  private readonly lines: Interface;
  private pending = '';
  private hasHint = false;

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
      completer: (typed: string) => this.complete(typed),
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
    // Reading from a terminal fails once it has been closed, and so does restoring its mode.
    process.stdin.on('error', () => undefined);
    this.lines.on('error', () => process.emit('SIGHUP'));
    this.lines.on('SIGINT', () => process.emit('SIGINT'));
    if (terminal) this.keepBelowLog();
    if (terminal) this.hintAsTyped();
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

  private complete(typed: string): [candidates: string[], stem: string] {
    const { stem, candidates, common } = complete(this.console, typed);
    // Readline compares letter case, which TorqueScript does not.
    return [candidates.map((candidate) => common + candidate.slice(common.length)), stem];
  }

  private show(): void {
    if (this.hasEnded) return;
    this.lines.setPrompt(this.pending ? '... ' : '% ');
    this.lines.prompt(true);
  }

  /** Shows a signature on the row below, while the cursor is at the end of the line. */
  private hintAsTyped(): void {
    const { stdin, stdout } = process;
    stdin.prependListener('keypress', () => {
      if (this.hasHint) clearScreenDown(stdout);
      this.hasHint = false;
    });
    stdin.on('keypress', () => {
      const { line, cursor } = this.lines;
      const hint = cursor === line.length && !this.hasEnded ? findHint(this.console, this.pending + line) : undefined;
      if (!hint) return;
      const text = toPlainText(`${hint.signature}  ${hint.summary}`).replace(/[^ -~]/g, '?');
      stdout.write(`\n\r${DIM}${text.slice(0, stdout.columns - 1)}${UNDIM}`);
      moveCursor(stdout, 0, -1);
      cursorTo(stdout, this.lines.getCursorPos().cols);
      this.hasHint = true;
    });
  }

  /** Wipes the half-typed line before a log entry is printed, and draws it again afterwards. */
  private keepBelowLog(): void {
    const { written } = this.console.log;
    written.connectFirst(() => {
      moveCursor(process.stdout, 0, -this.lines.getCursorPos().rows);
      cursorTo(process.stdout, 0);
      clearScreenDown(process.stdout);
    });
    written.connect(() => {
      // Readline would otherwise go up by the rows that a long line took, and draw over the entry.
      Object.assign(this.lines, { prevRows: 0 });
      this.show();
    });
  }
}
