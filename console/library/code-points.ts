/** Scripts count characters, where JavaScript counts the halves of those beyond U+FFFF. */

const PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;
const ANY_HALF = /[\ud800-\udfff]/;

export function countCharacters(text: string): number {
  return ANY_HALF.test(text) ? text.replace(PAIRS, ' ').length : text.length;
}

/** The offset at which a character starts. Indices past the end give offsets past the end. */
export function offsetOf(text: string, index: number): number {
  if (!ANY_HALF.test(text)) return index;
  let offset = index;
  for (const pair of text.matchAll(PAIRS)) {
    if (pair.index >= offset) break;
    offset++;
  }
  return offset;
}

/** The inverse of `offsetOf`. -1, for "not found", stays. */
export function indexAt(text: string, offset: number): number {
  return offset <= 0 ? offset : countCharacters(text.slice(0, offset));
}

/** The character at an index, or "". */
export function characterAt(text: string, index: number): string {
  return index < 0 ? '' : text.slice(offsetOf(text, index), offsetOf(text, index + 1));
}
