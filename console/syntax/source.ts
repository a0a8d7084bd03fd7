export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The text of a script. Syntax trees and stack frames hold offsets into it; lines are counted only on request. */
export class Source {
  private lineStarts: number[] | undefined = undefined;

  /**
   * @param name What messages call it.
   * @param path The file that `./` is relative to. Text given to `eval` inherits its caller's.
   */
  constructor(
    readonly name: string,
    readonly text: string,
    readonly path: string = name,
  ) {}

  locate(offset: number): Position {
    const starts = (this.lineStarts ??= this.findLineStarts());
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  }

  /** "name:line:column". */
  describe(offset: number): string {
    const { line, column } = this.locate(offset);
    return `${this.name}:${line}:${column}`;
  }

  /** The line at `offset`, cut to a readable width, and under it a caret. */
  pointAt(offset: number): string {
    const reach = 80;
    const lineStart = offset - this.locate(offset).column + 1;
    const before = this.text.slice(Math.max(lineStart, offset - reach), offset);
    const after = this.text.slice(offset, offset + reach).replace(/[\r\n].*/s, '');
    return `${before}${after}\n${before.replace(/[^\t]/gu, ' ')}^`;
  }

  private findLineStarts(): number[] {
    return [0, ...Array.from(this.text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  }
}

/** Why a script does not compile. */
export class CompileError extends Error {
  constructor(
    readonly source: Source,
    readonly offset: number,
    message: string,
  ) {
    super(message);
  }

  /** The place and the cause, then the source line with a caret. */
  describe(): string {
    return `${this.source.describe(this.offset)}: error: ${this.message}\n${this.source.pointAt(this.offset)}`;
  }
}
