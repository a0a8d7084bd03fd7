/** Text as a list of units: words, fields, records or tokens. Every delimiter ends a unit, so units can be empty. */

export const WORD_DELIMITERS = ' \t\n';
export const FIELD_DELIMITERS = '\t\n';
export const RECORD_DELIMITERS = '\n';

const COMPONENTS: ReadonlyMap<string, number> = new Map(
  ['xyzw', 'rgba'].flatMap((names) => Array.from(names, (name, index) => [name, index] as const)),
);

/** Which word `.x`, `.g` and their kin stand for. */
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
function unitStart(text: string, index: number, delimiters: string, from: number = 0): number {
  let start = from;
  for (let skipped = 0; skipped < index && start <= text.length; skipped++)
    start = unitEnd(text, start, delimiters) + 1;
  return index < 0 || start > text.length ? -1 : start;
}

/** A delimiter at the very end starts no further unit. */
export function countUnits(text: string, delimiters: string): number {
  let count = 0;
  for (let start = 0; start < text.length; start = unitEnd(text, start, delimiters) + 1) count++;
  return count;
}

export function getUnit(text: string, index: number, delimiters: string): string {
  const start = unitStart(text, index, delimiters);
  return start < 0 ? '' : text.slice(start, unitEnd(text, start, delimiters));
}

/**
 * Remembers where it last found a unit. Scripts walk a list by asking for one index after another, which would take
 * quadratic time if each search began at the start.
 */
export class UnitReader {
  private text = '';
  private index = 0;
  private start = 0;

  constructor(private readonly delimiters: string) {}

  read(text: string, index: number): string {
    const { delimiters } = this;
    const goesOn = index >= this.index && text === this.text;
    const start = goesOn
      ? unitStart(text, index - this.index, delimiters, this.start)
      : unitStart(text, index, delimiters);
    if (start < 0) return '';
    this.text = text;
    this.index = index;
    this.start = start;
    return text.slice(start, unitEnd(text, start, delimiters));
  }
}

/** Units `first` to `last`, both included. A negative `last` means all the rest. */
export function getUnits(text: string, first: number, last: number, delimiters: string): string {
  const start = unitStart(text, first, delimiters);
  if (start < 0 || (last >= 0 && last < first)) return '';
  const lastStart = unitStart(text, last, delimiters);
  return lastStart < 0 ? text.slice(start) : text.slice(start, unitEnd(text, lastStart, delimiters));
}

/** Replaces a unit, first adding empty ones if there are too few. */
export function setUnit(text: string, index: number, replacement: string, delimiters: string): string {
  if (index < 0) return text;
  const start = unitStart(text, index, delimiters);
  if (start >= 0) return text.slice(0, start) + replacement + text.slice(unitEnd(text, start, delimiters));
  const delimiter = delimiters.charAt(0);
  return text + delimiter.repeat(index + 1 - countUnits(text + delimiter, delimiters)) + replacement;
}

export function removeUnit(text: string, index: number, delimiters: string): string {
  const start = unitStart(text, index, delimiters);
  if (start < 0) return text;
  const end = unitEnd(text, start, delimiters);
  return end < text.length ? text.slice(0, start) + text.slice(end + 1) : text.slice(0, Math.max(start - 1, 0));
}

/** For a list that a field holds. Unlike in `getWord`, a run of white space is one gap. */
export function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}
