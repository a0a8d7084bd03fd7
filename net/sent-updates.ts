import { doubled } from './doubled.js';

export interface SentUpdate {
  readonly index: number;
  readonly mask: number;
  readonly stamp: number;
}

/** The updates in one packet. It is used again once the packet's fate is known. */
export class SentUpdates {
  packet = 0;
  wasDelivered = false;
  /** An index and a stamp for each that went in the short form, up to `motionsEnd`. */
  motions = new Int32Array(32);
  motionsEnd = 0;
  readonly others: SentUpdate[] = [];

  get count(): number {
    return this.motionsEnd / 2 + this.others.length;
  }

  addMotion(index: number, stamp: number): void {
    const at = this.motionsEnd;
    if (at === this.motions.length) this.motions = doubled(this.motions);
    this.motions[at] = index;
    this.motions[at + 1] = stamp;
    this.motionsEnd = at + 2;
  }

  clear(): void {
    this.motionsEnd = this.others.length = 0;
  }
}
