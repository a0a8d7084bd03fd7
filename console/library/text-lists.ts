/** Words, fields, records and tokens. Indices count from 0. */
import { FIELD_DELIMITERS, RECORD_DELIMITERS, setUnit, unitEnd, WORD_DELIMITERS } from '../base/units.js';
import { toText } from '../base/value.js';
import type { CallStack } from '../runtime/call-stack.js';
import type { AnyValue, Int } from '../runtime/script-types.js';
import type { TextCache } from './text-cache.js';

/** The word at an index, counted from 0, or "" if there is none. Every space, tab or newline ends a word. @script */
export function getWord(cache: TextCache, text: AnyValue, index: Int): AnyValue {
  return typeof text === 'object' ? (text[index] ?? '') : cache.unitsOf(toText(text), WORD_DELIMITERS).read(index);
}

/** The words from index `first` to `last`, both included. Without `last`, all from `first` on. @script */
export function getWords(cache: TextCache, text: AnyValue, first: Int, last: Int = -1): AnyValue {
  if (typeof text !== 'object') return getTokens(cache, toText(text), WORD_DELIMITERS, first, last);
  const numbers = first < 0 ? [] : text.slice(first, last < 0 ? undefined : last + 1);
  return numbers.length > 1 ? numbers : (numbers[0] ?? '');
}

/** The number of words in the text. Every space, tab or newline ends a word. @script */
export function getWordCount(cache: TextCache, text: AnyValue): Int {
  return typeof text === 'object' ? text.length : cache.countUnits(toText(text), WORD_DELIMITERS);
}

/** Returns the text with the word at an index replaced. Empty words are added if there are too few. @script */
export function setWord(stack: CallStack, text: string, index: Int, replacement: string): string {
  return setToken(stack, text, WORD_DELIMITERS, index, replacement);
}

/** Returns the text without the word at an index. @script */
export function removeWord(cache: TextCache, text: string, index: Int): string {
  return removeToken(cache, text, WORD_DELIMITERS, index);
}

/** The first word of the text. @script */
export function firstWord(cache: TextCache, text: AnyValue): AnyValue {
  return getWord(cache, text, 0);
}

/** Returns the text without its first word. @script */
export function restWords(cache: TextCache, text: AnyValue): AnyValue {
  return getWords(cache, text, 1);
}

/** The field at an index, counted from 0, or "" if there is none. Every tab or newline ends a field. @script */
export function getField(cache: TextCache, text: string, index: Int): string {
  return getToken(cache, text, FIELD_DELIMITERS, index);
}

/** The fields from index `first` to `last`, both included. Without `last`, all from `first` on. @script */
export function getFields(cache: TextCache, text: string, first: Int, last: Int = -1): string {
  return getTokens(cache, text, FIELD_DELIMITERS, first, last);
}

/** The number of fields in the text. Every tab or newline ends a field. @script */
export function getFieldCount(cache: TextCache, text: string): Int {
  return cache.countUnits(text, FIELD_DELIMITERS);
}

/** Returns the text with the field at an index replaced. Empty fields are added if there are too few. @script */
export function setField(stack: CallStack, text: string, index: Int, replacement: string): string {
  return setToken(stack, text, FIELD_DELIMITERS, index, replacement);
}

/** Returns the text without the field at an index. @script */
export function removeField(cache: TextCache, text: string, index: Int): string {
  return removeToken(cache, text, FIELD_DELIMITERS, index);
}

/** The line at an index, counted from 0, or "" if there is none. Every newline ends a line. @script */
export function getRecord(cache: TextCache, text: string, index: Int): string {
  return getToken(cache, text, RECORD_DELIMITERS, index);
}

/** The lines from index `first` to `last`, both included. Without `last`, all from `first` on. @script */
export function getRecords(cache: TextCache, text: string, first: Int, last: Int = -1): string {
  return getTokens(cache, text, RECORD_DELIMITERS, first, last);
}

/** The number of lines in the text. Every newline ends a line. @script */
export function getRecordCount(cache: TextCache, text: string): Int {
  return cache.countUnits(text, RECORD_DELIMITERS);
}

/** Returns the text with the line at an index replaced. Empty lines are added if there are too few. @script */
export function setRecord(stack: CallStack, text: string, index: Int, replacement: string): string {
  return setToken(stack, text, RECORD_DELIMITERS, index, replacement);
}

/** Returns the text without the line at an index. @script */
export function removeRecord(cache: TextCache, text: string, index: Int): string {
  return removeToken(cache, text, RECORD_DELIMITERS, index);
}

/** The token at an index, counted from 0, or "". Every character of `delimiters` ends a token. @script */
export function getToken(cache: TextCache, text: string, delimiters: string, index: Int): string {
  return cache.unitsOf(text, delimiters).read(index);
}

/** The tokens from index `first` to `last`, both included. Without `last`, all from `first` on. @script */
export function getTokens(cache: TextCache, text: string, delimiters: string, first: Int, last: Int = -1): string {
  const units = cache.unitsOf(text, delimiters);
  const start = units.startOf(first);
  if (start < 0 || (last >= 0 && last < first)) return '';
  const lastStart = units.startOf(last);
  if (lastStart >= 0) return text.slice(start, unitEnd(text, lastStart, delimiters));
  const rest = text.slice(start);
  cache.noteShortened(text, rest, delimiters, first);
  return rest;
}

/** The number of tokens in the text. Every character of `delimiters` ends a token. @script */
export function getTokenCount(cache: TextCache, text: string, delimiters: string): Int {
  return cache.countUnits(text, delimiters);
}

/** Returns the text with the token at an index replaced. Empty tokens are added if there are too few. @script */
export function setToken(stack: CallStack, text: string, delimiters: string, index: Int, replacement: string): string {
  stack.reserveText(index);
  return stack.fitText(setUnit(text, index, replacement, delimiters), stack.top.at);
}

/** Returns the text without the token at an index. @script */
export function removeToken(cache: TextCache, text: string, delimiters: string, index: Int): string {
  const start = cache.unitsOf(text, delimiters).startOf(index);
  if (start < 0) return text;
  const end = unitEnd(text, start, delimiters);
  const rest = end < text.length ? text.slice(0, start) + text.slice(end + 1) : text.slice(0, Math.max(start - 1, 0));
  cache.noteShortened(text, rest, delimiters, 1);
  return rest;
}
