/** Functions that make new text from old. */
import type { CallStack } from '../runtime/call-stack.js';
import { ScriptError } from '../base/errors.js';
import { collapseEscapes, expandEscapes } from '../base/escapes.js';
import type { Int } from '../runtime/script-types.js';
import { offsetOf } from './code-points.js';

/** `length` characters from `start`, or all the rest. @script */
export function getSubStr(text: string, start: Int, length: Int = -1): string {
  if (start < 0 || length < -1) throw new ScriptError('the start and the length cannot be negative');
  return text.slice(offsetOf(text, start), length < 0 ? undefined : offsetOf(text, start + length));
}

/** Drops white space from the start. @script */
export function ltrim(text: string): string {
  return text.trimStart();
}

/** Drops white space from the end. @script */
export function rtrim(text: string): string {
  return text.trimEnd();
}

/** Drops white space from both ends. @script */
export function trim(text: string): string {
  return text.trim();
}

/** The text in lower case. @script */
export function strlwr(text: string): string {
  return text.toLowerCase();
}

/** The text in upper case. @script */
export function strupr(text: string): string {
  return text.toUpperCase();
}

/** Drops every character that is among `characters`. @script */
export function stripChars(text: string, characters: string): string {
  let rest = text;
  for (const character of new Set(characters)) rest = rest.replaceAll(character, '');
  return rest;
}

/** Replaces every `from` with `to`. Letter case counts. @script */
export function strreplace(stack: CallStack, text: string, from: string, to: string): string {
  if (from === '') return text;
  let result = '';
  let done = 0;
  for (let found = text.indexOf(from); found >= 0; found = text.indexOf(from, done)) {
    if (result.length > stack.maxTextLength) break;
    result += text.slice(done, found) + to;
    done = found + from.length;
  }
  stack.reserveText(result.length + text.length - done);
  return result + text.slice(done);
}

/** The text `count` times, with `delimiter` between. @script */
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
export function strToggleCaseToWords(text: string): string {
  return text.replace(/(?<=[^\p{Lu}\s])(?=\p{Lu})/gu, ' ');
}

/** Writes quotes, backslashes and control characters as escapes, so that the text can stand in a literal. @script */
export function expandEscape(stack: CallStack, text: string): string {
  return stack.fitText(expandEscapes(text), stack.top.at);
}

/** Turns escapes into the characters that they stand for. @script */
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

/** Takes out the colour codes, tabs and line ends, and the marks that would turn the text after it round. @script */
export function stripControlCharacters(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '');
}
