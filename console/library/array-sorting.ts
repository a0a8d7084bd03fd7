/** Torque has a method for each way to sort an `ArrayObject`. Text sorts as `strnatcmp` does; ties keep their order. */
import { toNumber, toText, type Value } from '../base/value.js';
import type { ArrayObject, Pair } from './array-object.js';
import { strinatcmp, strnatcmp } from './string-search.js';

type Comparison = (a: Value, b: Value) => number;

function asText({ caseSensitive }: ArrayObject): Comparison {
  return (a, b) => (caseSensitive ? strnatcmp : strinatcmp)(toText(a), toText(b));
}

function asNumbers(a: Value, b: Value): number {
  return toNumber(a) - toNumber(b);
}

function byScript({ console }: ArrayObject, functionName: string): Comparison {
  const compare = console.requireFunction(functionName);
  return (a, b) => toNumber(compare(a, b));
}

function sortPairs(array: ArrayObject, side: keyof Pair, compare: Comparison, ascending: boolean): void {
  array.pairs = array.pairs.sort((a, b) => (ascending ? 1 : -1) * compare(a[side], b[side]));
}

/** Sorts the pairs by value, as text. The order is descending unless `ascending` is true. @script ArrayObject::sort */
export function sort(array: ArrayObject, ascending: boolean = false): void {
  sortPairs(array, 'value', asText(array), ascending);
}

/** Sorts by value, as text, ascending. @script ArrayObject::sorta */
export function sorta(array: ArrayObject): void {
  sortPairs(array, 'value', asText(array), true);
}

/** Sorts by value, as text, descending. @script ArrayObject::sortd */
export function sortd(array: ArrayObject): void {
  sortPairs(array, 'value', asText(array), false);
}

/** Sorts the pairs by key, as text. The order is descending unless `ascending` is true. @script ArrayObject::sortk */
export function sortk(array: ArrayObject, ascending: boolean = false): void {
  sortPairs(array, 'key', asText(array), ascending);
}

/** Sorts by key, as text, ascending. @script ArrayObject::sortka */
export function sortka(array: ArrayObject): void {
  sortPairs(array, 'key', asText(array), true);
}

/** Sorts by key, as text, descending. @script ArrayObject::sortkd */
export function sortkd(array: ArrayObject): void {
  sortPairs(array, 'key', asText(array), false);
}

/**
 * Sorts the pairs by value, as numbers. The order is descending unless `ascending` is true.
 * @script ArrayObject::sortn
 */
export function sortn(array: ArrayObject, ascending: boolean = false): void {
  sortPairs(array, 'value', asNumbers, ascending);
}

/** Sorts by value, as numbers, ascending. @script ArrayObject::sortna */
export function sortna(array: ArrayObject): void {
  sortPairs(array, 'value', asNumbers, true);
}

/** Sorts by value, as numbers, descending. @script ArrayObject::sortnd */
export function sortnd(array: ArrayObject): void {
  sortPairs(array, 'value', asNumbers, false);
}

/**
 * Sorts the pairs by key, as numbers. The order is descending unless `ascending` is true.
 * @script ArrayObject::sortnk
 */
export function sortnk(array: ArrayObject, ascending: boolean = false): void {
  sortPairs(array, 'key', asNumbers, ascending);
}

/** Sorts by key, as numbers, ascending. @script ArrayObject::sortnka */
export function sortnka(array: ArrayObject): void {
  sortPairs(array, 'key', asNumbers, true);
}

/** Sorts by key, as numbers, descending. @script ArrayObject::sortnkd */
export function sortnkd(array: ArrayObject): void {
  sortPairs(array, 'key', asNumbers, false);
}

/**
 * Sorts the pairs by value. The named function takes two values, and returns less than 0 to put the first one first.
 * @script ArrayObject::sortf
 */
export function sortf(array: ArrayObject, functionName: string): void {
  sortPairs(array, 'value', byScript(array, functionName), true);
}

/**
 * Sorts the pairs by value, in reverse. The named function takes two values, and returns less than 0 to put the first
 * one last.
 * @script ArrayObject::sortfd
 */
export function sortfd(array: ArrayObject, functionName: string): void {
  sortPairs(array, 'value', byScript(array, functionName), false);
}

/**
 * Sorts the pairs by key. The named function takes two keys, and returns less than 0 to put the first one first.
 * @script ArrayObject::sortfk
 */
export function sortfk(array: ArrayObject, functionName: string): void {
  sortPairs(array, 'key', byScript(array, functionName), true);
}

/**
 * Sorts the pairs by key, in reverse. The named function takes two keys, and returns less than 0 to put the first one
 * last.
 * @script ArrayObject::sortfkd
 */
export function sortfkd(array: ArrayObject, functionName: string): void {
  sortPairs(array, 'key', byScript(array, functionName), false);
}
