const CELLS_PER_CACHE_LINE = 16;
/** It means nothing, and keeps the reads from being optimised away. */
const sink = new Int32Array(1);

/**
 * Brings an array into the cache by reading through it in order, which a processor does at the full speed of its memory.
 * Jumping about in a cold array would wait for each line in turn.
 */
export function prefetch(cells: Int32Array): void {
  let sum = 0;
  for (let at = 0; at < cells.length; at += CELLS_PER_CACHE_LINE) sum ^= cells[at] ?? 0;
  sink[0] = sum;
}
