import { countCharacters, offsetOf } from '../../console/library/code-points.js';
import { mClamp } from '../../console/library/math.js';
import { clustersOf } from './pieces.js';

const MAX_UNDO_STEPS = 200;
/** How far to search for a cluster or word boundary. */
const REACH = 256;

interface Snapshot {
  readonly text: string;
  readonly anchor: number;
  readonly caret: number;
}

/** Editable text with undo. The selection lies between the offsets `anchor` and `caret`. */
export class TextBuffer implements Snapshot {
  text = '';
  anchor = 0;
  caret = 0;
  private undoStack: Snapshot[] = [];
  private redoStack: Snapshot[] = [];
  /** Letters that are typed in a row are undone together. */
  private isInWord = false;

  get start(): number {
    return Math.min(this.anchor, this.caret);
  }

  get end(): number {
    return Math.max(this.anchor, this.caret);
  }

  get selection(): string {
    return this.text.slice(this.start, this.end);
  }

  /** Replaces the text, and clears the undo history. */
  reset(text: string): void {
    this.text = text;
    this.undoStack = [];
    this.redoStack = [];
    this.select(text.length);
  }

  select(anchor: number, caret: number = anchor): void {
    this.anchor = mClamp(anchor, 0, this.text.length);
    this.caret = mClamp(caret, 0, this.text.length);
    this.isInWord = false;
  }

  selectWordAt(offset: number): void {
    const [before, after] = this.around(offset);
    this.select(offset - lengthOf(/[\p{L}\p{M}\p{N}_]*$/u, before), offset + lengthOf(/^[\p{L}\p{M}\p{N}_]*/u, after));
  }

  /** The offset one character, or one word, from the caret. */
  step(direction: -1 | 1, byWord: boolean): number {
    const [before, after] = this.around(this.caret);
    const word = String.raw`(?:[\p{L}\p{M}\p{N}_]+|[^\p{L}\p{M}\p{N}_\s]+)?`;
    if (direction < 0)
      return (
        this.caret -
        (byWord ? lengthOf(new RegExp(`${word}\\s*$`, 'u'), before) : (clustersOf(before).at(-1)?.length ?? 0))
      );
    return (
      this.caret + (byWord ? lengthOf(new RegExp(`^\\s*${word}`, 'u'), after) : (clustersOf(after)[0]?.length ?? 0))
    );
  }

  /**
   * Replaces the selection, truncating `typed` to keep the text within `limit` characters. Returns whether it all
   * fitted.
   */
  replace(typed: string, limit: number = Infinity): boolean {
    const { text, start, end } = this;
    const room = Math.max(limit - countCharacters(text) + countCharacters(this.selection), 0);
    const added = typed.slice(0, offsetOf(typed, Math.min(room, typed.length)));
    if (!added && start === end) return !typed;
    const isLetter = clustersOf(added).length === 1 && added.trim() !== '';
    if (!(isLetter && this.isInWord)) this.undoStack = [...this.undoStack.slice(1 - MAX_UNDO_STEPS), this.snapshot()];
    this.redoStack = [];
    this.text = text.slice(0, start) + added + text.slice(end);
    this.select(start + added.length);
    this.isInWord = isLetter;
    return added === typed;
  }

  undo(): void {
    this.restore(this.undoStack, this.redoStack);
  }

  redo(): void {
    this.restore(this.redoStack, this.undoStack);
  }

  private restore(from: Snapshot[], to: Snapshot[]): void {
    const next = from.pop();
    if (!next) return;
    to.push(this.snapshot());
    this.text = next.text;
    this.select(next.anchor, next.caret);
  }

  private snapshot(): Snapshot {
    return { text: this.text, anchor: this.anchor, caret: this.caret };
  }

  private around(offset: number): [before: string, after: string] {
    return [this.text.slice(Math.max(offset - REACH, 0), offset), this.text.slice(offset, offset + REACH)];
  }
}

function lengthOf(pattern: RegExp, text: string): number {
  return pattern.exec(text)?.[0].length ?? 0;
}
