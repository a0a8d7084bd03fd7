import type { NetObject } from './net-object.js';
import type { UpdateQueue } from './update-queue.js';

export const EVERYTHING = -1;

/**
 * What a server knows about one object on one connection. It is either in the update queue, or resting on its object.
 */
export class GhostRecord {
  /** Parts to send, besides those that have changed since `version`. */
  dirty = EVERYTHING;
  /** The object's `ChangeLog.version` when it was last packed. */
  version = 0;
  /** The object's `motionStamp` in the newest motion that the client is known to have. */
  confirmedStamp = 0;
  /** The latest packet that it was in, and the parts that it had there. */
  lastPacket = 0;
  lastMask = 0;
  /** Whether the client is known to have the ghost. */
  isConfirmed = false;

  isQueued = false;
  /** The last scoping pass that found it. */
  seenIn = 0;
  /** How many turns of the queue a change waits, which its priority decides. */
  wait = 1;
  /** In whichever of the two lists it is. */
  next: GhostRecord | undefined = undefined;

  /** @param object Undefined once the ghost is to be removed. */
  constructor(
    readonly queue: UpdateQueue,
    readonly index: number,
    public object: NetObject | undefined,
  ) {}
}
