import { doubled } from './doubled.js';

export enum Part {
  /** What goes before it in the packet, which names the ghost. */
  Heading,
  /** On the `MotionBoard`. */
  Row,
  /** That of the newest motion that the client is known to have; and once it is written, its own. */
  Stamp,
}

const ENTRY_LENGTH = 3;

/** The updates in one packet that go in the short form. */
export class MotionList {
  count = 0;
  private cells = new Int32Array(16 * ENTRY_LENGTH);

  /** Makes room for so many more. */
  reserve(count: number): void {
    while ((this.count + count) * ENTRY_LENGTH > this.cells.length) this.cells = doubled(this.cells);
  }

  add(heading: number, row: number, stamp: number): void {
    const { cells } = this;
    const at = this.count++ * ENTRY_LENGTH;
    cells[at + Part.Heading] = heading;
    cells[at + Part.Row] = row;
    cells[at + Part.Stamp] = stamp;
  }

  get(entry: number, part: Part): number {
    return this.cells[entry * ENTRY_LENGTH + part] ?? 0;
  }

  setStamp(entry: number, stamp: number): void {
    this.cells[entry * ENTRY_LENGTH + Part.Stamp] = stamp;
  }
}
