const STAR = 42;
const QUESTION_MARK = 63;

/**
 * Matches `*` (any run of characters) and `?` (any one). Unlike a regular expression, it cannot take exponential time.
 */
export function matchesWildcard(pattern: string, text: string, caseSensitive: boolean = false): boolean {
  const wanted = caseSensitive ? pattern : pattern.toLowerCase();
  const given = caseSensitive ? text : text.toLowerCase();
  const widthAt = (offset: number): number => ((given.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1);
  let at = 0;
  let afterStar = -1;
  let starEnd = 0;
  for (let offset = 0; offset < given.length;) {
    const code = wanted.charCodeAt(at);
    if (code === STAR) {
      afterStar = ++at;
      starEnd = offset;
    } else if (code === QUESTION_MARK || code === given.charCodeAt(offset)) {
      at++;
      offset += code === QUESTION_MARK ? widthAt(offset) : 1;
    } else if (afterStar >= 0) {
      at = afterStar;
      offset = starEnd += widthAt(starEnd);
    } else {
      return false;
    }
  }
  while (wanted.charCodeAt(at) === STAR) at++;
  return at === wanted.length;
}
