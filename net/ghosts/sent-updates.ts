import { MotionList } from './motion-list.js';

export interface SentUpdate {
  readonly index: number;
  readonly mask: number;
  readonly stamp: number;
}

/** The updates in one packet. The list is reused once the packet is known to be delivered or lost. */
export class SentUpdates {
  packet = 0;
  wasDelivered = false;
  readonly motions = new MotionList();
  readonly others: SentUpdate[] = [];

  get count(): number {
    return this.motions.count + this.others.length;
  }

  clear(): void {
    this.motions.count = this.others.length = 0;
  }
}
