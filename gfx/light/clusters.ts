import { mClamp } from '../../console/library/math.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { FloatList } from '../device/float-list.js';
import type { View } from '../scene/view.js';

export interface Sphere {
  readonly center: Readonly<Vec3>;
  readonly radius: number;
}

type Plane = readonly [x: number, y: number, z: number, offset: number];
/** The first and the last cell that a sphere reaches along one axis. */
type Span = readonly [first: number, last: number];

function distanceFrom([x, y, z, offset]: Plane, point: Readonly<Vec3>): number {
  return x * point[0] + y * point[1] + z * point[2] + offset;
}

/**
 * Clustered lighting: divides the view into a grid of cells, with logarithmic depth slices, and lists each cell's
 * lights.
 */
export class Clusters {
  /** The cell count on each axis, and the factor that converts log(depth) to a slice index. */
  readonly grid: [across: number, up: number, deep: number, sliceScale: number] = [1, 1, 1, 0];
  private counts = new Uint32Array(0);

  /**
   * Appends one texel per cell, holding the offset and length of its light list, followed by the lists.
   * @param size The cell count on each axis.
   */
  write(data: FloatList, view: View, spheres: readonly Sphere[], size: Readonly<Vec3>): void {
    const [across, up, deep] = size;
    const spans = this.findSpans(view, spheres, size);
    if (this.counts.length !== across * up * deep) this.counts = new Uint32Array(across * up * deep);
    const counts = this.counts.fill(0);
    const forEachCell = (visit: (cell: number, light: number) => void): void =>
      spans.forEach(([[left, right], [bottom, top], [front, back]], light) => {
        for (let slice = front; slice <= back; slice++)
          for (let row = bottom; row <= top; row++)
            for (let column = left; column <= right; column++) visit((slice * up + row) * across + column, light);
      });

    forEachCell((cell) => (counts[cell] = (counts[cell] ?? 0) + 1));
    const cells = data.extend(4 * counts.length);
    let next = data.extend(counts.reduce((sum, count) => sum + count, 0));
    const numbers = data.data;
    for (let cell = 0; cell < counts.length; cell++) {
      numbers[cells + 4 * cell] = next;
      numbers[cells + 4 * cell + 1] = counts[cell] ?? 0;
      counts[cell] = next;
      next += numbers[cells + 4 * cell + 1] ?? 0;
    }
    forEachCell((cell, light) => (numbers[(counts[cell] = (counts[cell] ?? 0) + 1) - 1] = light));
  }

  private findSpans(
    { viewProjection: matrix }: View,
    spheres: readonly Sphere[],
    size: Readonly<Vec3>,
  ): [Span, Span, Span][] {
    const planeOf = (row: number, at: number): Plane => {
      const [x = 0, y = 0, z = 0, offset = 0] = [0, 4, 8, 12].map(
        (column) => (matrix[column + row] ?? 0) - at * (matrix[column + 3] ?? 0),
      );
      const length = Math.hypot(x, y, z);
      return [x / length, y / length, z / length, offset / length];
    };
    // The planes between neighbouring cells. Each faces the cell with the higher index.
    const [columns = [], rows = []] = [0, 1].map((axis) => {
      const count = size[axis] ?? 1;
      return Array.from({ length: count - 1 }, (_, plane) => planeOf(axis, (2 * (plane + 1)) / count - 1));
    });
    const eye = planeOf(3, 0);
    const furthest = spheres.reduce(
      (most, { center, radius }) => Math.max(most, distanceFrom(eye, center) + radius),
      2,
    );
    const sliceScale = size[2] / Math.log(furthest);
    const sliceAt = (depth: number): number =>
      mClamp(Math.floor(Math.log(Math.max(depth, 1)) * sliceScale), 0, size[2] - 1);
    Object.assign(this.grid, [...size, sliceScale]);

    return spheres.map(({ center, radius }) => {
      const depth = distanceFrom(eye, center);
      // A sphere misses a cell if it is entirely outside one of the cell's two planes.
      const spanOf = (planes: readonly Plane[]): Span => {
        let first = 0;
        let last = planes.length;
        for (let plane = planes[first]; plane && distanceFrom(plane, center) > radius; plane = planes[first]) first++;
        for (
          let plane = planes[last - 1];
          plane && last > first && distanceFrom(plane, center) < -radius;
          plane = planes[last - 1]
        )
          last--;
        return [first, last];
      };
      return [spanOf(columns), spanOf(rows), [sliceAt(depth - radius), sliceAt(depth + radius)]];
    });
  }
}
