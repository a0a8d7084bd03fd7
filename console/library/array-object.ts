import { ScriptError } from '../base/errors.js';
import type { AnyValue, Int } from '../runtime/script-types.js';
import { textEquals, toText } from '../base/value.js';
import { SimObject } from '../sim/sim-object.js';
import { fold, PairList, type Pair, type Side } from './pair-list.js';

export type { Pair };

/**
 * An ordered list of keys with values, and a cursor into it. Keys need not be unique. In its declaration,
 * `key["name"] = value;` adds a pair.
 * @script
 */
export class ArrayObject extends SimObject {
  /** Whether letter case counts when keys and values are compared. @script */
  caseSensitive: boolean = false;

  private readonly list = new PairList();
  private cursor = 0;

  /** A copy of the pairs. Assign it to change them. */
  get pairs(): Pair[] {
    return this.list.toArray();
  }

  set pairs(pairs: Pair[]) {
    this.list.reset(pairs);
  }

  /** `key["name"] = value`, as in a declaration, adds a pair. */
  override setElement(name: string, index: string, value: AnyValue): void {
    if (textEquals(name, 'key')) this.add(index, value);
    else super.setElement(name, index, value);
  }

  /** The number of key-value pairs in the array. @script */
  count(): Int {
    return this.list.length;
  }

  /** The key at an index, or "". @script */
  getKey(index: Int): AnyValue {
    return this.list.at(index)?.key ?? '';
  }

  /** The value at an index, or "". @script */
  getValue(index: Int): AnyValue {
    return this.list.at(index)?.value ?? '';
  }

  /** Replaces the key at an index. @script */
  setKey(key: AnyValue, index: Int): void {
    if (!this.list.setAt(index, 'key', key)) this.refuseIndex(index);
  }

  /** Replaces the value at an index. @script */
  setValue(value: AnyValue, index: Int): void {
    if (!this.list.setAt(index, 'value', value)) this.refuseIndex(index);
  }

  /**
   * The index of the first pair with this key, or -1. The search starts at the cursor and wraps around at the end.
   * @script
   */
  getIndexFromKey(key: string): Int {
    return this.list.search('key', key, this.caseSensitive, this.getCurrent());
  }

  /**
   * The index of the first pair with this value, or -1. The search starts at the cursor and wraps around at the end.
   * @script
   */
  getIndexFromValue(value: string): Int {
    return this.list.search('value', value, this.caseSensitive, this.getCurrent());
  }

  /** The number of pairs that have this key. @script */
  countKey(key: string): Int {
    return this.list.count('key', key, this.caseSensitive);
  }

  /** The number of pairs that have this value. @script */
  countValue(value: string): Int {
    return this.list.count('value', value, this.caseSensitive);
  }

  /** Adds a pair at the end. @script add push_back */
  add(key: AnyValue, value: AnyValue = ''): void {
    this.insert(key, value, this.list.length);
  }

  /** Adds a pair at the start. @script push_front */
  addFirst(key: AnyValue, value: AnyValue = ''): void {
    this.insert(key, value, 0);
  }

  /** Inserts a pair at an index. The pairs from there on move up by one. @script */
  insert(key: AnyValue, value: AnyValue, index: Int): void {
    this.console.stack.reserveEntries(this.list.length + 1);
    this.list.insert(Math.min(Math.max(index, 0), this.list.length), key, value);
  }

  /** Removes the pair at an index, if there is one. @script */
  erase(index: Int): void {
    if (this.list.removeAt(index) && this.cursor > index) this.cursor--;
  }

  /** Removes the first pair. @script pop_front */
  eraseFirst(): void {
    this.erase(0);
  }

  /** Removes the last pair. @script pop_back */
  eraseLast(): void {
    this.erase(this.list.length - 1);
  }

  /** Removes every pair. @script */
  empty(): void {
    this.pairs = [];
    this.cursor = 0;
  }

  /** Keeps only the first pair with each key. @script */
  uniqueKey(): void {
    this.keepFirst('key');
  }

  /** Keeps only the first pair with each value. @script */
  uniqueValue(): void {
    this.keepFirst('value');
  }

  /** Replaces the array's pairs and cursor with a copy of another array's. Returns true. @script */
  duplicate(other: ArrayObject): boolean {
    this.pairs = other.pairs;
    this.cursor = other.cursor;
    return true;
  }

  /** Adds the pairs of another array at the end. Returns true. @script */
  append(other: ArrayObject): boolean {
    this.console.stack.reserveEntries(this.list.length + other.list.length);
    for (const { key, value } of other.pairs) this.add(key, value);
    return true;
  }

  /** Removes the pairs whose keys occur in another array. Returns true. @script */
  crop(other: ArrayObject): boolean {
    const unwanted = new Set(other.pairs.map(({ key }) => fold(key, this.caseSensitive)));
    this.pairs = this.pairs.filter(({ key }) => !unwanted.has(fold(key, this.caseSensitive)));
    return true;
  }

  /** The index of the pair that the array's cursor is on. @script */
  getCurrent(): Int {
    return Math.min(this.cursor, Math.max(this.list.length - 1, 0));
  }

  /** Moves the cursor to an index. @script */
  setCurrent(index: Int): void {
    if (this.moveTo(index) < 0) this.refuseIndex(index);
  }

  /** Moves the cursor to the first pair. Returns its index, or -1 if there is none. @script */
  moveFirst(): Int {
    return this.moveTo(0);
  }

  /** Moves the cursor to the last pair. Returns its index, or -1 if there is none. @script */
  moveLast(): Int {
    return this.moveTo(this.list.length - 1);
  }

  /** Moves the cursor to the next pair. Returns its index, or -1 if there is none. @script */
  moveNext(): Int {
    return this.moveTo(this.getCurrent() + 1);
  }

  /** Moves the cursor to the previous pair. Returns its index, or -1 if there is none. @script */
  movePrev(): Int {
    return this.moveTo(this.getCurrent() - 1);
  }

  /** Prints each pair on a line, as its index, key and value. @script */
  echo(): void {
    this.pairs.forEach(({ key, value }, index) =>
      this.console.log.info('script', `${index}\t${toText(key)}\t${toText(value)}`),
    );
  }

  private moveTo(index: number): number {
    return this.list.at(index) ? (this.cursor = index) : -1;
  }

  private refuseIndex(index: number): never {
    throw new ScriptError(`there are ${this.list.length} pairs, so there is no pair ${index}`);
  }

  private keepFirst(side: Side): void {
    const seen = new Set<string>();
    this.pairs = this.pairs.filter((pair) => {
      const folded = fold(pair[side], this.caseSensitive);
      const isFirst = !seen.has(folded);
      seen.add(folded);
      return isFirst;
    });
  }
}
