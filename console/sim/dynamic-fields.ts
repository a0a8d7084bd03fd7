/**
 * The fields that scripts add to an object.
 *
 * Objects that gain the same fields in the same order share a layout, which maps names to slots in an array, so that a
 * script's `object.field` can cache the slot. Names computed at run time, which could be endless in number, go to a
 * plain table instead.
 */
import { compareIgnoringCase, type Value } from '../base/value.js';
import { SortedNames } from './sorted-names.js';

const MAX_LAYOUT_SIZE = 64;

export class FieldLayout {
  /** By name in lower case. */
  readonly slots: ReadonlyMap<string, number>;
  private readonly successors = new Map<string, FieldLayout>();

  constructor(readonly names: readonly string[] = []) {
    this.slots = new Map(names.map((name, slot) => [name.toLowerCase(), slot]));
  }

  /** Each spelling of a name has its own layout, so every object keeps the one it was given. */
  with(name: string): FieldLayout {
    let successor = this.successors.get(name);
    if (!successor) this.successors.set(name, (successor = new FieldLayout([...this.names, name])));
    return successor;
  }
}

export interface DynamicField {
  readonly name: string;
  value: Value;
  /** A watched field never gets a slot, so that no inline cache can set it without calling this. */
  onChange?: (() => void) | undefined;
}

/** A field whose value is "" does not exist. `key` is a name in lower case. */
export class DynamicFields {
  /** Starts with four slots, since an empty array would grow to sixteen at its first element. */
  readonly values: Value[] = ['', '', '', ''];
  private table: Map<string, DynamicField> | undefined = undefined;
  private types: Map<string, string> | undefined = undefined;
  /** Made when a script first asks for a field by index, and kept up to date from then on. */
  private sorted: SortedNames | undefined = undefined;

  constructor(public layout: FieldLayout) {}

  get(key: string): Value {
    const slot = this.layout.slots.get(key);
    return (slot === undefined ? this.table?.get(key)?.value : this.values[slot]) ?? '';
  }

  /** @param isLiteralName The name is written out in a script. */
  set(key: string, name: string, value: Value, isLiteralName: boolean): void {
    const slot = this.layout.slots.get(key);
    const listed = this.table?.get(key);
    if (slot === undefined) this.sorted?.update(key, listed?.name ?? name, value !== '');
    if (slot !== undefined) {
      this.values[slot] = value;
    } else if (listed?.onChange) {
      const isNew = listed.value !== value;
      listed.value = value;
      if (isNew) listed.onChange();
    } else if (value === '') {
      this.table?.delete(key);
    } else if (listed) {
      listed.value = value;
    } else if (isLiteralName && this.layout.names.length < MAX_LAYOUT_SIZE) {
      this.values[this.layout.names.length] = value;
      this.layout = this.layout.with(name);
    } else {
      (this.table ??= new Map()).set(key, { name, value });
    }
  }

  /** Calls `onChange` whenever the field's value changes. Pass undefined to stop. */
  watch(name: string, emptyLayout: FieldLayout, onChange: (() => void) | undefined): void {
    const key = name.toLowerCase();
    const value = this.get(key);
    this.sorted = undefined;
    const slot = this.layout.slots.get(key);
    (this.table ??= new Map()).set(key, { name, value, onChange });
    if (slot === undefined) return;
    this.values.splice(slot, 1);
    this.layout = this.layout.names.toSpliced(slot, 1).reduce((layout, other) => layout.with(other), emptyLayout);
  }

  /** Moves to the layout that has one more field. Returns false if the caller must use `set` instead. */
  extend(layout: FieldLayout, value: Value): boolean {
    if (this.table || value === '') return false;
    this.values[this.layout.names.length] = value;
    this.layout = layout;
    return true;
  }

  /** The type that a script declared for a field. It is a note for tools, and converts nothing. */
  getType(name: string): string | undefined {
    return this.types?.get(name.toLowerCase());
  }

  setType(name: string, type: string): void {
    (this.types ??= new Map()).set(name.toLowerCase(), type);
  }

  /** The names in the order of `list`, for a caller that wants one or their count. Valid until a field is set. */
  sortedNames(): SortedNames {
    if (!this.sorted) {
      this.sorted = new SortedNames();
      for (const [key, { name, value }] of this.table ?? []) this.sorted.update(key, name, value !== '');
    }
    // Inline caches write to the slots directly, so those are checked each time. There are few.
    const { slots, names } = this.layout;
    for (const [key, slot] of slots) this.sorted.update(key, names[slot] ?? key, this.values[slot] !== '');
    return this.sorted;
  }

  /** Sorted by name. */
  list(): DynamicField[] {
    const laidOut = this.layout.names.map((name, slot) => ({ name, value: this.values[slot] ?? '' }));
    return [...laidOut, ...(this.table?.values() ?? [])]
      .filter(({ value }) => value !== '')
      .sort((a, b) => compareIgnoringCase(a.name, b.name));
  }
}
