import type { CallStack } from '../runtime/call-stack.js';
import { ScriptError } from '../base/errors.js';
import { excerpt } from '../base/escapes.js';
import { formatExponential, formatFixed, formatGeneral } from '../base/numbers.js';
import { TextBuilder } from '../base/text-builder.js';
import type { AnyValue } from '../runtime/script-types.js';
import { toNumber, toText, toWhole, type Value } from '../base/value.js';

const CONVERSION = /%([-+ 0#]*)([1-9]\d*)?(?:\.(\d*))?[hlL]{0,2}(.?)/gs;
const RADIXES: Readonly<Partial<Record<string, number>>> = { d: 10, i: 10, u: 10, o: 8, x: 16 };

/** Formats a value as C's `printf` does, with `%d`, `%i`, `%u`, `%o`, `%x`, `%c`, `%f`, `%e`, `%g` or `%s`. @script */
export function strformat(stack: CallStack, format: string, value: AnyValue): string {
  const result = new TextBuilder(stack.checkLength);
  let done = 0;
  for (const match of format.matchAll(CONVERSION)) {
    result.add(format.slice(done, match.index));
    result.add(match[4] === '%' ? '%' : fill(stack, match, value));
    done = match.index + match[0].length;
  }
  result.add(format.slice(done));
  return result.finish();
}

function fill(stack: CallStack, match: RegExpExecArray, value: Value): string {
  const [, flags = '', width = '0', places, letter = ''] = match;
  const kind = letter.toLowerCase();
  const precision = places === undefined ? undefined : Number(places);
  stack.reserveText(Math.max(Number(width), precision ?? 0));
  const converted = convert(kind, value, precision);
  if (converted === undefined) throw new ScriptError(`${excerpt(match.input)} has a conversion that is not known`);
  const text = pad(kind, converted, flags, Number(width));
  return kind === letter ? text : text.toUpperCase();
}

function convert(kind: string, value: Value, precision: number | undefined): string | undefined {
  if (kind === 's') return toText(value).slice(0, precision);
  if (kind === 'c') return String.fromCodePoint(Math.min(Math.abs(toWhole(value)), 0x10ffff));
  if (kind === 'f') return formatFixed(toNumber(value), precision ?? 6);
  if (kind === 'e') return formatExponential(toNumber(value), precision ?? 6);
  if (kind === 'g') return formatGeneral(toNumber(value), Math.max(precision ?? 6, 1));
  const radix = RADIXES[kind];
  if (radix === undefined) return undefined;
  const whole = kind === 'd' || kind === 'i' ? toWhole(value) : toWhole(value) >>> 0;
  return (
    (whole < 0 ? '-' : '') +
    Math.abs(whole)
      .toString(radix)
      .padStart(precision ?? 0, '0')
  );
}

function pad(kind: string, text: string, flags: string, width: number): string {
  const isSigned = 'difeg'.includes(kind);
  const isNegative = isSigned && text.startsWith('-');
  const digits = isNegative ? text.slice(1) : text;
  let prefix = '';
  if (isSigned) prefix = isNegative ? '-' : (['+', ' '].find((flag) => flags.includes(flag)) ?? '');
  else if (flags.includes('#') && text !== '0') prefix = { x: '0x', o: '0' }[kind] ?? '';
  if (flags.includes('-')) return (prefix + digits).padEnd(width);
  return flags.includes('0') ? prefix + digits.padStart(width - prefix.length, '0') : (prefix + digits).padStart(width);
}
