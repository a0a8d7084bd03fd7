/** Measuring, comparing and searching text. Positions count characters from 0. */
import type { Int } from '../runtime/script-types.js';
import { unitEnd } from '../base/units.js';
import { compareIgnoringCase, compareText } from '../base/value.js';
import { matchesWildcard } from '../base/wildcards.js';
import { firstCharacter } from './code-points.js';
import type { TextCache } from './text-cache.js';

/** The number of characters in the text. @script */
export function strlen(cache: TextCache, text: string): Int {
  return cache.countCharacters(text);
}

/**
 * The number of characters in the text, not counting any run from the character `first` to the character `last`.
 * `strlenskip("<b>hi", "<", ">")` is 2.
 * @script
 */
export function strlenskip(text: string, first: string, last: string): Int {
  const opener = firstCharacter(first);
  const closer = firstCharacter(last);
  let count = 0;
  let isSkipping = false;
  for (const character of text) {
    if (isSkipping) isSkipping = character !== closer;
    else if (character === opener) isSkipping = true;
    else count++;
  }
  return count;
}

/** The Unicode code point of the text's first character, or 0 if it is empty. @script */
export function strasc(text: string): Int {
  return text.codePointAt(0) ?? 0;
}

/** Compares two strings. Returns -1 if `a` sorts before `b`, 0 if they are equal, and 1 otherwise. @script */
export function strcmp(a: string, b: string): Int {
  return compareText(a, b);
}

/**
 * Compares two strings, ignoring letter case. Returns -1 if `a` sorts before `b`, 0 if they are equal, and 1 otherwise.
 * @script
 */
export function stricmp(a: string, b: string): Int {
  return compareIgnoringCase(a, b);
}

/**
 * Compares two strings in natural order, in which "a2" comes before "a10" and spaces are ignored. Returns -1 if `a`
 * sorts before `b`, 0 if they are equal, and 1 otherwise.
 * @script
 */
export function strnatcmp(a: string, b: string): Int {
  const left = /\d+|\S/g;
  const right = /\d+|\S/g;
  for (;;) {
    const piece = left.exec(a)?.[0] ?? '';
    const other = right.exec(b)?.[0] ?? '';
    if (piece === other && piece !== '') continue;
    // With a leading zero, digits compare as those of a fraction do.
    const areNumbers = /^[1-9]/.test(piece) && /^[1-9]/.test(other);
    return (areNumbers ? Math.sign(piece.length - other.length) : 0) || compareText(piece, other);
  }
}

/**
 * Compares two strings in natural order ("a2" before "a10"), ignoring letter case and spaces. Returns -1 if `a` sorts
 * before `b`, 0 if they are equal, and 1 otherwise.
 * @script
 */
export function strinatcmp(a: string, b: string): Int {
  return strnatcmp(a.toUpperCase(), b.toUpperCase());
}

/** The position of the first `needle` in the text, counted from 0, or -1. @script */
export function strstr(cache: TextCache, text: string, needle: string): Int {
  return cache.indexAt(text, text.indexOf(needle));
}

/** The position of the first `needle` in the text at or after position `start`, or -1. @script */
export function strpos(cache: TextCache, text: string, needle: string, start: Int = 0): Int {
  const offset = cache.offsetOf(text, start);
  return start < 0 || offset > text.length ? -1 : cache.indexAt(text, text.indexOf(needle, offset));
}

/** The position of the last `needle` that ends at least `skip` characters before the text does, or -1. @script */
export function strposr(cache: TextCache, text: string, needle: string, skip: Int = 0): Int {
  const length = cache.countCharacters(text) - skip;
  if (skip < 0 || length < 0) return -1;
  return cache.indexAt(text, text.slice(0, cache.offsetOf(text, length)).lastIndexOf(needle));
}

/** The position of the first `character` in the text at or after position `start`, or -1. @script */
export function strchrpos(cache: TextCache, text: string, character: string, start: Int = 0): Int {
  return character ? strpos(cache, text, firstCharacter(character), start) : -1;
}

/** The position of the last `character` in the text, or -1 if there is none at or after position `start`. @script */
export function strrchrpos(cache: TextCache, text: string, character: string, start: Int = 0): Int {
  const position = character ? strposr(cache, text, firstCharacter(character)) : -1;
  return position < start ? -1 : position;
}

/** The part of the text that starts at the first `character`, or "" if there is none. @script */
export function strchr(text: string, character: string): string {
  const offset = character ? text.indexOf(firstCharacter(character)) : -1;
  return offset < 0 ? '' : text.slice(offset);
}

/** The part of the text that starts at the last `character`, or "" if there is none. @script */
export function strrchr(text: string, character: string): string {
  const offset = character ? text.lastIndexOf(firstCharacter(character)) : -1;
  return offset < 0 ? '' : text.slice(offset);
}

/** Whether the text starts with `prefix`. @script */
export function startsWith(text: string, prefix: string, caseSensitive: boolean = false): boolean {
  if (caseSensitive) return text.startsWith(prefix);
  const wanted = prefix.toLowerCase();
  // How a letter is lowered can depend on its neighbour, so a little more than the prefix is converted.
  return text
    .slice(0, wanted.length + 2)
    .toLowerCase()
    .startsWith(wanted);
}

/** Whether the text ends with `suffix`. @script */
export function endsWith(text: string, suffix: string, caseSensitive: boolean = false): boolean {
  if (caseSensitive) return text.endsWith(suffix);
  const wanted = suffix.toLowerCase();
  return text
    .slice(-wanted.length - 2)
    .toLowerCase()
    .endsWith(wanted);
}

/** Whether the text matches a pattern in which `*` is any run of characters and `?` any one. @script */
export function strIsMatchExpr(pattern: string, text: string, caseSensitive: boolean = false): boolean {
  return matchesWildcard(pattern, text, caseSensitive);
}

/** Whether the text matches any of several patterns, separated by spaces or tabs. @script */
export function strIsMatchMultipleExpr(patterns: string, text: string, caseSensitive: boolean = false): boolean {
  const given = caseSensitive ? text : text.toLowerCase();
  const wanted = caseSensitive ? patterns : patterns.toLowerCase();
  for (let start = 0, end; start < wanted.length; start = end + 1) {
    end = unitEnd(wanted, start, ' \t');
    if (end > start && matchesWildcard(wanted.slice(start, end), given, true)) return true;
  }
  return false;
}

/** Whether the character at that position is white space. @script */
export function isspace(cache: TextCache, text: string, index: Int): boolean {
  return index >= 0 && /\s/.test(cache.slice(text, index, index + 1));
}

/** Whether the character at that position is a letter or a digit. @script */
export function isalnum(cache: TextCache, text: string, index: Int): boolean {
  return index >= 0 && /[\p{L}\p{N}]/u.test(cache.slice(text, index, index + 1));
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
  const parts = text.split('.', 5);
  return parts.length === 4 && parts.every((part) => /^\d{1,3}$/.test(part) && Number(part) <= 255);
}
