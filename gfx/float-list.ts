/** Floats that are gathered anew each frame, in memory that is kept. */
export class FloatList {
  data = new Float32Array(256);
  length = 0;

  /** Makes room, and returns where it starts. `data` may be another array afterwards. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.data.length) {
      const larger = new Float32Array(2 * this.length);
      larger.set(this.data);
      this.data = larger;
    }
    return start;
  }

  append(values: ArrayLike<number>): void {
    const start = this.extend(values.length);
    this.data.set(values, start);
  }

  /** The top three rows of a column-major 4 by 4 matrix. */
  appendAffine(matrix: ArrayLike<number>): void {
    const start = this.extend(12);
    for (let index = 0; index < 12; index++) this.data[start + index] = matrix[4 * (index & 3) + (index >> 2)] ?? 0;
  }

  view(): Float32Array {
    return this.data.subarray(0, this.length);
  }
}
