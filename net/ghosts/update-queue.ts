import { bitsFor } from '../wire/bit-stream.js';
import { GhostFlag, type GhostTable } from './ghost-table.js';
import { IndexRing } from './index-ring.js';

/** Its ghosts go ahead of all others. Those of each further lane are sent half as often as those of the one before. */
export const URGENT_LANE = 0;
export const FASTEST_LANE = 1;
const SLOWEST_LANE = 6;
const LOWEST_PRIORITY = 2 ** (FASTEST_LANE - SLOWEST_LANE);

/** A priority of 1 or more is urgent. Any other goes by the nearest power of two. */
export function laneFor(priority: number): number {
  if (priority >= 1) return URGENT_LANE;
  return priority > LOWEST_PRIORITY ? bitsFor(Math.SQRT2 / priority) : SLOWEST_LANE;
}

class Lane {
  readonly ghosts = new IndexRing();
  /** How many of them have not had their turn in this packet. */
  waiting = 0;
  /** How many turns it has left in this round. */
  turns = 0;
  /** The fraction of a turn that is left over from earlier rounds, as a count of its smallest parts. */
  private remainder = 0;

  constructor(readonly number: number) {}

  /** The fastest lane gives each of its ghosts a turn in every round, the next half of them, and so on. */
  startRound(): void {
    const halvings = this.number - FASTEST_LANE;
    const earned = this.ghosts.size + this.remainder;
    this.turns = earned >> halvings;
    this.remainder = earned - (this.turns << halvings);
  }
}

/**
 * The order in which a connection sends ghosts: a lane for each priority, served in rounds as fast as packets have room.
 *
 * With room for all, the order is all that this changes. With too little, each ghost is sent as often as its priority
 * earns it, and none starves. A ghost stays in its lane for as long as it keeps changing, so nothing is sorted or moved.
 */
export class UpdateQueue {
  size = 0;
  /** How many ghosts have not had their turn in this packet. */
  waiting = 0;
  private served = new Lane(URGENT_LANE);
  private readonly lanes = [this.served];
  /** So many of the first lanes are served whole in this packet, one after another, and not in rounds. */
  private wholeLanes = 1;

  constructor(private readonly table: GhostTable) {
    for (let number = FASTEST_LANE; number <= SLOWEST_LANE; number++) this.lanes.push(new Lane(number));
  }

  /** One that is in the queue keeps its place. */
  add(index: number): void {
    const { table } = this;
    if (table.is(index, GhostFlag.Queued)) return;
    table.mark(index, GhostFlag.Queued, true);
    this.lanes[table.enterLane(index)]?.ghosts.add(index);
    this.size++;
  }

  /** While a packet is written, only for a ghost that has had its turn in it. */
  remove(index: number): void {
    const { table } = this;
    table.mark(index, GhostFlag.Queued, false);
    this.lanes[table.laneOf(index)]?.ghosts.delete(index);
    this.size--;
  }

  /**
   * Moves a ghost to the lane that it belongs in. Only between packets, and if it has been sent or is now urgent: one that
   * changed lanes whenever its priority did could miss every turn.
   */
  review(index: number): void {
    const { table } = this;
    if (!table.isInWrongLane(index)) return;
    this.remove(index);
    this.add(index);
  }

  startPacket(): void {
    // After a packet with room for all, this one most likely has it too, and long runs are quicker to write.
    this.wholeLanes = this.waiting === 0 ? this.lanes.length : 1;
    for (const lane of this.lanes) lane.waiting = lane.ghosts.size;
    this.waiting = this.size;
  }

  /** Lists the ghosts whose turns are next, and returns how many: from 1 to `most`. Some must be `waiting`. */
  peek(into: Int32Array, most: number): number {
    const lane = this.findLane();
    const count = Math.min(most, lane.waiting, lane.number < this.wholeLanes ? most : lane.turns);
    lane.ghosts.list(into, count);
    return count;
  }

  /** The first so many of those that `peek` listed have had their turn. */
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
