import { bitsFor } from '../wire/bit-stream.js';
import { doubled } from './doubled.js';

/** A bit set of small integers, which are visited in ascending order from a cursor that wraps around. */
export class IndexRing {
  size = 0;
  private words = new Int32Array(1);
  /** Where the search for the first member starts. */
  private cursor = 0;

  /** The index must not be a member yet. */
  add(index: number): void {
    while (index >> 5 >= this.words.length) this.words = doubled(this.words);
    this.flip(index);
    this.size++;
  }

  /** The index must be a member. */
  delete(index: number): void {
    this.flip(index);
    this.size--;
  }

  /** Copies the next `count` members, without moving the cursor. `count` must not exceed `size`. */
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

  /** Moves the cursor past the index. */
  turnPast(index: number): void {
    this.cursor = index + 1;
  }

  private flip(index: number): void {
    this.words[index >> 5] = (this.words[index >> 5] ?? 0) ^ (1 << index);
  }
}
