import { ScriptError } from '../base/errors.js';
import type { AnyValue, Int } from '../runtime/script-types.js';
import { textEquals, toText } from '../base/value.js';
import { SimObject } from '../sim/sim-object.js';

export interface Pair {
  key: AnyValue;
  value: AnyValue;
}

/**
 * An ordered list of keys with values, and a cursor into it. Keys need not be unique. In its declaration,
 * `key["name"] = value;` adds a pair.
 * @script
 */
export class ArrayObject extends SimObject {
  /** Whether letter case counts when keys and values are compared. @script */
  caseSensitive: boolean = false;

  pairs: Pair[] = [];
  private cursor = 0;

  /** `key["name"] = value`, as in a declaration, adds a pair. */
  override setElement(name: string, index: string, value: AnyValue): void {
    if (textEquals(name, 'key')) this.add(index, value);
    else super.setElement(name, index, value);
  }

  /** The number of pairs. @script */
  count(): Int {
    return this.pairs.length;
  }

  /** The key at an index, or "". @script */
  getKey(index: Int): AnyValue {
    return this.pairs[index]?.key ?? '';
  }

  /** The value at an index, or "". @script */
  getValue(index: Int): AnyValue {
    return this.pairs[index]?.value ?? '';
  }

  /** Replaces the key at an index. @script */
  setKey(key: AnyValue, index: Int): void {
    this.require(index).key = key;
  }

  /** Replaces the value at an index. @script */
  setValue(value: AnyValue, index: Int): void {
    this.require(index).value = value;
  }

  /** The index of the next such key from the cursor on, starting over at the end; or -1. @script */
  getIndexFromKey(key: string): Int {
    return this.search('key', key);
  }

  /** The index of the next such value from the cursor on, starting over at the end; or -1. @script */
  getIndexFromValue(value: string): Int {
    return this.search('value', value);
  }

  /** How often a key occurs. @script */
  countKey(key: string): Int {
    return this.pairs.filter(this.matcher('key', key)).length;
  }

  /** How often a value occurs. @script */
  countValue(value: string): Int {
    return this.pairs.filter(this.matcher('value', value)).length;
  }

  /** Adds a pair at the end. @script add push_back */
  add(key: AnyValue, value: AnyValue = ''): void {
    this.console.stack.reserveEntries(this.pairs.length + 1);
    this.pairs.push({ key, value });
  }

  /** Adds a pair at the start. @script push_front */
  addFirst(key: AnyValue, value: AnyValue = ''): void {
    this.insert(key, value, 0);
  }

  /** Adds a pair so that it has that index. @script */
  insert(key: AnyValue, value: AnyValue, index: Int): void {
    this.console.stack.reserveEntries(this.pairs.length + 1);
    this.pairs.splice(Math.max(index, 0), 0, { key, value });
  }

  /** Removes the pair at an index, if there is one. @script */
  erase(index: Int): void {
    if (!this.pairs[index]) return;
    this.pairs.splice(index, 1);
    if (this.cursor > index) this.cursor--;
  }

  /** Removes the first pair. @script pop_front */
  eraseFirst(): void {
    this.erase(0);
  }

  /** Removes the last pair. @script pop_back */
  eraseLast(): void {
    this.erase(this.pairs.length - 1);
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

  /** Becomes a copy of another array. Returns true. @script */
  duplicate(other: ArrayObject): boolean {
    this.pairs = other.pairs.map((pair) => ({ ...pair }));
    this.cursor = other.cursor;
    return true;
  }

  /** Adds the pairs of another array at the end. Returns true. @script */
  append(other: ArrayObject): boolean {
    this.console.stack.reserveEntries(this.pairs.length + other.pairs.length);
    for (const { key, value } of other.pairs.slice()) this.add(key, value);
    return true;
  }

  /** Removes the pairs whose keys occur in another array. Returns true. @script */
  crop(other: ArrayObject): boolean {
    const unwanted = new Set(other.pairs.map(({ key }) => this.fold(key)));
    this.pairs = this.pairs.filter(({ key }) => !unwanted.has(this.fold(key)));
    return true;
  }

  /** The index of the cursor. @script */
  getCurrent(): Int {
    return Math.min(this.cursor, Math.max(this.pairs.length - 1, 0));
  }

  /** Moves the cursor to an index. @script */
  setCurrent(index: Int): void {
    this.require(index);
    this.cursor = index;
  }

  /** Moves the cursor to the first pair. Returns its index, or -1 if there is none. @script */
  moveFirst(): Int {
    return this.moveTo(0);
  }

  /** Moves the cursor to the last pair. Returns its index, or -1 if there is none. @script */
  moveLast(): Int {
    return this.moveTo(this.pairs.length - 1);
  }

  /** Moves the cursor on. Returns its index, or -1 at the end. @script */
  moveNext(): Int {
    return this.moveTo(this.getCurrent() + 1);
  }

  /** Moves the cursor back. Returns its index, or -1 at the start. @script */
  movePrev(): Int {
    return this.moveTo(this.getCurrent() - 1);
  }

  /** Prints the pairs. @script */
  echo(): void {
    this.pairs.forEach(({ key, value }, index) =>
      this.console.log.info('script', `${index}\t${toText(key)}\t${toText(value)}`),
    );
  }

  private moveTo(index: number): number {
    return this.pairs[index] ? (this.cursor = index) : -1;
  }

  private require(index: number): Pair {
    const pair = this.pairs[index];
    if (!pair) throw new ScriptError(`there are ${this.pairs.length} pairs, so there is no pair ${index}`);
    return pair;
  }

  private fold(value: AnyValue): string {
    return this.caseSensitive ? toText(value) : toText(value).toLowerCase();
  }

  private matcher(side: keyof Pair, text: string): (pair: Pair) => boolean {
    const wanted = this.fold(text);
    return (pair) => this.fold(pair[side]) === wanted;
  }

  private search(side: keyof Pair, text: string): number {
    const matches = this.matcher(side, text);
    const start = this.getCurrent();
    const ahead = start > 0 ? this.pairs.findIndex((pair, index) => index >= start && matches(pair)) : -1;
    return ahead < 0 ? this.pairs.findIndex(matches) : ahead;
  }

  private keepFirst(side: keyof Pair): void {
    const seen = new Set<string>();
    this.pairs = this.pairs.filter((pair) => {
      const folded = this.fold(pair[side]);
      const isFirst = !seen.has(folded);
      seen.add(folded);
      return isFirst;
    });
  }
}
