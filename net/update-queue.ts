import { GhostFlag, MAX_WAIT, NEXT_SHIFT, ROW_LENGTH, WAIT_SHIFT, type GhostTable } from './ghost-table.js';

const TURNS = MAX_WAIT + 1;
/** The turn that is outside the wheel, and goes first. */
const URGENT = TURNS;
/** The longest wait is half as long again, for the spread. */
const LOWEST_PRIORITY_WAIT = 32;
const NOBODY = -1;
const BELOW_NEXT = (1 << NEXT_SHIFT) - 1;

/** A priority of 1 or more goes ahead of everything. Below that, each halving doubles the wait. */
export function waitFor(priority: number, ghostIndex: number): number {
  if (priority >= 1) return 0;
  // Ghosts of one priority would otherwise all fall due in the same turn, and hold up the more urgent.
  const spread = 0.75 + (ghostIndex % 8) / 16;
  return Math.round(Math.min(1 / Math.max(priority, 0) || Infinity, LOWEST_PRIORITY_WAIT) * spread);
}

/**
 * The order in which a connection sends ghosts: a wheel of turns, which goes round as fast as packets have room.
 *
 * A ghost is put as many turns ahead as its priority says. With room for all, the order is all that this changes. With
 * too little, each ghost is sent as often as its priority earns it, and none starves. Nothing is ever sorted.
 */
export class UpdateQueue {
  size = 0;
  /** The first and the last ghost of each turn. */
  private readonly ends = new Int32Array(2 * (TURNS + 1)).fill(NOBODY);
  private now = 0;

  constructor(private readonly table: GhostTable) {}

  /** A ghost that is waiting keeps its place. */
  add(index: number): void {
    const { ends } = this;
    const { cells } = this.table;
    const state = cells[index * ROW_LENGTH] ?? 0;
    if (state & GhostFlag.Queued) return;
    const wait = (state >> WAIT_SHIFT) & MAX_WAIT;
    const first = 2 * (wait === 0 ? URGENT : (this.now + wait) & MAX_WAIT);
    const last = (ends[first + 1] ?? 0) * ROW_LENGTH;
    cells[index * ROW_LENGTH] = state | GhostFlag.Queued | (NOBODY << NEXT_SHIFT);
    if (ends[first] === NOBODY) ends[first] = index;
    else cells[last] = ((cells[last] ?? 0) & BELOW_NEXT) | (index << NEXT_SHIFT);
    ends[first + 1] = index;
    this.size++;
  }

  /** The queue must not be empty. */
  take(): number {
    const { ends } = this;
    const { cells } = this.table;
    let turn = ends[2 * URGENT] === NOBODY ? this.now : URGENT;
    while (ends[2 * turn] === NOBODY) turn = this.now = (this.now + 1) & MAX_WAIT;
    const index = ends[2 * turn] ?? 0;
    const state = cells[index * ROW_LENGTH] ?? 0;
    ends[2 * turn] = state >> NEXT_SHIFT;
    cells[index * ROW_LENGTH] = state & ~GhostFlag.Queued;
    this.size--;
    return index;
  }
}
