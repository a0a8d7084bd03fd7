/** Writes objects as the script that makes them again. */
import { isReservedWord } from '../syntax/tree-builders.js';
import { ScriptError } from '../base/errors.js';
import { excerpt, quote } from '../base/escapes.js';
import { toText, type Value } from '../base/value.js';
import type { Field } from './classes.js';
import { SimDataBlock } from './sim-datablock.js';
import type { Assignment, SimObject } from './sim-object.js';
import { MAX_GROUP_DEPTH, SimGroup, SimSet } from './sim-set.js';

const INDENT = '   ';

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text) && !isReservedWord(text);
}

/** The elements of an object's fields that differ from those of a new object of its class. */
export function* changedElements(
  object: SimObject,
  fields: readonly Field[],
): Generator<[field: Field, index: number]> {
  const { blank } = object.classInfo;
  for (const field of fields) {
    for (let index = 0; index < field.length(object); index++) {
      if (toText(savedValue(object, field, index)) !== toText(field.read(blank, index))) yield [field, index];
    }
  }
}

export class ObjectWriter {
  private readonly lines: string[] = [];
  private readonly written = new Set<SimObject>();

  /**
   * Returns the lines of the declaration.
   * @throws ScriptError if a field's name cannot be written as script, or sets nest too deep to be loaded again.
   */
  static write(object: SimObject): string[] {
    const writer = new ObjectWriter();
    writer.writeObject(object, '');
    return writer.lines;
  }

  private writeObject(object: SimObject, indent: string): void {
    // Groups cannot get this deep, but plain sets can.
    if (indent.length > MAX_GROUP_DEPTH * INDENT.length)
      throw new ScriptError(
        `${object.describe()} is nested more than ${MAX_GROUP_DEPTH} deep, too deep to be loaded again`,
      );
    this.written.add(object);
    const keyword = !indent && object instanceof SimDataBlock && object.isNetworked ? 'datablock' : 'new';
    const name = isIdentifier(object.name) || !object.name ? object.name : quote(object.name);
    const args = object.savedArguments?.();
    this.lines.push(
      `${indent}${keyword} ${object.declaredClassName}(${[name, ...(args ?? []).map(quote)].join(', ')}) {`,
    );
    for (const assignment of assignmentsOf(object)) this.lines.push(indent + INDENT + spell(assignment));
    for (const nested of object.nestedObjects?.() ?? []) if (nested.canSave) this.writeObject(nested, indent + INDENT);
    for (const member of object instanceof SimSet && !args ? object : []) {
      // Loading must not make an object twice, and a plain set's members may be written elsewhere.
      if (member.canSave && !this.written.has(member) && (object instanceof SimGroup || !this.isOwnedWithin(member))) {
        this.writeObject(member, indent + INDENT);
      }
    }
    this.lines.push(`${indent}};`);
  }

  private isOwnedWithin(object: SimObject): boolean {
    return object.group?.lineage().some((group) => this.written.has(group)) ?? false;
  }
}

/** The assignments in the body of an object's declaration. */
export function assignmentsOf(object: SimObject): Assignment[] {
  const standard = [...classFields(object), ...(object.unresolvedFields?.values() ?? []), ...dynamicFields(object)];
  return object.savedAssignments?.(standard) ?? standard;
}

/** A field's value in a form that is valid in another run: an object is given by name, since ids change. */
export function storableValue(object: SimObject, field: Field, index: number): string {
  const value = savedValue(object, field, index);
  const name = field.type.isObject ? object.console.sim.find(value)?.name : undefined;
  return name === undefined || name === '' ? toText(value) : name;
}

function savedValue(object: SimObject, field: Field, index: number): Value {
  return object.savedValueOf?.(field) ?? field.read(object, index);
}

function* classFields(object: SimObject): Generator<Assignment> {
  for (const [field, index] of changedElements(object, object.classInfo.storedFields)) {
    yield {
      name: field.name,
      index: field.isArray ? String(index) : undefined,
      value: storableValue(object, field, index),
    };
  }
}

function* dynamicFields(object: SimObject): Generator<Assignment> {
  if (!object.canSaveDynamicFields) return;
  for (const { name, value } of object.dynamicFields.list()) {
    yield { ...splitFieldName(object, name), value: toText(value), type: object.dynamicFields.getType(name) };
  }
}

export function spell({ name, index, value, type }: Assignment): string {
  const subscript = index === undefined ? '' : `[${/^(0|[1-9]\d{0,8})$/.test(index) ? index : quote(index)}]`;
  return `${type && isIdentifier(type) ? `${type} ` : ''}${name}${subscript} = ${quote(value)};`;
}

/** A name that is no identifier is written as `stem["rest"]`, which means the same. */
function splitFieldName(object: SimObject, name: string): Pick<Assignment, 'name' | 'index'> {
  if (isIdentifier(name)) return { name };
  for (let length = /^\w*/.exec(name)?.[0].length ?? 0; length > 0; length--) {
    const stem = name.slice(0, length);
    if (isIdentifier(stem) && !object.classInfo.fields.has(stem.toLowerCase()))
      return { name: stem, index: name.slice(length) };
  }
  throw new ScriptError(`${object.describe()} has a field named ${excerpt(name)}, which no script could declare`);
}
