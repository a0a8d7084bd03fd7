/** Scripts count characters. JavaScript counts UTF-16 units, of which a character beyond U+FFFF has a pair. */

const PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;
const ANY_HALF = /[\ud800-\udfff]/;

/** @param visit Is given the offset of each surrogate pair. */
export function countPairs(text: string, visit?: (offset: number) => void): number {
  if (!ANY_HALF.test(text)) return 0;
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    if ((text.codePointAt(at) ?? 0) <= 0xffff) continue;
    visit?.(at);
    count++;
  }
  return count;
}

export function countCharacters(text: string): number {
  return text.length - countPairs(text);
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

/** The inverse of `offsetOf`. An offset of -1, for "not found", gives -1. */
export function indexAt(text: string, offset: number): number {
  return offset <= 0 ? offset : countCharacters(text.slice(0, offset));
}

/** "" if the text is empty. */
export function firstCharacter(text: string): string {
  return text.slice(0, (text.codePointAt(0) ?? 0) > 0xffff ? 2 : 1);
}
