/** Backslash escapes in string literals. */
import { replaceEach, type LengthCheck } from './text-builder.js';

/** The characters of `\c0` to `\c9`. They step around backspace, tab, line feed and carriage return. */
export const COLOR_CODES = '\x01\x02\x03\x04\x05\x06\x07\x0b\x0c\x0e';
export const COLOR_RESET = '\x0f';
export const COLOR_PUSH = '\x10';
export const COLOR_POP = '\x11';

const ESCAPES: readonly (readonly [escape: string, character: string])[] = [
  ['\\n', '\n'],
  ['\\r', '\r'],
  ['\\t', '\t'],
  ['\\"', '"'],
  ["\\'", "'"],
  ['\\\\', '\\'],
  ['\\cr', COLOR_RESET],
  ['\\cp', COLOR_PUSH],
  ['\\co', COLOR_POP],
  // A leading \c0 gains a character when it is read back, so its code is written in hex.
  ...Array.from(COLOR_CODES, (code, digit) => [digit === 0 ? '\\x01' : `\\c${digit}`, code] as const),
];
const CHARACTER_BY_ESCAPE: ReadonlyMap<string, string> = new Map([...ESCAPES, ['\\c0', '\x01']]);
const ESCAPE_BY_CHARACTER: ReadonlyMap<string, string> = new Map(ESCAPES.map(([escape, code]) => [code, escape]));

/** Turns escapes into the characters they stand for. Before any other character a backslash is dropped. */
export function collapseEscapes(text: string): string {
  if (!text.includes('\\')) return text;
  const collapsed = replaceEach(text, /\\(?:x[\da-fA-F]{2}|c[\drpo]|.)/gs, (escape) => {
    if (escape.length === 4) return String.fromCharCode(parseInt(escape.slice(2), 16));
    return CHARACTER_BY_ESCAPE.get(escape) ?? escape.slice(1);
  });
  // The code of \c0 also marks a tagged string, so it may not come first.
  return text.startsWith('\\c0') ? `\x02${collapsed}` : collapsed;
}

/** The inverse of `collapseEscapes`: the result can stand between quotes in a script. */
export function expandEscapes(text: string, checkLength?: LengthCheck): string {
  return replaceEach(text, /["'\\]|[^ -\uffff]/g, escapeOf, checkLength);
}

function escapeOf(character: string): string {
  const hex = character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0');
  return ESCAPE_BY_CHARACTER.get(character) ?? `\\x${hex}`;
}

export function quote(text: string): string {
  return `"${expandEscapes(text)}"`;
}

/** Quotes untrusted text for a message, cut to a length that suits one line. */
export function excerpt(text: string, length: number = 60): string {
  return text.length > length ? `${quote(text.slice(0, length))}...` : quote(text);
}

const COLOR_SWITCHES = COLOR_CODES + COLOR_RESET;

/** The colour code that is in force at the end of the text. */
export function lastColorCode(text: string): string | undefined {
  let at = text.length - 1;
  while (at >= 0 && !COLOR_SWITCHES.includes(text.charAt(at))) at--;
  return text[at];
}
