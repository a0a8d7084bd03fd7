const CELLS_PER_CACHE_LINE = 16;

/**
 * JavaScript cannot ask for memory ahead of time, but a tight loop of reads does the same: a processor waits for a dozen
 * of them at once, where code that works on each value waits for one after the other.
 */
export class Prefetcher {
  /** It means nothing, and keeps the reads from being optimised away. */
  sum = 0;

  fetch(cells: Int32Array, end: number = cells.length): void {
    let sum = 0;
    for (let at = 0; at < end; at += CELLS_PER_CACHE_LINE) sum ^= cells[at] ?? 0;
    this.sum = sum;
  }
}
