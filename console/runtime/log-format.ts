/** Log entries as text for files and terminals. */
import { COLOR_CODES, COLOR_POP, COLOR_PUSH, COLOR_RESET } from '../base/escapes.js';
import { replaceEach } from '../base/text-builder.js';
import type { LogEntry } from './log.js';

const COLOR_MARKS = COLOR_CODES + COLOR_RESET + COLOR_PUSH + COLOR_POP;

/** Drops colour codes and spells out other control characters, so that a player's text cannot drive a terminal. */
export function toPlainText(text: string): string {
  return replaceEach(text, /[^\t\n -~\xa0-\uffff]/g, (character) => {
    return COLOR_MARKS.includes(character) ? '' : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  });
}

/** Continuation lines are indented, so that none can be mistaken for an entry of its own. */
export function formatLogLine({ time, level, tag, text }: LogEntry): string {
  const plain = toPlainText(`${level} [${tag}] ${text}`);
  return `${new Date(time).toISOString()} ${replaceEach(plain, /\n/g, () => '\n  ')}`;
}

export function formatLogJson({ time, level, tag, text }: LogEntry): string {
  return JSON.stringify({ time: new Date(time).toISOString(), level, tag, text });
}
