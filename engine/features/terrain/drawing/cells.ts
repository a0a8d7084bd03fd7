/**
 * A quadtree of terrain cells. Every cell has the same number of squares, so each level up covers four times the area
 * using every second sample.
 */
import type { TerrainFile } from '../terrain-files.js';
import { HOLE } from '../ter-format.js';

export const CELL_SQUARES = 32;

/** Lengths are in samples, and heights are in raw sample units. */
export interface Cell {
  readonly column: number;
  readonly row: number;
  /** The last column and row that the cell covers. */
  readonly endColumn: number;
  readonly endRow: number;
  /** The number of samples between vertices. */
  readonly stride: number;
  readonly lowest: number;
  readonly highest: number;
  /** The approximate height error of the cell's triangles. */
  readonly error: number;
  readonly hasHoles: boolean;
  /** The layers painted on the cell, in ascending order. */
  readonly layers: readonly number[];
  readonly children: readonly Cell[];
}

type Extent = Pick<Cell, 'column' | 'row' | 'endColumn' | 'endRow' | 'stride'>;

/** Reads each sample about twice, regardless of the tree's depth. */
export function buildCells(file: TerrainFile): Cell {
  const squares = Math.max(file.drawnColumns, file.drawnRows) - 1;
  return buildCell(file, 0, 0, 2 ** Math.max(Math.ceil(Math.log2(squares / CELL_SQUARES)), 0));
}

function buildCell(file: TerrainFile, column: number, row: number, stride: number): Cell {
  const size = CELL_SQUARES * stride;
  const endColumn = Math.min(column + size, file.drawnColumns - 1);
  const endRow = Math.min(row + size, file.drawnRows - 1);
  const extent = { column, row, endColumn, endRow, stride };
  if (stride === 1) return buildLeaf(file, extent);
  const children: Cell[] = [];
  for (let y = row; y < endRow; y += size / 2)
    for (let x = column; x < endColumn; x += size / 2) children.push(buildCell(file, x, y, stride / 2));
  return {
    ...extent,
    lowest: Math.min(...children.map(({ lowest }) => lowest)),
    highest: Math.max(...children.map(({ highest }) => highest)),
    error: Math.max(...children.map(({ error }) => error)) + measureError(file, extent),
    hasHoles: children.some(({ hasHoles }) => hasHoles),
    layers: [...new Set(children.flatMap(({ layers }) => layers))].sort((a, b) => a - b),
    children,
  };
}

function buildLeaf({ map, ter }: TerrainFile, extent: Extent): Cell {
  const { column, row, endColumn, endRow } = extent;
  const painted = new Set<number>();
  let lowest = Infinity;
  let highest = 0;
  let lastLayer = -1;
  for (let y = row; y <= endRow; y++) {
    for (let x = column; x <= endColumn; x++) {
      const sample = map.sampleAt(x, y);
      if (sample < lowest) lowest = sample;
      if (sample > highest) highest = sample;
      const layer = ter?.layers[y * ter.side + x] ?? 0;
      if (layer !== lastLayer) painted.add((lastLayer = layer));
    }
  }
  const hasHoles = painted.delete(HOLE);
  return { ...extent, lowest, highest, error: 0, hasHoles, layers: [...painted].sort((a, b) => a - b), children: [] };
}

/** The largest height difference between the children's extra vertices and this cell's edges. */
function measureError({ map }: TerrainFile, { column, row, endColumn, endRow, stride }: Extent): number {
  const half = stride / 2;
  let worst = 0;
  const measure = (x: number, y: number, toX: number, toY: number): void => {
    const middle = map.sampleAt(Math.min((x + toX) / 2, endColumn), Math.min((y + toY) / 2, endRow));
    const from = map.sampleAt(Math.min(x, endColumn), Math.min(y, endRow));
    const to = map.sampleAt(Math.min(toX, endColumn), Math.min(toY, endRow));
    worst = Math.max(worst, Math.abs(middle - (from + to) / 2));
  };
  for (let y = row; y < endRow + half; y += stride) {
    for (let x = column; x < endColumn + half; x += stride) {
      measure(x, y, x + stride, y);
      measure(x, y, x, y + stride);
      if (map.isCutNorthEast(x / stride, y / stride)) measure(x, y, x + stride, y + stride);
      else measure(x + stride, y, x, y + stride);
    }
  }
  return worst;
}
