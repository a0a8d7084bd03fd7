/** Kept small, because one unsent packet keeps its whole slab from being garbage collected. */
const SLAB_BYTES = 2 ** 14;

/** A slab allocator for outgoing packets. Allocating a buffer for each packet would cost more than filling it. */
export class Slab {
  private buffer = new ArrayBuffer(0);
  private used = 0;

  /** Slabs are never reused, so the copy stays valid. A full slab is left to the garbage collector. */
  copy(bytes: Uint8Array): Uint8Array {
    if (this.used + bytes.length > this.buffer.byteLength) {
      this.buffer = new ArrayBuffer(Math.max(SLAB_BYTES, bytes.length));
      this.used = 0;
    }
    const copy = new Uint8Array(this.buffer, this.used, bytes.length);
    copy.set(bytes);
    this.used += bytes.length;
    return copy;
  }
}
