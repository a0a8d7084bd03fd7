/** The lists of numbers and names in a COLLADA file. */
import { excerpt } from '../../../console/base/escapes.js';
import { toBoolean } from '../../../console/base/value.js';
import type { Element } from './document.js';

const SPACE = 32;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const EXACT_DIGITS = 15;
/** How exporters print NaN and infinity, mostly in normals and tangents. */
const NOT_A_NUMBER = /^[-+]?(nan|inf|1\.#)/i;

/** The numbers in an element's text. @throws Error */
export function numbersOf(element: Element | undefined): Float64Array {
  return element ? (element.numbers ??= parseNumbers(element)) : new Float64Array();
}

/** Parses a numeric setting as leniently as Torque does. */
export function settingOf(text: string | undefined, fallback: number): number {
  const number = parseFloat(text?.replace(',', '.') ?? '');
  return Number.isFinite(number) ? number : fallback;
}

export function flagOf(element: Element | undefined): boolean | undefined {
  return element && toBoolean(element.text);
}

function parseNumbers(element: Element): Float64Array {
  const { text } = element;
  let count = 0;
  for (let at = 0; at < text.length; at++)
    if (text.charCodeAt(at) > SPACE && !(text.charCodeAt(at + 1) > SPACE)) count++;
  element.document.budget.spend('steps', count);
  const numbers = new Float64Array(count);
  for (let index = 0, at = 0; index < count; index++) {
    while (text.charCodeAt(at) <= SPACE) at++;
    const start = at;
    while (text.charCodeAt(at) > SPACE) at++;
    numbers[index] = parseDecimal(text, start, at) ?? parseWord(element, text.slice(start, at));
  }
  return numbers;
}

/** A fast path that parses a plain decimal such as "-1.25" without allocating. Returns undefined for anything else. */
function parseDecimal(text: string, start: number, end: number): number | undefined {
  const sign = text.charCodeAt(start) === MINUS ? -1 : 1;
  let digits = 0;
  let divisor = 0;
  if (end - start > EXACT_DIGITS || text.charCodeAt(end - 1) < ZERO) return undefined;
  for (let at = sign < 0 ? start + 1 : start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === POINT && divisor === 0) divisor = 1;
    else if (code < ZERO || code > ZERO + 9) return undefined;
    else {
      digits = 10 * digits + code - ZERO;
      divisor *= 10;
    }
  }
  return (sign * digits) / (divisor || 1);
}

function parseWord(element: Element, word: string): number {
  if (NOT_A_NUMBER.test(word)) return 0;
  // Some exporters write a decimal comma, following the artist's locale.
  const number = Number(word.replace(',', '.'));
  if (!Number.isFinite(Math.fround(number))) throw element.error(`holds ${excerpt(word)}, which is not a number`);
  return number;
}

/** A `<source>` of numbers, read as rows. */
export class Source {
  readonly values: Float64Array;
  readonly stride: number;
  readonly count: number;
  private readonly params: readonly (string | undefined)[];

  constructor(readonly element: Element) {
    const accessor = element.find('technique_common', 'accessor');
    const whole = (name: string, fallback: number): number =>
      Math.max(0, Math.trunc(settingOf(accessor?.attributes[name], fallback)));
    this.values = numbersOf(element.find('float_array')).subarray(whole('offset', 0));
    this.stride = whole('stride', 1) || 1;
    this.count = Math.min(whole('count', Infinity), Math.floor(this.values.length / this.stride));
    this.params = accessor?.all('param').map(({ attributes }) => attributes.name) ?? [];
  }

  /** The column of each single-letter parameter. A parameter that is not named takes its position in `letters`. */
  columnsOf(letters: string): number[] {
    return Array.from(letters, (letter, index) => (this.params.includes(letter) ? this.params.indexOf(letter) : index));
  }

  at(row: number, column: number = 0): number {
    return this.values[row * this.stride + column] ?? 0;
  }
}

export function namesOf(source: Element | undefined): string[] {
  const text = (source?.find('Name_array') ?? source?.find('IDREF_array'))?.text ?? '';
  source?.document.budget.spend('steps', text.length);
  return text.match(/\S+/g) ?? [];
}

/** An `<input>`'s source. Some exporters reuse ids, so the nearest element with the id wins. */
export function sourceOf(input: Element): Element | undefined {
  const id = input.attributes.source?.replace(/^#/, '');
  const scope = input.parent?.parent;
  const found = input.follow('source');
  if (found && found.parent === scope) return found;
  input.document.budget.spend('steps', scope?.children.length ?? 0);
  return scope?.children.find(({ attributes }) => attributes.id === id) ?? found;
}

export function findInput(owner: Element | undefined, semantic: string): Element | undefined {
  return owner?.children.find(({ tag, attributes }) => tag === 'input' && attributes.semantic === semantic);
}

export function findSource(owner: Element | undefined, semantic: string): Element | undefined {
  const input = findInput(owner, semantic);
  return input && sourceOf(input);
}

export function offsetOf({ attributes }: Element): number {
  return Math.max(0, Math.trunc(settingOf(attributes.offset, 0)));
}

/** How many indices each corner or weight takes. */
export function strideOf(owner: Element): number {
  return owner.all('input').reduce((stride, input) => Math.max(stride, offsetOf(input) + 1), 1);
}
