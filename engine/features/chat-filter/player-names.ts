import { stripControlCharacters } from '../../../console/library/string-editing.js';
import { StripMLControlChars } from '../../../gui/text/markup.js';

const MAX_NAME_LENGTH = 16;

/**
 * Sanitizes a player name: at most 16 characters, without markup, control characters, commas, dots, apostrophes or
 * backticks. Leading and repeated spaces and underscores are removed.
 * @script
 */
export function strToPlayerName(text: string): string {
  const plain = StripMLControlChars(stripControlCharacters(text).replace(/[,.'`]/g, ''));
  const spaced = plain.replace(/^[ _]+/, '').replace(/([ _])[ _]+/g, '$1');
  return Array.from(spaced).slice(0, MAX_NAME_LENGTH).join('');
}
