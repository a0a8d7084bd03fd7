import { OrderedList, type ListNode } from '../base/ordered-list.js';
import { toText, type Value } from '../base/value.js';

export interface Pair {
  key: Value;
  value: Value;
}

export type Side = keyof Pair;

interface Entry extends Pair {
  leaf: ListNode<Entry> | undefined;
}

/** A shorter list is searched without an index. */
const MIN_INDEXED_LENGTH = 32;

/** The form in which keys and values are compared. */
export function fold(value: Value, caseSensitive: boolean): string {
  return caseSensitive ? toText(value) : toText(value).toLowerCase();
}

/** Entries by their key or by their value. */
class SearchIndex {
  /** Most keys are unique, and a set for each would take several times the memory. */
  private readonly byText = new Map<string, Entry | Set<Entry>>();

  constructor(
    private readonly side: Side,
    readonly caseSensitive: boolean,
  ) {}

  find(folded: string): Entry | Set<Entry> | undefined {
    return this.byText.get(folded);
  }

  add(entry: Entry): void {
    const folded = fold(entry[this.side], this.caseSensitive);
    const others = this.byText.get(folded);
    if (others instanceof Set) others.add(entry);
    else this.byText.set(folded, others ? new Set([others, entry]) : entry);
  }

  remove(entry: Entry): void {
    const folded = fold(entry[this.side], this.caseSensitive);
    const all = this.byText.get(folded);
    if (all instanceof Set && all.size > 1) all.delete(entry);
    else this.byText.delete(folded);
  }
}

/** The pairs of an `ArrayObject`. The first search by key or by value builds an index, which is then kept current. */
export class PairList {
  private readonly entries = new OrderedList<Entry>();
  private readonly indices: Record<Side, SearchIndex | undefined> = { key: undefined, value: undefined };

  get length(): number {
    return this.entries.length;
  }

  at(index: number): Readonly<Pair> | undefined {
    return this.entries.at(index);
  }

  /** Copies of the pairs. */
  toArray(): Pair[] {
    return this.entries.toArray().map(({ key, value }) => ({ key, value }));
  }

  reset(pairs: readonly Pair[]): void {
    this.indices.key = this.indices.value = undefined;
    this.entries.reset(pairs.map(({ key, value }) => ({ key, value, leaf: undefined })));
  }

  /** The index must be from 0 to `length`. */
  insert(index: number, key: Value, value: Value): void {
    const entry: Entry = { key, value, leaf: undefined };
    this.entries.insert(index, entry);
    this.indices.key?.add(entry);
    this.indices.value?.add(entry);
  }

  /** Returns whether there was a pair at that index. */
  removeAt(index: number): boolean {
    const entry = this.entries.at(index);
    if (!entry) return false;
    this.entries.remove(entry);
    this.indices.key?.remove(entry);
    this.indices.value?.remove(entry);
    return true;
  }

  /** Returns whether there is a pair at that index. */
  setAt(index: number, side: Side, value: Value): boolean {
    const entry = this.entries.at(index);
    if (!entry) return false;
    this.indices[side]?.remove(entry);
    entry[side] = value;
    this.indices[side]?.add(entry);
    return true;
  }

  count(side: Side, text: string, caseSensitive: boolean): number {
    const matches = this.indexBy(side, caseSensitive).find(fold(text, caseSensitive));
    return matches instanceof Set ? matches.size : Number(matches !== undefined);
  }

  /** The index of the first match from `start` on, wrapping around at the end; or -1. */
  search(side: Side, text: string, caseSensitive: boolean, start: number): number {
    const { entries, length } = this;
    const wanted = fold(text, caseSensitive);
    if (length < MIN_INDEXED_LENGTH) return this.scan(side, wanted, caseSensitive, start);
    const matches = this.indexBy(side, caseSensitive).find(wanted);
    if (!(matches instanceof Set)) return matches ? entries.indexOf(matches) : -1;
    // Where matches are this frequent, a scan reaches one sooner than all of them can be compared.
    if (matches.size ** 2 > length) return this.scan(side, wanted, caseSensitive, start);
    let distance = length;
    for (const match of matches) distance = Math.min(distance, (entries.indexOf(match) - start + length) % length);
    return (start + distance) % length;
  }

  private scan(side: Side, wanted: string, caseSensitive: boolean, start: number): number {
    for (let step = 0; step < this.length; step++) {
      const index = (start + step) % this.length;
      if (fold(this.entries.at(index)?.[side] ?? '', caseSensitive) === wanted) return index;
    }
    return -1;
  }

  private indexBy(side: Side, caseSensitive: boolean): SearchIndex {
    let index = this.indices[side];
    if (index?.caseSensitive !== caseSensitive) {
      index = this.indices[side] = new SearchIndex(side, caseSensitive);
      for (const entry of this.entries.toArray()) index.add(entry);
    }
    return index;
  }
}
