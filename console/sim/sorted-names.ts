import { OrderedList, type ListNode } from '../base/ordered-list.js';

interface Name {
  /** In lower case. */
  readonly key: string;
  readonly spelling: string;
  leaf: ListNode<Name> | undefined;
}

/** A set of names in alphabetical order, ignoring letter case, that can be read by index while it changes. */
export class SortedNames {
  private readonly list = new OrderedList<Name>();
  private readonly byKey = new Map<string, Name>();

  get count(): number {
    return this.list.length;
  }

  at(index: number): string | undefined {
    return this.list.at(index)?.spelling;
  }

  /** Adds or removes a name. `key` is the name in lower case. */
  update(key: string, spelling: string, isPresent: boolean): void {
    const known = this.byKey.get(key);
    if (known && !isPresent) {
      this.byKey.delete(key);
      this.list.remove(known);
    } else if (!known && isPresent) {
      const name: Name = { key, spelling, leaf: undefined };
      this.byKey.set(key, name);
      this.list.insert(this.countBefore(key), name);
    }
  }

  private countBefore(key: string): number {
    let low = 0;
    let high = this.list.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.list.at(middle)?.key ?? '') < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
