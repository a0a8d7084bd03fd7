import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../../console/script-console.js';

const MAX_WORD_LENGTH = 32;
/** The words that Torque starts with. */
const STOCK_WORDS = 'asshole bastard bitch cock cunt dick fuck goddamn nigger shit whore';
const DEFAULT_MASK = 'knqwrtlzs';

/** A node of a trie over the letters A to Z. */
interface Branch {
  readonly next: Map<string, Branch>;
  endsWord: boolean;
}

/** The capital letter that a character is read as, without its accent; or "" for one that is skipped. */
function letterOf(character: string): string {
  if (character === '0' || character === '1') return character === '0' ? 'O' : 'I';
  return /^[A-Z]/.exec(character.normalize('NFD').toUpperCase())?.[0] ?? '';
}

/**
 * Finds words inside other words too, and whatever spaces or punctuation stand between their letters.
 * @service
 */
export class BadWordFilter extends Subsystem {
  private readonly root: Branch = { next: new Map(), endsWord: false };

  constructor(console: ScriptConsole) {
    super(console);
    for (const word of STOCK_WORDS.split(' ')) this.addBadWord(word);
  }

  /** Adds a word of up to 32 letters. Returns false for anything else, and for a word that is caught already. @script */
  addBadWord(word: string): boolean {
    const letters = Array.from(word, letterOf);
    if (letters.length === 0 || letters.length > MAX_WORD_LENGTH || letters.includes('')) return false;
    let branch = this.root;
    for (const letter of letters) {
      const next = branch.next.get(letter) ?? { next: new Map<string, Branch>(), endsWord: false };
      if (next.endsWord) return false;
      branch.next.set(letter, next);
      branch = next;
    }
    return (branch.endsWord = true);
  }

  /** Whether the text holds a bad word, even with other characters between its letters. @script */
  containsBadWords(text: string): boolean {
    return this.findLetters(Array.from(text)).length > 0;
  }

  /** The text with the letters of each bad word replaced by the characters of `mask`, in turn. @script */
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
      let branch: Branch | undefined = this.root;
      let end = start;
      while (branch && !branch.endsWord) branch = branch.next.get(letters[end++]?.letter ?? '');
      if (branch) found.push(...letters.slice(start, end).map(({ at }) => at));
      start = branch ? end : start + 1;
    }
    return found;
  }
}
