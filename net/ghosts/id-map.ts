import { prefetch } from './prefetch.js';

const VACANT = 0;
/** The load factor is kept below this, so that probes are short. */
const MAX_LOAD = 0.5;

/**
 * A hash table from object ids to integers, with open addressing in one array. Scoping looks up every ghost of every
 * client, mostly in cold memory. A lookup here costs one cache miss, where a `Map` costs three.
 */
export class IdMap {
  /** Each slot has an id and its value. A collision takes the next free slot (linear probing). */
  private pairs = new Int32Array(2 * 16);
  private size = 0;

  get(id: number): number | undefined {
    const at = this.find(id);
    return this.pairs[at] === VACANT ? undefined : this.pairs[at + 1];
  }

  set(id: number, value: number): void {
    if (this.size >= (MAX_LOAD * this.pairs.length) / 2) this.grow();
    const at = this.find(id);
    if (this.pairs[at] === VACANT) this.size++;
    this.pairs[at] = id;
    this.pairs[at + 1] = value;
  }

  delete(id: number): void {
    const { pairs } = this;
    const mask = pairs.length - 1;
    let gap = this.find(id);
    if (pairs[gap] === VACANT) return;
    this.size--;
    // Entries that collided with this slot move back, or a later lookup would stop at the gap.
    for (let at = (gap + 2) & mask; pairs[at] !== VACANT; at = (at + 2) & mask) {
      if (((at - this.homeOf(pairs[at] ?? VACANT)) & mask) < ((at - gap) & mask)) continue;
      pairs.copyWithin(gap, at, at + 2);
      gap = at;
    }
    pairs[gap] = VACANT;
  }

  prefetch(): void {
    prefetch(this.pairs);
  }

  /** Fibonacci hashing, which spreads a run of ids evenly. */
  private homeOf(id: number): number {
    return (Math.imul(id, 0x9e3779b1) >>> (Math.clz32(this.pairs.length) + 2)) << 1;
  }

  /** The slot that holds the id, or the free slot where it would go. */
  private find(id: number): number {
    const { pairs } = this;
    let at = this.homeOf(id);
    while (pairs[at] !== id && pairs[at] !== VACANT) at = (at + 2) & (pairs.length - 1);
    return at;
  }

  private grow(): void {
    const old = this.pairs;
    this.pairs = new Int32Array(2 * old.length);
    this.size = 0;
    for (let at = 0; at < old.length; at += 2) if (old[at] !== VACANT) this.set(old[at] ?? VACANT, old[at + 1] ?? 0);
  }
}
