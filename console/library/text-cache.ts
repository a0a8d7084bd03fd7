/**
 * Keeps loops over long strings linear.
 *
 * TorqueScript has no list type, so scripts keep lists in strings and call `getWordCount`, `getWord` or `strlen` on
 * every turn of a loop. Each call would scan the string from its start. This cache keeps what the scans of the latest
 * strings have found.
 *
 * A string that grows on every turn is new each time, and reading even one character of it makes JavaScript copy it
 * whole. So facts about the latest concatenation are computed from the facts about its parts.
 */
import { countDelimiters, UnitIndex } from '../base/units.js';
import { Subsystem } from '../runtime/subsystem.js';
import { countPairs, indexAt, offsetOf } from './code-points.js';

/** Shorter text is scanned faster than it is looked up. */
const LONG_TEXT_LENGTH = 256;
const MAX_ENTRIES = 16;
/** Bounds the memory that the cache keeps alive. The two newest entries stay whatever their length. */
const MAX_TOTAL_LENGTH = 2 ** 25;
const MAX_DELIMITER_SETS = 8;
/** A prime, so that each of the strings that a loop alternates between gets its turn. */
const INTERN_INTERVAL = 37;

/** A text, divided by one set of delimiters. */
class UnitList extends UnitIndex {
  delimiterCount: number | undefined = undefined;
}

/** What is known about one text. Each fact is computed on first use. */
class Entry {
  hits = 0;
  first: string | undefined = undefined;
  last: string | undefined = undefined;
  pairCount: number | undefined = undefined;
  /** The offset of each surrogate pair. */
  pairOffsets: Uint32Array | undefined = undefined;
  readonly lists: UnitList[] = [];

  constructor(public text: string) {}

  listBy(delimiters: string): UnitList {
    for (const list of this.lists) if (list.delimiters === delimiters) return list;
    const list = new UnitList(this.text, delimiters);
    if (this.lists.push(list) > MAX_DELIMITER_SETS) this.lists.shift();
    return list;
  }
}

/** @service */
export class TextCache extends Subsystem {
  /** Most recently used first. */
  private readonly entries: Entry[] = [];
  private shortList = new UnitList('', '');

  /** The text as a list of words, fields, records or tokens. */
  unitsOf(text: string, delimiters: string): UnitIndex {
    if (isLong(text)) return this.entryOf(text).listBy(delimiters);
    if (text !== this.shortList.text || delimiters !== this.shortList.delimiters)
      this.shortList = new UnitList(text, delimiters);
    return this.shortList;
  }

  /** A delimiter at the very end starts no further unit. */
  countUnits(text: string, delimiters: string): number {
    return this.countDelimiters(text, delimiters) + Number(text !== '' && !delimiters.includes(this.last(text)));
  }

  /** Records that `shorter` is `text` less some delimiters, for loops that count a list while they use it up. */
  noteShortened(text: string, shorter: string, delimiters: string, removed: number): void {
    if (!isLong(shorter)) return;
    const count = this.entryOf(text).listBy(delimiters).delimiterCount;
    if (count !== undefined) this.entryOf(shorter).listBy(delimiters).delimiterCount = count - removed;
  }

  /** The first UTF-16 unit, or "". */
  first(text: string): string {
    if (!isLong(text)) return text.charAt(0);
    const entry = this.entryOf(text);
    if (entry.first !== undefined) return entry.first;
    const part = this.partsOf(text)?.[0];
    return (entry.first = part === undefined ? text.charAt(0) : this.first(part));
  }

  /** The last UTF-16 unit, or "". */
  last(text: string): string {
    if (!isLong(text)) return text.charAt(text.length - 1);
    const entry = this.entryOf(text);
    if (entry.last !== undefined) return entry.last;
    const part = this.partsOf(text)?.at(-1);
    return (entry.last = part === undefined ? text.slice(-1) : this.last(part));
  }

  countCharacters(text: string): number {
    return text.length - this.countPairs(text);
  }

  /** The offset at which a character starts. Indices past the end give offsets past the end. */
  offsetOf(text: string, index: number): number {
    if (!isLong(text)) return offsetOf(text, index);
    const pairs = this.pairOffsets(text);
    return pairs ? index + countWhile(pairs, (offset, earlier) => offset - earlier < index) : index;
  }

  /** The inverse of `offsetOf`. An offset of -1, for "not found", gives -1. */
  indexAt(text: string, offset: number): number {
    if (!isLong(text)) return indexAt(text, offset);
    const pairs = this.pairOffsets(text);
    return pairs ? offset - countWhile(pairs, (start) => start + 1 < offset) : offset;
  }

  /** The characters from `start` up to `end`, or to the end of the text. */
  slice(text: string, start: number, end?: number): string {
    const part = text.slice(this.offsetOf(text, start), end === undefined ? end : this.offsetOf(text, end));
    if (isLong(part) && this.countPairs(text) === 0) this.entryOf(part).pairCount = 0;
    return part;
  }

  private countDelimiters(text: string, delimiters: string): number {
    if (!isLong(text)) return countDelimiters(text, delimiters);
    return (this.entryOf(text).listBy(delimiters).delimiterCount ??=
      this.partsOf(text)?.reduce((sum, part) => sum + this.countDelimiters(part, delimiters), 0) ??
      countDelimiters(text, delimiters));
  }

  private countPairs(text: string): number {
    if (!isLong(text)) return countPairs(text);
    return (this.entryOf(text).pairCount ??=
      this.partsOf(text)?.reduce((sum, part) => sum + this.countPairs(part), 0) ?? countPairs(text));
  }

  /** Undefined if there are none. */
  private pairOffsets(text: string): Uint32Array | undefined {
    const count = this.countPairs(text);
    return count === 0 ? undefined : (this.entryOf(text).pairOffsets ??= findPairs(text, count));
  }

  /** The non-empty parts of the text, if it is the result of the latest concatenation. */
  private partsOf(text: string): string[] | undefined {
    const { result, first, middle, last } = this.console.stack.lastJoin;
    const parts = text === result ? [first, middle, last].filter((part) => part !== '') : [];
    return parts.length > 1 ? parts : undefined;
  }

  private entryOf(text: string): Entry {
    const { entries } = this;
    let position = 0;
    while (position < entries.length && entries[position]?.text !== text) position++;
    const entry = entries[position] ?? new Entry(text);
    const isNew = position === entries.length;
    for (; position > 0; position--) entries[position] = entries[position - 1] ?? entry;
    entries[0] = entry;
    if (isNew) this.evict();
    else if (++entry.hits % INTERN_INTERVAL === 0) entry.text = intern(text);
    return entry;
  }

  private evict(): void {
    const { entries } = this;
    let total = entries.reduce((sum, { text }) => sum + text.length, 0);
    while (entries.length > MAX_ENTRIES || (entries.length > 2 && total > MAX_TOTAL_LENGTH))
      total -= entries.pop()?.text.length ?? 0;
  }
}

export function isLong(text: string): boolean {
  return text.length >= LONG_TEXT_LENGTH;
}

/**
 * Two strings of one length are compared character by character, unless both have been used as property keys: then the
 * JavaScript engine compares their addresses.
 */
function intern(text: string): string {
  return Object.keys({ [text]: true })[0] ?? text;
}

function findPairs(text: string, count: number): Uint32Array {
  const offsets = new Uint32Array(count);
  let found = 0;
  countPairs(text, (offset) => (offsets[found++] = offset));
  return offsets;
}

/** The length of the leading run that passes a test, by binary search. */
function countWhile(values: Uint32Array, passes: (value: number, index: number) => boolean): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(values[middle] ?? 0, middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
