import { bitsFor } from '../wire/bit-stream.js';
import { GhostFlag, type GhostTable } from './ghost-table.js';
import { IndexRing } from './index-ring.js';

/**
 * Ghosts in this lane are sent before all others. From `FASTEST_LANE` on, each lane is sent half as often as the last.
 */
export const URGENT_LANE = 0;
export const FASTEST_LANE = 1;
const SLOWEST_LANE = 6;
const LOWEST_PRIORITY = 2 ** (FASTEST_LANE - SLOWEST_LANE);

/** A priority of 1 or more is urgent. A lower one is rounded to the nearest power of two. */
export function laneFor(priority: number): number {
  if (priority >= 1) return URGENT_LANE;
  return priority > LOWEST_PRIORITY ? bitsFor(Math.SQRT2 / priority) : SLOWEST_LANE;
}

class Lane {
  readonly ghosts = new IndexRing();
  /** How many of its ghosts have not had their turn in this packet. */
  waiting = 0;
  /** How many turns the lane has left in this round. */
  turns = 0;
  /** The fraction of a turn that is left over from earlier rounds, in fixed point. */
  private remainder = 0;

  constructor(readonly number: number) {}

  /** In each round, the fastest lane gets a turn for every ghost, the next lane for half of its ghosts, and so on. */
  startRound(): void {
    const halvings = this.number - FASTEST_LANE;
    const earned = this.ghosts.size + this.remainder;
    this.turns = earned >> halvings;
    this.remainder = earned - (this.turns << halvings);
  }
}

/**
 * Decides the order in which a connection sends ghosts: weighted round robin, with one lane for each priority.
 *
 * If a packet has room for every ghost, this only sets their order. If not, each ghost is sent at a rate that follows
 * its priority, and none starves. A ghost stays in its lane while it keeps changing, so nothing is sorted.
 */
export class UpdateQueue {
  size = 0;
  /** How many ghosts have not had their turn in this packet. */
  waiting = 0;
  private served = new Lane(URGENT_LANE);
  private readonly lanes = [this.served];
  /** The number of leading lanes that this packet serves in full, one after another, instead of in rounds. */
  private wholeLanes = 1;

  constructor(private readonly table: GhostTable) {
    for (let number = FASTEST_LANE; number <= SLOWEST_LANE; number++) this.lanes.push(new Lane(number));
  }

  /** A ghost that is queued already keeps its place. */
  add(index: number): void {
    const { table } = this;
    if (table.is(index, GhostFlag.Queued)) return;
    table.mark(index, GhostFlag.Queued, true);
    this.lanes[table.enterLane(index)]?.ghosts.add(index);
    this.size++;
  }

  /** While a packet is being written, call it only for a ghost that has had its turn in that packet. */
  remove(index: number): void {
    const { table } = this;
    table.mark(index, GhostFlag.Queued, false);
    this.lanes[table.laneOf(index)]?.ghosts.delete(index);
    this.size--;
  }

  /**
   * Moves a ghost to the lane that its priority asks for. Call it only between packets, and only if the ghost has just
   * been sent or has become urgent. A ghost that moved with every change of priority could miss all of its turns.
   */
  review(index: number): void {
    const { table } = this;
    if (!table.isInWrongLane(index)) return;
    this.remove(index);
    this.add(index);
  }

  startPacket(): void {
    // If the last packet had room for all, this one probably has too, and whole lanes are faster to write.
    this.wholeLanes = this.waiting === 0 ? this.lanes.length : 1;
    for (const lane of this.lanes) lane.waiting = lane.ghosts.size;
    this.waiting = this.size;
  }

  /** Lists the next ghosts to send, and returns their number, from 1 to `most`. `waiting` must not be 0. */
  peek(into: Int32Array, most: number): number {
    const lane = this.findLane();
    const count = Math.min(most, lane.waiting, lane.number < this.wholeLanes ? most : lane.turns);
    lane.ghosts.list(into, count);
    return count;
  }

  /** Records that the first `count` ghosts that `peek` listed have had their turn. */
  pass(listed: Int32Array, count: number): void {
    const lane = this.findLane();
    lane.ghosts.turnPast(listed[count - 1] ?? 0);
    if (lane.number >= this.wholeLanes) lane.turns -= count;
    lane.waiting -= count;
    this.waiting -= count;
  }

  private findLane(): Lane {
    for (let number = URGENT_LANE; number < this.wholeLanes; number++) {
      const lane = this.lanes[number];
      if (lane && lane.waiting > 0) return lane;
    }
    while (this.served.waiting === 0 || this.served.turns === 0) {
      this.served = this.lanes[(this.served.number % SLOWEST_LANE) + 1] ?? this.served;
      this.served.startRound();
    }
    return this.served;
  }
}
