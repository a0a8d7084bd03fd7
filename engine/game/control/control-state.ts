import { BitStream } from '../../../net/wire/bit-stream.js';
import { Wire } from '../../../net/wire/wire.js';
import { CHECKSUM_BITS, MAX_PENDING_MOVES, NO_MOVE, replicateMove, type Move } from './move.js';
import type { Predictable } from './predictable.js';

/** A move, and a checksum of the state that it led to on the client. */
export interface CheckedMove {
  readonly move: Move;
  checksum: number;
  /** The low bits of the server's time that the client was showing, in eighths of a tick. */
  readonly seenAt: number;
}

export const SEEN_STEPS_PER_TICK = 8;
export const SEEN_BITS = 12;

export function replicateMoves(wire: Wire, moves: readonly CheckedMove[]): CheckedMove[] {
  let previous = NO_MOVE;
  return wire.list(
    moves,
    MAX_PENDING_MOVES,
    { move: NO_MOVE, checksum: 0, seenAt: 0 },
    ({ move, checksum, seenAt }) => {
      previous = replicateMove(wire, move, previous);
      return { move: previous, checksum: wire.int(checksum, CHECKSUM_BITS), seenAt: wire.int(seenAt, SEEN_BITS) };
    },
  );
}

/** Working space for whichever object is being checked. */
const checked = new Wire(new BitStream(), true);

/** FNV-1a of the bits that a correction would send. */
export function checksumOf(object: Predictable): number {
  const { stream } = checked;
  stream.position = 0;
  object.replicateControlState(checked);
  let hash = 0x811c9dc5;
  for (const byte of stream.bytes()) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash ^ (hash >>> CHECKSUM_BITS)) & (2 ** CHECKSUM_BITS - 1);
}
