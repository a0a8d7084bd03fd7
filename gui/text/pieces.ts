/** Cuts text into what can be drawn on its own. */

/** Anything that needs more than one picture for each character, from left to right. */
const COMPLEX = /[\p{M}\u200d\u0590-\u0dff\ufb1d-\ufeff\u{10000}-\u{10ffff}]/u;
/** A flag; or a character with its marks, and any that are joined to it. */
const CLUSTER = /\p{RI}{2}|\P{M}(?:[\p{M}\p{Emoji_Modifier}]|\u200d\P{M}){0,30}|\p{M}/gu;
/** The letters of Hebrew, Arabic and the Indic scripts take their shapes and places from their words. */
const PIECE = new RegExp(`(?:[\\u0590-\\u0dff\\ufb1d-\\ufdff\\ufe70-\\ufefc]\\u200d?){1,24}|${CLUSTER.source}`, 'gu');
const RIGHT_TO_LEFT = /^[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const NEUTRAL = /^[ ,.:;!?'"-]$/;

/** What a caret steps over, and Backspace deletes. */
export function clustersOf(text: string): string[] {
  return COMPLEX.test(text) ? (text.match(CLUSTER) ?? []) : text.split('');
}

/** In the order in which they are read. */
export function piecesOf(text: string): Iterable<string> {
  return COMPLEX.test(text) ? (text.match(PIECE) ?? []) : text;
}

/** From left to right: each run of words in a script that goes the other way is turned round. */
export function shownPiecesOf(text: string): Iterable<string> {
  const pieces = piecesOf(text);
  if (!Array.isArray(pieces)) return pieces;
  const shown: string[] = [];
  const run: string[] = [];
  const endRun = (): void => {
    const length = run.findLastIndex((piece) => RIGHT_TO_LEFT.test(piece)) + 1;
    for (const piece of [...run.splice(0, length).reverse(), ...run.splice(0)]) shown.push(piece);
  };
  for (const piece of pieces as string[]) {
    const continues = RIGHT_TO_LEFT.test(piece) || (run.length > 0 && NEUTRAL.test(piece));
    if (!continues) endRun();
    (continues ? run : shown).push(piece);
  }
  endRun();
  return shown;
}

/** Whether a piece brings its own colours. */
export function isEmoji(piece: string): boolean {
  return piece >= '\u00a9' && /\p{Emoji_Presentation}|\ufe0f/u.test(piece);
}
