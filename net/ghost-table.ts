import { doubled } from './doubled.js';
import { IdMap } from './id-map.js';
import type { NetObject } from './net-object.js';
import { NO_ROW } from './short-motion.js';

export enum Column {
  /** Its `GhostFlag`s; and above those, how many turns of the queue a change waits, which its priority decides. */
  Flags,
  /** The object's, on the `MotionBoard`. */
  MotionRow,
  /** Parts to send, besides those that have changed since `Version`. */
  Dirty,
  /** The object's `ChangeLog.version` when it was last packed. */
  Version,
  /** The stamp of the newest motion that the client is known to have. */
  Stamp,
  /** The latest packet that it was in, and the parts that it had there. */
  LastPacket,
  LastMask,
  /** The ghost behind it in the queue. */
  Next,
}

export enum GhostFlag {
  /** The client is known to have it. */
  Confirmed = 1 << 0,
  Queued = 1 << 1,
  /** It stays in scope wherever the camera is. */
  Pinned = 1 << 2,
  /** Scoping has found it since the last sweep. */
  Seen = 1 << 3,
}

const FLAG_BITS = 4;
const ROW_LENGTH = 8;
const CELLS_PER_CACHE_LINE = 16;

/**
 * What a server knows about the ghosts of one connection, by their indices. A busy server goes through most of this for
 * every client in every tick, so a ghost is a row of 32 bytes, and not an object of its own.
 */
export class GhostTable {
  /** Undefined once the ghost is to be removed. */
  readonly objects: (NetObject | undefined)[] = [];
  /** By the ids of the objects. */
  readonly indices = new IdMap();
  /** It means nothing, and keeps `prefetch` from being optimised away. */
  prefetched = 0;
  private cells = new Int32Array(ROW_LENGTH * 16);
  private readonly freeIndices: number[] = [];

  get count(): number {
    return this.objects.length - this.freeIndices.length;
  }

  add(object: NetObject): number {
    const index = this.freeIndices.pop() ?? this.objects.length;
    if (index * ROW_LENGTH === this.cells.length) this.cells = doubled(this.cells);
    this.cells.fill(0, index * ROW_LENGTH, (index + 1) * ROW_LENGTH);
    this.objects[index] = object;
    this.set(index, Column.MotionRow, object.motionRow);
    this.indices.set(object.id, index);
    return index;
  }

  /** The row stays taken until `free`. */
  forgetObject(index: number): void {
    this.indices.delete(this.objects[index]?.id ?? 0);
    this.objects[index] = undefined;
    this.set(index, Column.MotionRow, NO_ROW);
  }

  free(index: number): void {
    this.freeIndices.push(index);
  }

  /**
   * Reads through the table in order, which a processor does at the full speed of its memory. Following the queue from
   * row to row through a cold table would wait for each in turn.
   */
  prefetch(): void {
    const { cells } = this;
    const end = this.objects.length * ROW_LENGTH;
    let sum = 0;
    for (let at = 0; at < end; at += CELLS_PER_CACHE_LINE) sum ^= cells[at] ?? 0;
    this.prefetched = sum;
  }

  waitOf(index: number): number {
    return this.get(index, Column.Flags) >> FLAG_BITS;
  }

  setWait(index: number, turns: number): void {
    this.set(index, Column.Flags, (this.get(index, Column.Flags) & (2 ** FLAG_BITS - 1)) | (turns << FLAG_BITS));
  }

  get(index: number, column: Column): number {
    return this.cells[index * ROW_LENGTH + column] ?? 0;
  }

  set(index: number, column: Column, value: number): void {
    this.cells[index * ROW_LENGTH + column] = value;
  }

  /** Whether it has any of the flags. */
  is(index: number, flags: GhostFlag): boolean {
    return (this.get(index, Column.Flags) & flags) !== 0;
  }

  mark(index: number, flag: GhostFlag, isSet: boolean): void {
    const flags = this.get(index, Column.Flags);
    this.set(index, Column.Flags, isSet ? flags | flag : flags & ~flag);
  }
}
