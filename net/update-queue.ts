import type { GhostRecord } from './ghost-record.js';

const TURNS = 64;
/** The longest wait is half as long again, for the spread. */
const LOWEST_PRIORITY_WAIT = 32;

/** A priority of 1 or more goes ahead of everything. Below that, each halving doubles the wait. */
export function waitFor(priority: number, ghostIndex: number): number {
  if (priority >= 1) return 0;
  // Ghosts of one priority would otherwise all fall due in the same turn, and hold up the more urgent.
  const spread = 0.75 + (ghostIndex % 8) / 16;
  return Math.round(Math.min(1 / priority || Infinity, LOWEST_PRIORITY_WAIT) * spread);
}

class Turn {
  first: GhostRecord | undefined = undefined;
  last: GhostRecord | undefined = undefined;
}

/**
 * The order in which a connection sends ghosts: a wheel of turns, which goes round as fast as packets have room.
 *
 * A record is put as many turns ahead as its priority says. With room for all, the order is all that this changes. With
 * too little, each ghost is sent as often as its priority earns it, and none starves. Nothing is ever sorted.
 */
export class UpdateQueue {
  size = 0;
  private readonly urgent = new Turn();
  private readonly turns = Array.from({ length: TURNS }, () => new Turn());
  private now = 0;

  add(record: GhostRecord): void {
    const turn = record.wait === 0 ? this.urgent : this.turnAt(record.wait);
    record.next = undefined;
    record.isQueued = true;
    if (turn.last) turn.last.next = record;
    else turn.first = record;
    turn.last = record;
    this.size++;
  }

  take(): GhostRecord | undefined {
    if (this.size === 0) return undefined;
    let turn = this.urgent.first ? this.urgent : this.turnAt(0);
    while (!turn.first) {
      this.now = (this.now + 1) % TURNS;
      turn = this.turnAt(0);
    }
    const record = turn.first;
    turn.first = record.next;
    if (!turn.first) turn.last = undefined;
    this.size--;
    return record;
  }

  private turnAt(ahead: number): Turn {
    return this.turns[(this.now + ahead) % TURNS] ?? this.urgent;
  }
}
