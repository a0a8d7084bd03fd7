/**
 * Building text in bounded memory. `+=` and `String.replace` keep a node of 30 to 100 bytes for every piece until the
 * result is read, so millions of short pieces fill the heap although the result is small.
 */

const BATCH_PIECES = 1024;
/** Below this length, `String.replace` is faster, and its overhead is harmless. */
const SHORT_TEXT_LENGTH = 4096;

/** Called with the length that a text is about to reach. It throws to refuse that length. */
export type LengthCheck = (length: number) => void;

export class TextBuilder {
  private joined = '';
  private length = 0;
  private count = 0;
  /** The pieces that have yet to be joined. The first batch goes straight to `joined`, which is faster. */
  private pending: string[] | undefined = undefined;

  constructor(private readonly checkLength?: LengthCheck) {}

  add(piece: string): void {
    this.length += piece.length;
    if (piece.length > SHORT_TEXT_LENGTH) this.checkLength?.(this.length);
    if (this.pending) this.pending.push(piece);
    else this.joined += piece;
    if (++this.count % BATCH_PIECES !== 0) return;
    this.finish();
    this.pending = [];
  }

  /** Returns all that has been added. */
  finish(): string {
    this.checkLength?.(this.length);
    if (this.pending) this.joined += this.pending.join('');
    this.pending = undefined;
    return this.joined;
  }
}

/** `String.replace` for text of any length. The pattern must have the `g` flag. */
export function replaceEach(
  text: string,
  pattern: RegExp,
  replace: (match: string) => string,
  checkLength?: LengthCheck,
): string {
  if (text.length < SHORT_TEXT_LENGTH && !checkLength) return text.replace(pattern, replace);
  const result = new TextBuilder(checkLength);
  let done = 0;
  for (const { 0: match, index } of text.matchAll(pattern)) {
    result.add(text.slice(done, index) + replace(match));
    done = index + match.length;
  }
  result.add(text.slice(done));
  return result.finish();
}
