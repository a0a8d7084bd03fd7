import { ScriptError } from '../base/errors.js';
import { excerpt } from '../base/escapes.js';
import type { ScriptType } from './script-types.js';
import { suggest } from '../base/suggestions.js';
import { textEquals, toText } from '../base/value.js';

/**
 * Bits that scripts give as a number, or as names with spaces or bars between them.
 * @param members A numeric enum.
 * @param choiceMask The bits that together are one choice, and not flags.
 */
export function flagsType(
  name: string,
  members: Record<string, string | number>,
  choiceMask: number = 0,
): ScriptType<number> {
  const entries = Object.entries(members).filter((entry): entry is [string, number] => typeof entry[1] === 'number');
  const words = entries.map(([word]) => word);
  const namesOf = (bits: number): [string, number][] => [
    ...entries.filter(([, value]) => choiceMask !== 0 && value === (bits & choiceMask)).slice(0, 1),
    ...entries.filter(([, value]) => (value & ~choiceMask & bits) !== 0),
  ];
  const bitsOf = (word: string): number => {
    const bits = entries.find(([other]) => textEquals(word, other))?.[1] ?? Number(word);
    if (namesOf(bits).reduce((all, [, value]) => all | value, 0) === bits) return bits;
    const hint = suggest(word, words) || `; use ${words.join(', ')}`;
    throw new ScriptError(`${excerpt(word)} is not a ${name}${hint}`);
  };
  return {
    name,
    fromScript: (value) =>
      bitsOf(String((toText(value).match(/[^\s|]+/g) ?? []).reduce((all, word) => all | bitsOf(word), 0))),
    toScript: (bits) =>
      namesOf(bits)
        .map(([word]) => word)
        .join(' '),
  };
}
