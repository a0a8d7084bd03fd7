import { TextBuilder } from '../../../console/base/text-builder.js';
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

function characterAt(text: string, offset: number): string {
  return String.fromCodePoint(text.codePointAt(offset) ?? 0);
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
    const letters = Array.from(word.slice(0, 2 * MAX_WORD_LENGTH + 1), letterOf);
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
    return !this.findLetters(text).next().done;
  }

  /** Replaces the letters of each bad word with the characters of `mask`, in rotation. @script */
  filterString(text: string = '', mask: string = ''): string {
    const masks = mask || DEFAULT_MASK;
    const result = new TextBuilder();
    let done = 0;
    let maskOffset = 0;
    for (const offset of this.findLetters(text)) {
      const replacement = characterAt(masks, maskOffset);
      maskOffset = (maskOffset + replacement.length) % masks.length;
      result.add(text.slice(done, offset) + replacement);
      done = offset + characterAt(text, offset).length;
    }
    result.add(text.slice(done));
    return result.finish();
  }

  /** The offsets of the letters of all bad words. */
  private *findLetters(text: string): Generator<number> {
    for (let start = 0; start < text.length; start++) {
      const offsets = this.matchAt(text, start);
      yield* offsets;
      start = offsets.at(-1) ?? start;
    }
  }

  /** The offsets of the letters of the bad word that starts at an offset, if one does. */
  private matchAt(text: string, start: number): number[] {
    const offsets: number[] = [];
    let branch: TrieNode | undefined = this.root;
    for (let at = start; branch && !branch.endsWord && at < text.length; at++) {
      const letter = letterOf(characterAt(text, at));
      if (!letter && at === start) break;
      if (!letter) continue;
      branch = branch.next.get(letter);
      offsets.push(at);
    }
    return branch?.endsWord ? offsets : [];
  }
}
