import { stripControlCharacters } from '../../../console/library/string-editing.js';
import { StripMLControlChars } from '../../../gui/text/markup.js';

const MAX_NAME_LENGTH = 16;

/**
 * Makes a name fit for a player: at most 16 characters, without markup, control characters, commas, dots, apostrophes
 * or backticks. Spaces and underscores cannot lead, or follow each other.
 * @script
 */
export function strToPlayerName(text: string): string {
  const plain = StripMLControlChars(stripControlCharacters(text).replace(/[,.'`]/g, ''));
  const spaced = plain.replace(/^[ _]+/, '').replace(/([ _])[ _]+/g, '$1');
  return Array.from(spaced).slice(0, MAX_NAME_LENGTH).join('');
}
