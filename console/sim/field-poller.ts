import type { Field, SimObjectApi } from '../object-model.js';
import { Subsystem } from '../runtime/subsystem.js';

/**
 * Finds changes to observed fields that no accessor can see.
 *
 * A compiler with `useDefineForClassFields`, and plain JavaScript, define each class field on the object itself, which
 * hides the accessor on the prototype. Deleting or redefining that property would put the object in V8's slow
 * dictionary mode. So such a field stays as it is, and is compared with a copy once a tick. The engine's own classes
 * have none.
 */
export class FieldPoller extends Subsystem {
  private readonly definedFields = new Map<unknown, readonly Field[]>();
  private readonly copies = new Map<SimObjectApi, Map<Field, unknown>>();
  /** Objects are often made in runs of one class, and then need no lookup. */
  private lastWithoutFields: SimObjectApi['classInfo'] | undefined = undefined;

  add(object: SimObjectApi): void {
    if (object.classInfo === this.lastWithoutFields) return;
    const fields = this.definedFields.get(object.constructor) ?? this.findDefinedFields(object);
    if (fields.length === 0) this.lastWithoutFields = object.classInfo;
    else this.copies.set(object, new Map(fields.map((field) => [field, copyOf(object, field)])));
  }

  remove(object: SimObjectApi): void {
    if (this.copies.size > 0) this.copies.delete(object);
  }

  /** The field's present value has been reported, so the next poll must not report it again. */
  accept(object: SimObjectApi, field: Field): void {
    const copies = this.copies.get(object);
    if (copies?.has(field)) copies.set(field, copyOf(object, field));
  }

  poll(): void {
    for (const [object, copies] of this.copies)
      for (const [field, copy] of copies)
        if (object.isRegistered && !isSame(copy, valueOf(object, field))) object.reportFieldChange(field);
  }

  private findDefinedFields(object: SimObjectApi): readonly Field[] {
    const fields = [...object.classInfo.fields.values()].filter(
      ({ observedMember }) => observedMember !== undefined && Object.hasOwn(object, observedMember),
    );
    this.definedFields.set(object.constructor, fields);
    return fields;
  }
}

function valueOf(object: SimObjectApi, { observedMember = '' }: Field): unknown {
  return Reflect.get(object, observedMember);
}

function copyOf(object: SimObjectApi, field: Field): unknown {
  return copyArrays(valueOf(object, field));
}

function copyArrays(value: unknown): unknown {
  return Array.isArray(value) ? value.map(copyArrays) : value;
}

function isSame(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return Object.is(a, b);
  return a.length === b.length && a.every((element, index) => isSame(element, b[index]));
}
