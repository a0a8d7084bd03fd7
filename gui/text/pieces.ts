/** Splits text into pieces that can be rasterized independently. */

/** Matches text that cannot be drawn as one glyph per character, from left to right. */
const COMPLEX = /[\p{M}\u200d\u0590-\u0dff\ufb1d-\ufeff\u{10000}-\u{10ffff}]/u;
/** A grapheme cluster: a flag, or a character with its combining marks and joined characters. */
const CLUSTER = /\p{RI}{2}|\P{M}(?:[\p{M}\p{Emoji_Modifier}]|\u200d\P{M}){0,30}|\p{M}/gu;
/** Hebrew, Arabic and Indic letters are shaped by their context, so each word is one piece. */
const PIECE = new RegExp(`(?:[\\u0590-\\u0dff\\ufb1d-\\ufdff\\ufe70-\\ufefc]\\u200d?){1,24}|${CLUSTER.source}`, 'gu');
const RIGHT_TO_LEFT = /^[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const NEUTRAL = /^[ ,.:;!?'"-]$/;

/** Splits text into grapheme clusters, which the caret steps over and Backspace deletes. */
export function clustersOf(text: string): string[] {
  return COMPLEX.test(text) ? (text.match(CLUSTER) ?? []) : text.split('');
}

/** The pieces in logical (reading) order. */
export function piecesOf(text: string): Iterable<string> {
  return COMPLEX.test(text) ? (text.match(PIECE) ?? []) : text;
}

/** The pieces in visual order: each right-to-left run is reversed. */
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

/** Whether a piece is a colour emoji, which must not be tinted. */
export function isEmoji(piece: string): boolean {
  return piece >= '\u00a9' && /\p{Emoji_Presentation}|\ufe0f/u.test(piece);
}
