import { mClamp } from '../../console/library/math.js';
import type { Box } from '../../console/math/geometry.js';
import type { Vec3 } from '../../console/runtime/script-types.js';

/** Samples from 0 to 65535, row by row from the south. */
export interface HeightMap {
  readonly columns: number;
  readonly rows: number;
  readonly samples: Uint16Array;
}

/** A height map with its size in metres. Each square is cut from its south-west corner to its north-east one. */
export class HeightField {
  readonly bounds: Readonly<Box>;

  /** @param heightStep What a sample of 1 stands for. */
  constructor(
    readonly map: HeightMap,
    readonly squareSize: number,
    readonly heightStep: number,
  ) {
    this.bounds = this.boundsOfPatch(0, 0, Math.max(map.columns, map.rows));
  }

  /** Beyond an edge, the nearest sample stands in. */
  pointAt(column: number, row: number): Vec3 {
    const { columns, rows, samples } = this.map;
    const x = mClamp(column, 0, columns - 1);
    const y = mClamp(row, 0, rows - 1);
    return [x * this.squareSize, y * this.squareSize, (samples[y * columns + x] ?? 0) * this.heightStep];
  }

  boundsOfPatch(firstColumn: number, firstRow: number, squares: number): Box {
    const { columns, rows, samples } = this.map;
    const lastColumn = Math.min(firstColumn + squares, columns - 1);
    const lastRow = Math.min(firstRow + squares, rows - 1);
    let low = Infinity;
    let high = 0;
    for (let row = firstRow; row <= lastRow; row++) {
      for (const sample of samples.subarray(row * columns + firstColumn, row * columns + lastColumn + 1)) {
        low = Math.min(low, sample);
        high = Math.max(high, sample);
      }
    }
    const { squareSize: side, heightStep } = this;
    return [
      firstColumn * side,
      firstRow * side,
      low * heightStep,
      lastColumn * side,
      lastRow * side,
      high * heightStep,
    ];
  }

  trianglesUnder([west, south, , east, north]: Readonly<Box>): Vec3[][] {
    const squareAt = (metres: number, count: number): number =>
      mClamp(Math.floor(metres / this.squareSize), 0, count - 2);
    const { columns, rows } = this.map;
    const triangles: Vec3[][] = [];
    for (let row = squareAt(south, rows); row <= squareAt(north, rows); row++) {
      for (let column = squareAt(west, columns); column <= squareAt(east, columns); column++) {
        const first = this.pointAt(column, row);
        const opposite = this.pointAt(column + 1, row + 1);
        triangles.push(
          [first, this.pointAt(column + 1, row), opposite],
          [first, opposite, this.pointAt(column, row + 1)],
        );
      }
    }
    return triangles;
  }
}
