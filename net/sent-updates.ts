import { doubled } from './doubled.js';

const ENTRY_LENGTH = 3;

/** The updates in one packet. It is used again once the packet's fate is known. */
export class SentUpdates {
  packet = 0;
  count = 0;
  wasDelivered = false;
  private entries = new Int32Array(ENTRY_LENGTH * 16);

  add(index: number, mask: number, stamp: number): void {
    const at = ENTRY_LENGTH * this.count++;
    if (at === this.entries.length) this.entries = doubled(this.entries);
    this.entries[at] = index;
    this.entries[at + 1] = mask;
    this.entries[at + 2] = stamp;
  }

  indexAt(slot: number): number {
    return this.entries[ENTRY_LENGTH * slot] ?? 0;
  }

  maskAt(slot: number): number {
    return this.entries[ENTRY_LENGTH * slot + 1] ?? 0;
  }

  stampAt(slot: number): number {
    return this.entries[ENTRY_LENGTH * slot + 2] ?? 0;
  }
}
