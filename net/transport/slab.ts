/** Small, since a peer that does not read keeps a whole one alive with each packet. */
const SLAB_BYTES = 2 ** 14;

/** Room for outgoing packets. A buffer of its own for each costs more than filling it does. */
export class Slab {
  private buffer = new ArrayBuffer(0);
  private used = 0;

  /** Nothing is ever written over: a full buffer is left to whoever still holds a part of it. */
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
