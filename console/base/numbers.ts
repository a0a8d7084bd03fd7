/** Numbers to text and back, by C's rules. */

const SIGNIFICANT_DIGITS = 9;
const MAX_JS_DIGITS = 100;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NUMBER_PREFIX = /^[ \t\n\r\v\f]*([-+]?)(0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|inf\b)/;

/** Whole numbers up to 2^53 in full, others as `%.9g`, and never "-0". */
export function formatNumber(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) <= 2 ** 53) return String(value);
  return formatEveryday(value) ?? formatGeneral(value);
}

/** `%.9g` by arithmetic, several times quicker, unless the number needs an exponent or is close to a tie. */
function formatEveryday(value: number): string | undefined {
  const size = Math.abs(value);
  if (!(size >= 1e-4 && size < 1e8)) return undefined;
  let scale = 10;
  while (size * scale < 1e8) scale *= 10;
  const digits = Math.round(size * scale);
  if (Math.abs(size * scale - digits) > 0.49999) return undefined;
  const whole = Math.floor(digits / scale);
  let fraction = digits - whole * scale;
  if (fraction === 0) return String(value < 0 ? -whole : whole);
  for (; fraction % 10 === 0; scale /= 10) fraction /= 10;
  // The leading 1 of the scale keeps the fraction's zeros.
  return `${value < 0 ? '-' : ''}${whole}.${String(scale + fraction).slice(1)}`;
}

/** C's `%g`. */
export function formatGeneral(value: number, digits: number = SIGNIFICANT_DIGITS): string {
  if (!Number.isFinite(value)) return formatNonFinite(value);
  const shortest = String(value);
  if (shortest.length <= digits && Math.abs(value) >= 1e-4 && !shortest.includes('e')) return shortest;

  const scientific = formatExponential(value, digits - 1);
  const exponentAt = scientific.indexOf('e');
  const exponent = Number(scientific.slice(exponentAt + 1));
  if (exponent >= -4 && exponent < digits) return dropTrailingZeros(formatFixed(value, digits - 1 - exponent));
  return dropTrailingZeros(scientific.slice(0, exponentAt)) + scientific.slice(exponentAt);
}

/** C's `%e`. */
export function formatExponential(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return formatNonFinite(value);
  return roundHalfEven((places) => value.toExponential(places), decimals).replace(/e([-+])(\d)$/, 'e$10$2');
}

/** C's `%f`. */
export function formatFixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return formatNonFinite(value);
  if (Math.abs(value) >= 1e21)
    return `${BigInt(value).toString()}${(0).toFixed(Math.min(decimals, MAX_JS_DIGITS)).slice(1)}`;
  return roundHalfEven((places) => value.toFixed(places), decimals);
}

/** JavaScript rounds an exact half away from zero, where C rounds it to the even digit. */
function roundHalfEven(format: (places: number) => string, decimals: number): string {
  if (decimals >= MAX_JS_DIGITS) return format(MAX_JS_DIGITS);
  const evenThenHalf = /([02468])\.?5(e.*)?$/;
  const longer = format(decimals + 1);
  if (!evenThenHalf.test(longer)) return format(decimals);
  const isExactHalf = format(MAX_JS_DIGITS).replace(/0*(e.*)?$/, '$1') === longer;
  return isExactHalf ? longer.replace(evenThenHalf, '$1$2') : format(decimals);
}

function dropTrailingZeros(digits: string): string {
  return digits.includes('.') ? digits.replace(/\.?0*$/, '') : digits;
}

function formatNonFinite(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  return value > 0 ? 'inf' : '-inf';
}

/** C's `atof`: the number that the text starts with, or 0. Words such as "info" are not infinite. */
export function parseNumber(text: string): number {
  return parseWord(text, 0, text.length);
}

/** Like `parseNumber`, for a part of a text. Up to 15 plain digits are exact in a double, and need no pattern. */
export function parseWord(text: string, start: number, end: number): number {
  if (start === end) return 0;
  const isNegative = text.charCodeAt(start) === MINUS;
  let digits = 0;
  let scale = 0;
  let at = isNegative ? start + 1 : start;
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === POINT && scale === 0) scale = 1;
    else if (code < ZERO || code > ZERO + 9) break;
    else {
      digits = 10 * digits + (code - ZERO);
      scale *= 10;
    }
  }
  if (at < end || end - start > 15 || digits === 0) return parseByPattern(text.slice(start, end));
  return (isNegative ? -digits : digits) / (scale || 1);
}

function parseByPattern(text: string): number {
  if (text === '0') return 0;
  const match = NUMBER_PREFIX.exec(text);
  if (!match) return text === 'nan' ? NaN : 0;
  const magnitude = match[2] === 'inf' ? Infinity : Number(match[2]);
  return match[1] === '-' ? -magnitude : magnitude;
}
