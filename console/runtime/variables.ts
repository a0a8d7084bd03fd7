/**
 * Variables by name, for globals and for those locals that must be found at run time.
 *
 * `$a[1]` is another way to write `$a1`. To honour that without building a string for every index, a name that ends
 * in a number is always kept as an element of the array named by the rest, however it was spelled.
 */
import { toText, type Value } from '../base/value.js';

/** Undefined until it is first set. */
export interface Variable {
  value: Value | undefined;
}

/** The elements of an array. The engine can supply its own. */
export interface Elements {
  read(index: number): Value | undefined;
  write(index: number, value: Value | undefined): void;
  /** The indices that hold a value. */
  indices(): number[];
}

/** A larger number stays part of the name. The value is all ones in binary, so one mask tests an index. */
const MAX_INDEX = 0xffffff;

function isIndex(value: Value): value is number {
  return typeof value === 'number' && (value & MAX_INDEX) === value;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Where the index in a name starts, or -1. Leading zeros stay with the stem: "a007" is element 7 of "a00". */
function findIndexStart(name: string): number {
  let start = name.length;
  while (isDigit(name.charCodeAt(start - 1))) start--;
  if (start === name.length) return -1;
  while (start < name.length - 1 && name[start] === '0') start++;
  return Number(name.slice(start)) <= MAX_INDEX ? start : -1;
}

class StoredElements implements Elements {
  readonly values: (Value | undefined)[] = [];

  read(index: number): Value | undefined {
    return this.values[index];
  }

  write(index: number, value: Value | undefined): void {
    this.values[index] = value;
  }

  indices(): number[] {
    return Object.keys(this.values)
      .map(Number)
      .filter((index) => this.values[index] !== undefined);
  }
}

/** What `stem[...]` compiles to. */
export class VariableArray {
  /**
   * The element array, if an index can address it directly. It cannot if the engine supplies the elements, nor in
   * `$a1[2]`, where the index continues the stem's digits: that is element 12 of `$a`.
   */
  private readonly direct: (Value | undefined)[] | undefined;
  private readonly rows: (VariableArray | undefined)[] = [];

  constructor(
    private readonly table: VariableTable,
    readonly stem: string,
    readonly elements: Elements,
  ) {
    const isDirect = elements instanceof StoredElements && !isDigit(stem.charCodeAt(stem.length - 1));
    this.direct = isDirect ? elements.values : undefined;
  }

  get(index: Value): Value {
    const { direct } = this;
    const isFast = typeof index === 'number' && (index & MAX_INDEX) === index && direct !== undefined;
    return (isFast ? direct[index] : this.table.get(this.stem + toText(index))) ?? '';
  }

  set(index: Value, value: Value): void {
    const { direct } = this;
    if (typeof index === 'number' && (index & MAX_INDEX) === index && direct !== undefined) direct[index] = value;
    else this.table.set(this.stem + toText(index), value);
  }

  get2(row: Value, column: Value): Value {
    const known = isIndex(row) ? this.rows[row] : undefined;
    return known ? known.get(column) : this.get(`${toText(row)}_${toText(column)}`);
  }

  set2(row: Value, column: Value, value: Value): void {
    if (isIndex(row) && isIndex(column))
      (this.rows[row] ??= this.table.array(`${this.stem}${row}_`)).set(column, value);
    else this.set(`${toText(row)}_${toText(column)}`, value);
  }
}

class ElementVariable implements Variable {
  constructor(
    private readonly elements: Elements,
    private readonly index: number,
  ) {}

  get value(): Value | undefined {
    return this.elements.read(this.index);
  }

  set value(value: Value | undefined) {
    this.elements.write(this.index, value);
  }
}

interface Entry<Storage> {
  readonly name: string;
  readonly storage: Storage;
  /** Compiled code or the engine holds on to the storage, so deleting it may only empty it. */
  isPinned: boolean;
}

export class VariableTable {
  private readonly scalars = new Map<string, Entry<Variable>>();
  private readonly arrays = new Map<string, Entry<VariableArray>>();

  get(name: string): Value | undefined {
    const key = name.toLowerCase();
    const start = findIndexStart(key);
    if (start < 0) return this.scalars.get(key)?.storage.value;
    return this.arrays.get(key.slice(0, start))?.storage.elements.read(Number(key.slice(start)));
  }

  set(name: string, value: Value): void {
    const start = findIndexStart(name);
    if (start < 0) this.scalarEntry(name).storage.value = value;
    else this.arrayEntry(name.slice(0, start)).storage.elements.write(Number(name.slice(start)), value);
  }

  /** A handle that stays valid for the life of the table. */
  variable(name: string): Variable {
    const start = findIndexStart(name);
    if (start < 0) return pin(this.scalarEntry(name));
    return new ElementVariable(this.array(name.slice(0, start)).elements, Number(name.slice(start)));
  }

  /** A handle that stays valid for the life of the table. */
  array(stem: string): VariableArray {
    return pin(this.arrayEntry(stem));
  }

  /** Binds a variable's name to engine state. Call it before any script uses the name. */
  bind(name: string, storage: Variable): void {
    this.scalars.set(name.toLowerCase(), { name, storage, isPinned: true });
  }

  /** Binds `stem0`, `stem1` and so on to engine state. Call it before any script uses them. */
  bindArray(stem: string, elements: Elements): void {
    this.arrays.set(stem.toLowerCase(), {
      name: stem,
      storage: new VariableArray(this, stem, elements),
      isPinned: true,
    });
  }

  /** Every variable that has been set and whose name matches. No other is read, since reading may load a feature. */
  *entries(matches: (name: string) => boolean = (): boolean => true): Generator<[name: string, value: Value]> {
    for (const { name, storage } of this.scalars.values()) {
      if (matches(name) && storage.value !== undefined) yield [name, storage.value];
    }
    for (const { name, storage } of this.arrays.values()) {
      for (const index of storage.elements.indices())
        if (matches(`${name}${index}`)) yield [`${name}${index}`, storage.elements.read(index) ?? ''];
    }
  }

  deleteWhere(matches: (name: string) => boolean): void {
    for (const [key, { name, storage, isPinned }] of this.scalars) {
      if (!matches(name)) continue;
      storage.value = undefined;
      if (!isPinned) this.scalars.delete(key);
    }
    for (const [key, { name, storage, isPinned }] of this.arrays) {
      const indices = storage.elements.indices();
      const doomed = indices.filter((index) => matches(`${name}${index}`));
      for (const index of doomed) storage.elements.write(index, undefined);
      if (!isPinned && doomed.length === indices.length) this.arrays.delete(key);
    }
  }

  private scalarEntry(name: string): Entry<Variable> {
    return obtain(this.scalars, name, (): Variable => ({ value: undefined }));
  }

  private arrayEntry(stem: string): Entry<VariableArray> {
    return obtain(this.arrays, stem, () => new VariableArray(this, stem, new StoredElements()));
  }
}

function obtain<Storage>(entries: Map<string, Entry<Storage>>, name: string, create: () => Storage): Entry<Storage> {
  const key = name.toLowerCase();
  let entry = entries.get(key);
  if (!entry) entries.set(key, (entry = { name, storage: create(), isPinned: false }));
  return entry;
}

function pin<Storage>(entry: Entry<Storage>): Storage {
  entry.isPinned = true;
  return entry.storage;
}
