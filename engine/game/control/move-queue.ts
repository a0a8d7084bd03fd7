import { MAX_CATCH_UP_TICKS, TICK_MS } from '../../../console/sim/ticker.js';
import type { NetConnection } from '../../../net/session/net-connection.js';
import type { Wire } from '../../../net/wire/wire.js';
import { replicateMoves, SEEN_BITS, SEEN_STEPS_PER_TICK, checksumOf, type CheckedMove } from './control-state.js';
import { MAX_PENDING_MOVES, NO_MOVE } from './move.js';
import type { Predictable } from './predictable.js';

/** A little over one move a tick, for a client whose clock runs fast by no fault of its own. */
const CREDIT_PER_TICK = 1.01;
/** With more than this waiting, two are run in a tick. A small backlog absorbs jitter. */
const COMFORTABLE_BACKLOG = 2;
/** After this long without a move, the object goes on by itself, so that nobody can hang in the air. */
const PATIENCE_TICKS = 16;
/** A longer backlog cannot be explained by a server that runs late. */
const SUSPICIOUS_BACKLOG = MAX_CATCH_UP_TICKS + 2 * COMFORTABLE_BACKLOG;
const SUSPICIOUS_TICKS = 64;

/** The server's end of the connection whose moves are queued. */
interface Driver extends NetConnection {
  getControlObject(): Predictable | undefined;
}

/** The server's queue of a client's moves. It runs them no faster than time passes, and checks the predictions. */
export class MoveQueue {
  /** How many of the client's moves have been run or dropped. */
  doneCount = 0;
  /** Whether the client has mispredicted. It is sent corrections until one of its checksums matches again. */
  needsCorrection = true;
  /** How often the client has begun to mispredict. */
  correctionCount = 0;
  /** How far behind the client's view was when it made the latest move that has been run. */
  lagTicks = 0;
  /** For how many ticks in a row the client has sent more moves than time allows. */
  private ticksAhead = 0;
  private readonly waiting: CheckedMove[] = [];
  private credit = 0;
  private idleTicks = 0;
  private drivenAt: number | undefined = undefined;

  /** Each packet repeats every unacknowledged move, so a lost packet loses no move. */
  read(wire: Wire): void {
    const first = wire.count(0);
    const moves = replicateMoves(wire, []);
    if (this.waiting.length === 0) this.doneCount = Math.max(this.doneCount, first);
    const fresh = moves.slice(Math.max(this.doneCount + this.waiting.length - first, 0));
    this.waiting.push(...fresh.slice(0, MAX_PENDING_MOVES - this.waiting.length));
  }

  discard(): void {
    this.doneCount += this.waiting.splice(0).length;
    this.needsCorrection = true;
    this.drivenAt = undefined;
  }

  /** Runs this tick's moves. A move's callbacks may take the object away from `driver`, which ends the run. */
  drive(object: Predictable, driver: Driver): void {
    const { now } = object.console.scheduler;
    // Ticks that the server has dropped count too, or the moves made in them would delay all later ones.
    const ticks = this.drivenAt === undefined ? 1 : (now - this.drivenAt) / TICK_MS;
    this.drivenAt = now;
    this.credit = Math.min(this.credit + ticks * CREDIT_PER_TICK, MAX_PENDING_MOVES);
    this.idleTicks = this.waiting.length > 0 ? 0 : this.idleTicks + 1;
    if (this.idleTicks > PATIENCE_TICKS) {
      // This tick is spent: the client's late moves may not make up for it.
      this.credit--;
      object.processMove(NO_MOVE);
    }
    for (let turns = this.waiting.length > COMFORTABLE_BACKLOG ? 2 : 1; turns > 0 && this.credit >= 1; turns--) {
      const next = driver.getControlObject() === object ? this.waiting.shift() : undefined;
      if (!next) break;
      this.credit--;
      this.doneCount++;
      this.lagTicks =
        ((object.world.tickCount * SEEN_STEPS_PER_TICK - next.seenAt) & (2 ** SEEN_BITS - 1)) / SEEN_STEPS_PER_TICK;
      object.processMove(next.move);
      const isWrong = next.checksum !== checksumOf(object);
      if (isWrong && !this.needsCorrection) this.correctionCount++;
      this.needsCorrection = isWrong;
    }
    const isAhead = this.credit < 1 && this.waiting.length > SUSPICIOUS_BACKLOG;
    this.ticksAhead = isAhead ? this.ticksAhead + 1 : 0;
    if (this.ticksAhead === SUSPICIOUS_TICKS) driver.guard.noteThrottled('its clock runs fast');
  }
}
