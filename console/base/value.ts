/**
 * Script values.
 *
 * To a script every value is text. The runtime keeps numbers as doubles, and lists of numbers such as "1 2 3" as
 * arrays, until something reads the text. An array is never changed once it is a value. Objects travel as their ids.
 */
import { formatNumber, parseNumber, parseWord } from './numbers.js';

export type Vector = readonly number[];
export type Value = string | number | Vector;

/** A longer list of numbers is kept as text, since appending to a string copies nothing. */
export const MAX_JOINED_NUMBERS = 16;
const SPACE = 32;

export function toText(value: Value): string {
  if (typeof value === 'string') return value;
  return typeof value === 'number' ? formatNumber(value) : value.map(formatNumber).join(' ');
}

/** The number that the value's text starts with, or 0. */
export function toNumber(value: Value): number {
  return typeof value === 'number' ? value : leadingNumber(value);
}

function leadingNumber(value: string | Vector): number {
  return typeof value === 'string' ? parseNumber(value) : (value[0] ?? 0);
}

/** The value's number without its fraction. */
export function toWhole(value: Value): number {
  return Math.trunc(toNumber(value)) || 0;
}

/** Engine functions and fields, unlike `if`, also take the word "true". */
export function toBoolean(value: Value): boolean {
  return toNumber(value) !== 0 || (typeof value === 'string' && value.toLowerCase() === 'true');
}

/** The number in each of a value's words. Text is read no further than `enough` words. */
export function toNumbers(value: Value, enough?: number): Vector {
  if (typeof value === 'object') return value;
  if (typeof value === 'number') return [value];
  const numbers: number[] = [];
  for (let start = 0, at = 0; at <= value.length; at++) {
    if (at < value.length && !isSpace(value.charCodeAt(at))) continue;
    if (at > start && numbers.push(parseWord(value, start, at)) === enough) break;
    start = at + 1;
  }
  return numbers;
}

function isSpace(code: number): boolean {
  return code === SPACE || (code >= 9 && code <= 13);
}

/** A list is put together here and then copied, since an array that grows takes several times the room it needs. */
const joined = Array.from({ length: MAX_JOINED_NUMBERS }, () => NaN);

/** `a SPC b SPC ...` as a list of numbers, if that is all that the parts hold. */
export function joinNumbers(parts: readonly Value[]): Vector | undefined {
  let length = 0;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index] ?? '';
    if (typeof part === 'string') return undefined;
    const count = typeof part === 'number' ? 1 : part.length;
    if (count === 0 || length + count > MAX_JOINED_NUMBERS) return undefined;
    if (typeof part === 'number') joined[length++] = part;
    else for (let at = 0; at < count; at++) joined[length++] = part[at] ?? 0;
  }
  return joined.slice(0, length);
}

/** `$=`: equality that ignores letter case. */
export function textEquals(a: string, b: string): boolean {
  return a === b || (a.length === b.length && a.toLowerCase() === b.toLowerCase());
}

/** Orders by code unit, as C does, so that no result depends on the machine's locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export function compareIgnoringCase(a: string, b: string): number {
  return compareText(a.toLowerCase(), b.toLowerCase());
}
