import { doubled } from './doubled.js';
import { IdMap } from './id-map.js';
import { EVERYTHING } from './sections.js';
import type { NetObject } from './net-object.js';
import { NO_ROW } from './motion-board.js';

export enum Column {
  /**
   * From the lowest bit: the `GhostFlag`s, the `UpdateQueue` lane that the ghost should be in, and its current lane.
   */
  State,
  /** The object's row in the `MotionBoard`. */
  MotionRow,
  /** The object's `ChangeLog.version` when it was last packed. */
  Version,
  /** The stamp of the newest motion that the client is known to have. */
  Stamp,
}

export enum GhostFlag {
  /** The client has confirmed the ghost's creation. */
  Confirmed = 1 << 0,
  /** The ghost has a dirty mask of its own, as after a lost packet. */
  Dirty = 1 << 1,
  Queued = 1 << 2,
  /** The object stays in scope wherever the camera is. */
  Pinned = 1 << 3,
  /** A scope search has found the object since the last `dropUnseen`. */
  Seen = 1 << 4,
}

const WANTED_LANE_SHIFT = 5;
const LANE_SHIFT = 8;
const LANE_MASK = 7;
export const ROW_LENGTH = 4;

/**
 * The server's state for each ghost of one connection, one row for each ghost index. A busy server reads every client's
 * rows in every tick, so a row holds only the 16 bytes that sending motion needs.
 */
export class GhostTable {
  /** Public so that hot loops can read it directly. It is replaced when the table grows. */
  cells = new Int32Array(ROW_LENGTH * 16);
  /** An entry is undefined once its ghost is being removed. */
  readonly objects: (NetObject | undefined)[] = [];
  /** Maps an object's id to its ghost index. */
  readonly indices = new IdMap();
  /** For each ghost, the last packet that carried more than short motion, and the sections that it carried. */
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

  /** Detaches the object from its row, which stays in use until `free`. */
  forgetObject(index: number): void {
    this.indices.delete(this.objects[index]?.id ?? 0);
    this.objects[index] = undefined;
    this.set(index, Column.MotionRow, NO_ROW);
  }

  free(index: number): void {
    this.freeIndices.push(index);
  }

  /** Sections to send in addition to those that have changed since `Column.Version`. */
  dirtyOf(index: number): number {
    return this.dirtyMasks[index] ?? 0;
  }

  setDirty(index: number, mask: number): void {
    this.dirtyMasks[index] = mask;
    this.mark(index, GhostFlag.Dirty, mask !== 0);
  }

  /** Whether the ghost is queued in another lane than its priority asks for. */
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

  /** Records that the ghost is in the lane that its priority asks for, and returns that lane. */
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

  /** Whether the ghost has any of the flags. */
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
