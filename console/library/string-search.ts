/** Measuring, comparing and searching text. Positions count characters from 0. */
import type { Int } from '../runtime/script-types.js';
import { compareIgnoringCase, compareText } from '../base/value.js';
import { matchesWildcard } from '../base/wildcards.js';
import { characterAt, countCharacters, indexAt, offsetOf } from './code-points.js';

/** The number of characters. @script */
export function strlen(text: string): Int {
  return countCharacters(text);
}

/** The number of characters outside the stretches that run from a `first` to a `last`, such as markup. @script */
export function strlenskip(text: string, first: string, last: string): Int {
  let count = 0;
  let isSkipping = false;
  for (const character of text) {
    if (isSkipping) isSkipping = character !== characterAt(last, 0);
    else if (character === characterAt(first, 0)) isSkipping = true;
    else count++;
  }
  return count;
}

/** The Unicode number of the first character, or 0. @script */
export function strasc(text: string): Int {
  return text.codePointAt(0) ?? 0;
}

/** -1, 0 or 1, as `a` sorts before, with or after `b`. @script */
export function strcmp(a: string, b: string): Int {
  return compareText(a, b);
}

/** Like `strcmp`, ignoring letter case. @script */
export function stricmp(a: string, b: string): Int {
  return compareIgnoringCase(a, b);
}

/** Like `strcmp`, but runs of digits compare as numbers, and spaces are ignored. @script */
export function strnatcmp(a: string, b: string): Int {
  const left = a.match(/\d+|\S/g) ?? [];
  const right = b.match(/\d+|\S/g) ?? [];
  for (const [index, piece] of left.entries()) {
    const other = right[index] ?? '';
    // With a leading zero, digits compare as those of a fraction do.
    const areNumbers = /^[1-9]/.test(piece) && /^[1-9]/.test(other);
    const order = (areNumbers ? Math.sign(piece.length - other.length) : 0) || compareText(piece, other);
    if (order !== 0) return order;
  }
  return left.length < right.length ? -1 : 0;
}

/** Like `strnatcmp`, ignoring letter case. @script */
export function strinatcmp(a: string, b: string): Int {
  return strnatcmp(a.toUpperCase(), b.toUpperCase());
}

/** The position of the first `needle`, or -1. @script */
export function strstr(text: string, needle: string): Int {
  return indexAt(text, text.indexOf(needle));
}

/** The position of the first `needle` at or after `start`, or -1. @script */
export function strpos(text: string, needle: string, start: Int = 0): Int {
  const offset = offsetOf(text, start);
  return start < 0 || offset > text.length ? -1 : indexAt(text, text.indexOf(needle, offset));
}

/** The position of the last `needle` that ends at least `skip` characters before the end, or -1. @script */
export function strposr(text: string, needle: string, skip: Int = 0): Int {
  const length = countCharacters(text) - skip;
  return skip < 0 || length < 0 ? -1 : indexAt(text, text.slice(0, offsetOf(text, length)).lastIndexOf(needle));
}

/** The position of the first such character at or after `start`, or -1. @script */
export function strchrpos(text: string, character: string, start: Int = 0): Int {
  return character ? strpos(text, characterAt(character, 0), start) : -1;
}

/** The position of the last such character, or -1 if there is none at or after `start`. @script */
export function strrchrpos(text: string, character: string, start: Int = 0): Int {
  const position = character ? strposr(text, characterAt(character, 0)) : -1;
  return position < start ? -1 : position;
}

/** The text from the first such character on, or "". @script */
export function strchr(text: string, character: string): string {
  const position = strchrpos(text, character);
  return position < 0 ? '' : text.slice(offsetOf(text, position));
}

/** The text from the last such character on, or "". @script */
export function strrchr(text: string, character: string): string {
  const position = strrchrpos(text, character);
  return position < 0 ? '' : text.slice(offsetOf(text, position));
}

/** Whether the text starts with `prefix`. @script */
export function startsWith(text: string, prefix: string, caseSensitive: boolean = false): boolean {
  return caseSensitive ? text.startsWith(prefix) : text.toLowerCase().startsWith(prefix.toLowerCase());
}

/** Whether the text ends with `suffix`. @script */
export function endsWith(text: string, suffix: string, caseSensitive: boolean = false): boolean {
  return caseSensitive ? text.endsWith(suffix) : text.toLowerCase().endsWith(suffix.toLowerCase());
}

/** Whether the text matches a pattern in which `*` is any run of characters and `?` any one. @script */
export function strIsMatchExpr(pattern: string, text: string, caseSensitive: boolean = false): boolean {
  return matchesWildcard(pattern, text, caseSensitive);
}

/** Whether the text matches any of several patterns, separated by spaces or tabs. @script */
export function strIsMatchMultipleExpr(patterns: string, text: string, caseSensitive: boolean = false): boolean {
  return patterns.split(/[ \t]/).some((pattern) => pattern !== '' && matchesWildcard(pattern, text, caseSensitive));
}

/** Whether the character at that position is white space. @script */
export function isspace(text: string, index: Int): boolean {
  return /\s/.test(characterAt(text, index));
}

/** Whether the character at that position is a letter or a digit. @script */
export function isalnum(text: string, index: Int): boolean {
  return /[\p{L}\p{N}]/u.test(characterAt(text, index));
}

/** Whether the text is a whole number that fits in 32 bits. @script */
export function isInt(text: string): boolean {
  return /^[-+]?\d+$/.test(text.trim()) && (Number(text) | 0) === Number(text);
}

/** Whether the text is a decimal number. @script */
export function isFloat(text: string, allowExponent: boolean = false): boolean {
  const match = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.exec(text.trim());
  return match !== null && (allowExponent || match[1] === undefined);
}

/** Whether the text is a whole number from 0 to 65535. @script */
export function isValidPort(text: string): boolean {
  return isInt(text) && Number(text) >= 0 && Number(text) <= 65535;
}

/** Whether the text is an IPv4 address. @script */
export function isValidIP(text: string): boolean {
  const parts = text.split('.');
  return parts.length === 4 && parts.every((part) => /^\d{1,3}$/.test(part) && Number(part) <= 255);
}
