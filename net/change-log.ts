import type { GhostRecord } from './ghost-record.js';

/**
 * When each part of an object last changed.
 *
 * A change touches only the records that were up to date. Those that wait in a queue already find out what they lack
 * when their turn comes, so the cost of a busy world follows what is sent, and not objects times clients.
 */
export class ChangeLog {
  version = 0;
  private everChanged = 0;
  /** By the number of the bit. */
  private readonly versions: number[] = [];
  private resting: GhostRecord | undefined = undefined;

  note(mask: number): void {
    const version = ++this.version;
    this.everChanged |= mask;
    for (let bits = mask; bits !== 0; bits &= bits - 1) this.versions[31 - Math.clz32(bits & -bits)] = version;
    this.wakeAll();
  }

  changesSince(version: number): number {
    let mask = 0;
    for (let bits = this.everChanged; bits !== 0; bits &= bits - 1) {
      const bit = bits & -bits;
      if ((this.versions[31 - Math.clz32(bit)] ?? 0) > version) mask |= bit;
    }
    return mask;
  }

  /** Keeps a record until the next change. */
  rest(record: GhostRecord): void {
    record.next = this.resting;
    this.resting = record;
  }

  /** Undoes `rest`. */
  release(record: GhostRecord): void {
    if (this.resting === record) this.resting = record.next;
    for (let other = this.resting; other; other = other.next) if (other.next === record) other.next = record.next;
  }

  wakeAll(): void {
    for (let record = this.resting; record; record = this.resting) {
      this.resting = record.next;
      record.queue.add(record);
    }
  }
}
