import { mClamp } from '../../console/library/math.js';
import type { Box } from '../../console/math/geometry.js';
import type { Vec3 } from '../../console/runtime/script-types.js';

export interface HeightMapData {
  readonly columns: number;
  readonly rows: number;
  /** From 0 to 65535, row by row from the south. */
  readonly samples: Uint16Array;
  /** Whether the squares' diagonals alternate as a chessboard's colours do. If not, all run to the north-east. */
  readonly alternates?: boolean;
  /** For each sample: 1 if the square to its north-east is left out. */
  readonly holes?: Uint8Array | undefined;
}

/** A grid of heights, and how its squares are cut into triangles. Rays, collision and drawing all use it. */
export class HeightMap {
  readonly columns: number;
  readonly rows: number;
  readonly samples: Uint16Array;
  readonly lowest: number;
  readonly highest: number;
  private readonly alternates: boolean;
  private readonly holes: Uint8Array | undefined;
  private readonly cleanUps: (() => void)[] = [];

  constructor({ columns, rows, samples, alternates = false, holes }: HeightMapData) {
    this.columns = columns;
    this.rows = rows;
    this.samples = samples;
    this.alternates = alternates;
    this.holes = holes;
    let lowest = 0xffff;
    let highest = 0;
    for (let at = 0; at < samples.length; at++) {
      const sample = samples[at] ?? 0;
      if (sample < lowest) lowest = sample;
      if (sample > highest) highest = sample;
    }
    this.lowest = lowest;
    this.highest = highest;
  }

  sampleAt(column: number, row: number): number {
    return this.samples[row * this.columns + column] ?? 0;
  }

  isHole(column: number, row: number): boolean {
    return this.holes?.[row * this.columns + column] === 1;
  }

  /** Whether a square is cut from its south-west corner to its north-east one, and not the other way. */
  isCutNorthEast(column: number, row: number): boolean {
    return !this.alternates || ((column ^ row) & 1) === 0;
  }

  /** Registers a function that frees data derived from the map, such as a cooked height field. */
  onDispose(cleanUp: () => void): void {
    this.cleanUps.push(cleanUp);
  }

  dispose(): void {
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }
}

/** A height map with its size in metres. */
export class HeightField {
  readonly bounds: Readonly<Box>;

  /** @param heightStep The height of one unit of a sample, in metres. */
  constructor(
    readonly map: HeightMap,
    readonly squareSize: number,
    readonly heightStep: number,
  ) {
    const { columns, rows, lowest, highest } = map;
    this.bounds = [
      0,
      0,
      lowest * heightStep,
      (columns - 1) * squareSize,
      (rows - 1) * squareSize,
      highest * heightStep,
    ];
  }

  /** The height at a point, or undefined beyond the edges and over a hole. */
  heightAt(x: number, y: number): number | undefined {
    const { map, bounds, squareSize } = this;
    if (!(x >= 0 && y >= 0 && x <= bounds[3] && y <= bounds[4])) return undefined;
    const column = this.squareAt(x, map.columns);
    const row = this.squareAt(y, map.rows);
    if (map.isHole(column, row)) return undefined;
    // A square that is cut the other way is the mirror image of one that is cut to the north-east.
    const isMirrored = !map.isCutNorthEast(column, row);
    const from = isMirrored ? column + 1 : column;
    const to = isMirrored ? column : column + 1;
    const across = Math.abs(x / squareSize - from);
    const up = y / squareSize - row;
    const first = map.sampleAt(from, row);
    const middle = across > up ? map.sampleAt(to, row) : map.sampleAt(from, row + 1);
    const last = map.sampleAt(to, row + 1);
    return (first + Math.max(across, up) * (middle - first) + Math.min(across, up) * (last - middle)) * this.heightStep;
  }

  /** The triangles under a box, each wound anticlockwise. */
  trianglesUnder([west, south, , east, north]: Readonly<Box>): Vec3[][] {
    const { map } = this;
    const triangles: Vec3[][] = [];
    for (let row = this.squareAt(south, map.rows); row <= this.squareAt(north, map.rows); row++) {
      for (let column = this.squareAt(west, map.columns); column <= this.squareAt(east, map.columns); column++) {
        if (map.isHole(column, row)) continue;
        const a = this.pointAt(column, row);
        const b = this.pointAt(column + 1, row);
        const c = this.pointAt(column + 1, row + 1);
        const d = this.pointAt(column, row + 1);
        if (map.isCutNorthEast(column, row)) triangles.push([a, b, c], [a, c, d]);
        else triangles.push([a, b, d], [b, c, d]);
      }
    }
    return triangles;
  }

  private pointAt(column: number, row: number): Vec3 {
    return [column * this.squareSize, row * this.squareSize, this.map.sampleAt(column, row) * this.heightStep];
  }

  private squareAt(metres: number, samples: number): number {
    return mClamp(Math.floor(metres / this.squareSize), 0, samples - 2);
  }
}
