import type { Encoding } from './text-encoding.js';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

export interface LineBounds {
  /** Just past the line's text. */
  readonly end: number;
  /** Just past its LF, CR or CRLF. */
  readonly next: number;
}

/** Finds the end of the line that starts at a byte, without decoding it. */
export function findLineEnd(bytes: Uint8Array, start: number, encoding: Encoding): LineBounds {
  const width = encoding.startsWith('utf-16') ? 2 : 1;
  const low = encoding === 'utf-16be' ? 1 : 0;
  const isUnit = (at: number, code: number): boolean =>
    bytes[at + low] === code && (width === 1 || bytes[at + 1 - low] === 0);
  for (let end = start; end < bytes.length; end += width) {
    if (isUnit(end, LINE_FEED)) return { end, next: end + width };
    if (isUnit(end, CARRIAGE_RETURN)) return { end, next: end + (isUnit(end + width, LINE_FEED) ? 2 : 1) * width };
  }
  return { end: bytes.length, next: bytes.length };
}
