/**
 * Matches `*` (any run of characters) and `?` (any one). Unlike a regular expression, it cannot take exponential time.
 */
export function matchesWildcard(pattern: string, text: string, caseSensitive: boolean = false): boolean {
  const wanted = Array.from(caseSensitive ? pattern : pattern.toLowerCase());
  const given = Array.from(caseSensitive ? text : text.toLowerCase());
  let at = 0;
  let afterStar = -1;
  let starEnd = 0;
  for (let index = 0; index < given.length;) {
    if (wanted[at] === '*') {
      afterStar = ++at;
      starEnd = index;
    } else if (wanted[at] === '?' || wanted[at] === given[index]) {
      at++;
      index++;
    } else if (afterStar >= 0) {
      at = afterStar;
      index = ++starEnd;
    } else {
      return false;
    }
  }
  return wanted.slice(at).every((character) => character === '*');
}
