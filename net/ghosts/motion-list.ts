import { doubled } from './doubled.js';

export enum Part {
  /** The bits that precede the update in the packet, which identify the ghost. */
  Heading,
  /** The object's row in the `MotionBoard`. */
  Row,
  /** The stamp of the newest motion that the client has confirmed. Writing the entry replaces it with the new one. */
  Stamp,
}

const ENTRY_LENGTH = 3;

/** The short motion updates of one packet. */
export class MotionList {
  count = 0;
  private cells = new Int32Array(16 * ENTRY_LENGTH);

  /** Makes room for that many more entries. */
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
