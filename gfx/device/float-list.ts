/** A growable array of floats whose memory is reused from frame to frame. */
export class FloatList {
  data = new Float32Array(64);
  length = 0;

  /** Adds `count` elements and returns the index of the first. This may reallocate `data`. */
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

  append(values: ArrayLike<number>, from: number = 0, count: number = values.length): void {
    const start = this.extend(count);
    const { data } = this;
    for (let index = 0; index < count; index++) data[start + index] = values[from + index] ?? 0;
  }

  /** Appends the top three rows of a column-major 4 by 4 matrix. */
  appendAffine(matrix: ArrayLike<number>): void {
    const start = this.extend(12);
    const { data } = this;
    for (let index = 0; index < 12; index++) data[start + index] = matrix[4 * (index & 3) + (index >> 2)] ?? 0;
  }

  view(from: number = 0, to: number = this.length): Float32Array {
    return this.data.subarray(from, to);
  }
}
