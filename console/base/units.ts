/** Text as a list of units: words, fields, records or tokens. Every delimiter ends a unit, so units can be empty. */

export const WORD_DELIMITERS = ' \t\n';
export const FIELD_DELIMITERS = '\t\n';
export const RECORD_DELIMITERS = '\n';

const COMPONENTS: ReadonlyMap<string, number> = new Map(
  ['xyzw', 'rgba'].flatMap((names) => Array.from(names, (name, index) => [name, index] as const)),
);

/** The index of the word that `.x`, `.g` and the like stand for. */
export function componentIndex(name: string): number | undefined {
  return COMPONENTS.get(name.toLowerCase());
}

/** The offset of the first delimiter at or after `from`, or the text's length. */
export function unitEnd(text: string, from: number, delimiters: string): number {
  let end = from;
  if (delimiters === WORD_DELIMITERS) {
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code <= 32 && (code === 32 || code === 9 || code === 10)) break;
    }
  } else {
    while (end < text.length && !delimiters.includes(text.charAt(end))) end++;
  }
  return end;
}

/** The offset of a unit, or -1 if there are too few. */
function unitStart(text: string, index: number, delimiters: string): number {
  let start = 0;
  for (let skipped = 0; skipped < index && start <= text.length; skipped++)
    start = unitEnd(text, start, delimiters) + 1;
  return index < 0 || start > text.length ? -1 : start;
}

export function countDelimiters(text: string, delimiters: string): number {
  let count = 0;
  for (let at = unitEnd(text, 0, delimiters); at < text.length; at = unitEnd(text, at + 1, delimiters)) count++;
  return count;
}

export function getUnit(text: string, index: number, delimiters: string): string {
  const start = unitStart(text, index, delimiters);
  return start < 0 ? '' : text.slice(start, unitEnd(text, start, delimiters));
}

const CHECKPOINT_INTERVAL = 16;

/** Finds the units of one text in any order, in constant time once it has been scanned that far. */
export class UnitIndex {
  /** The offset of every 16th unit. */
  private readonly checkpoints = [0];
  /** The unit that was found last, and its offsets. The end is -1 until it is needed. */
  private index = 0;
  private start = 0;
  private end = -1;

  constructor(
    readonly text: string,
    readonly delimiters: string,
  ) {}

  /** The offset of a unit, or -1 if there are too few. */
  startOf(index: number): number {
    if (index < 0) return -1;
    const { text, checkpoints } = this;
    if (index < this.index || index > this.index + CHECKPOINT_INTERVAL) {
      const checkpoint = Math.min(Math.floor(index / CHECKPOINT_INTERVAL), checkpoints.length - 1);
      this.index = checkpoint * CHECKPOINT_INTERVAL;
      this.start = checkpoints[checkpoint] ?? 0;
      this.end = -1;
    }
    while (this.index < index) {
      const next = this.findEnd() + 1;
      if (next > text.length) return -1;
      this.start = next;
      this.end = -1;
      if (++this.index === checkpoints.length * CHECKPOINT_INTERVAL) checkpoints.push(next);
    }
    return this.start;
  }

  /** A unit, or "" if there are too few. */
  read(index: number): string {
    return this.startOf(index) < 0 ? '' : this.text.slice(this.start, this.findEnd());
  }

  private findEnd(): number {
    return this.end < 0 ? (this.end = unitEnd(this.text, this.start, this.delimiters)) : this.end;
  }
}

/** Replaces a unit, first adding empty ones if there are too few. */
export function setUnit(text: string, index: number, replacement: string, delimiters: string): string {
  if (index < 0) return text;
  const start = unitStart(text, index, delimiters);
  if (start >= 0) return text.slice(0, start) + replacement + text.slice(unitEnd(text, start, delimiters));
  return text + delimiters.charAt(0).repeat(index - countDelimiters(text, delimiters)) + replacement;
}

/** Splits a field's value into words. Unlike in `getWord`, a run of white space is one separator. */
export function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}
