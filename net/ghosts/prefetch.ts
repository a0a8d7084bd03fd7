const CELLS_PER_CACHE_LINE = 16;
/** Receives the sum, so that the compiler cannot remove the reads. */
const sink = new Int32Array(1);

/**
 * Loads an array into the CPU's cache by reading it in order, which runs at full memory bandwidth. Random access to a
 * cold array would stall on each cache line.
 */
export function prefetch(cells: Int32Array): void {
  let sum = 0;
  for (let at = 0; at < cells.length; at += CELLS_PER_CACHE_LINE) sum ^= cells[at] ?? 0;
  sink[0] = sum;
}
