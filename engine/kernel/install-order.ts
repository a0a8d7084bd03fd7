import { Subsystem } from '../../console/runtime/subsystem.js';

/** Lets registries keep one order, whenever each feature happens to be installed. */
export class InstallOrder extends Subsystem {
  /**
   * The rank of whatever is registered now: 0 while the engine sets itself up, a feature's place in the list of
   * features while that is installed, and `Infinity` at any other time.
   */
  rank = 0;

  /** Gives a rank to whatever `register` registers. */
  at(rank: number, register: () => void): void {
    const before = this.rank;
    this.rank = rank;
    try {
      register();
    } finally {
      this.rank = before;
    }
  }
}

/** A list that is sorted by the rank at which each item was added, and then by the time. */
export class RankedList<Item> {
  /** Replaced on each change, so that a loop over it is not disturbed. */
  items: readonly Item[] = [];
  private entries: readonly { readonly item: Item; readonly rank: number }[] = [];

  constructor(private readonly order: Pick<InstallOrder, 'rank'>) {}

  /** Returns the function that removes the item again. */
  add(item: Item): () => void {
    const entry = { item, rank: this.order.rank };
    this.update(this.entries.toSpliced(this.entries.findLastIndex(({ rank }) => rank <= entry.rank) + 1, 0, entry));
    return () => this.update(this.entries.filter((other) => other !== entry));
  }

  private update(entries: typeof this.entries): void {
    this.entries = entries;
    this.items = entries.map(({ item }) => item);
  }
}
