/** Functions that make new text from old. */
import { ScriptError } from '../base/errors.js';
import { collapseEscapes, expandEscapes } from '../base/escapes.js';
import { replaceEach, TextBuilder, type LengthCheck } from '../base/text-builder.js';
import type { CallStack } from '../runtime/call-stack.js';
import type { Int } from '../runtime/script-types.js';
import { isLong, type TextCache } from './text-cache.js';

/** Returns `length` characters of the text from position `start`. Without `length`, all from `start` on. @script */
export function getSubStr(cache: TextCache, text: string, start: Int, length: Int = -1): string {
  if (start < 0 || length < -1) throw new ScriptError('the start and the length cannot be negative');
  return cache.slice(text, start, length < 0 ? undefined : start + length);
}

/** Returns the text without the white space at its start. @script */
export function ltrim(cache: TextCache, text: string): string {
  return cache.first(text).trim() === '' ? text.trimStart() : text;
}

/** Returns the text without the white space at its end. @script */
export function rtrim(cache: TextCache, text: string): string {
  return cache.last(text).trim() === '' ? text.trimEnd() : text;
}

/** Returns the text without the white space at its start and end. @script */
export function trim(cache: TextCache, text: string): string {
  return isLong(text) ? rtrim(cache, ltrim(cache, text)) : text.trim();
}

/** Returns the text in lower case. @script */
export function strlwr(stack: CallStack, text: string): string {
  return stack.fitText(text.toLowerCase(), stack.top.at);
}

/** Returns the text in upper case. @script */
export function strupr(stack: CallStack, text: string): string {
  return stack.fitText(text.toUpperCase(), stack.top.at);
}

/** Returns the text without any of the characters that are in `characters`. @script */
export function stripChars(text: string, characters: string): string {
  let rest = text;
  for (const character of new Set(characters)) rest = replaceText(rest, character, '');
  return rest;
}

/** Returns the text with every `from` replaced by `to`. The search is case-sensitive. @script */
export function strreplace(stack: CallStack, text: string, from: string, to: string): string {
  return replaceText(text, from, to, stack.checkLength);
}

function replaceText(text: string, from: string, to: string, checkLength?: LengthCheck): string {
  let found = from === '' ? -1 : text.indexOf(from);
  if (found < 0) return text;
  const result = new TextBuilder(checkLength);
  let done = 0;
  for (; found >= 0; found = text.indexOf(from, done)) {
    result.add(text.slice(done, found) + to);
    done = found + from.length;
  }
  result.add(text.slice(done));
  return result.finish();
}

/** Returns the text repeated `count` times, with `delimiter` between the copies. @script */
export function strrepeat(stack: CallStack, text: string, count: Int, delimiter: string = ''): string {
  if (count <= 0 || text + delimiter === '') return '';
  stack.reserveText(count * (text.length + delimiter.length) - delimiter.length);
  return text + (delimiter + text).repeat(count - 1);
}

/** The look-behind keeps the search linear: it tries each run of digits once. */
const TRAILING_NUMBER = /([-_]?)(?<!\d)(\d+)\s*$/;

/** The number at the end of the text, or -1. An underscore before it counts as a minus sign. @script */
export function getTrailingNumber(text: string): Int {
  const match = TRAILING_NUMBER.exec(text);
  return match ? (match[1] ? -1 : 1) * Number(match[2]) : -1;
}

/** The text without the number at its end. @script */
export function stripTrailingNumber(text: string): string {
  const match = TRAILING_NUMBER.exec(text);
  return match ? text.slice(0, match.index).trimEnd() : text;
}

/** The first run of digits in the text, or "". @script */
export function getFirstNumber(text: string): string {
  return /\d+/.exec(text)?.[0] ?? '';
}

/** Puts a space before each capital that starts a word: "maxRunSpeed" becomes "max Run Speed". @script */
export function strToggleCaseToWords(stack: CallStack, text: string): string {
  return replaceEach(text, /(?<=[^\p{Lu}\s])\p{Lu}/gu, (capital) => ` ${capital}`, stack.checkLength);
}

/** Writes quotes, backslashes and control characters as escapes, so that the text can stand in a literal. @script */
export function expandEscape(stack: CallStack, text: string): string {
  return expandEscapes(text, stack.checkLength);
}

/** Turns escape sequences, such as `\n`, into the characters that they stand for. @script */
export function collapseEscape(text: string): string {
  return collapseEscapes(text);
}

/** A 32-bit FNV-1a hash of the text. @script */
export function getStringHash(text: string, caseSensitive: boolean = true): Int {
  let hash = 0x811c9dc5 | 0;
  for (const character of caseSensitive ? text : text.toLowerCase()) {
    hash = Math.imul(hash ^ (character.codePointAt(0) ?? 0), 0x01000193);
  }
  return hash;
}

/**
 * Returns the text without control characters: colour codes, tabs, line ends, and Unicode's marks that change the
 * direction of text.
 * @script
 */
export function stripControlCharacters(text: string): string {
  return replaceEach(text, /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, () => '');
}
