import type { SimObject } from './sim-object.js';

/** The names `stem + n` are known to be taken for every n from `first` up to, but not including, `end`. */
interface TakenRun {
  readonly first: number;
  end: number;
}

/** Splits "Box12" into "Box" and 12. A name that ends in no number has the number 0. */
export function splitNumber(name: string): [stem: string, number: number] {
  const digits = /\d*$/.exec(name.slice(-9))?.[0] ?? '';
  return [name.slice(0, name.length - digits.length), Number(digits)];
}

/** Objects by name, ignoring letter case. Objects with the same name form a doubly linked list. */
export class NameTable {
  private readonly newest = new Map<string, SimObject>();
  private readonly older = new Map<SimObject, SimObject>();
  private readonly newer = new Map<SimObject, SimObject>();
  /** By stem, so that making many copies of one object does not try every earlier copy's name each time. */
  private readonly takenRuns = new Map<string, TakenRun>();

  /** The newest object with that name. */
  find(name: string): SimObject | undefined {
    return this.newest.get(name.toLowerCase());
  }

  /** The next older object with the same name. */
  olderThan(object: SimObject): SimObject | undefined {
    return this.older.get(object);
  }

  add(object: SimObject): void {
    const key = object.objectName.toLowerCase();
    this.link(this.newest.get(key), object);
    this.newest.set(key, object);
  }

  remove(object: SimObject): void {
    const key = object.objectName.toLowerCase();
    const older = this.older.get(object);
    const newer = this.newer.get(object);
    if (!older && !newer) return this.free(key);
    this.older.delete(object);
    this.newer.delete(object);
    if (older) this.newer.delete(older);
    if (newer) this.older.delete(newer);
    if (newer) this.link(older, newer);
    else if (older) this.newest.set(key, older);
  }

  /** `base` if it is free, and otherwise the first free name as the number at its end counts up. */
  firstFree(base: string, isReserved: (name: string) => boolean): string {
    const isTaken = (name: string): boolean => this.find(name) !== undefined || isReserved(name);
    if (!isTaken(base)) return base;
    const [stem, number] = splitNumber(base);
    const key = stem.toLowerCase();
    const known = this.takenRuns.get(key);
    const first = number + 1;
    const run = known && first >= known.first && first <= known.end ? known : { first, end: first };
    while (isTaken(`${stem}${run.end}`)) run.end++;
    // `free` could not tell where a stem that ends in a digit stops.
    if (run.end > run.first && !/\d/.test(stem.slice(-1))) this.takenRuns.set(key, run);
    return `${stem}${run.end}`;
  }

  private link(older: SimObject | undefined, newer: SimObject): void {
    if (!older) return;
    this.older.set(newer, older);
    this.newer.set(older, newer);
  }

  private free(key: string): void {
    this.newest.delete(key);
    if (this.takenRuns.size === 0) return;
    const [stem, number] = splitNumber(key);
    const run = this.takenRuns.get(stem);
    if (run?.first === number) this.takenRuns.delete(stem);
    else if (run && number > run.first) run.end = Math.min(run.end, number);
  }
}
