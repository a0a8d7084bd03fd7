/**
 * Turns a class's observed fields into accessors on its prototype, so that `object.color = ...` in TypeScript calls
 * `onFieldChanged`. The value is kept in an ordinary property, `$color`, so objects keep their shared V8 maps.
 */
import type { ClassBinding, Field, SimObjectApi } from '../object-model.js';

interface Accessor {
  get(this: SimObjectApi): unknown;
  set(this: SimObjectApi, value: unknown): void;
}

/** Prototypes belong to the process, and so does this record of which fields have their accessors. */
const prepared = new WeakSet<Field>();

/** Call it before the first object of the class is made. Further calls do nothing. */
export function installAccessors(binding: ClassBinding): void {
  const prototype = binding.type.prototype as object;
  for (const field of binding.fields) {
    const member = field.observedMember;
    if (member === undefined || prepared.has(field)) continue;
    prepared.add(field);
    const written = Object.getOwnPropertyDescriptor(prototype, member) as Accessor | undefined;
    const accessor = written ? wrapAccessor(written, field) : compileAccessor(member, field);
    Object.defineProperty(prototype, member, { ...accessor, configurable: true });
  }
}

/** Assigning an array always counts as a change, since its elements may have been edited in place. */
function reportIfChanged(object: SimObjectApi, field: Field, before: unknown, after: unknown): void {
  if (!Object.is(before, after) || Array.isArray(after)) object.reportFieldChange(field);
}

/** For a field that the class has written as a getter and a setter. */
function wrapAccessor(written: Accessor, field: Field): Accessor {
  return {
    ...written,
    set(value): void {
      const before = written.get.call(this);
      written.set.call(this, value);
      if (this.isRegistered) reportIfChanged(this, field, before, value);
    },
  };
}

/**
 * Each accessor is compiled from source of its own. Closures of one function would share an inline cache, and every
 * read of every field would be a hash lookup. V8 inlines these getters, so optimized code reads `$color` directly.
 */
function compileAccessor(member: string, field: Field): Accessor {
  const storage = `this[${JSON.stringify(`$${member}`)}]`;
  const source = `return {
    get() { return ${storage}; },
    set(value) {
      if (!this.isRegistered) { ${storage} = value; return; }
      const before = ${storage};
      ${storage} = value;
      report(this, field, before, value);
    },
  };`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- The member's name is in it only as a JSON literal.
  const create = new Function('report', 'field', source) as (report: typeof reportIfChanged, field: Field) => Accessor;
  return create(reportIfChanged, field);
}
