/** The numbers in one record: a box, a type mask and an id. */
export const RECORD_LENGTH = 8;

/**
 * Allocates runs of records in one typed array. With an array for each cell, the records would be scattered over the
 * heap, and a query in a large world would spend its time on cache misses.
 */
export class RecordPool<Item> {
  numbers = new Float64Array(64 * RECORD_LENGTH);
  readonly items: (Item | undefined)[] = [];
  /** The first slots of the runs that are free, by their length. */
  private readonly free = new Map<number, number[]>();

  /** Reserves a run of `length` slots, and returns the first. */
  allocate(length: number): number {
    const reused = this.free.get(length)?.pop();
    if (reused !== undefined) return reused;
    const first = this.items.length;
    for (let slot = 0; slot < length; slot++) this.items.push(undefined);
    if (this.items.length * RECORD_LENGTH > this.numbers.length) {
      const old = this.numbers;
      this.numbers = new Float64Array(2 * this.items.length * RECORD_LENGTH);
      this.numbers.set(old);
    }
    return first;
  }

  release(first: number, length: number): void {
    this.items.fill(undefined, first, first + length);
    const runs = this.free.get(length);
    if (runs) runs.push(first);
    else this.free.set(length, [first]);
  }

  copy(to: number, from: number, count: number): void {
    this.items.copyWithin(to, from, from + count);
    this.numbers.copyWithin(to * RECORD_LENGTH, from * RECORD_LENGTH, (from + count) * RECORD_LENGTH);
  }
}
