/**
 * A spatial index of a world's objects.
 *
 * It is a stack of hashed grids, each with cells four times as wide as the one below. An object is in exactly one cell:
 * the one that holds its centre, in the finest grid whose cells are twice its width. So a move touches one cell, empty
 * space takes no memory, and a query's cost depends on what is near it, not on the world's size.
 */
import type { Box } from '../../console/math/geometry.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { boxAround, segmentEntry } from '../math/boxes.js';
import { RECORD_LENGTH, RecordPool } from './record-pool.js';
import { ALL_TYPES, matchesMask } from './type-masks.js';

export interface Occupant {
  readonly id: number;
  readonly worldBox: Readonly<Box>;
  readonly typeMask: number;
  /** Where the container has stored the object. Nothing else writes these two. */
  cell: Cell | undefined;
  cellSlot: number;
}

const FIRST_CAPACITY = 4;
const FINEST_CELL = 24;
const LEVEL_RATIO = 4;
const LEVELS = 12;
/** Keys wrap after this many cells on an axis, which keeps them small integers. */
const KEY_SPAN = 1024;

/** A cell's boxes and type masks are copied to a run in the pool, so that a query reads no object. */
export class Cell {
  count = 0;
  capacity = FIRST_CAPACITY;
  /** The number of the last ray that visited the cell, so that no ray visits it twice. */
  stamp = 0;

  constructor(
    readonly grid: Grid,
    readonly key: number,
    public first: number,
  ) {}
}

class Grid {
  readonly cells = new Map<number, Cell>();
  /** The largest half-width of any object that the grid has held. Queries are widened by it. */
  overhang = 0;
  /** The union of the type masks of all objects that the grid has held. */
  typeMask = 0;
  /** The lowest and the highest layer that has ever had a cell. Most worlds are far wider than they are tall. */
  private bottom = Infinity;
  private top = -Infinity;

  constructor(readonly size: number) {}

  /** The key of the cell for an object that is being added at a point. It widens the range of layers too. */
  keyAt(x: number, y: number, z: number): number {
    const layer = this.layerAt(z);
    if (layer < this.bottom) this.bottom = layer;
    if (layer > this.top) this.top = layer;
    return keyOf(Math.floor(x / this.size), Math.floor(y / this.size), layer);
  }

  /** Most objects are near a height of 0, so layers are offset to keep that height away from a boundary. */
  layerAt(z: number): number {
    return Math.floor(z / this.size + 0.5);
  }

  /** Adds, once each, the cells whose objects could touch the box. */
  findCells(box: Readonly<Box>, found: Cell[]): void {
    const { cells, size, overhang } = this;
    const x0 = Math.floor((box[0] - overhang) / size);
    const y0 = Math.floor((box[1] - overhang) / size);
    const z0 = Math.max(this.layerAt(box[2] - overhang), this.bottom);
    const width = Math.floor((box[3] + overhang) / size) - x0 + 1;
    const depth = Math.floor((box[4] + overhang) / size) - y0 + 1;
    const height = Math.min(this.layerAt(box[5] + overhang), this.top) - z0 + 1;
    if (height <= 0) return;
    if (!(width * depth * height <= cells.size && Math.max(width, depth, height) <= KEY_SPAN)) {
      for (const cell of cells.values()) found.push(cell);
      return;
    }
    for (let x = 0; x < width; x++) {
      for (let y = 0; y < depth; y++) {
        for (let z = 0; z < height; z++) {
          const cell = cells.get(keyOf(x0 + x, y0 + y, z0 + z));
          if (cell) found.push(cell);
        }
      }
    }
  }
}

function keyOf(x: number, y: number, z: number): number {
  return ((x & (KEY_SPAN - 1)) * KEY_SPAN + (y & (KEY_SPAN - 1))) * KEY_SPAN + (z & (KEY_SPAN - 1));
}

export class Container<Item extends Occupant> {
  size = 0;
  private readonly grids = Array.from({ length: LEVELS }, (_, level) => new Grid(FINEST_CELL * LEVEL_RATIO ** level));
  /** A grid of one cell, for objects with global bounds. */
  private readonly everywhere = new Grid(Infinity);
  private readonly coarsestFirst = [this.everywhere, ...this.grids.toReversed()];
  private readonly pool = new RecordPool<Item>();
  private readonly nearCells: Cell[] = [];
  private stamp = 0;

  /** Adds an object, or notes that its box or its type has changed. */
  update(item: Item): void {
    const box = item.worldBox;
    const width = Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
    let level = 0;
    while (level < LEVELS && 2 * width > (this.grids[level]?.size ?? 0)) level++;
    const grid = this.grids[level] ?? this.everywhere;
    const key = grid.keyAt((box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2);
    grid.overhang = Math.max(grid.overhang, width / 2);
    grid.typeMask |= item.typeMask;
    const cell = item.cell?.grid === grid && item.cell.key === key ? item.cell : this.relocate(item, grid, key);
    const { numbers } = this.pool;
    const start = (cell.first + item.cellSlot) * RECORD_LENGTH;
    for (let part = 0; part < 6; part++) numbers[start + part] = box[part] ?? 0;
    numbers[start + 6] = item.typeMask;
    numbers[start + 7] = item.id;
  }

  remove(item: Item): void {
    const { pool } = this;
    const { cell, cellSlot } = item;
    if (!cell) return;
    const lastSlot = cell.first + --cell.count;
    const last = pool.items[lastSlot];
    if (last) last.cellSlot = cellSlot;
    pool.copy(cell.first + cellSlot, lastSlot, 1);
    pool.items[lastSlot] = undefined;
    if (cell.count === 0) {
      cell.grid.cells.delete(cell.key);
      pool.release(cell.first, cell.capacity);
    }
    item.cell = undefined;
    this.size--;
  }

  /** The objects of those kinds whose boxes touch `box`, in no order. `Found` is the class that the mask stands for. */
  findInBox<Found extends Item = Item>(box: Readonly<Box>, mask: number): Found[] {
    const { items } = this.pool;
    return this.findSlots(box, mask).map((slot) => items[slot] as Found);
  }

  /** The objects with global bounds. */
  findGlobal(): Item[] {
    const runs = [...this.everywhere.cells.values()].map(({ first, count }) =>
      this.pool.items.slice(first, first + count),
    );
    return runs.flat().filter((item) => item !== undefined);
  }

  /**
   * Visits every object near a box, with copies of its id, type mask and box (at `boxes[at]`), so that a large search
   * need not read most objects. `visit` must move nothing.
   */
  survey(
    box: Readonly<Box>,
    visit: (item: Item, id: number, typeMask: number, boxes: Float64Array, at: number) => void,
  ): void {
    const { numbers, items } = this.pool;
    for (const slot of this.findSlots(box, ALL_TYPES)) {
      const item = items[slot];
      const at = slot * RECORD_LENGTH;
      // A truthiness test would read the object, and cost a cache miss.
      if (item !== undefined) visit(item, (numbers[at + 7] ?? 0) | 0, (numbers[at + 6] ?? 0) | 0, numbers, at);
    }
  }

  /** The objects of those kinds whose boxes are within a radius, by the distance of their centres, farthest first. */
  findInSphere<Found extends Item = Item>(center: Readonly<Vec3>, radius: number, mask: number): Found[] {
    const { numbers, items } = this.pool;
    const found: { readonly slot: number; readonly rank: number }[] = [];
    for (const slot of this.findSlots(boxAround(center, radius), mask)) {
      let gap = 0;
      let rank = 0;
      for (let axis = 0, at = slot * RECORD_LENGTH; axis < 3; axis++, at++) {
        const low = (numbers[at] ?? 0) - (center[axis] ?? 0);
        const high = (numbers[at + 3] ?? 0) - (center[axis] ?? 0);
        gap += Math.max(low, 0, -high) ** 2;
        rank += (low + high) ** 2;
      }
      if (gap <= radius * radius) found.push({ slot, rank });
    }
    return found.sort((a, b) => b.rank - a.rank || b.slot - a.slot).map(({ slot }) => items[slot] as Found);
  }

  /**
   * Calls `test` for the objects whose boxes a segment crosses, roughly nearest first. `test` returns the fraction of
   * the segment at which the object is hit, or Infinity, and must move nothing. Objects beyond a hit are skipped.
   */
  trace(start: Readonly<Vec3>, end: Readonly<Vec3>, mask: number, test: (item: Item) => number): void {
    const length = Math.hypot(end[0] - start[0], end[1] - start[1], end[2] - start[2]);
    const stamp = ++this.stamp;
    let nearest = 1;
    for (const grid of this.coarsestFirst) {
      const wanted = Math.max(Math.ceil(length / grid.size), 1);
      // With few cells, looking at all of them is quicker than walking.
      const stretches = wanted > grid.cells.size ? Math.min(grid.cells.size, 1) : wanted;
      for (let stretch = 0; stretch < stretches && stretch / stretches <= nearest; stretch++) {
        const cells: Cell[] = [];
        grid.findCells(boundsOfStretch(start, end, stretch / stretches, (stretch + 1) / stretches), cells);
        for (const cell of cells) {
          if (cell.stamp !== stamp) nearest = traceCell(this.pool, cell, start, end, mask, nearest, test);
          cell.stamp = stamp;
        }
      }
    }
  }

  private findSlots(box: Readonly<Box>, mask: number): number[] {
    const { nearCells } = this;
    const records = this.pool.numbers;
    const { 0: x0, 1: y0, 2: z0, 3: x1, 4: y1, 5: z1 } = box;
    const found: number[] = [];
    for (const grid of this.coarsestFirst)
      if (matchesMask(grid.typeMask, mask) && grid.cells.size > 0) grid.findCells(box, nearCells);
    for (let cell = nearCells.pop(); cell; cell = nearCells.pop()) {
      for (let slot = cell.first, end = slot + cell.count; slot < end; slot++) {
        const at = slot * RECORD_LENGTH;
        if ((records[at] ?? 0) > x1 || (records[at + 3] ?? 0) < x0) continue;
        if ((records[at + 1] ?? 0) > y1 || (records[at + 4] ?? 0) < y0) continue;
        if ((records[at + 2] ?? 0) > z1 || (records[at + 5] ?? 0) < z0) continue;
        if (matchesMask(records[at + 6], mask)) found.push(slot);
      }
    }
    return found;
  }

  private relocate(item: Item, grid: Grid, key: number): Cell {
    this.remove(item);
    const { pool } = this;
    const cell = grid.cells.get(key) ?? new Cell(grid, key, pool.allocate(FIRST_CAPACITY));
    grid.cells.set(key, cell);
    if (cell.count === cell.capacity) {
      const first = pool.allocate((cell.capacity *= 2));
      pool.copy(first, cell.first, cell.count);
      pool.release(cell.first, cell.count);
      cell.first = first;
    }
    item.cell = cell;
    item.cellSlot = cell.count++;
    pool.items[cell.first + item.cellSlot] = item;
    this.size++;
    return cell;
  }
}

function traceCell<Item>(
  { numbers, items }: RecordPool<Item>,
  { first, count }: Cell,
  start: Readonly<Vec3>,
  end: Readonly<Vec3>,
  mask: number,
  limit: number,
  test: (item: Item) => number,
): number {
  let nearest = limit;
  for (let slot = first; slot < first + count; slot++) {
    const at = slot * RECORD_LENGTH;
    const item = matchesMask(numbers[at + 6], mask) && segmentEntry(numbers, at, start, end) <= nearest && items[slot];
    if (item) nearest = Math.min(nearest, test(item));
  }
  return nearest;
}

function boundsOfStretch([x, y, z]: Readonly<Vec3>, end: Readonly<Vec3>, from: number, to: number): Box {
  const x0 = x + (end[0] - x) * from;
  const y0 = y + (end[1] - y) * from;
  const z0 = z + (end[2] - z) * from;
  const x1 = x + (end[0] - x) * to;
  const y1 = y + (end[1] - y) * to;
  const z1 = z + (end[2] - z) * to;
  return [Math.min(x0, x1), Math.min(y0, y1), Math.min(z0, z1), Math.max(x0, x1), Math.max(y0, y1), Math.max(z0, z1)];
}
