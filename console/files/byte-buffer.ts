/** Bytes that grow at the end in amortised constant time. */
export class ByteBuffer {
  private storage: Uint8Array;
  private length: number;

  /** Copies the bytes. */
  constructor(initial: Uint8Array = new Uint8Array()) {
    this.storage = new Uint8Array(initial);
    this.length = initial.length;
  }

  get size(): number {
    return this.length;
  }

  /** A view, and not a copy. Appending does not change a view that was taken earlier. */
  get bytes(): Uint8Array {
    return this.storage.subarray(0, this.length);
  }

  /** Overwrites what is at the position, which is at most the size. */
  write(data: Uint8Array, position: number = this.length): void {
    const end = position + data.length;
    if (end > this.storage.length) {
      const larger = new Uint8Array(Math.max(end, 2 * this.storage.length));
      larger.set(this.bytes);
      this.storage = larger;
    }
    this.storage.set(data, position);
    this.length = Math.max(this.length, end);
  }
}
