import { doubled } from './doubled.js';
import { IdMap } from './id-map.js';
import { EVERYTHING } from './sections.js';
import type { NetObject } from './net-object.js';
import { NO_ROW } from './motion-board.js';

export enum Column {
  /** From the lowest bit: its `GhostFlag`s, the lane of the `UpdateQueue` that it belongs in, and the one it is in. */
  State,
  /** The object's, on the `MotionBoard`. */
  MotionRow,
  /** The object's `ChangeLog.version` when it was last packed. */
  Version,
  /** The stamp of the newest motion that the client is known to have. */
  Stamp,
}

export enum GhostFlag {
  /** The client is known to have it. */
  Confirmed = 1 << 0,
  /** It has `dirty` parts. */
  Dirty = 1 << 1,
  Queued = 1 << 2,
  /** It stays in scope wherever the camera is. */
  Pinned = 1 << 3,
  /** Scoping has found it since the last sweep. */
  Seen = 1 << 4,
}

const WANTED_LANE_SHIFT = 5;
const LANE_SHIFT = 8;
const LANE_MASK = 7;
export const ROW_LENGTH = 4;

/**
 * What a server knows about the ghosts of one connection, by their indices. A busy server goes through the rows of
 * every client in every tick, so they hold only what sending motion needs, in 16 bytes.
 */
export class GhostTable {
  /** Read directly where each update counts. It is replaced as the table grows. */
  cells = new Int32Array(ROW_LENGTH * 16);
  /** Undefined once the ghost is to be removed. */
  readonly objects: (NetObject | undefined)[] = [];
  /** By the ids of the objects. */
  readonly indices = new IdMap();
  /** The latest packet with more of it than the short form, and the parts that it had there. */
  readonly lastPackets: number[] = [];
  readonly lastMasks: number[] = [];
  private readonly dirtyMasks: number[] = [];
  private readonly freeIndices: number[] = [];

  get count(): number {
    return this.objects.length - this.freeIndices.length;
  }

  add(object: NetObject): number {
    const index = this.freeIndices.pop() ?? this.objects.length;
    if (index * ROW_LENGTH === this.cells.length) this.cells = doubled(this.cells);
    this.cells.fill(0, index * ROW_LENGTH, (index + 1) * ROW_LENGTH);
    this.objects[index] = object;
    this.lastPackets[index] = this.lastMasks[index] = 0;
    this.setDirty(index, EVERYTHING);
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

  /** Parts to send, besides those that have changed since `Version`. */
  dirtyOf(index: number): number {
    return this.dirtyMasks[index] ?? 0;
  }

  setDirty(index: number, mask: number): void {
    this.dirtyMasks[index] = mask;
    this.mark(index, GhostFlag.Dirty, mask !== 0);
  }

  /** Whether it is in the queue, and not in the lane that it belongs in. */
  isInWrongLane(index: number): boolean {
    const state = this.get(index, Column.State);
    return (
      (((state >> WANTED_LANE_SHIFT) ^ (state >> LANE_SHIFT)) & LANE_MASK) !== 0 && (state & GhostFlag.Queued) !== 0
    );
  }

  wantLane(index: number, lane: number): void {
    this.setLaneAt(index, WANTED_LANE_SHIFT, lane);
  }

  laneOf(index: number): number {
    return (this.get(index, Column.State) >> LANE_SHIFT) & LANE_MASK;
  }

  /** Notes that it is in the lane that it belongs in, and returns that. */
  enterLane(index: number): number {
    const lane = (this.get(index, Column.State) >> WANTED_LANE_SHIFT) & LANE_MASK;
    this.setLaneAt(index, LANE_SHIFT, lane);
    return lane;
  }

  get(index: number, column: Column): number {
    return this.cells[index * ROW_LENGTH + column] ?? 0;
  }

  set(index: number, column: Column, value: number): void {
    this.cells[index * ROW_LENGTH + column] = value;
  }

  /** Whether it has any of the flags. */
  is(index: number, flags: GhostFlag): boolean {
    return (this.get(index, Column.State) & flags) !== 0;
  }

  mark(index: number, flag: GhostFlag, isSet: boolean): void {
    const state = this.get(index, Column.State);
    this.set(index, Column.State, isSet ? state | flag : state & ~flag);
  }

  private setLaneAt(index: number, shift: number, lane: number): void {
    this.set(index, Column.State, (this.get(index, Column.State) & ~(LANE_MASK << shift)) | (lane << shift));
  }
}
