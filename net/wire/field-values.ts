/** Replicates script-visible fields, using the type information from the binding generator. */
import type { ScriptConsole } from '../../console/script-console.js';
import { toText, type Value } from '../../console/base/value.js';
import type { Field } from '../../console/sim/classes.js';
import { changedElements } from '../../console/sim/object-writer.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import type { Wire } from './wire.js';

const MAX_ELEMENTS = 2 ** 16;

export interface FieldValue {
  /** The field's index in a list that both sides share. */
  readonly field: number;
  readonly index: number;
  readonly value: Value;
}

/** Captures the fields whose values differ from their defaults. */
export function captureFields(object: SimObject, fields: readonly Field[]): FieldValue[] {
  return Array.from(changedElements(object, fields), ([field, index]) => {
    const value = field.read(object, index);
    return {
      field: fields.indexOf(field),
      index,
      value: field.type.isObject ? portableReference(object.console, value) : value,
    };
  });
}

/** A datablock has the same id on server and client. Other objects must be referred to by name. */
export function portableReference(console: ScriptConsole, id: Value): Value {
  const object = console.sim.find(id);
  return object instanceof SimDataBlock && object.isNetworked ? object.id : (object?.name ?? '');
}

export function replicateFields(wire: Wire, values: readonly FieldValue[], fields: readonly Field[]): FieldValue[] {
  return wire.list(values, MAX_ELEMENTS, { field: 0, index: 0, value: '' }, (each) => {
    const field = wire.ranged(each.field, fields.length - 1);
    return { field, index: fields[field]?.isArray ? wire.count(each.index) : 0, value: wire.value(each.value) };
  });
}

/** Applies captured values, and resets the rest of `fields` to their defaults. */
export function applyFields(object: SimObject, fields: readonly Field[], values: readonly FieldValue[]): void {
  const wanted = new Map(values.map((each) => [each.field * MAX_ELEMENTS + each.index, each.value]));
  fields.forEach((field, position) => {
    for (let index = 0; index < field.length(object); index++) {
      const value = wanted.get(position * MAX_ELEMENTS + index) ?? field.read(object.classInfo.blank, index);
      if (toText(value) !== toText(field.read(object, index))) object.writeClassField(field, index, value);
    }
  });
}
