import { bitsFor, putBits, type BitStream } from '../wire/bit-stream.js';
import { doubled } from './doubled.js';
import { Part, type MotionList } from './motion-list.js';
import {
  DETAIL_BITS,
  HAS_DETAIL,
  HAS_HEIGHT,
  HAS_TURN,
  HEADER_BITS,
  LONG_TURN_BITS,
  MAX_MOTION_BITS,
  SHORT_TURN_BITS,
  type Motion,
} from './short-motion.js';

/** With coordinates up to this many bits and a short turn, x and y fit in one word, and the rest in another. */
const NARROW_WIDTH = 12;
/**
 * From this distance on, whole coordinates are sent. It also caps each step, so that teleports cannot wrap the
 * odometer.
 */
const LONGEST_RUN = 2 ** 20;

/** Joins the low `firstBits` of `first` with `second` above them. */
function pack(first: number, firstBits: number, second: number): number {
  return (first & ~(-1 << firstBits)) | (second << firstBits);
}

enum Cell {
  /** A short motion update is enough for a ghost that is at most this many versions behind `Version`. */
  Reach,
  Version,
  /** Advances by the largest change on any axis, and by at least 1 for each update. It wraps around. */
  Odometer,
  X,
  Y,
  Z,
  Turn,
  Detail,
  /** How far the odometer has advanced since the height, the turn and the detail last changed. */
  SinceHeight,
  SinceTurn,
  SinceDetail,
}

const ROW_LENGTH = 12;
/** The row of an object that has none. `suffices` is always false for it. */
export const NO_ROW = 0;

/**
 * The motion of a server's objects, quantized once for all clients. Most of a busy server's traffic is written from
 * here. It is one array, so that sending causes no cache misses on the objects themselves.
 */
export class MotionBoard {
  private cells = new Int32Array(ROW_LENGTH * 64);
  private rows = 1;
  private readonly freeRows: number[] = [];

  claim(): number {
    const row = this.freeRows.pop() ?? this.rows++;
    if (row * ROW_LENGTH === this.cells.length) this.cells = doubled(this.cells);
    this.cells.fill(0, row * ROW_LENGTH, (row + 1) * ROW_LENGTH);
    return row;
  }

  release(row: number): void {
    if (row !== NO_ROW) this.freeRows.push(row);
  }

  /** Stores an object's new motion. Call it before the pose is sent, in either the short or the exact form. */
  update(row: number, { x, y, z, turn, detail }: Readonly<Motion>): void {
    const dx = x - this.get(row, Cell.X);
    const dy = y - this.get(row, Cell.Y);
    const dz = z - this.get(row, Cell.Z);
    const run = Math.min(Math.max(Math.abs(dx), Math.abs(dy), Math.abs(dz), 1), LONGEST_RUN);
    this.set(row, Cell.Odometer, this.get(row, Cell.Odometer) + run);
    this.set(row, Cell.X, x);
    this.set(row, Cell.Y, y);
    this.track(row, Cell.Z, Cell.SinceHeight, z, run);
    this.track(row, Cell.Turn, Cell.SinceTurn, turn, run);
    this.track(row, Cell.Detail, Cell.SinceDetail, detail, run);
  }

  /** Records that only motion has changed between two `ChangeLog` versions. The object's next change withdraws this. */
  offer(row: number, since: number, version: number): void {
    this.set(row, Cell.Reach, version - since);
    this.set(row, Cell.Version, version);
  }

  withdrawOffer(row: number): void {
    this.set(row, Cell.Reach, 0);
  }

  /** Whether a ghost at that version is out of date, and a short motion update would bring it up to date. */
  suffices(row: number, version: number): boolean {
    const behind = (this.versionOf(row) - version) | 0;
    return behind > 0 && behind <= this.get(row, Cell.Reach);
  }

  versionOf(row: number): number {
    return this.get(row, Cell.Version);
  }

  /** The odometer's reading, which identifies the latest motion. A later one is encoded relative to it. */
  stampOf(row: number): number {
    return this.get(row, Cell.Odometer);
  }

  /** @param confirmed The stamp of the newest motion that the client is known to have. */
  write(row: number, stream: BitStream, confirmed: number): void {
    const run = (this.stampOf(row) - confirmed) >>> 0;
    const width = run < LONGEST_RUN ? bitsFor(run) + 1 : 32;
    const turn = this.get(row, Cell.Turn);
    const parts =
      (this.get(row, Cell.SinceHeight) < run ? HAS_HEIGHT : 0) |
      (this.get(row, Cell.SinceTurn) < run ? HAS_TURN : 0) |
      (this.get(row, Cell.SinceDetail) < run ? HAS_DETAIL : 0);
    stream.writeInt((width - 1) | parts, HEADER_BITS);
    stream.writeInt(this.get(row, Cell.X), width);
    stream.writeInt(this.get(row, Cell.Y), width);
    if (parts & HAS_HEIGHT) stream.writeInt(this.get(row, Cell.Z), width);
    if (parts & HAS_TURN) stream.writeInt(turn, 1 + (turn & 1 ? LONG_TURN_BITS : SHORT_TURN_BITS));
    if (parts & HAS_DETAIL) stream.writeInt(this.get(row, Cell.Detail), DETAIL_BITS);
  }

  /**
   * Writes the list's entries from `first` on, each as its heading and then what `write` would write, and stores their
   * new stamps. The common case is inlined, with no calls and no branches.
   */
  writeAll(list: MotionList, first: number, stream: BitStream, headingBits: number): void {
    const { cells } = this;
    const { count } = list;
    const words = stream.reserve((count - first) * (headingBits + MAX_MOTION_BITS));
    let { position } = stream;
    for (let entry = first; entry < count; entry++) {
      const heading = list.get(entry, Part.Heading);
      const row = list.get(entry, Part.Row);
      const confirmed = list.get(entry, Part.Stamp);
      const at = row * ROW_LENGTH;
      const stamp = cells[at + Cell.Odometer] ?? 0;
      const turn = cells[at + Cell.Turn] ?? 0;
      const run = (stamp - confirmed) | 0;
      const width = bitsFor(run) + 1;
      list.setStamp(entry, stamp);
      if (width > NARROW_WIDTH || turn & 1) {
        stream.position = putBits(words, position, heading, headingBits);
        this.write(row, stream, confirmed);
        position = stream.position;
        continue;
      }
      // All ones if the client may lack the part, and otherwise 0. Branches on these would be mispredicted.
      const hasHeight = ((cells[at + Cell.SinceHeight] ?? 0) - run) >> 31;
      const hasTurn = ((cells[at + Cell.SinceTurn] ?? 0) - run) >> 31;
      const hasDetail = ((cells[at + Cell.SinceDetail] ?? 0) - run) >> 31;
      const header = (width - 1) | (hasHeight & HAS_HEIGHT) | (hasTurn & HAS_TURN) | (hasDetail & HAS_DETAIL);
      const heightBits = hasHeight & width;
      const turnBits = hasTurn & (1 + SHORT_TURN_BITS);
      const ground = pack(cells[at + Cell.X] ?? 0, width, cells[at + Cell.Y] ?? 0);
      const rest = pack(cells[at + Cell.Z] ?? 0, heightBits, pack(turn, turnBits, cells[at + Cell.Detail] ?? 0));
      position = putBits(words, position, heading | (header << headingBits), headingBits + HEADER_BITS);
      position = putBits(words, position, ground, 2 * width);
      position = putBits(words, position, rest, heightBits + turnBits + (hasDetail & DETAIL_BITS));
    }
    stream.position = position;
  }

  private track(row: number, cell: Cell, sinceCell: Cell, value: number, run: number): void {
    this.set(row, sinceCell, value === this.get(row, cell) ? Math.min(this.get(row, sinceCell) + run, LONGEST_RUN) : 0);
    this.set(row, cell, value);
  }

  private get(row: number, cell: Cell): number {
    return this.cells[row * ROW_LENGTH + cell] ?? 0;
  }

  private set(row: number, cell: Cell, value: number): void {
    this.cells[row * ROW_LENGTH + cell] = value;
  }
}
