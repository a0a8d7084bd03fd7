/** Words, fields, records and tokens. Indices count from 0. */
import type { CallStack } from '../runtime/call-stack.js';
import type { AnyValue, Int } from '../runtime/script-types.js';
import {
  countUnits,
  FIELD_DELIMITERS,
  getUnit,
  getUnits,
  RECORD_DELIMITERS,
  removeUnit,
  setUnit,
  UnitReader,
  WORD_DELIMITERS,
} from '../base/units.js';
import { Subsystem } from '../runtime/subsystem.js';
import { toText } from '../base/value.js';

/** @service */
export class ListReaders extends Subsystem {
  readonly words = new UnitReader(WORD_DELIMITERS);
  readonly fields = new UnitReader(FIELD_DELIMITERS);
  readonly records = new UnitReader(RECORD_DELIMITERS);
}

/** A word of the text, or "". Every space, tab or newline ends a word. @script */
export function getWord(readers: ListReaders, text: AnyValue, index: Int): AnyValue {
  return typeof text === 'object' ? (text[index] ?? '') : readers.words.read(toText(text), index);
}

/** Words `first` to `last`, or all the rest. @script */
export function getWords(text: AnyValue, first: Int, last: Int = -1): AnyValue {
  if (typeof text !== 'object') return getUnits(toText(text), first, last, WORD_DELIMITERS);
  const numbers = first < 0 ? [] : text.slice(first, last < 0 ? undefined : last + 1);
  return numbers.length > 1 ? numbers : (numbers[0] ?? '');
}

/** The number of words. @script */
export function getWordCount(text: AnyValue): Int {
  return typeof text === 'object' ? text.length : countUnits(toText(text), WORD_DELIMITERS);
}

/** The text with one word replaced. Empty words are added if there are too few. @script */
export function setWord(stack: CallStack, text: string, index: Int, replacement: string): string {
  return setToken(stack, text, WORD_DELIMITERS, index, replacement);
}

/** The text without one word. @script */
export function removeWord(text: string, index: Int): string {
  return removeUnit(text, index, WORD_DELIMITERS);
}

/** The first word. @script */
export function firstWord(readers: ListReaders, text: AnyValue): AnyValue {
  return getWord(readers, text, 0);
}

/** All but the first word. @script */
export function restWords(text: AnyValue): AnyValue {
  return getWords(text, 1);
}

/** A field of the text, or "". Every tab or newline ends a field. @script */
export function getField(readers: ListReaders, text: string, index: Int): string {
  return readers.fields.read(text, index);
}

/** Fields `first` to `last`, or all the rest. @script */
export function getFields(text: string, first: Int, last: Int = -1): string {
  return getUnits(text, first, last, FIELD_DELIMITERS);
}

/** The number of fields. @script */
export function getFieldCount(text: string): Int {
  return countUnits(text, FIELD_DELIMITERS);
}

/** The text with one field replaced. Empty fields are added if there are too few. @script */
export function setField(stack: CallStack, text: string, index: Int, replacement: string): string {
  return setToken(stack, text, FIELD_DELIMITERS, index, replacement);
}

/** The text without one field. @script */
export function removeField(text: string, index: Int): string {
  return removeUnit(text, index, FIELD_DELIMITERS);
}

/** A line of the text, or "". @script */
export function getRecord(readers: ListReaders, text: string, index: Int): string {
  return readers.records.read(text, index);
}

/** Lines `first` to `last`, or all the rest. @script */
export function getRecords(text: string, first: Int, last: Int = -1): string {
  return getUnits(text, first, last, RECORD_DELIMITERS);
}

/** The number of lines. @script */
export function getRecordCount(text: string): Int {
  return countUnits(text, RECORD_DELIMITERS);
}

/** The text with one line replaced. Empty lines are added if there are too few. @script */
export function setRecord(stack: CallStack, text: string, index: Int, replacement: string): string {
  return setToken(stack, text, RECORD_DELIMITERS, index, replacement);
}

/** The text without one line. @script */
export function removeRecord(text: string, index: Int): string {
  return removeUnit(text, index, RECORD_DELIMITERS);
}

/** A token of the text, or "". Every character of `delimiters` ends a token. @script */
export function getToken(text: string, delimiters: string, index: Int): string {
  return getUnit(text, index, delimiters);
}

/** Tokens `first` to `last`, or all the rest. @script */
export function getTokens(text: string, delimiters: string, first: Int, last: Int = -1): string {
  return getUnits(text, first, last, delimiters);
}

/** The number of tokens. @script */
export function getTokenCount(text: string, delimiters: string): Int {
  return countUnits(text, delimiters);
}

/** The text with one token replaced. Empty tokens are added if there are too few. @script */
export function setToken(stack: CallStack, text: string, delimiters: string, index: Int, replacement: string): string {
  stack.reserveText(Math.max(text.length, index) + replacement.length);
  return setUnit(text, index, replacement, delimiters);
}

/** The text without one token. @script */
export function removeToken(text: string, delimiters: string, index: Int): string {
  return removeUnit(text, index, delimiters);
}
