import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../../console/script-console.js';

const MAX_WORD_LENGTH = 32;
/** Torque's default word list. */
const STOCK_WORDS = 'asshole bastard bitch cock cunt dick fuck goddamn nigger shit whore';
const DEFAULT_MASK = 'knqwrtlzs';

/** A node of a trie over the letters A to Z. */
interface TrieNode {
  readonly next: Map<string, TrieNode>;
  endsWord: boolean;
}

/** The unaccented capital letter that a character counts as, or "" if it is skipped. */
function letterOf(character: string): string {
  if (character === '0' || character === '1') return character === '0' ? 'O' : 'I';
  return /^[A-Z]/.exec(character.normalize('NFD').toUpperCase())?.[0] ?? '';
}

/**
 * A profanity filter. It also matches inside other words, and ignores spaces and punctuation between letters.
 * @service
 */
export class BadWordFilter extends Subsystem {
  private readonly root: TrieNode = { next: new Map(), endsWord: false };

  constructor(console: ScriptConsole) {
    super(console);
    for (const word of STOCK_WORDS.split(' ')) this.addBadWord(word);
  }

  /** Adds a word of up to 32 letters to the filter. Returns false if it is invalid, or already matched. @script */
  addBadWord(word: string): boolean {
    const letters = Array.from(word, letterOf);
    if (letters.length === 0 || letters.length > MAX_WORD_LENGTH || letters.includes('')) return false;
    let branch = this.root;
    for (const letter of letters) {
      const next = branch.next.get(letter) ?? { next: new Map<string, TrieNode>(), endsWord: false };
      if (next.endsWord) return false;
      branch.next.set(letter, next);
      branch = next;
    }
    return (branch.endsWord = true);
  }

  /** Whether the text contains a bad word, even with other characters between its letters. @script */
  containsBadWords(text: string): boolean {
    return this.findLetters(Array.from(text)).length > 0;
  }

  /** Replaces the letters of each bad word with the characters of `mask`, in rotation. @script */
  filterString(text: string = '', mask: string = ''): string {
    const characters = Array.from(text);
    const masks = Array.from(mask || DEFAULT_MASK);
    this.findLetters(characters).forEach((at, count) => (characters[at] = masks[count % masks.length] ?? ''));
    return characters.join('');
  }

  /** The positions of the letters of all bad words. */
  private findLetters(characters: readonly string[]): number[] {
    const letters = characters.flatMap((character, at) => {
      const letter = letterOf(character);
      return letter ? { letter, at } : [];
    });
    const found: number[] = [];
    for (let start = 0; start < letters.length;) {
      let branch: TrieNode | undefined = this.root;
      let end = start;
      while (branch && !branch.endsWord) branch = branch.next.get(letters[end++]?.letter ?? '');
      if (branch) found.push(...letters.slice(start, end).map(({ at }) => at));
      start = branch ? end : start + 1;
    }
    return found;
  }
}
