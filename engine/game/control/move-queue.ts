import { MAX_CATCH_UP_TICKS, TICK_MS } from '../../../console/sim/ticker.js';
import type { Wire } from '../../../net/wire/wire.js';
import type { ShapeBase } from '../shapes/shape-base.js';
import { replicateMoves, SEEN_BITS, SEEN_STEPS_PER_TICK, checksumOf, type CheckedMove } from './control-state.js';
import { MAX_PENDING_MOVES, NO_MOVE } from './move.js';

/** A little over one move a tick, for a client whose clock runs fast by no fault of its own. */
const CREDIT_PER_TICK = 1.01;
/** With more than this waiting, two are run in a tick. A few in hand ride out jitter. */
const COMFORTABLE_BACKLOG = 2;
/** After this long without a move, the object goes on by itself, so that nobody can hang in the air. */
const PATIENCE_TICKS = 16;
/** More than a server that is behind its own clock would explain. */
const SUSPICIOUS_BACKLOG = MAX_CATCH_UP_TICKS + 2 * COMFORTABLE_BACKLOG;
const SUSPICIOUS_TICKS = 64;

/** The server's half of moves: it runs them no faster than time passes, and checks the client's predictions. */
export class MoveQueue {
  /** How many of the client's moves have been run or dropped. */
  doneCount = 0;
  /** Whether the client's idea of its object is wrong. It is sent the truth until one of its checksums fits again. */
  needsCorrection = true;
  /** How often a client that was right has gone wrong. */
  correctionCount = 0;
  /** How far behind the client's view was when it made the latest move that has been run. */
  lagTicks = 0;
  /** For how many ticks on end it has had moves left over that there was no credit for. */
  private ticksAhead = 0;
  private readonly waiting: CheckedMove[] = [];
  private credit = 0;
  private idleTicks = 0;
  private drivenAt: number | undefined = undefined;

  /** Each packet repeats all that are not answered yet, so a lost one loses nothing. */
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

  drive(object: ShapeBase): void {
    const { now } = object.console.scheduler;
    // Ticks that the server has dropped count too, or the moves made in them would delay all later ones.
    const ticks = this.drivenAt === undefined ? 1 : (now - this.drivenAt) / TICK_MS;
    this.drivenAt = now;
    this.credit = Math.min(this.credit + ticks * CREDIT_PER_TICK, MAX_PENDING_MOVES);
    this.idleTicks = this.waiting.length > 0 ? 0 : this.idleTicks + 1;
    if (this.idleTicks > PATIENCE_TICKS) {
      // Its moves, when they come, make up for the time before this, and no more.
      this.credit--;
      object.processMove(NO_MOVE);
    }
    const { controller } = object;
    for (let turns = this.waiting.length > COMFORTABLE_BACKLOG ? 2 : 1; turns > 0 && this.credit >= 1; turns--) {
      const next = object.isRegistered && object.controller === controller ? this.waiting.shift() : undefined;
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
    if (this.ticksAhead === SUSPICIOUS_TICKS) controller?.guard.noteThrottled('its clock runs fast');
  }
}
