import { bitsFor } from '../wire/bit-stream.js';
import { doubled } from './doubled.js';

/** A set of small whole numbers, one bit each, that is visited in order and round and round. */
export class IndexRing {
  size = 0;
  private words = new Int32Array(1);
  /** Where the search for the first member starts. */
  private cursor = 0;

  /** It must not be a member. */
  add(index: number): void {
    while (index >> 5 >= this.words.length) this.words = doubled(this.words);
    this.flip(index);
    this.size++;
  }

  /** It must be a member. */
  delete(index: number): void {
    this.flip(index);
    this.size--;
  }

  /** Lists the first so many members, of which it must have that many. */
  list(into: Int32Array, count: number): void {
    const { words, cursor } = this;
    const lastWord = words.length - 1;
    let word = (cursor >> 5) & lastWord;
    let ahead = (words[word] ?? 0) & (-1 << cursor);
    for (let listed = 0; listed < count; listed++) {
      while (ahead === 0) ahead = words[(word = (word + 1) & lastWord)] ?? 0;
      into[listed] = (word << 5) | (bitsFor(ahead & -ahead) - 1);
      ahead &= ahead - 1;
    }
  }

  /** The member after this one becomes the first. */
  turnPast(index: number): void {
    this.cursor = index + 1;
  }

  private flip(index: number): void {
    this.words[index >> 5] = (this.words[index >> 5] ?? 0) ^ (1 << index);
  }
}
