import { isSameValue, type Setting } from '../../../console/runtime/overrides.js';

/** One setting that top-level statements read or write. */
export interface Cell {
  readonly setting: Setting<unknown>;
  /** Its value before the first statement wrote it. */
  base: unknown;
}

/** A cell's value when the scripts had loaded, and the value that play has given it since. */
export interface SavedCell {
  readonly cell: Cell;
  readonly loaded: unknown;
  readonly played: unknown;
}

const UNSET = Symbol('unset');

function assign({ setting }: Cell, value: unknown): void {
  if (!isSameValue(setting.read(), value)) setting.write(value);
}

/** The values that top-level statements have written so far, whatever play has done to those settings since. */
export class LoadState {
  private readonly cells = new WeakMap<object, Map<string, Cell>>();
  /** In the order of their first writes. */
  private readonly values = new Map<Cell, unknown>();
  /** The values that recent writes replaced, for `rollBack`. */
  private trail: (readonly [cell: Cell, previous: unknown])[] = [];

  cellOf(setting: Setting<unknown>): Cell {
    const byKey = this.cells.get(setting.holder) ?? new Map<string, Cell>();
    const cell = byKey.get(setting.key) ?? { setting, base: undefined };
    this.cells.set(setting.holder, byKey.set(setting.key, cell));
    return cell;
  }

  /** A cell with no setting behind it. It passes a fact, such as which object has a name, from statement to statement. */
  markerOf(holder: object, key: string): Cell {
    return this.cellOf({ holder, key: `#${key}`, read: () => undefined, write: () => undefined });
  }

  writtenCellsOf(holder: object): Cell[] {
    return [...(this.cells.get(holder)?.values() ?? [])].filter((cell) => this.has(cell));
  }

  has(cell: Cell): boolean {
    return this.values.has(cell);
  }

  get(cell: Cell): unknown {
    return this.values.get(cell);
  }

  /** Notes a value without writing it to the setting. */
  set(cell: Cell, value: unknown): void {
    this.trail.push([cell, this.has(cell) ? this.get(cell) : UNSET]);
    this.values.set(cell, value);
  }

  /** Repeats a recorded write. */
  apply(cell: Cell, value: unknown): void {
    if (!this.has(cell)) cell.base = cell.setting.read();
    this.set(cell, value);
    assign(cell, value);
  }

  /** A point that `rollBack` can return to, until the next `commit`. */
  mark(): number {
    return this.trail.length;
  }

  rollBack(mark: number): void {
    for (const [cell, previous] of this.trail.splice(mark).reverse()) {
      if (previous === UNSET) this.values.delete(cell);
      else this.values.set(cell, previous);
    }
  }

  commit(): void {
    this.trail = [];
  }

  clear(): void {
    this.values.clear();
    this.commit();
  }

  /** Gives every setting the value that it had before any statement ran. */
  rewind(): SavedCell[] {
    const saved = Array.from(this.values, ([cell, loaded]) => ({ cell, loaded, played: cell.setting.read() }));
    for (const { cell } of saved.toReversed()) assign(cell, cell.base);
    this.clear();
    return saved;
  }

  /** After a replay: where loading comes to the same value as before, the value that play had set comes back. */
  restorePlay(saved: readonly SavedCell[]): void {
    for (const { cell, loaded, played } of saved) {
      const value = this.has(cell) ? this.get(cell) : cell.setting.read();
      assign(cell, isSameValue(value, loaded) ? played : value);
    }
  }
}
